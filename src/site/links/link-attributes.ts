import type { ScannedAttribute } from './html-scanner.js';

/** Calls back with each URL in an attribute, still escaped, and where it starts in the page. */
export function forEachUrl(
  tag: string,
  attribute: ScannedAttribute,
  siblings: readonly ScannedAttribute[],
  visit: (url: string, start: number) => void,
): void {
  const { name, value, start } = attribute;
  switch (name) {
    case 'href':
    case 'xlink:href':
    case 'src':
    case 'poster':
      return visit(value, start);
    case 'data':
      return tag === 'object' ? visit(value, start) : undefined;
    case 'background':
      return tag === 'body' || tag === 'table' || tag === 'td' ? visit(value, start) : undefined;
    case 'srcset':
      // A URL may hold commas, but does not end with one.
      for (const candidate of value.matchAll(/([^\s,](?:\S*[^\s,])?)[^,]*/g)) {
        visit(candidate[1], start + candidate.index);
      }
      return;
    case 'content': {
      if (tag !== 'meta') return;
      if (valueOf(siblings, 'property') === 'og:url') return visit(value, start);
      if (valueOf(siblings, 'http-equiv')?.toLowerCase() !== 'refresh') return;
      const refresh = /^(\s*[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?['"]?)([^'"]+)/i.exec(value);
      if (refresh) visit(refresh[2], start + refresh[1].length);
    }
  }
}

export function valueOf(attributes: readonly ScannedAttribute[], name: string): string | undefined {
  return attributes.find((attribute) => attribute.name === name)?.value;
}
