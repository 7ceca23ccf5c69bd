import type { PageLinks } from './page-links.js';

/** An output that is not HTML has no `links`. */
export interface CheckedOutput {
  readonly links?: PageLinks;
}

/** Looking through every page's links for a path is worth it only for a few paths. */
const MOST_SEARCHES = 16;

/** Browsers know `#top` themselves; text fragments and the routes of scripts name no element. */
const NOT_AN_ANCHOR = /^(?:top$|[!/])|:~:/i;

/** The output that a static host serves for a path. */
export function servedOutput(path: string, outputs: ReadonlyMap<string, unknown>): string | undefined {
  if (outputs.has(path)) return path;
  const index = path === '' || path.endsWith('/') ? `${path}index.html` : `${path}/index.html`;
  return outputs.has(index) ? index : undefined;
}

export function entriesOf(list: string): string[] {
  return list === '' ? [] : list.slice(1, -1).split('\n');
}

/** Finds broken links, and on later builds looks only at the pages that a change can affect. */
export class LinkChecker {
  /** What each output had at the last check. */
  private readonly checked = new Map<string, PageLinks | undefined>();
  private readonly broken = new Map<string, string[]>();

  /** Gives the broken targets of each page that has any. */
  check(outputs: ReadonlyMap<string, CheckedOutput>): ReadonlyMap<string, readonly string[]> {
    const { edited, altered } = this.compare(outputs);
    // Without `/index.html`, a path is the start of every link that can lead to it.
    const searches = altered.map((output) => `\n${output.replace(/(^|\/)index\.html$/, '')}`);
    const everything = searches.length > MOST_SEARCHES;
    const works = this.judge(outputs);
    for (const page of searches.length === 0 ? edited : outputs.keys()) {
      const targets = outputs.get(page)!.links?.targets ?? '';
      if (!everything && !edited.has(page) && !searches.some((start) => targets.includes(start))) continue;
      const broken = entriesOf(targets).filter((target) => !works(target));
      if (broken.length > 0) this.broken.set(page, broken);
      else this.broken.delete(page);
    }
    return this.broken;
  }

  /** `edited` pages have other links than before; links to `altered` outputs may have another verdict. */
  private compare(outputs: ReadonlyMap<string, CheckedOutput>): { edited: Set<string>; altered: string[] } {
    const edited = new Set<string>();
    const altered: string[] = [];
    for (const [output, { links }] of outputs) {
      const before = this.checked.get(output);
      const isNew = before === undefined && !this.checked.has(output);
      if (before === links && !isNew) continue;
      if (before?.targets !== links?.targets) edited.add(output);
      if (isNew || before?.anchors !== links?.anchors) altered.push(output);
      this.checked.set(output, links);
    }
    for (const output of this.checked.size > outputs.size ? this.checked.keys() : []) {
      if (outputs.has(output)) continue;
      altered.push(output);
      this.checked.delete(output);
      this.broken.delete(output);
    }
    return { edited, altered };
  }

  private judge(outputs: ReadonlyMap<string, CheckedOutput>): (target: string) => boolean {
    const anchorSets = new Map<PageLinks, Set<string>>();
    return (target) => {
      const tab = target.indexOf('\t');
      const output = servedOutput(tab < 0 ? target : target.slice(0, tab), outputs);
      if (output === undefined) return false;
      const links = tab < 0 ? undefined : outputs.get(output)!.links;
      if (links === undefined) return true;
      let anchors = anchorSets.get(links);
      if (!anchors) anchorSets.set(links, (anchors = new Set(entriesOf(links.anchors))));
      const fragment = target.slice(tab + 1);
      return anchors.has(fragment) || NOT_AN_ANCHOR.test(fragment);
    };
  }
}
