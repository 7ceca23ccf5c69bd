/** Points a static error in an expression at its place in the stylesheet's file. */
import type { Location } from '../../diagnostics/diagnostic.js';
import { DiagnosticError } from '../../diagnostics/error.js';
import type { DocumentLoader } from '../../documents/loader.js';
import { ATTRIBUTE, type XdmNode } from '../../tree/node.js';
import { ExpressionError } from '../../xpath/parser/lexer.js';
import { spanOf } from '../syntax/style-element.js';

function textFrom({ uri, line, column }: Location, loader: DocumentLoader): string | null {
  try {
    const lines = loader.loadText(uri, null).split(/\r\n?|\n/);
    return lines
      .slice(line - 1)
      .join('\n')
      .slice(column - 1);
  } catch (error) {
    if (error instanceof DiagnosticError) return null;
    throw error;
  }
}

/**
 * An attribute's value has lost its line breaks and references, so the offset is followed through the file's
 * own text. Null where the two part ways, as they do at an entity.
 */
function follow(start: Location, written: string, value: string, offset: number): Location | null {
  let { line, column } = start;
  let position = 0;
  for (let index = 0; index < offset; index++) {
    const reference = /^&(#\w+|lt|gt|amp|quot|apos);/.exec(written.slice(position, position + 12));
    const character = written[position];
    if (!reference && character !== value[index] && value[index] !== ' ') return null;
    const length = reference ? reference[0].length : 1;
    position += length;
    [line, column] = character === '\n' ? [line + 1, 1] : [line, column + length];
  }
  return { uri: start.uri, line, column };
}

export function locateInExpression(error: unknown, place: XdmNode, loader: DocumentLoader): unknown {
  if (!(error instanceof DiagnosticError)) return error;
  const span = spanOf(place);
  if (!span?.line || !(error instanceof ExpressionError) || place.kind !== ATTRIBUTE) {
    return error.locate(span);
  }
  const written = textFrom(span, loader);
  const exact = written === null ? null : follow(span, written, place.value, error.start);
  return error.locate(exact ? { ...exact, length: Math.max(1, error.end - error.start) } : span);
}
