import { DiagnosticError } from '../../src/diagnostics/error.js';
import { PASS, type Verdict } from './model.js';

/** The value of `work`, or the error that it signalled. A JavaScript error passes through, as a crash. */
export function attempt<T>(work: () => T): T | DiagnosticError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DiagnosticError) return error;
    throw error;
  }
}

export function describeError({ diagnostic: { code, message, location } }: DiagnosticError): string {
  const place = location ? ` (${location.uri.split('/').at(-1)}:${location.line})` : '';
  return `${code}: ${message}${place}`;
}

export function raised(error: DiagnosticError): Verdict {
  return { status: 'wrong result', reason: `raised ${describeError(error)}` };
}

export function excerpt(text: string, from = 0, length = 400): string {
  const shown = text
    .slice(from, from + length)
    .replaceAll('\n', '\\n')
    .replaceAll('\r', '\\r');
  return `${from > 0 ? '…' : ''}${shown}${from + length < text.length ? '…' : ''}`;
}

export function wrongResult(reason: string, expected: string, actual: string, from = 0): Verdict {
  const details = `expected: ${excerpt(expected, from)}\nactual:   ${excerpt(actual, from)}`;
  return { status: 'wrong result', reason, details };
}

/** A failure shows both texts from a little before their first difference. */
export function compareTexts(what: string, expected: string, actual: string): Verdict {
  if (expected === actual) return PASS;
  let same = 0;
  while (expected[same] === actual[same]) same++;
  const near = (text: string) => excerpt(text, Math.max(0, same - 20), 60);
  const reason = `${what} differs: expected ${near(expected)} but got ${near(actual)}`;
  return wrongResult(reason, expected, actual, Math.max(0, same - 100));
}
