/** `xsl:key`: XSLT 3.0, section 20.2. */
import { fail } from '../../diagnostics/error.js';
import { WHOLE_NAME } from '../../tree/axes.js';
import { namespaceNodes } from '../../tree/accessors.js';
import {
  ATTRIBUTE,
  ELEMENT,
  KIND_MASK,
  NAMESPACE,
  compareOrder,
  nextWithin,
  type XdmNode,
} from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { Tree } from '../../tree/tree.js';
import { isClosed } from '../../xpath/compiler/analysis.js';
import { js } from '../../xpath/compiler/code.js';
import { Focus } from '../../xpath/compiler/scope.js';
import { firstString, firstString10 } from '../../xpath/runtime/compatibility.js';
import { union } from '../../xpath/runtime/paths.js';
import { atomize } from '../../xpath/values/atomize.js';
import { findCollation, type Collation } from '../../xpath/values/collation.js';
import { EMPTY, itemsOf, type Atomic, type Sequence } from '../../xpath/values/items.js';
import { isNaNValue } from '../../xpath/values/numeric.js';
import { selecting, sequenceOf } from '../compiler/content.js';
import { Lexical } from '../compiler/lexical.js';
import { labelOf, linkRoutine, onFirstUse } from '../compiler/routines.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import type { Package } from '../packages/package.js';
import { alternativesOf } from '../patterns/pattern.js';
import { Matcher } from '../patterns/rule.js';
import { CompositeTable } from '../runtime/composite-table.js';
import type { Context } from '../runtime/context.js';
import type { StyleElement } from '../syntax/style-element.js';
import { groupByName, type Declarer } from './declarer.js';

type Index = CompositeTable<XdmNode[]>;
/** Null stands for one that is being built. */
type Indexes = WeakMap<Tree, Index | null>;
type Use = (context: Context, node: XdmNode, position: number, size: number) => Sequence;

interface Clause {
  readonly matchers: readonly Matcher[];
  readonly use: () => Use;
}

function newIndexes(): Indexes {
  return new WeakMap();
}

function collationOf(element: StyleElement): Collation {
  const uri = element.token('collation') ?? element.settings.defaultCollation;
  return (
    findCollation(uri, element.settings.baseUri) ??
    element.fail('XTSE1210', `The collation "${uri}" is not known.`, 'collation')
  );
}

/** In document order, the nodes that some of these might match. */
function candidates(tree: Tree, matchers: readonly Matcher[]): readonly XdmNode[] {
  if (matchers.every(({ mask, code }) => mask === WHOLE_NAME && (code & KIND_MASK) === ELEMENT)) {
    return union(matchers.map(({ code }) => tree.elementsNamed(code)));
  }
  const withAttributes = matchers.some(({ mask, code }) => mask === 0 || (code & KIND_MASK) === ATTRIBUTE);
  const withNamespaces = matchers.some(({ code }) => (code & KIND_MASK) === NAMESPACE);
  const nodes: XdmNode[] = [];
  for (let node: XdmNode | null = tree.root; node !== null; node = nextWithin(node, null)) {
    nodes.push(node);
    if (withNamespaces) nodes.push(...namespaceNodes(node));
    if (!withAttributes) continue;
    for (let attribute = node.firstAttribute; attribute !== null; attribute = attribute.nextSibling) {
      nodes.push(attribute);
    }
  }
  return nodes;
}

export class Key {
  private readonly name: QName;
  private readonly composite: boolean;
  private readonly collation: Collation;
  /** With XSLT 1.0 behavior, all values compare as strings. */
  private readonly toText: ((value: Sequence) => string) | null;
  private readonly clauses: Clause[] = [];
  /** Null if an index may depend on a transformation. Otherwise all transformations share them. */
  private sharedIndexes: Indexes | null = newIndexes();

