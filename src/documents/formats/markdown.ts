import { createRequire } from 'node:module';
import type { MarkdownIt, default as createMarkdownIt } from 'markdown-it';
import { fail } from '../../diagnostics/error.js';
import { TreeBuilder } from '../../tree/builder.js';
import { Namespaces } from '../../tree/namespaces.js';
import type { XdmNode } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';
import { MarkdownEvents } from './markdown-events.js';
import { gatherFootnotes, readInlineFootnote } from './markdown-footnotes.js';
import { HtmlSink, TreeSink } from './markdown-sinks.js';
import { appendYaml } from './yaml.js';

/** Pure cache. */
let parser: MarkdownIt | undefined;

function createParser(): MarkdownIt {
  const require = createRequire(import.meta.url);
  const create = require('markdown-it') as typeof createMarkdownIt;
  const footnotes = require('markdown-it-footnote') as (parser: MarkdownIt) => void;
  const created = create({ html: true }).use(footnotes);
  created.inline.ruler.at('footnote_inline', readInlineFootnote);
  created.core.ruler.at('footnote_tail', gatherFootnotes);
  return created;
}

/** Adds the `meta` element, and gives the text with blank lines where the front matter was. */
function takeFrontMatter(text: string, uri: string, builder: TreeBuilder): string {
  const match = /^---[ \t]*\n((?:[^\n]*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/.exec(text);
  if (match) {
    appendYaml(builder, 'meta', match[1], uri, 1);
    return match[0].replace(/[^\n]+/g, '') + text.slice(match[0].length);
  }
  // Read as Markdown, these would put the page's settings on show.
  if (/^\+\+\+[ \t]*\n/.test(text)) {
    fail('malformed-front-matter', 'This front matter is TOML, and only YAML is read.', {
      location: { uri, line: 1, column: 1, length: 3 },
      remedy: 'Put it between lines of "---", and write "title: Tea" for "title = \'Tea\'".',
    });
  }
  const misplaced = /^(\s*)---[ \t]*\n[\w-]+:\s/.exec(text);
  if (misplaced) {
    const location = { uri, line: misplaced[1].split('\n').length, column: 1, length: 3 };
    const [problem, remedy] = misplaced[1]
      ? ['does not start on the first line', 'Remove the blank space before "---".']
      : ['is never closed', 'End it with a line that holds only "---".'];
    fail('malformed-front-matter', `The front matter ${problem}.`, { location, remedy });
  }
  builder.openElement(qname('meta'), Namespaces.EMPTY);
  builder.endElement();
  return text;
}

/** `<document><meta>front matter</meta><body>HTML elements</body></document>`, in no namespace. */
export function parseMarkdown(text: string, uri: string): XdmNode {
  const builder = TreeBuilder.forDocument(uri);
  const element = builder.openElement(qname('document'), Namespaces.EMPTY);
  element.line = element.column = 1;
  const body = takeFrontMatter(text.replace(/\r\n?/g, '\n'), uri, builder);
  const tokens = (parser ??= createParser()).parse(body, {});
  builder.openElement(qname('body'), Namespaces.EMPTY);
  // Raw HTML need not be balanced, so only an HTML parser can tell the shape of a page that has some.
  const hasHtml = tokens.some(
    ({ type, children }) => type === 'html_block' || children?.some((child) => child.type === 'html_inline'),
  );
  const sink = hasHtml ? new HtmlSink(builder) : new TreeSink(builder);
  new MarkdownEvents(sink).send(tokens);
  sink.end();
  return builder.root;
}
