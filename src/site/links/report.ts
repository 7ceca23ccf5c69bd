import type { LineReader } from '../../diagnostics/code-frame.js';
import { warning, type Diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { servedOutput } from './checker.js';

export interface BrokenLink {
  readonly page: string;
  /** The file that the page was made from: its source, or its stylesheet if it has none. */
  readonly sourceUri: string;
  /** As the checker gives it. */
  readonly target: string;
}

/** A link is checked in the final HTML, which has no positions, so its text is looked for in the source. */
function locate(uri: string, text: string, readLines: LineReader): Location {
  const pattern = new RegExp(`(?<=["'(/=<]|\\]: )${text.replace(/[^\w\s-]/g, '\\$&')}(?![\\w.-])`);
  const lines = /^[/#]*$/.test(text) ? [] : (readLines(uri) ?? []);
  for (const [index, line] of lines.entries()) {
    const found = pattern.exec(text[0] === '#' ? line.replace(/.(?=#)/g, '/') : line);
    if (found) return { uri, line: index + 1, column: found.index + 1, length: text.length };
  }
  return { uri, line: 0, column: 0 };
}

export function brokenLinkWarning(
  { page, sourceUri, target }: BrokenLink,
  outputs: ReadonlyMap<string, unknown>,
  readLines: LineReader,
): Diagnostic {
  const [path, fragment] = target.split('\t');
  const served = servedOutput(path, outputs);
  if (served !== undefined) {
    const holder = served === page ? 'it' : served;
    return warning('broken-anchor', `${page} links to "#${fragment}", but ${holder} has no such id.`, {
      location: locate(sourceUri, `#${fragment}`, readLines),
    });
  }
  const location = locate(sourceUri, /[^/]*\/?$/.exec(path)![0], readLines);
  if (/^(\.\.)?\//.test(path)) {
    return warning('broken-link', `${page} links to "${path}", which is outside the site.`, {
      location,
      remedy: 'For a page of this site, use site:url(). For anything else on the host, write the full URL.',
    });
  }
  return warning('broken-link', `${page} links to "${path || 'index.html'}", which the site does not have.`, {
    location,
  });
}
