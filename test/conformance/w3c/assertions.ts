import { DiagnosticError } from '../../../src/diagnostics/error.js';
import { attributeValue, childElements, childrenOf } from '../../../src/tree/accessors.js';
import { normalizeSpace } from '../../../src/tree/characters.js';
import { ERR_NS } from '../../../src/tree/namespace-uris.js';
import type { Namespaces } from '../../../src/tree/namespaces.js';
import { ATTRIBUTE, DOCUMENT, NAMESPACE, stringValue, XdmNode } from '../../../src/tree/node.js';
import { evaluateXPath } from '../../../src/xpath/evaluate.js';
import { compileRegex } from '../../../src/xpath/regex/regex.js';
import { flatten } from '../../../src/xpath/values/array.js';
import { effectiveBooleanValue, itemToString } from '../../../src/xpath/values/atomize.js';
import { describeValue } from '../../../src/xpath/values/describe.js';
import { isAtomic, itemsOf, typeOf, type Item, type Sequence } from '../../../src/xpath/values/items.js';
import { canonicalForm, canonicalText } from '../canonical.js';
import { canonicalContent, canonicalXml, parser, readText } from '../files.js';
import { PASS, type Verdict } from '../model.js';
import { attempt, compareTexts, describeError, excerpt, raised, wrongResult } from '../verdicts.js';
import { isSet, nameIn, pathIn } from './catalog.js';
import { namespacesAt } from './environment.js';

/** What running a case gave. The functions throw the `DiagnosticError` that it ended in, if it did. */
export interface Outcome {
  value(): Sequence;
  serialized(): string;
  /** The case asks for serialization, so an error in that counts as its error. */
  readonly serializes?: boolean;
  /** The default of `normalize-space` on `assert-string-value`, which the two suites disagree on. */
  readonly normalizesSpace?: boolean;
  /** Prefixes that the case declares for its assertions. */
  readonly namespaces?: Namespaces;
  /** A further name for `$result`. */
  readonly variable?: string;
  messages?(): Outcome[];
  warnings?(): number;
  resultDocument?(href: string): Outcome | undefined;
}

type Judge = (assertion: XdmNode, outcome: Outcome) => Verdict;

function show(value: Sequence): string {
  const showItem = (item: Item) => {
    if (item instanceof XdmNode) return canonicalForm(item) || describeValue(item);
    return isAtomic(item) ? `xs:${typeOf(item).name}("${itemToString(item)}")` : describeValue(item);
  };
  return itemsOf(value).slice(0, 30).map(showItem).join(', ') || '()';
}

function expectedText(assertion: XdmNode): string {
  const path = pathIn(assertion);
  return path ? readText(path, attributeValue(assertion, 'encoding')) : stringValue(assertion);
}

function failed(assertion: XdmNode, actual: string): Verdict {
  return wrongResult(`${assertion.name.local} does not hold`, normalizeSpace(stringValue(assertion)), actual);
}

function byValue(holds: (items: readonly Item[], text: string) => boolean): Judge {
  return (assertion, outcome) => {
    const value = outcome.value();
    return holds(itemsOf(value), stringValue(assertion)) ? PASS : failed(assertion, show(value));
  };
}

/** The assertion's text is part of an expression about `$result`. */
function byExpression(expressionFor: (text: string) => string): Judge {
  return (assertion, outcome) => {
    const value = outcome.value();
    const items = itemsOf(value);
    const holds = attempt(() =>
      effectiveBooleanValue(
        evaluateXPath(expressionFor(stringValue(assertion)), {
          item: items.length === 1 ? items[0] : undefined,
          variables: new Map([
            ['result', value],
            [outcome.variable ?? 'result', value],
          ]),
          namespaces: namespacesAt(assertion, outcome.namespaces),
          baseUri: assertion.tree.baseUri,
          environment: { parseXml: parser.parse.bind(parser), document: (uri) => parser.load(uri) },
        }),
      ),
    );
    if (holds === true) return PASS;
    const verdict = failed(assertion, show(value));
    return holds === false ? verdict : { ...verdict, reason: `the assertion raised ${describeError(holds)}` };
  };
}

