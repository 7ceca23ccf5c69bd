import * as v from 'valibot';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { DiagnosticError } from '../../diagnostics/error.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Config, Params } from './config.js';
import { configError, type KeyPath } from './keys.js';

/** Each message completes the sentence "KEY must be …". */
const text = v.string('text');
const filled = v.pipe(text, v.regex(/\S/, 'text that is not empty'));
const flag = v.boolean('true or false');
const callback = v.function('a function');
const texts = v.array(filled, 'a list of texts');
const name = v.pipe(text, v.regex(/^[\p{L}_][\p{L}\p{M}\p{N}_.-]*$/u, 'an XML name without a colon'));

/** Picks a schema by the kind of value, which gives a more exact message than a union does. */
function either(test: (input: unknown) => boolean, a: v.GenericSchema, b: v.GenericSchema): v.GenericSchema {
  return v.lazy((input) => (test(input) ? a : b));
}

/** Valibot takes an array for an object. */
function notList(schema: v.GenericSchema): v.GenericSchema {
  return either(Array.isArray, v.never('an object'), schema);
}

function record(key: v.GenericSchema<string>, value: v.GenericSchema): v.GenericSchema {
  return notList(v.record(key, value, 'an object'));
}

/** All keys are optional but those in `required`. The message for an unknown key is its remedy. */
function object(entries: Record<string, v.GenericSchema>, required: string[] = []): v.GenericSchema {
  const keys = Object.keys(entries);
  const members = keys.map((key) => [key, required.includes(key) ? entries[key] : v.optional(entries[key])]);
  const message = ({ expected, input }: v.BaseIssue<unknown>): string => {
    if (expected !== 'never') return 'an object';
    return didYouMean(String(input), keys) ?? `The keys here are ${keys.join(', ')}.`;
  };
  return notList(v.strictObject(Object.fromEntries(members), message));
}

const isFunction = (input: unknown): boolean => typeof input === 'function';
const oneOrMore = either(Array.isArray, v.pipe(texts, v.minLength(1, 'a list that is not empty')), filled);
const atom = v.union([v.string(), v.number(), v.boolean()], 'text, a number, true or false');
const params = record(text, v.optional(either(Array.isArray, v.array(atom), atom)));
const limit = v.pipe(v.number('a number'), v.gtValue(0, 'a number above 0'));

const rule = object(
  {
    match: oneOrMore,
    stylesheet: oneOrMore,
    output: either(isFunction, callback, filled),
    params: either(isFunction, callback, params),
    initialTemplate: filled,
    initialMode: filled,
    meta: record(name, filled),
    draft: filled,
  },
  ['stylesheet'],
);

const config = object({
  content: filled,
  assets: filled,
  out: filled,
  url: filled,
  params,
  pages: v.array(rule, 'a list of rules'),
  copy: either(Array.isArray, texts, filled),
  ignore: either(Array.isArray, texts, filled),
  namespaces: record(name, filled),
  xinclude: flag,
  catalogs: texts,
  packages: texts,
  documentMode: v.picklist(['deferred', 'immediate'], '"deferred" or "immediate"'),
  search: flag,
  checkLinks: flag,
  forwardXml: flag,
  functions: record(filled, record(name, callback)),
  postprocess: callback,
  allow: object({ read: texts, hosts: texts, env: texts }),
  limits: object({
    entityExpansion: limit,
    elementDepth: limit,
    expressionDepth: limit,
    modules: limit,
    responseSize: limit,
    responseTime: limit,
    redirects: v.pipe(v.number('a number'), v.minValue(0, '0 or more')),
    depth: limit,
    tailCalls: limit,
    outputs: limit,
    time: limit,
    memory: v.pipe(v.number('a number'), v.minValue(64, '64 or more')),
  }),
});

function describeIssue(issue: v.BaseIssue<unknown>, uri: string, prefix: KeyPath): Diagnostic {
  const path = [...prefix, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  if (issue.type === 'strict_object' && issue.path?.at(-1)?.origin === 'key') {
    return issue.expected === 'never'
      ? configError(uri, path, 'is not a key of the config.', issue.message).diagnostic
      : configError(uri, path, 'is missing.').diagnostic;
  }
  const given = Array.isArray(issue.input) ? 'this list' : issue.received;
  return configError(uri, path, `must be ${issue.message}, not ${given}.`).diagnostic;
}

function check(schema: v.GenericSchema, value: unknown, uri: string, prefix: KeyPath): void {
  const { issues } = v.safeParse(schema, value);
  if (!issues) return;
  const [first, ...others] = issues.map((issue) => describeIssue(issue, uri, prefix));
  const error = new DiagnosticError(first.code, first.message, first);
  error.others = others;
  throw error;
}

export function checkConfig(value: unknown, uri: string): asserts value is Config {
  check(config, value, uri, []);
}

/** Checks what the `params` function of a rule returned. */
export function checkParams(value: unknown, uri: string, ruleIndex: number): asserts value is Params {
  check(params, value, uri, ['pages', ruleIndex, 'params']);
}
