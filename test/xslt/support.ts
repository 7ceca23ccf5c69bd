import { expect } from 'vitest';
import { DiagnosticError } from '../../src/diagnostics/error.js';
import { transform, type Setup } from '../support/transformation.js';

/** The result of a template body in XSLT 3.0, which must be the same with and without the fast paths. */
export function run(body: string, declarations = '', source = '<in/>', setup: Setup = {}): string {
  const [fast, general] = [true, false].map(
    (optimize) =>
      transform(body, {
        version: '3.0',
        declarations,
        ...setup,
        files: { 'in.xml': source, ...setup.files },
        compile: { ...setup.compile, optimize },
      }).text,
  );
  expect(fast).toBe(general);
  return fast;
}

export function errorOf(work: () => unknown): DiagnosticError {
  try {
    work();
  } catch (error) {
    if (error instanceof DiagnosticError) return error;
    throw error;
  }
  throw new Error('There was no error.');
}

export const F = 'xmlns:f="urn:f" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