/** Sequence normalization, straight to the canonical form. */
function canonicalResult(value: Sequence, ignorePrefixes: boolean): string {
  const items = flatten(value);
  if (items.length === 1 && items[0] instanceof XdmNode && items[0].kind === DOCUMENT) {
    return canonicalContent(childrenOf(items[0]), ignorePrefixes);
  }
  const forms = items.map((item, index) => {
    if (!(item instanceof XdmNode)) {
      return (index > 0 && isAtomic(items[index - 1]) ? ' ' : '') + canonicalText(itemToString(item));
    }
    const serializable = item.kind !== ATTRIBUTE && item.kind !== NAMESPACE;
    return serializable ? canonicalForm(item, ignorePrefixes) : `<${describeValue(item)}>`;
  });
  return forms.join('');
}

const judgeXml: Judge = (assertion, outcome) => {
  const ignorePrefixes = isSet(assertion, 'ignore-prefixes');
  const value = outcome.value();
  // Disabled escaping shows only in serialized text.
  const hasUnescaped = itemsOf(value).some(
    (item) => item instanceof XdmNode && item.tree.annotations?.unescapedRanges.size,
  );
  const actual =
    hasUnescaped && outcome.serializes
      ? canonicalXml(outcome.serialized(), ignorePrefixes)
      : canonicalResult(value, ignorePrefixes);
  const expected = canonicalXml(
    expectedText(assertion),
    ignorePrefixes,
    attributeValue(assertion, 'xml-version'),
  );
  return compareTexts('the XML', expected, actual);
};

const judgeStringValue: Judge = (assertion, outcome) => {
  const stated = attributeValue(assertion, 'normalize-space') !== undefined;
  const normalizes = stated ? isSet(assertion, 'normalize-space') : outcome.normalizesSpace;
  const prepare = (text: string) => (normalizes ? normalizeSpace(text) : text);
  const actual = itemsOf(outcome.value()).map(itemToString).join(' ');
  return compareTexts('the string value', prepare(stringValue(assertion)), prepare(actual));
};

/** Differences that a conforming serializer is free to make are ignored, as the catalog allows. */
const judgeSerialization: Judge = (assertion, outcome) => {
  const prepare = (text: string) => text.replaceAll('\r\n', '\n').trim();
  const expected = prepare(expectedText(assertion));
  const actual = prepare(outcome.serialized());
  const verdict = compareTexts('the serialization', expected, actual);
  if (verdict === PASS || attributeValue(assertion, 'method') === 'text') return verdict;
  const doctype = (text: string) => normalizeSpace(/<!DOCTYPE[^>]*/.exec(text)?.[0] ?? '');
  const sameTree = attempt(() => canonicalXml(expected) === canonicalXml(actual));
  return sameTree === true && doctype(expected) === doctype(actual) ? PASS : verdict;
};

const judgeMatch: Judge = (assertion, outcome) => {
  const actual = outcome.serialized();
  const regex = compileRegex(expectedText(assertion), attributeValue(assertion, 'flags') ?? '');
  return regex.test(actual) ? PASS : failed(assertion, actual);
};

const judgeError: Judge = (assertion, outcome) => {
  const expected = attributeValue(assertion, 'code') ?? '*';
  const serializes = outcome.serializes || assertion.name.local !== 'error' || expected.startsWith('SE');
  const result = attempt(() => (serializes ? outcome.serialized() : show(outcome.value())));
  if (!(result instanceof DiagnosticError)) {
    return {
      status: 'wrong result',
      reason: `no ${expected} was raised`,
      details: `actual: ${excerpt(result)}`,
    };
  }
  const local = (code: string) => code.replace(`Q{${ERR_NS}}`, '').replace('Q{}', '');
  if (expected === '*' || local(result.code) === local(nameIn(assertion, 'code')!)) return PASS;
  return { status: 'wrong error code', reason: `expected ${expected} but raised ${describeError(result)}` };
};

