import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { DiagnosticError } from '../diagnostics/error.js';
import type { XdmNode } from '../tree/node.js';
import { parseXml } from '../xml/parse.js';
import type { Parsing } from './parse-resource.js';

function withoutFile(diagnostic: Diagnostic, baseUri: string): Diagnostic {
  const { location, message } = diagnostic;
  const notes = diagnostic.notes?.filter((note) => note.location?.uri !== baseUri);
  if (location?.uri !== baseUri) return { ...diagnostic, notes };
  const place = `At line ${location.line}, column ${location.column} of the text`;
  return { ...diagnostic, notes, location: undefined, message: `${place}: ${message}` };
}

/**
 * Parses a string that a stylesheet made. Its lines are not those of the file at its base URI, and a
 * diagnostic must not say that they are: the code frame would show that file, which the stylesheet chose.
 */
export function parseText(
  text: string,
  baseUri: string | null,
  fragment: boolean,
  { externals, limits, report, space }: Parsing,
): XdmNode {
  const warn = (diagnostic: Diagnostic): void => report(withoutFile(diagnostic, baseUri ?? ''));
  try {
    return parseXml(text, {
      uri: baseUri,
      fragment,
      externals,
      limits,
      space,
      report: warn,
      withoutPositions: true,
    });
  } catch (error) {
    throw error instanceof DiagnosticError
      ? error.amend(withoutFile(error.diagnostic, baseUri ?? ''))
      : error;
  }
}
