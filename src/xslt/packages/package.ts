import type { SpaceRules } from '../../documents/loader.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import type { Namespaces } from '../../tree/namespaces.js';
import type { QName } from '../../tree/qname.js';
import type { DecimalFormat, StaticContext } from '../../xpath/context.js';
import { FunctionLibrary } from '../../xpath/function-library.js';
import { staticContext } from '../../xpath/static-context.js';
import type { Compilation } from '../compiler/compilation.js';
import { ExpressionCache } from '../compiler/expression-cache.js';
import type { Accumulator } from '../declarations/accumulator.js';
import type { ContextItemRequirement } from '../declarations/context-item.js';
import type { GlobalVariable } from '../declarations/global-variable.js';
import type { Key } from '../declarations/key.js';
import { NamespaceAliases } from '../declarations/namespace-alias.js';
import { UndeclaredParameters } from '../declarations/undeclared-parameters.js';
import { introspectionFunctions } from '../functions/introspection.js';
import { packageFunctions } from '../functions/library.js';
import type { Rule } from '../patterns/rule.js';
import type { Settings } from '../syntax/settings.js';
import { StaticScope } from '../syntax/static-scope.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Component, ComponentOf, Visibility } from './component.js';

export interface Member {
  readonly component: Component;
  /** In this package. */
  visibility: Visibility;
}

const KINDS: readonly Component['kind'][] = ['template', 'variable', 'mode', 'attribute-set'];

/** Where it can be, a number, which is found without making a string. */
function keyOf(kind: Component['kind'], { fingerprint }: QName, arity: number): string | number {
  return kind === 'function' ? `${fingerprint} ${arity}` : fingerprint * KINDS.length + KINDS.indexOf(kind);
}

/** An `xsl:package`, or a stylesheet, which is a package by implication. Names are expanded names. */
export class Package {
  readonly statics = new StaticScope(this);
  readonly library: FunctionLibrary;
  /** The outermost element of the principal module. */
  principal: StyleElement | null = null;
  readonly keys = new Map<string, Key>();
  readonly accumulators = new Map<string, Accumulator>();
  readonly decimalFormats = new Map<string, DecimalFormat>();
  /** The unnamed definition has the key ''. */
  readonly outputDefinitions = new Map<string, SerializationParameters>([['', {}]]);
  readonly characterMaps = new Map<string, ReadonlyMap<string, string>>();
  readonly aliases = new NamespaceAliases();
  /** The rules of `mode="#all"`. */
  readonly universalRules: Rule[] = [];
  requiredParameters: readonly GlobalVariable[] = [];
  readonly undeclaredParameters = new UndeclaredParameters();
  /** Those that are evaluated whether or not they are read. */
  eagerVariables: readonly GlobalVariable[] = [];
  space: SpaceRules | null = null;
  globalContextItem: ContextItemRequirement | null = null;
  readonly expressions = new ExpressionCache();
  private readonly members = new Map<string | number, Member>();
  private readonly sites = new Map<Settings, Map<Namespaces, StaticContext>>();
  private readonly bodies: (() => void)[] = [];

  constructor(
    readonly compilation: Compilation,
    /** How many `xsl:use-package` declarations lead to it. */
    readonly depth: number,
  ) {
    const families = [...packageFunctions(this), ...introspectionFunctions(compilation, () => this.library)];
    this.library = new FunctionLibrary(families, compilation.staticLibrary);
  }

  get isExplicit(): boolean {
    return this.principal?.kind === 'package';
  }

  siteOf({ settings, node: { namespaces }, compatible }: StyleElement): StaticContext {
    let sites = this.sites.get(settings);
    if (!sites) this.sites.set(settings, (sites = new Map()));
    let site = sites.get(namespaces);
    if (!site) {
      site = staticContext({
        namespaces,
        defaultElementNamespace: settings.xpathDefaultNamespace,
        baseUri: settings.baseUri,
        defaultCollation: settings.defaultCollation,
        decimalFormats: this.decimalFormats,
        compatible,
        xslt10: compatible && this.compilation.xslt10,
        package: this,
      });
      sites.set(namespaces, site);
    }
    return site;
  }

  /** Makes a component visible here, in place of any other of its name. */
  add(component: Component, visibility: Visibility): void {
    const { kind, name, arity } = component;
    this.members.set(keyOf(kind, name, arity), { component, visibility });
    if (component.kind !== 'function') return;
    if (component.yieldsToExtension && this.compilation.staticLibrary.find(name, arity)) return;
    this.library.add({ name, calleeFor: (count) => (count === arity ? component.callee(false) : undefined) });
  }

  member(kind: Component['kind'], name: QName, arity = 0): Member | undefined {
    return this.members.get(keyOf(kind, name, arity));
  }

  find<K extends Component['kind']>(kind: K, name: QName, arity = 0): ComponentOf<K> | undefined {
    return this.member(kind, name, arity)?.component as ComponentOf<K> | undefined;
  }

  allMembers(): Member[] {
    return [...this.members.values()];
  }

  all<K extends Component['kind']>(kind: K): ComponentOf<K>[] {
    const components = this.allMembers().map(({ component }) => component);
    return components.filter((component): component is ComponentOf<K> => component.kind === kind);
  }

  /** Puts off the checking of a body until all that it may refer to is declared. */
  later(compile: () => void): void {
    this.bodies.push(compile);
  }

  compileBodies(): void {
    for (const compile of this.bodies.splice(0)) this.compilation.attempt(compile);
  }
}
