import { fileLineReader } from '../../diagnostics/code-frame.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { DiagnosticError } from '../../diagnostics/error.js';

export type KeyPath = readonly (string | number)[];

function keyName(path: KeyPath): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : index === 0 ? key : `.${key}`))
    .join('');
}

/**
 * Where a key is probably written. A value has no position, so the keys are looked for in the text one
 * after the other. Each rule has one `stylesheet`, which is how rules are counted.
 */
export function locateKey(uri: string, path: KeyPath): Location {
  const source = (fileLineReader()(uri) ?? []).join('\n');
  const search = (key: string, from: number): RegExpExecArray | null => {
    const pattern = new RegExp(`(?<![\\w-])${key.replace(/[^\w\s-]/g, '\\$&')}(?=['"]?\\s*[:(])`, 'g');
    pattern.lastIndex = from;
    return pattern.exec(source);
  };
  let found: { index: number; length: number } | undefined;
  for (const [depth, key] of path.entries()) {
    let from = found?.index ?? 0;
    if (typeof key === 'string') {
      const match = search(key, from);
      if (match) found = { index: match.index, length: key.length };
    } else if (depth === 1 && path[0] === 'pages') {
      for (let count = 0; count <= key; count++) from = search('stylesheet', from + 1)?.index ?? from;
      found = { index: openingBrace(source, from), length: 1 };
    }
  }
  if (!found) return { uri, line: 0, column: 0 };
  const before = source.slice(0, found.index).split('\n');
  return { uri, line: before.length, column: before.at(-1)!.length + 1, length: found.length };
}

function openingBrace(source: string, inside: number): number {
  for (let index = inside, depth = 0; index >= 0; index--) {
    if (source[index] === '}') depth++;
    else if (source[index] === '{' && depth-- === 0) return index;
  }
  return inside;
}

export function configError(uri: string, path: KeyPath, problem: string, remedy?: string): DiagnosticError {
  const subject = path.length === 0 ? 'The default export of the config' : `"${keyName(path)}"`;
  return new DiagnosticError('bad-config', `${subject} ${problem}`, {
    location: locateKey(uri, path),
    remedy,
  });
}