/** A wrong code is the nearer miss, if one of the alternatives is an error. */
function anyOf(verdicts: readonly Verdict[], none: string): Verdict {
  const best =
    verdicts.find((verdict) => verdict === PASS) ??
    verdicts.find(({ status }) => status === 'wrong error code');
  return best ?? verdicts[0] ?? { status: 'wrong result', reason: none };
}

function allOf(assertion: XdmNode, outcome: Outcome): Verdict {
  const verdicts = childElements(assertion).map((inner) => judge(inner, outcome));
  return verdicts.find((verdict) => verdict !== PASS) ?? PASS;
}

const JUDGES: Record<string, Judge> = {
  'all-of': allOf,
  'any-of': (assertion, outcome) =>
    anyOf(
      childElements(assertion).map((inner) => judge(inner, outcome)),
      'any-of is empty',
    ),
  not: (assertion, outcome) => {
    const [inner] = childElements(assertion);
    // A run that failed does not satisfy the negation of an assertion about its result.
    if (inner.name.local.includes('serialization')) outcome.serialized();
    else if (inner.name.local !== 'error') outcome.value();
    return judge(inner, outcome) === PASS ? failed(assertion, 'it holds') : PASS;
  },
  error: judgeError,
  'assert-serialization-error': judgeError,
  assert: byExpression((text) => text),
  'assert-eq': byExpression(
    (text) =>
      `let $expected := (${text}) return count($result) = 1 and not($result instance of function(*))` +
      ' and ($result = $expected or ($result != $result and $expected != $expected))',
  ),
  'assert-deep-eq': byExpression((text) => `deep-equal($result, (${text}))`),
  'assert-permutation': byExpression(
    (text) =>
      `let $expected := (${text}) return count($result) = count($expected) and (every $item in $expected` +
      ' satisfies count($result[deep-equal(., $item)]) = count($expected[deep-equal(., $item)]))',
  ),
  'assert-type': byExpression((text) => `$result instance of ${text}`),
  'assert-count': byValue((items, text) => items.length === Number(text)),
  'assert-empty': byValue((items) => items.length === 0),
  'assert-true': byValue((items) => items.length === 1 && items[0] === true),
  'assert-false': byValue((items) => items.length === 1 && items[0] === false),
  'assert-string-value': judgeStringValue,
  'assert-xml': judgeXml,
  'assert-serialization': judgeSerialization,
  'serialization-matches': judgeMatch,
  'assert-message': (assertion, outcome) =>
    anyOf(
      outcome.messages!().map((message) => allOf(assertion, message)),
      'there was no message',
    ),
  'assert-warning': (_, outcome) =>
    outcome.warnings!() > 0 ? PASS : { status: 'wrong result', reason: 'there was no warning' },
  'assert-result-document': (assertion, outcome) => {
    const href = attributeValue(assertion, 'uri')!;
    const document = outcome.resultDocument!(href);
    return document
      ? allOf(assertion, document)
      : { status: 'wrong result', reason: `${href} was not written` };
  },
};

export function judge(assertion: XdmNode, outcome: Outcome): Verdict {
  const judgeKind = JUDGES[assertion.name.local];
  if (!judgeKind) throw new Error(`The assertion "${assertion.name.local}" is not known to the runner`);
  const verdict = attempt(() => judgeKind(assertion, outcome));
  return verdict instanceof DiagnosticError ? raised(verdict) : verdict;
}

/** Runs `work` on the first call only, and gives or throws the same from then on. */
export function once<T>(work: () => T): () => T {
  let done: { result: T | DiagnosticError } | undefined;
  return () => {
    done ??= { result: attempt(work) };
    if (done.result instanceof DiagnosticError) throw done.result;
    return done.result;
  };
}
