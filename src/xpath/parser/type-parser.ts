import { didYouMean } from '../../diagnostics/suggest.js';
import { isNCName, normalizeSpace } from '../../tree/characters.js';
import { XS_NS } from '../../tree/namespace-uris.js';
import * as node from '../../tree/node.js';
import { qname, type QName } from '../../tree/qname.js';
import type { StaticContext } from '../context.js';
import { atomicTypeNamed, atomicTypeNames, isAbstract, type AtomicType } from '../types/atomic-types.js';
import {
  ANY_ITEM,
  ANY_NODE,
  type ItemType,
  type NodeTest,
  type SequenceType,
} from '../types/sequence-type.js';
import type { CastTarget } from './ast.js';
import { Lexer, type Token } from './lexer.js';
import { prefixRemedy } from './remedies.js';

const KIND_TESTS: ReadonlyMap<string, node.NodeKind | undefined> = new Map([
  ['node', undefined],
  ['document-node', node.DOCUMENT],
  ['element', node.ELEMENT],
  ['schema-element', node.ELEMENT],
  ['attribute', node.ATTRIBUTE],
  ['schema-attribute', node.ATTRIBUTE],
  ['text', node.TEXT],
  ['comment', node.COMMENT],
  ['processing-instruction', node.PROCESSING_INSTRUCTION],
  ['namespace-node', node.NAMESPACE],
]);

const LIST_ITEM_TYPES = new Map([
  ['NMTOKENS', 'NMTOKEN'],
  ['IDREFS', 'IDREF'],
  ['ENTITIES', 'ENTITY'],
]);

/** Far above real use, and far below what the JavaScript parser can nest. */
const DEFAULT_NESTING_LIMIT = 500;

/** The type that `cast as` or a constructor function means by a name in the XML Schema namespace. */
export function castTargetNamed(local: string): CastTarget | undefined {
  const item = atomicTypeNamed(LIST_ITEM_TYPES.get(local) ?? local);
  return item && { item, list: LIST_ITEM_TYPES.has(local) };
}

/** Whether a name is one of the built-in types, which are all there are without a schema. */
function isSchemaType({ uri, local }: QName): boolean {
  return (
    uri === XS_NS && (['anyType', 'anySimpleType', 'untyped'].includes(local) || !!castTargetNamed(local))
  );
}

/** Names, node tests and sequence types: the part of the grammar that has no expressions in it. */
export class TypeParser {
  readonly lexer: Lexer;
  private depth = 0;

  constructor(
    text: string,
    start: number,
    protected readonly site: StaticContext,
    private readonly nestingLimit = DEFAULT_NESTING_LIMIT,
  ) {
    this.lexer = new Lexer(text, start, site.xslt10);
  }

  expectEnd(): void {
    if (this.lexer.token.kind !== 'end') this.lexer.unexpected('an operator or the end of the expression');
  }

  protected descend(): void {
    if (++this.depth <= this.nestingLimit) return;
    const message = `This expression is nested more than ${this.nestingLimit} levels deep.`;
    this.lexer.fail(
      'XPDY0130',
      message,
      undefined,
      'Split it up with variables, or raise "limits.expressionDepth" in the config.',
    );
  }

  protected ascend(): void {
    this.depth--;
  }

  protected namespaceOf(token: Token, defaultUri: string): string {
    if (token.uri !== null) return token.uri;
    if (token.prefix === '') return defaultUri;
    const { namespaces } = this.site;
    return (
      namespaces.uriFor(token.prefix) ??
      this.lexer.fail(
        'XPST0081',
        `The prefix "${token.prefix}" is not declared.`,
        token,
        prefixRemedy(token.prefix, namespaces),
      )
    );
  }

  protected parseName(defaultUri: string): QName {
    if (this.lexer.token.kind !== 'name') this.lexer.unexpected('a name');
    const token = this.lexer.next();
    return qname(token.local, this.namespaceOf(token, defaultUri), token.prefix);
  }

  /** Items up to and including the closing symbol. */
  protected parseList<T>(close: string, parseItem: () => T): T[] {
    const items: T[] = [];
    if (this.lexer.accept(close)) return items;
    do items.push(parseItem());
    while (this.lexer.accept(','));
    if (!this.lexer.accept(close)) this.lexer.unexpected(`"," or "${close}"`, close);
    return items;
  }

  protected atKindTest(): boolean {
    const { token } = this.lexer;
    return token.kind === 'name' && KIND_TESTS.has(token.text) && this.lexer.followedBy('(');
  }

  parseNameTest(kind: node.NodeKind): NodeTest {
    const { lexer } = this;
    if (lexer.accept('*')) return { is: 'node', kind };
    if (lexer.token.kind !== 'name' && lexer.token.kind !== 'wildcard') lexer.unexpected('a node test');
    const token = lexer.next();
    const defaultUri = kind === node.ELEMENT ? this.site.defaultElementNamespace : '';
    const uri = token.prefix === '*' ? undefined : this.namespaceOf(token, defaultUri);
    return { is: 'node', kind, uri, local: token.local === '*' ? undefined : token.local };
  }

