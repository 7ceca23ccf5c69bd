import type { Diagnostic, Location } from './diagnostic.js';
import { DiagnosticError } from './error.js';

/** What a caught value has to say. Anything but a `DiagnosticError` is our own fault, and says so. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof DiagnosticError) return [error.diagnostic, ...error.others];
  const detail = error instanceof Error && process.env.TREEPRESS_DEBUG ? error.stack : String(error);
  return [
    {
      severity: 'error',
      code: 'internal-error',
      message: `treepress failed unexpectedly: ${detail}`,
      remedy: 'This is a fault in treepress. Please report it, with the output under TREEPRESS_DEBUG=1.',
    },
  ];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

const NOWHERE: Location = { uri: '', line: 0, column: 0 };

function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function compareLocations(a: Location = NOWHERE, b: Location = NOWHERE): number {
  return compareText(a.uri, b.uri) || a.line - b.line || a.column - b.column;
}

/** Warnings first, so that errors end up nearest the prompt; then by place. */
function compareDiagnostics(a: Diagnostic, b: Diagnostic): number {
  return (
    Number(isError(a)) - Number(isError(b)) ||
    compareLocations(a.location, b.location) ||
    compareText(a.message, b.message) ||
    compareLocations(a.source, b.source)
  );
}

/**
 * Sorts diagnostics so that their order does not depend on the order of work, and tells one fault once
 * however many pages met it.
 */
export function arrangeDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const groups = new Map<string, { first: Diagnostic; sources: Set<string | undefined> }>();
  for (const diagnostic of diagnostics.toSorted(compareDiagnostics)) {
    const { severity, code, message, source, location = source } = diagnostic;
    const key = JSON.stringify([severity, code, message, location]);
    const group = groups.get(key);
    if (group) group.sources.add(source?.uri);
    else groups.set(key, { first: diagnostic, sources: new Set([source?.uri]) });
  }
  return [...groups.values()].map(({ first, sources }) => {
    if (sources.size === 1) return first;
    const others = sources.size === 2 ? '1 other source' : `${sources.size - 1} other sources`;
    return { ...first, notes: [...(first.notes ?? []), { message: `The same goes for ${others}.` }] };
  });
}
