/** Two rules that stand in for those of markdown-it-footnote. */
import type { StateCore, StateInline, Token } from 'markdown-it';

/** What the plugin has noted of a footnote that is referred to: `[^label]`, or the tokens of `^[text]`. */
type Footnote = { readonly label: string; readonly count: number } | { readonly tokens: Token[] };

interface Environment {
  footnotes?: { list?: Footnote[] };
}

/** Reads `^[text]`. The plugin's rule gives the note the same number as one that its text is the first to cite. */
export function readInlineFootnote(state: StateInline, silent: boolean): boolean {
  const { src, pos, md } = state;
  if (!src.startsWith('^[', pos) || pos + 2 >= state.posMax) return false;
  const end = md.helpers.parseLinkLabel(state, pos + 1);
  if (end < 0) return false;
  if (!silent) {
    const footnotes = ((state.env as Environment).footnotes ??= {});
    const list = (footnotes.list ??= []);
    const tokens: Token[] = [];
    state.push('footnote_ref', '', 0).meta = { id: list.length };
    list.push({ tokens });
    md.inline.parse(src.slice(pos + 2, end), md, state.env, tokens);
  }
  state.pos = end + 1;
  return true;
}

/** Takes the definitions out of the document, and gives the blocks of each by its label. */
function takeDefinitions(state: StateCore): Map<string, Token[]> {
  const definitions = new Map<string, Token[]>();
  const open: Token[][] = [[]];
  for (const token of state.tokens) {
    if (token.type === 'footnote_reference_open') {
      const blocks: Token[] = [];
      definitions.set((token.meta as { label: string }).label, blocks);
      open.push(blocks);
    } else if (token.type === 'footnote_reference_close') {
      open.pop();
    } else {
      open.at(-1)!.push(token);
    }
  }
  state.tokens = open[0];
  return definitions;
}

function paragraphOf(state: StateCore, children: Token[]): Token[] {
  const start = new state.Token('paragraph_open', 'p', 1);
  const inline = new state.Token('inline', '', 0);
  const end = new state.Token('paragraph_close', 'p', -1);
  inline.children = children;
  start.block = end.block = true;
  return [start, inline, end];
}

/**
 * Moves footnotes to the end of the document. The plugin's rule copies all tokens once for each note, and loses a
 * definition that has another inside it.
 */
export function gatherFootnotes(state: StateCore): void {
  const { footnotes } = state.env as Environment;
  if (!footnotes) return;
  const definitions = takeDefinitions(state);
  if (!footnotes.list) return;

  const { tokens } = state;
  const mark = (type: string, meta?: { id: number; subId?: number }): void => {
    const token = new state.Token(type, '', 0);
    if (meta) token.meta = meta;
    tokens.push(token);
  };
  mark('footnote_block_open');
  footnotes.list.forEach((note, id) => {
    mark('footnote_open', { id });
    const isInline = 'tokens' in note;
    const blocks = isInline ? paragraphOf(state, note.tokens) : definitions.get(note.label)!;
    for (const token of blocks) tokens.push(token);
    // The links back to the text go inside a last paragraph.
    const paragraphEnd = blocks.at(-1)?.type === 'paragraph_close' ? tokens.pop() : undefined;
    const references = isInline ? 1 : note.count;
    for (let subId = 0; subId < references; subId++) mark('footnote_anchor', { id, subId });
    if (paragraphEnd) tokens.push(paragraphEnd);
    mark('footnote_close');
  });
  mark('footnote_block_close');
}