  protected parseKindTest(): NodeTest {
    const { lexer } = this;
    const keyword = lexer.next();
    const kind = KIND_TESTS.get(keyword.text);
    lexer.expect('(');
    let test: NodeTest = kind === undefined ? ANY_NODE : { is: 'node', kind };
    if (keyword.text.startsWith('schema-')) {
      const { lexical } = this.parseName('');
      lexer.expect(')');
      lexer.fail('XPST0008', `No schema declares "${lexical}": treepress is not schema-aware.`, keyword);
    }
    if (lexer.accept(')')) return test;
    if (kind === node.ELEMENT || kind === node.ATTRIBUTE) test = this.parseTypedNameTest(kind);
    else if (kind === node.PROCESSING_INSTRUCTION) test = { ...test, uri: '', local: this.parseTarget() };
    else if (kind === node.DOCUMENT && (lexer.at('element') || lexer.at('schema-element'))) {
      test = { ...test, documentElement: this.parseKindTest() };
    }
    lexer.expect(')');
    return test;
  }

  private parseTarget(): string {
    const { token } = this.lexer;
    const target = normalizeSpace(token.text);
    if (token.kind !== 'string' && !(token.kind === 'name' && isNCName(target))) {
      this.lexer.unexpected('a target name');
    }
    if (!isNCName(target) && !this.site.xslt10) {
      this.lexer.fail('XPTY0004', `"${target}" cannot be the target of a processing instruction.`);
    }
    this.lexer.next();
    return target;
  }

  private parseTypedNameTest(kind: node.NodeKind): NodeTest {
    const { lexer } = this;
    if (lexer.token.kind === 'wildcard') lexer.unexpected('a name or "*"');
    const test = this.parseNameTest(kind);
    if (!lexer.accept(',')) return test;
    const { token } = lexer;
    const type = this.parseName(this.site.defaultElementNamespace);
    if (!isSchemaType(type)) lexer.fail('XPST0008', `There is no type named ${type.lexical}.`, token);
    return { ...test, annotation: type.local, nillable: kind !== node.ELEMENT || lexer.accept('?') };
  }

  private parseAtomicType(): AtomicType {
    const { token } = this.lexer;
    const name = this.parseName(this.site.defaultElementNamespace);
    if (this.lexer.at('(')) this.lexer.fail('XPST0003', `${name.lexical}() is not an item type.`, token);
    const type = name.uri === XS_NS ? atomicTypeNamed(name.local) : undefined;
    return type ?? this.unknownType('atomic', name, token);
  }

  private unknownType(variety: string, { uri, local, lexical }: QName, token: Token): never {
    let remedy = didYouMean(local, atomicTypeNames());
    if (uri !== XS_NS && atomicTypeNamed(local)) remedy = `Did you mean xs:${local}?`;
    else if (local === 'item' || KIND_TESTS.has(local)) remedy = `Did you mean ${local}()?`;
    else if (['map', 'array', 'function'].includes(local)) remedy = `Did you mean ${local}(*)?`;
    return this.lexer.fail('XPST0051', `There is no ${variety} type named ${lexical}.`, token, remedy);
  }

  protected parseCastTarget(): CastTarget {
    const { token } = this.lexer;
    const name = this.parseName(this.site.defaultElementNamespace);
    if (this.lexer.at('(')) {
      this.lexer.fail('XPST0003', 'Only an atomic type can be the target of a cast.', token);
    }
    const target = name.uri === XS_NS ? castTargetNamed(name.local) : undefined;
    const abstract = !!target && isAbstract(target.item);
    if (abstract || (name.uri === XS_NS && name.local === 'anySimpleType')) {
      this.lexer.fail('XPST0080', `Nothing can be cast to the abstract type ${name.lexical}.`, token);
    }
    return target ?? this.unknownType('simple', name, token);
  }

  parseSequenceType(): SequenceType {
    const { lexer } = this;
    if (lexer.at('empty-sequence') && lexer.followedBy('(')) {
      lexer.next();
      lexer.next();
      lexer.expect(')');
      return { item: ANY_ITEM, occurrence: '0' };
    }
    const item = this.parseItemType();
    const occurrence = (['?', '*', '+'] as const).find((indicator) => lexer.accept(indicator));
    return { item, occurrence: occurrence ?? '1' };
  }

  parseItemType(): ItemType {
    this.descend();
    const type = this.parseItemTypeAtDepth();
    this.ascend();
    return type;
  }

  private parseItemTypeAtDepth(): ItemType {
    const { lexer } = this;
    if (lexer.accept('(')) return this.closed(this.parseItemType());
    if (this.atKindTest()) return this.parseKindTest();
    const keyword = (['item', 'function', 'map', 'array'] as const).find((word) => lexer.at(word));
    if (!keyword || !lexer.followedBy('(')) return { is: 'atomic', type: this.parseAtomicType() };
    lexer.next();
    lexer.next();
    if (keyword === 'item' || lexer.accept('*')) return this.closed({ is: keyword });
    if (keyword === 'array') return this.closed({ is: 'array', member: this.parseSequenceType() });
    if (keyword === 'map') {
      const key = this.parseAtomicType();
      lexer.expect(',');
      return this.closed({ is: 'map', key, value: this.parseSequenceType() });
    }
    const parameters = this.parseList(')', () => this.parseSequenceType());
    lexer.expect('as');
    return { is: 'function', signature: { parameters, result: this.parseSequenceType() } };
  }

  protected closed<T>(content: T, close = ')'): T {
    this.lexer.expect(close);
    return content;
  }
}

export function parseSequenceType(text: string, site: StaticContext): SequenceType {
  const parser = new TypeParser(text, 0, site);
  const type = parser.parseSequenceType();
  parser.expectEnd();
  return type;
}
