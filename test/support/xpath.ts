import { expect, test } from 'vitest';
import { DiagnosticError } from '../../src/diagnostics/error.js';
import { ARRAY_NS, FN_NS, MAP_NS, MATH_NS, XS_NS } from '../../src/tree/namespace-uris.js';
import { Namespaces } from '../../src/tree/namespaces.js';
import { evaluateXPath } from '../../src/xpath/evaluate.js';
import { itemToString } from '../../src/xpath/values/atomize.js';
import { itemsOf } from '../../src/xpath/values/items.js';

export type Options = Parameters<typeof evaluateXPath>[1];

export const namespaces = Namespaces.EMPTY.with('xs', XS_NS)
  .with('fn', FN_NS)
  .with('math', MATH_NS)
  .with('map', MAP_NS)
  .with('array', ARRAY_NS);

/** The string values of the items with a space between them, or `error CODE`. */
export function outcome(expression: string, options: Options = {}): string {
  try {
    return itemsOf(evaluateXPath(expression, { namespaces, ...options }))
      .map(itemToString)
      .join(' ');
  } catch (error) {
    if (error instanceof DiagnosticError) return `error ${error.code}`;
    throw error;
  }
}

/** One test for each row, which runs with the fast paths on and off. */
export function examples(rows: [expression: string, expected: string][], options: Options = {}): void {
  test.each(rows)('%s', (expression, expected) => {
    expect(outcome(expression, options)).toBe(expected);
    expect(outcome(expression, { ...options, optimize: false })).toBe(expected);
  });
}
