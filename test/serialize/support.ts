import { expect, test } from 'vitest';
import { DiagnosticError } from '../../src/diagnostics/error.js';
import type { SerializationParameters } from '../../src/serialize/parameters.js';
import { createSerializer } from '../../src/serialize/serializer.js';
import { replay } from '../../src/tree/replay.js';
import { parser } from '../conformance/files.js';

/** Parses markup, which need not have one root, and serializes it. An error gives `error CODE`. */
export function serialized(markup: string, parameters: SerializationParameters): string {
  const document = parser.parse(markup, null, true);
  try {
    const serializer = createSerializer(parameters);
    replay(document, serializer);
    return serializer.finish();
  } catch (error) {
    if (error instanceof DiagnosticError) return `error ${error.code}`;
    throw error;
  }
}

type Row = [title: string, markup: string, parameters: SerializationParameters, expected: string];

export function serializations(common: SerializationParameters, rows: Row[]): void {
  test.each(rows)('%s', (_, markup, parameters, expected) => {
    expect(serialized(markup, { ...common, ...parameters })).toBe(expected);
  });
}
