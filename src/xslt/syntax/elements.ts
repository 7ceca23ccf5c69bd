/** The syntax summaries of XSLT 3.0's elements. */
import { PARAMETER_NAMES } from '../../serialize/parse-parameters.js';

export interface AttributeSyntax {
  readonly required: boolean;
  /** The values that it may have, where they can be listed. */
  readonly values: readonly string[] | null;
}

export interface ElementSyntax {
  readonly attributes: ReadonlyMap<string, AttributeSyntax>;
  readonly required: readonly string[];
  /** The only children that it may have, or null if it holds a sequence constructor or declarations. */
  readonly children: readonly string[] | null;
}

const BOOLEAN = 'yes|no|true|false|1|0';
const VALIDATION = 'type validation=strict|lax|preserve|strip';
const VISIBILITY = 'visibility=public|private|final|abstract';
const COMPONENT = 'component!=template|function|attribute-set|variable|mode|* names!';
const MODULE = 'id version! input-type-annotations=preserve|strip|unspecified';
const SORT_KEY = 'select lang order collation case-order data-type';
const CONTEXT_ITEM = 'as use=required|optional|absent';
const OUTPUT = `${PARAMETER_NAMES.filter((name) => name !== 'version').join(' ')} parameter-document use-character-maps`;

/** Attributes, with `!` if required and `?` if boolean; then the children, if they are restricted. */
const SUMMARIES: Record<string, readonly [attributes: string, children?: string]> = {
  accept: [`${COMPONENT} visibility!=public|private|final|abstract|hidden`, ''],
  accumulator: ['name! initial-value! as streamable?', 'accumulator-rule'],
  'accumulator-rule': ['match! phase=start|end select'],
  'analyze-string': ['select! regex! flags', 'matching-substring non-matching-substring fallback'],
  'apply-imports': ['', 'with-param'],
  'apply-templates': ['select mode', 'sort with-param'],
  assert: ['test! select error-code'],
  attribute: [`name! namespace select separator ${VALIDATION}`],
  'attribute-set': [`name! use-attribute-sets ${VISIBILITY} streamable?`, 'attribute'],
  break: ['select'],
  'call-template': ['name!', 'with-param'],
  catch: ['errors select'],
  'character-map': ['name! use-character-maps', 'output-character'],
  choose: ['', 'when otherwise'],
  comment: ['select'],
  'context-item': [CONTEXT_ITEM, ''],
  copy: [`select copy-namespaces? inherit-namespaces? use-attribute-sets ${VALIDATION}`],
  'copy-of': [`select! copy-accumulators? copy-namespaces? ${VALIDATION}`, ''],
  'decimal-format': [
    'name decimal-separator grouping-separator infinity minus-sign exponent-separator NaN percent per-mille ' +
      'zero-digit digit pattern-separator',
    '',
  ],
  document: [VALIDATION],
  element: [`name! namespace inherit-namespaces? use-attribute-sets ${VALIDATION}`],
  evaluate: [
    'xpath! as base-uri with-params context-item namespace-context schema-aware',
    'with-param fallback',
  ],
  expose: [`${COMPONENT} visibility!=public|private|final|abstract`, ''],
  fallback: [''],
  'for-each': ['select!'],
  'for-each-group': [
    'select! group-by group-adjacent group-starting-with group-ending-with composite? collation',
  ],
  fork: ['', 'fallback sequence for-each-group'],
  function: [
    `name! as ${VISIBILITY} streamability override-extension-function? override? cache? ` +
      `new-each-time=${BOOLEAN}|maybe`,
  ],
  'global-context-item': [CONTEXT_ITEM, ''],
  if: ['test!'],
  import: ['href!', ''],
  'import-schema': ['namespace schema-location'],
  include: ['href!', ''],
  iterate: ['select!'],
  key: ['name! match! use composite? collation'],
  map: [''],
  'map-entry': ['key! select'],
  'matching-substring': [''],
  merge: ['', 'merge-source merge-action fallback'],
  'merge-action': [''],
  'merge-key': [SORT_KEY],
  'merge-source': [
    `name for-each-item for-each-source select! streamable? use-accumulators sort-before-merge? ${VALIDATION}`,
    'merge-key',
  ],
  message: ['select terminate error-code'],
  mode: [
    'name streamable? use-accumulators on-multiple-match=use-last|fail warning-on-no-match? ' +
      'on-no-match=deep-copy|shallow-copy|deep-skip|shallow-skip|text-only-copy|fail ' +
      `warning-on-multiple-match? typed=${BOOLEAN}|strict|lax|unspecified visibility=public|private|final`,
    '',
  ],
  namespace: ['name! select'],
  'namespace-alias': ['stylesheet-prefix! result-prefix!', ''],
  'next-iteration': ['', 'with-param'],
  'next-match': ['', 'with-param fallback'],
  'non-matching-substring': [''],
  number: [
    'value select level=single|multiple|any count from format lang letter-value ordinal start-at ' +
      'grouping-separator grouping-size',
    '',
  ],
  'on-completion': ['select'],
  'on-empty': ['select'],
  'on-non-empty': ['select'],
  otherwise: [''],
  output: [`name ${OUTPUT}`, ''],
  'output-character': ['character! string!', ''],
  override: ['', 'template function variable param attribute-set'],
  package: [`${MODULE} name package-version declared-modes?`],
  param: ['name! select as required? tunnel? static?'],
  'perform-sort': ['select'],
  'preserve-space': ['elements!', ''],
  'processing-instruction': ['name! select'],
  'result-document': [`format href output-version ${VALIDATION} ${OUTPUT}`],
  sequence: ['select'],
  sort: [`${SORT_KEY} stable`],
  'source-document': [`href! streamable? use-accumulators ${VALIDATION}`],
  'strip-space': ['elements!', ''],
  stylesheet: [MODULE],
  template: [`match name priority mode as ${VISIBILITY}`],
  text: ['disable-output-escaping?'],
  transform: [MODULE],
  try: ['select rollback-output?'],
  'use-package': ['name! package-version', 'accept override'],
  'value-of': ['select separator disable-output-escaping?'],
  variable: [`name! select as static? ${VISIBILITY}`],
  when: ['test!'],
  'where-populated': [''],
  'with-param': ['name! select as tunnel?'],
};

function parseSummary([attributeText, childText]: (typeof SUMMARIES)[string]): ElementSyntax {
  const attributes = new Map<string, AttributeSyntax>();
  for (const [, name, mark, listed] of attributeText.matchAll(/([\w-]+)([!?]?)(?:=(\S+))?/g)) {
    const values = mark === '?' ? BOOLEAN : listed;
    attributes.set(name, { required: mark === '!', values: values?.split('|') ?? null });
  }
  const required = [...attributes.keys()].filter((name) => attributes.get(name)!.required);
  return { attributes, required, children: childText === undefined ? null : (childText.match(/\S+/g) ?? []) };
}

const parsed = new Map<string, ElementSyntax>();

export function syntaxOf(kind: string): ElementSyntax | undefined {
  let syntax = parsed.get(kind);
  if (!syntax && Object.hasOwn(SUMMARIES, kind)) parsed.set(kind, (syntax = parseSummary(SUMMARIES[kind])));
  return syntax;
}

const DECLARATIONS = (
  'accumulator attribute-set character-map decimal-format expose function global-context-item import ' +
  'import-schema include key mode namespace-alias output param preserve-space strip-space template ' +
  'use-package variable'
).split(' ');

export function isDeclaration(kind: string): boolean {
  return DECLARATIONS.includes(kind);
}

export function elementKinds(): string[] {
  return Object.keys(SUMMARIES);
}
