/** Random documents, and random expressions that have something to find in them. */
import fc, { type Arbitrary } from 'fast-check';

export const pick = fc.constantFrom;

/** Text with a value of each arbitrary in its place. */
export function phrase(literals: TemplateStringsArray, ...parts: Arbitrary<string>[]): Arbitrary<string> {
  return fc.tuple(...parts).map((values) => String.raw({ raw: literals }, ...values));
}

/** A fixed seed unless SEED is set. RUNS multiplies the number of runs, for a longer search. */
export function search(runs: number): { seed: number; numRuns: number } {
  return { seed: Number(process.env.SEED ?? 1), numRuns: runs * Number(process.env.RUNS ?? 1) };
}

// No text has a minus sign: libxml2 reads one that is left on its own as zero.
const text = pick('1', '2', '2', '3', ' 2 ', '0', '1.5', 'x', 'xy', 'x y', 'é𝒳');
const attributes = phrase`${fc.oneof(pick(''), phrase` k="${text}"`)}${fc.oneof(pick(''), phrase` v="${text}"`)}`;

interface Layout {
  /** The least and the greatest number of children. */
  readonly minLength: number;
  readonly maxLength: number;
  /** No text, comment or instruction follows an element with the same parent. */
  readonly elementsLast?: boolean;
}

function element(depth: number, layout: Layout): Arbitrary<string> {
  const leaf = fc.oneof(text, pick('<!--2-->', '<?t 1?>'));
  const inner = depth === 0 ? leaf : element(depth - 1, { ...layout, minLength: 0, maxLength: 3 });
  const rank = (child: string) => Number(Boolean(layout.elementsLast) && /^<\w/.test(child));
  const content = fc
    .array(fc.oneof(leaf, inner, inner, inner), layout)
    .map((children) => children.toSorted((a, b) => rank(a) - rank(b)).join(''));
  return fc
    .tuple(pick('a', 'a', 'b', 'p:a'), attributes, content)
    .map(([name, given, children]) => `<${name}${given}>${children}</${name}>`);
}

/** Each element has a number of its own in `n`. `width` is the number of children of the outermost. */
export function documents(width: number, elementsLast = false): Arbitrary<string> {
  return element(3, { minLength: width, maxLength: width, elementsLast }).map((xml) => {
    let count = 0;
    return xml.replace(/<[abp:]+/g, (tag) => `${tag}${count === 0 ? ' xmlns:p="urn:p"' : ''} n="${++count}"`);
  });
}

/** One arbitrary for each type of XPath 1.0. */
export interface Expressions {
  nodes: Arbitrary<string>;
  number: Arbitrary<string>;
  string: Arbitrary<string>;
  boolean: Arbitrary<string>;
}

export const anyOf = ({ nodes, number, string, boolean }: Expressions) =>
  fc.oneof(nodes, number, string, boolean);

/** `$nodes`, `$text` and `$number` must be bound. */
export const LEAVES: Expressions = {
  nodes: pick(
    '.',
    '..',
    '*',
    'a',
    '@k',
    '@v',
    '//a',
    '//b',
    '//*',
    '//@k',
    'text()',
    'node()',
    '(/)',
    '$nodes',
  ),
  number: pick(
    '0',
    '1',
    '2',
    '3',
    '1.5',
    '(-1)',
    "number(' -2')",
    'position()',
    'last()',
    '$number',
    '(0 div 0)',
    '(1 div 0)',
  ),
  string: fc.oneof(phrase`'${text}'`, pick("''", '$text', 'name()', 'string()', 'normalize-space()')),
  boolean: pick('true()', 'false()'),
};

const axis = pick(
  ...[
    '',
    '',
    '',
    'self::',
    'parent::',
    'descendant::',
    'descendant-or-self::',
    'ancestor::',
    'ancestor-or-self::',
  ],
  ...['following-sibling::', 'preceding-sibling::', 'following::', 'preceding::'],
);
const nodeTest = pick(
  'a',
  'a',
  'b',
  '*',
  '*',
  'p:a',
  'p:*',
  'node()',
  'text()',
  'comment()',
  "processing-instruction('t')",
);
export const comparison = pick('=', '=', '!=', '<', '<=', '>', '>=');

/** XPath 1.0 expressions whose operands come from `inner`. */
export function compound10(inner: Expressions): Expressions {
  const { nodes, number, string, boolean } = inner;
  const any = anyOf(inner);
  // Processors write fractions to different lengths, so only whole numbers become text.
  const textual = fc.oneof(
    nodes,
    string,
    string,
    boolean,
    number.map((root) => `round(${root} * ${root})`),
  );
  const predicate = fc.oneof(
    pick('', '', '[1]', '[2]', '[last()]'),
    phrase`[${any}]`,
    phrase`[${pick('@k', '.', '*/@v', 'position()')} ${comparison} ${any}]`,
  );
  const step = fc.oneof(
    { weight: 4, arbitrary: phrase`${axis}${nodeTest}${predicate}${predicate}` },
    phrase`${pick('@k', '@v', '@*')}${predicate}`,
  );
  const slash = pick('/', '/', '//');
  return {
    nodes: fc.oneof(
      nodes,
      step,
      phrase`${nodes}${slash}${step}`,
      phrase`//${step}`,
      phrase`(${nodes})${predicate}${predicate}`,
      phrase`(${nodes} | ${nodes})`,
    ),
    number: fc.oneof(
      number,
      phrase`((${any}) ${pick('+', '-', '*', 'div', 'mod')} ${any})`,
      phrase`(-(${any}))`,
      phrase`${pick('count', 'sum')}(${nodes})`,
      phrase`${pick('number', 'floor', 'ceiling', 'round')}(${any})`,
      phrase`string-length(${textual})`,
    ),
    string: fc.oneof(
      string,
      phrase`${pick('string', 'normalize-space')}(${textual})`,
      phrase`${pick('name', 'local-name', 'namespace-uri')}(${nodes})`,
      phrase`${pick('concat', 'substring-before', 'substring-after')}(${textual}, ${textual})`,
      phrase`substring(${textual}, ${any}${fc.oneof(pick(''), phrase`, ${number}`)})`,
      phrase`translate(${textual}, ${string}, ${string})`,
    ),
    boolean: fc.oneof(
      { weight: 3, arbitrary: phrase`((${any}) ${comparison} ${any})` },
      phrase`((${any}) ${pick('and', 'or')} ${any})`,
      phrase`${pick('not', 'boolean')}(${any})`,
      phrase`${pick('contains', 'starts-with')}(${textual}, ${textual})`,
    ),
  };
}

/** Expressions nested `depth` deep. */
export function nested(depth: number, compound: (inner: Expressions) => Expressions): Expressions {
  return depth === 0 ? LEAVES : compound(nested(depth - 1, compound));
}
