/** The options of `fn:transform`: F&O 3.1, section 14.7.1. */
import { fail } from '../../diagnostics/error.js';
import { XS_NS, XSLT_NS } from '../../tree/namespace-uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import type { XdmNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { resolveUri } from '../../tree/uri.js';
import type { StaticContext } from '../../xpath/context.js';
import { Options } from '../../xpath/functions/options.js';
import { parseSequenceType } from '../../xpath/parser/type-parser.js';
import { parametersFromMap } from '../../xpath/serialization/map-parameters.js';
import { staticContext } from '../../xpath/static-context.js';
import type { XdmArray } from '../../xpath/values/array.js';
import { itemToString } from '../../xpath/values/atomize.js';
import { firstOf, type AtomicValue, type Item, type Sequence } from '../../xpath/values/items.js';
import type { XdmMap } from '../../xpath/values/map.js';
import type { Parameters, TransformOptions } from '../api.js';
import { systemPropertyNamed } from './introspection.js';

const TYPE_SITE = staticContext({ namespaces: Namespaces.EMPTY.with('xs', XS_NS) });

function asPropertyValue(item: Item): string {
  if (typeof item !== 'boolean') return itemToString(item);
  return item ? 'yes' : 'no';
}

export class TransformArguments {
  private readonly options: Options;

  /** Relative URIs resolve against the base URI of `site`. */
  constructor(
    private readonly map: XdmMap,
    readonly site: StaticContext,
  ) {
    this.options = new Options(map, 'transform');
  }

  value(name: string, type: string): Sequence | undefined {
    return this.map.has(name) ? this.options.get(name, parseSequenceType(type, TYPE_SITE)) : undefined;
  }

  item<T extends Item>(name: string, type: string): T | undefined {
    return (firstOf(this.value(name, type) ?? null) as T | null) ?? undefined;
  }

  boolean(name: string): boolean | undefined {
    return this.options.boolean(name);
  }

  string(name: string): string | undefined {
    const item = this.item(name, 'xs:string');
    return item === undefined ? undefined : itemToString(item);
  }

  uri(name: string): string | undefined {
    const reference = this.string(name);
    return reference === undefined ? undefined : resolveUri(reference, this.site.baseUri);
  }

  parameters(name: string): Parameters {
    return new Map(this.entries(name, 'item()*').map(([key, value]) => [key.expanded, value]));
  }

  refuseTogether(...names: string[]): void {
    const given = names.filter((name) => this.map.has(name));
    if (given.length > 1) {
      fail('FOXT0002', `The options ${given.join(' and ')} of transform() exclude each other.`);
    }
  }

  /** Fails if the options ask for a processor other than this one. */
  checkProcessor(): void {
    const version = this.item('xslt-version', 'xs:decimal');
    if (version !== undefined && Number(itemToString(version)) > 3) {
      fail('FOXT0001', `transform() asks for XSLT ${itemToString(version)}, and 3.0 is the latest here.`);
    }
    for (const [{ uri, local }, value] of this.entries('requested-properties', 'xs:anyAtomicType')) {
      const actual = uri === XSLT_NS && local !== 'version' ? systemPropertyNamed(local) : undefined;
      const wanted = asPropertyValue(firstOf(value)!);
      if (actual !== undefined && actual !== wanted) {
        fail('FOXT0001', `transform() asks for xsl:${local} to be "${wanted}", but it is "${actual}".`);
      }
    }
  }

  invocation(): Partial<TransformOptions> {
    this.refuseTogether('initial-template', 'initial-mode', 'initial-function');
    this.refuseTogether('source-node', 'initial-match-selection');
    const source = this.item<XdmNode>('source-node', 'node()');
    return {
      source,
      globalContextItem:
        this.item('global-context-item', 'item()') ?? (source?.parent ? source.tree.root : undefined),
      initialMatchSelection: this.value('initial-match-selection', 'item()*'),
      initialTemplate: this.name('initial-template'),
      initialMode: this.name('initial-mode'),
      initialFunction: this.initialFunction(),
      parameters: this.parameters('stylesheet-params'),
      templateParameters: this.parameters('template-params'),
      tunnelParameters: this.parameters('tunnel-params'),
      assertions: this.boolean('enable-assertions') ?? false,
      baseOutputUri: this.uri('base-output-uri'),
      ...this.delivery(),
    };
  }

  private name(name: string): string | undefined {
    return this.item<AtomicValue<QName>>(name, 'xs:QName')?.value.expanded;
  }

  private entries(name: string, valueType: string): [QName, Sequence][] {
    const entries = this.item<XdmMap>(name, `map(xs:QName, ${valueType})`)?.entries() ?? [];
    return [...entries].map(([key, value]) => [(key as AtomicValue<QName>).value, value]);
  }

  private initialFunction(): TransformOptions['initialFunction'] {
    const name = this.name('initial-function');
    if (name === undefined) return undefined;
    const args = this.item<XdmArray>('function-params', 'array(*)')?.members;
    return args ? { name, args } : fail('FOXT0002', 'The option initial-function needs function-params too.');
  }

  private delivery(): Pick<TransformOptions, 'delivery' | 'serialization'> {
    const requested = this.string('delivery-format');
    const delivery = requested ?? 'document';
    if (delivery !== 'document' && delivery !== 'serialized' && delivery !== 'raw') {
      fail('FOXT0002', `The delivery-format "${delivery}" is not document, serialized or raw.`);
    }
    const given = this.item<XdmMap>('serialization-params', 'map(*)');
    const serialization = given ? parametersFromMap(given) : {};
    // Only by default may the stylesheet's build-tree turn a document into a sequence.
    return {
      delivery,
      serialization: requested === 'document' ? { ...serialization, buildTree: true } : serialization,
    };
  }
}
