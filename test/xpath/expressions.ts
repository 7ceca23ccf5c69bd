/** Tables of expressions with their results, each run with and without the fast paths. */
import { expect, test } from 'vitest';
import { DiagnosticError } from '../../src/diagnostics/error.js';
import { parseXml } from '../../src/xml/parse.js';
import { evaluateXPath } from '../../src/xpath/evaluate.js';
import { serializeAdaptive } from '../../src/xpath/serialization/adaptive.js';
import { namespaces as standardNamespaces } from '../support/xpath.js';

const namespaces = standardNamespaces.with('n', 'urn:notes');

export const garden = parseXml(
  '<garden xml:lang="en-GB" xmlns:n="urn:notes"><bed id="a" size="2"><plant>kale</plant><plant>leek</plant></bed>' +
    '<!--path--><bed id="b" size="10"><plant xml:id="p3">pea</plant><n:note>dry</n:note></bed><?water daily?></garden>',
  { uri: 'file:///site/garden.xml' },
);

export function run(expression, options = {}) {
  return evaluateXPath(expression, {
    namespaces,
    item: garden,
    ...options,
  });
}

/** The result in the adaptive notation, or the code of the error. */
export function outcome(expression, options = {}) {
  try {
    return serializeAdaptive(run(expression, options), { itemSeparator: ' ' });
  } catch (error) {
    if (error instanceof DiagnosticError) return error.code;
    throw error;
  }
}

export function diagnosticOf(expression, options = {}) {
  try {
    run(expression, options);
  } catch (error) {
    if (error instanceof DiagnosticError) return error.diagnostic;
    throw error;
  }
  throw new Error(`${expression} did not fail`);
}

/** Each line is `expression ⟶ outcome`. */
export function cases(table, options = {}) {
  const rows = table
    .trim()
    .split('\n')
    .map((line) => line.split('⟶').map((part) => part.trim()));
  test.each(rows)('%s', (expression, expected) => {
    expect(outcome(expression, options)).toBe(expected);
    expect(outcome(expression, { ...options, optimize: false })).toBe(expected);
  });
}
