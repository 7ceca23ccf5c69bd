import { readFileSync, statSync } from 'node:fs';
import type { Location } from './diagnostic.js';
import { harmless } from './harmless.js';
import { pathOfUri } from './location.js';

const LINES_BEFORE = 2;
const LINES_AFTER = 1;
const WIDTH = 120;

/** Gives the lines of a file, or null if they cannot be had. */
export type LineReader = (uri: string) => readonly string[] | null;

/** A frame is only an aid, so bytes that do not decode are shown as replacement characters. */
function decode(bytes: Buffer): string {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(bytes.toString('latin1', 0, 200));
  let encoding = declared?.[1] ?? 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) encoding = 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return bytes.toString();
  }
}

/** Reads local files, and keeps the last one, because diagnostics come sorted by file. */
export function fileLineReader(): LineReader {
  let last: { uri: string; lines: string[] } | undefined;
  return (uri) => {
    if (last?.uri === uri) return last.lines;
    const path = pathOfUri(uri);
    try {
      if (path === null || !statSync(path).isFile()) return null;
      last = { uri, lines: decode(readFileSync(path)).split(/\r\n|\r|\n/) };
      return last.lines;
    } catch {
      return null;
    }
  };
}

function clip(line: string, start: number): string {
  const head = start > 0 && line.length > start ? '…' : '';
  const tail = line.length > start + WIDTH ? '…' : '';
  return head + harmless(line.slice(start + head.length, start + WIDTH)) + tail;
}

/** The lines around a location as plain text, with the place underlined. Empty if there is none to show. */
export function codeFrame(location: Location, readLines: LineReader = fileLineReader()): string {
  const { line, column } = location;
  const lines = line > 0 ? readLines(location.uri) : null;
  if (!lines || line > lines.length) return '';

  const first = Math.max(1, line - LINES_BEFORE);
  let last = Math.min(lines.length, line + LINES_AFTER);
  while (last > line && lines[last - 1].trim() === '') last--;
  const digits = String(last).length;
  const start = column > WIDTH - 20 ? column - WIDTH / 2 : 0;

  const rows: string[] = [];
  for (let number = first; number <= last; number++) {
    const text = clip(lines[number - 1], start);
    rows.push(`${number === line ? '>' : ' '} ${String(number).padStart(digits)} | ${text}`.trimEnd());
    if (number !== line || column === 0) continue;
    const offset = column - 1 - start;
    // Tabs are kept, so that the mark lines up whatever their width.
    const indent = text.slice(0, offset).padEnd(offset).replace(/[^\t]/gu, ' ');
    const length = Math.max(1, Math.min(location.length ?? 1, text.length - offset));
    rows.push(`  ${' '.repeat(digits)} | ${indent}${'^'.repeat(length)}`);
  }
  return rows.join('\n');
}
