import { fail } from '../../diagnostics/error.js';
import type { TreeBuilder } from '../../tree/builder.js';
import { isNCName } from '../../tree/characters.js';
import { Namespaces } from '../../tree/namespaces.js';
import { qname } from '../../tree/qname.js';
import { codePointName } from '../../xml/entity-text.js';

export type DataType = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Both parsers recurse, so this keeps them well inside the stack. */
const MAX_DEPTH = 500;

/** Builds the one tree shape that JSON, YAML and front matter share. */
export class DataTreeWriter {
  private depth = 0;

  constructor(
    private readonly builder: TreeBuilder,
    private readonly uri: string,
  ) {}

  /** A key that is a name becomes the element's name, so that paths read as they would on XML. */
  open(key: string, type: DataType, { line, column }: Position): void {
    if (++this.depth > MAX_DEPTH) {
      fail('data-depth', `The data is nested more than ${MAX_DEPTH} levels deep.`, {
        location: { uri: this.uri, line, column },
      });
    }
    this.checkCharacters(key, { line, column });
    const named = isNCName(key);
    const element = this.builder.openElement(qname(named ? key : 'entry'), Namespaces.EMPTY);
    element.line = line;
    element.column = column;
    if (!named) this.builder.addAttribute(qname('key'), key);
    if (type !== 'string') this.builder.addAttribute(qname('type'), type);
  }

  close(): void {
    this.depth--;
    this.builder.endElement();
  }

  scalar(key: string, type: DataType, text: string, position: Position): void {
    this.open(key, type, position);
    this.checkCharacters(text, position);
    if (text !== '') this.builder.text(text);
    this.close();
  }

  /** Escapes can spell what is no character of any XML. */
  private checkCharacters(text: string, position: Position): void {
    const found = /[\0\p{Surrogate}\uFFFE\uFFFF]/u.exec(text);
    if (!found) return;
    fail('bad-character', `This text holds ${codePointName(found[0].charCodeAt(0))}, which a page cannot.`, {
      location: { uri: this.uri, ...position },
      remedy: 'Remove it.',
    });
  }
}
