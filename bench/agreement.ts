/** Whether tools did the same work. Outputs are read by parse5 and saxes alone, with no code of treepress. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, type DefaultTreeAdapterTypes } from 'parse5';
import { SaxesParser } from 'saxes';

export interface PageRules {
  /** Which files are pages. By default, those named `.html`. */
  readonly files?: RegExp;
  /** The name by which a file is paired with another tool's. */
  readonly page?: (path: string) => string;
  /** The value to compare, or null to leave the attribute out. */
  readonly attribute?: (element: string, name: string, value: string) => string | null;
}

interface Site {
  readonly name: string;
  readonly out: string;
}

/** A line for each tag and each text. Comments and the white space that indenting may add are left out. */
class Outline {
  readonly lines: string[] = [];
  private pending = '';

  text(text: string): void {
    this.pending += text;
  }

  open(name: string, attributes: readonly string[]): void {
    this.flush();
    this.lines.push(`<${[name, ...attributes.toSorted()].join(' ')}>`);
  }

  close(name: string): void {
    this.flush();
    this.lines.push(`</${name}>`);
  }

  private flush(): void {
    const text = this.pending.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
    if (text !== '') this.lines.push(text);
    this.pending = '';
  }
}

function decode(bytes: Buffer): string {
  const declared = /(?:charset|encoding)="?([\w-]+)/i.exec(bytes.toString('latin1', 0, 500))?.[1];
  return bytes.toString(declared?.toUpperCase() === 'ISO-8859-1' ? 'latin1' : 'utf8');
}

function htmlOutline(text: string, attribute: PageRules['attribute']): string[] {
  const outline = new Outline();
  const visit = (node: DefaultTreeAdapterTypes.ChildNode): void => {
    if ('value' in node) outline.text(node.value);
    if (!('tagName' in node)) return;
    // The serializer chooses how to declare the encoding.
    if (node.tagName === 'meta' && node.attrs.some(({ name }) => /^(charset|http-equiv)$/.test(name))) return;
    const attributes = node.attrs.flatMap(({ name, value }) => {
      const compared = attribute ? attribute(node.tagName, name, value) : value;
      return compared === null || name.startsWith('xmlns') ? [] : `${name}="${compared}"`;
    });
    outline.open(node.tagName, attributes);
    node.childNodes.forEach(visit);
    outline.close(node.tagName);
  };
  parse(text).childNodes.forEach(visit);
  return outline.lines;
}

function xmlOutline(text: string): string[] {
  const outline = new Outline();
  const parser = new SaxesParser({ xmlns: true });
  parser.on('text', (content) => outline.text(content));
  parser.on('cdata', (content) => outline.text(content));
  parser.on('opentag', (tag) => {
    const attributes = Object.values(tag.attributes)
      .filter(({ name }) => !name.startsWith('xmlns'))
      .map(({ uri, local, value }) => `{${uri}}${local}="${value}"`);
    outline.open(`{${tag.uri}}${tag.local}`, attributes);
  });
  parser.on('closetag', ({ local }) => outline.close(local));
  // A result need not have a single root.
  parser.write(`<result>${text.replace(/^<\?xml.*?\?>/, '')}</result>`).close();
  return outline.lines;
}

/** Equal outlines are equal trees. What has no XML declaration is read as HTML. */
export function outlineOf(file: string, attribute?: PageRules['attribute']): string[] {
  const text = decode(readFileSync(file));
  return text.startsWith('<?xml') ? xmlOutline(text) : htmlOutline(text, attribute);
}

export function firstDifference(ours: readonly string[], theirs: readonly string[]): string | undefined {
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    const [one, other] = [ours[index] ?? 'nothing', theirs[index] ?? 'nothing'];
    if (ours[index] !== theirs[index]) return `${one.slice(0, 300)}\n  against\n${other.slice(0, 300)}`;
  }
  return undefined;
}

export function pagesIn(folder: string, files = /\.html$/): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => files.test(path));
}

/** Processors choose their own generated ids, so anchors are numbered as they are met. Links must still match. */
function anchorNumbering(): NonNullable<PageRules['attribute']> {
  const numbers = new Map<string, number>();
  const numbered = (anchor: string): string => {
    if (!numbers.has(anchor)) numbers.set(anchor, numbers.size);
    return `#${numbers.get(anchor)}`;
  };
  return (element, name, value) => {
    if (name === 'id' || (element === 'a' && name === 'name')) return numbered(value);
    return name === 'href' ? value.replace(/#(.*)/, (_, anchor: string) => numbered(anchor)) : value;
  };
}

function readerOf({ out }: Site, rules: PageRules): { pages: string[]; read(page: string): string[] } {
  const files = new Map(
    pagesIn(out, rules.files).map((path) => [rules.page?.(path) ?? path, join(out, path)]),
  );
  const attribute = rules.attribute ?? anchorNumbering();
  return { pages: [...files.keys()].sort(), read: (page) => outlineOf(files.get(page)!, attribute) };
}

export function assertSamePages(ours: Site, peers: readonly Site[], rules: PageRules = {}): void {
  const own = readerOf(ours, rules);
  if (own.pages.length === 0) throw new Error(`${ours.name} wrote no pages.`);
  if (peers.length === 0) return;
  const others = peers.map((peer) => ({ name: peer.name, ...readerOf(peer, rules) }));
  const check = (peer: string, subject: string, difference: string | undefined): void => {
    if (difference) throw new Error(`${ours.name} and ${peer} differ in ${subject}:\n${difference}`);
  };
  for (const { name, pages } of others) check(name, 'their files', firstDifference(own.pages, pages));
  for (const page of own.pages) {
    const outline = own.read(page);
    for (const { name, read } of others) check(name, page, firstDifference(outline, read(page)));
  }
}
