import { codeFrame, fileLineReader, type LineReader } from './code-frame.js';
import type { Diagnostic, Location, StackFrame } from './diagnostic.js';
import { harmless, harmlessLine } from './harmless.js';
import { displayLocation } from './location.js';

export interface TerminalOptions {
  /** Paths are shown relative to it. */
  readonly folder: string;
  readonly color?: boolean;
  readonly readLines?: LineReader;
}

const STYLES = { error: '1;31', warning: '1;33', place: '1', quiet: '2', help: '36' };

/** A long stack keeps its two ends: where it went wrong, and how it began. */
const INNER_FRAMES = 10;
const OUTER_FRAMES = 4;

function indented(text: string): string {
  return harmless(text).replaceAll('\n', '\n    ');
}

/** A diagnostic as lines of text, without a final line break. */
export function renderDiagnostic(diagnostic: Diagnostic, options: TerminalOptions): string {
  const { severity, code, message, location, source, notes = [], stack = [], remedy } = diagnostic;
  const readLines = options.readLines ?? fileLineReader();
  const paint = (style: keyof typeof STYLES, text: string): string =>
    options.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const place = (at: Location): string => harmlessLine(displayLocation(at, options.folder));
  const suffix = (at: Location | undefined): string => (at ? ` (${place(at)})` : '');
  const frameLine = ({ label, location: at, repeats = 1 }: StackFrame): string =>
    paint('quiet', `  in ${harmlessLine(label)}${suffix(at)}${repeats > 1 ? `, ${repeats} times` : ''}`);

  const heading = `${paint(severity, `${severity} ${harmlessLine(code)}`)}: ${indented(message)}`;
  const lines = [location ? `${paint('place', place(location))}: ${heading}` : heading];
  const frame = location ? codeFrame(location, readLines) : '';
  for (const row of frame ? frame.split('\n') : []) {
    lines.push(`  ${row.replace(/(?<=^ +\|\s+)\^+$/, (marks) => paint(severity, marks))}`);
  }
  for (const note of notes) lines.push(`  note: ${indented(note.message)}${suffix(note.location)}`);

  const hidden = stack.length - INNER_FRAMES - OUTER_FRAMES;
  if (hidden > 1) {
    lines.push(...stack.slice(0, INNER_FRAMES).map(frameLine), paint('quiet', `  … ${hidden} more`));
    lines.push(...stack.slice(-OUTER_FRAMES).map(frameLine));
  } else {
    lines.push(...stack.map(frameLine));
  }
  if (source) lines.push(`  while processing ${place(source)}`);
  if (remedy) lines.push(`  ${paint('help', 'help')}: ${indented(remedy)}`);
  return lines.join('\n');
}