  constructor(elements: readonly StyleElement[], owner: Package) {
    const [first] = elements;
    this.name = first.declaredName();
    this.composite = first.boolean('composite') ?? false;
    this.collation = collationOf(first);
    const toText = owner.compilation.xslt10 ? firstString10 : firstString;
    this.toText = elements.some(({ compatible }) => compatible) ? toText : null;
    for (const element of elements) {
      const disagree = (code: string, attribute: string): never =>
        element.conflict(
          code,
          `Two declarations of the key "${this.name.lexical}" disagree on ${attribute}.`,
          first,
        );
      if (collationOf(element).uri !== this.collation.uri) disagree('XTSE1220', 'collation');
      if ((element.boolean('composite') ?? false) !== this.composite) disagree('XTSE1222', 'composite');
      owner.later(() => this.compile(element, new Lexical(owner)));
    }
  }

  private compile(element: StyleElement, lexical: Lexical): void {
    const body = compileContent(element, lexical);
    const hasContent = element.children.length > 0;
    if (element.has('use') === hasContent) {
      element.fail('XTSE1205', 'xsl:key needs either a "use" attribute or content.');
    }
    const { compilation } = lexical.package;
    const pattern = lexical.pattern(element, 'match');
    const select = lexical.optionalExpression(element, 'use');
    if (!select || !isClosed(select.expr) || !isClosed(pattern.expr)) this.sharedIndexes = null;
    const content = select ? selecting(select) : body;
    const options = { compilation, element, label: labelOf(element), focus: new Focus({ kind: 'node' }) };
    this.clauses.push({
      matchers: alternativesOf(pattern.expr).map((expr) => new Matcher({ ...pattern, expr }, compilation)),
      use: onFirstUse(() =>
        linkRoutine<Use>(options, (frame) => {
          const { setup, value } = sequenceOf(content, frame, element);
          return js`${setup} return ${value};`;
        }),
      ),
    });
  }

  /** The nodes of a tree that have any of these values, in document order. */
  find(context: Context, tree: Tree, requested: Sequence): readonly XdmNode[] {
    const index = this.indexOf(context, tree);
    if (typeof requested === 'string') return index.find(requested)?.value ?? EMPTY;
    const values = this.valuesOf(requested);
    if (values.length === 1 && typeof values[0] === 'string') return index.find(values[0])?.value ?? EMPTY;
    return this.findAll(index, values);
  }

  private findAll(index: Index, values: readonly Atomic[]): readonly XdmNode[] {
    if (this.composite) return values.some(isNaNValue) ? EMPTY : (index.get(values) ?? EMPTY);
    const found = values.map((value) => (isNaNValue(value) ? EMPTY : (index.find(value)?.value ?? EMPTY)));
    return found.length === 1 ? found[0] : [...new Set(found.flat())].sort(compareOrder);
  }

  private valuesOf(value: Sequence): readonly Atomic[] {
    return this.toText ? itemsOf(value).map(this.toText) : atomize(value);
  }

  private indexOf(context: Context, tree: Tree): Index {
    const indexes = this.sharedIndexes ?? context.environment.state(this, newIndexes);
    const known = indexes.get(tree);
    if (known) return known;
    if (known === null) fail('XTDE0640', `The key "${this.name.lexical}" is defined in terms of itself.`);
    indexes.set(tree, null);
    try {
      const index = this.build(context.forFunction(), tree);
      indexes.set(tree, index);
      return index;
    } catch (error) {
      indexes.delete(tree);
      throw error;
    }
  }

  private build(context: Context, tree: Tree): Index {
    const { implicitTimezone } = context.environment;
    const index: Index = new CompositeTable({ collation: this.collation, implicitTimezone });
    const add = (entry: Index, node: XdmNode): void => {
      if (!entry.value) entry.value = [node];
      else if (entry.value.at(-1) !== node) entry.value.push(node);
    };
    const allMatchers = this.clauses.flatMap(({ matchers }) => matchers);
    for (const node of candidates(tree, allMatchers)) {
      for (const { matchers, use } of this.clauses) {
        if (!matchers.some((matcher) => matcher.matchesNode(context, node))) continue;
        const values = this.valuesOf(use()(context, node, 1, 1));
        if (this.composite) add(index.entryFor(values), node);
        else for (const value of values) add(index.entry(value), node);
      }
    }
    return index;
  }
}

export const declareKeys: Declarer = (declarations, owner) => {
  for (const [name, group] of groupByName(declarations)) {
    const elements = group.map(({ element }) => element);
    owner.keys.set(name, new Key(elements, owner));
  }
};
