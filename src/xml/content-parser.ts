import { ResourceError } from '../resources/error.js';
import { indexOrEnd, isSpaceCode, isWhitespace } from '../tree/characters.js';
import type { Assembler } from './assembler.js';
import type { ParseContext } from './context.js';
import type { Entity, ExternalId } from './dtd/declarations.js';
import { readDoctype } from './dtd/doctype.js';
import type { EntityText } from './entity-text.js';
import { COST_OF_A_NODE } from './expansion.js';
import { noResources } from './external-entities.js';
import { LineCounter } from './line-counter.js';
import { nameEnd } from './names.js';
import { CDATA_STATE, COMMENT_STATE, INSTRUCTION_STATE, SaxesBase, TEXT_STATE } from './saxes-base.js';
import { StartTag } from './start-tag.js';
import { readEndTag, readStartTag, rejectUnclosed } from './tag-reader.js';

const BANG = 0x21;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const QUESTION_MARK = 0x3f;

/** A line end and the spaces after it, by length. In a large file, sharing them saves much of the memory. */
const indents: (string | undefined)[] = new Array<undefined>(64).fill(undefined);

function textBetween(text: string, start: number, end: number): string {
  const length = end - start;
  if (length >= indents.length || text.charCodeAt(start) !== 0x0a) return text.slice(start, end);
  for (let offset = start + 1; offset < end; offset++) {
    if (text.charCodeAt(offset) !== 0x20) return text.slice(start, end);
  }
  return (indents[length] ??= '\n'.padEnd(length));
}

/**
 * Parses a document or one parsed entity. Text and tags, where the time goes, are scanned here in place of
 * saxes's text state; comments, CDATA sections and processing instructions go through saxes's own states.
 */
export class ContentParser extends SaxesBase {
  private readonly tag: StartTag;
  /** The elements open outside this entity, which it cannot close. */
  private readonly outerDepth: number;
  private rootSeen = false;
  /** The start of the construct that saxes is reading. */
  private markupStart = 0;
  /** Found once and passed at last, so that most text is never searched for them. */
  private nextAmpersand = -1;
  private nextCdataEnd = -1;
  /** The nodes that came from references in this text, and have been paid for. */
  private nodesOfEntities = 0;

  constructor(
    private readonly source: EntityText,
    private readonly isDocument: boolean,
    private readonly assembler: Assembler,
    private readonly context: ParseContext,
    private readonly lines: LineCounter,
  ) {
    super();
    this.tag = new StartTag(source);
    this.outerDepth = assembler.depth;
  }

  parse(): void {
    const { source, assembler } = this;
    const { text } = source;
    this.write(text);
    // saxes holds a final carriage return back, in case a line feed follows.
    if (text.endsWith('\r')) assembler.text('\r');
    if (this.state !== TEXT_STATE) this.rejectUnfinished();
    if (assembler.depth > this.outerDepth) {
      const element = assembler.builder.current!;
      const whole = source.inclusion ? 'entity' : 'file';
      rejectUnclosed(
        source,
        text.length,
        element,
        `The ${whole} ends before <${element.name.lexical}> is closed.`,
      );
    }
    if (this.isDocument && !this.rootSeen) {
      source.fail(text.length, isWhitespace(text) ? 'The file is empty.' : 'The file has no root element.', {
        remedy: 'An XML file needs one element around all its content, such as <page>…</page>.',
      });
    }
  }

  protected sText(): void {
    const { chunk: text, assembler, source, tag } = this;
    let offset = Math.max(this.i, source.start);
    while (offset < text.length) {
      if (text.charCodeAt(offset) !== LESS_THAN) {
        const end = indexOrEnd(text, '<', offset);
        if (this.isOutsideRoot()) this.skipOuterSpace(offset, end);
        else this.readCharacterData(offset, end);
        offset = end;
        continue;
      }
      const next = text.charCodeAt(offset + 1);
      if (next === BANG || next === QUESTION_MARK) return this.startMarkup(offset);
      if (next === SLASH) {
        offset = readEndTag(
          source,
          offset,
          assembler.depth > this.outerDepth ? assembler.builder.current : null,
        );
        assembler.endElement();
        continue;
      }
      const close = readStartTag(tag, offset, this.lines, this.context.entities);
      if (this.isOutsideRoot()) this.startRoot();
      assembler.startElement(tag);
      const isEmpty = text.charCodeAt(close) === SLASH;
      if (isEmpty) assembler.endElement();
      offset = close + (isEmpty ? 2 : 1);
    }
    this.i = offset;
  }

  protected commentHandler(value: string): void {
    this.assembler.comment(value, this.lines.line, this.lines.column);
  }

  protected cdataHandler(value: string): void {
    this.assembler.text(value);
  }

  protected piHandler({ target, body }: { target: string; body: string }): void {
    this.assembler.processingInstruction(target, body, this.lines.line, this.lines.column);
  }

  /** After the checks in `startMarkup`, only a comment can still be at fault. */
  protected fail(): never {
    return this.source.fail(this.prevI - 2, '"--" is not allowed inside a comment.', {
      length: 2,
      remedy: 'Put a space between the hyphens. Comments cannot be nested.',
    });
  }

  private isOutsideRoot(): boolean {
    return this.isDocument && this.assembler.depth === 0;
  }

  private startRoot(): void {
    const { offset, name } = this.tag;
    if (this.rootSeen) {
      this.source.fail(offset, `<${name.text}> is a second root element.`, {
        length: name.text.length + 1,
        remedy: 'Put one element around all the content.',
      });
    }
    this.rootSeen = true;
  }

  private skipOuterSpace(start: number, end: number): void {
    for (let offset = start; offset < end; offset++) {
      if (!isSpaceCode(this.chunk.charCodeAt(offset))) this.rejectOuterText(offset);
    }
  }

  private rejectOuterText(offset: number): never {
    const found = `Found ${this.source.describeAt(offset)}`;
    if (this.rootSeen) {
      this.source.fail(offset, `${found} after the end of the root element.`, {
        remedy: 'Move it inside, or remove it.',
      });
    }
    return this.source.fail(offset, `${found} before the root element.`, {
      remedy: 'An XML file starts with "<". Remove the text, or check that this is the file that was meant.',
    });
  }

  private readCharacterData(start: number, end: number): void {
    const { chunk: text, assembler, source } = this;
    if (this.nextCdataEnd < start) this.nextCdataEnd = indexOrEnd(text, ']]>', start);
    if (this.nextCdataEnd < end) {
      source.fail(this.nextCdataEnd, '"]]>" is not allowed in text.', {
        length: 3,
        remedy: 'Write it as ]]&gt;.',
      });
    }
    for (let offset = start; offset < end;) {
      if (this.nextAmpersand < offset) this.nextAmpersand = indexOrEnd(text, '&', offset);
      const reference = this.nextAmpersand;
      if (reference >= end) return assembler.text(textBetween(text, offset, end));
      if (reference > offset) assembler.text(text.slice(offset, reference));
      const meaning = this.context.entities.resolve(source, reference);
      if (typeof meaning === 'string') assembler.text(meaning);
      else if (meaning.external) this.includeExternal(meaning, meaning.external, reference);
      else this.includeInternal(meaning, meaning.value!, reference);
      offset = text.indexOf(';', reference) + 1;
    }
  }

  private includeInternal(entity: Entity, value: string, offset: number): void {
    const { source, assembler, context, lines } = this;
    context.expansion.enter(entity, value.length, source, offset);
    if (/[<&]|\]\]>/.test(value)) {
      lines.moveTo(offset);
      const position = new LineCounter(null, lines.line, lines.column);
      this.parseEntity(source.include(value, offset, entity.reference), position, offset);
    } else assembler.text(value);
    context.expansion.leave();
  }

  private includeExternal(entity: Entity, id: ExternalId, offset: number): void {
    const { source, assembler, context } = this;
    const { externals, expansion, document, report } = context;
    const included =
      externals?.read(id, { version: document.version, inDtd: false, report }) ?? noResources(id);
    if (included instanceof ResourceError) {
      throw included.locate(source.locationAt(offset, entity.reference.length));
    }
    const { entityUri, entityDepth } = assembler;
    assembler.entityUri = included.uri;
    assembler.entityDepth = assembler.depth;
    expansion.addInput(included);
    expansion.enter(entity, included.text.length, source, offset);
    this.parseEntity(included, new LineCounter(included.text), offset);
    expansion.leave();
    assembler.entityUri = entityUri;
    assembler.entityDepth = entityDepth;
  }

  private parseEntity(included: EntityText, lines: LineCounter, offset: number): void {
    const { assembler, context } = this;
    const before = assembler.builder.tree.size;
    const parser = new ContentParser(included, false, assembler, context, lines);
    parser.parse();
    const added = assembler.builder.tree.size - before;
    this.nodesOfEntities += added;
    context.expansion.spend(COST_OF_A_NODE * (added - parser.nodesOfEntities), this.source, offset);
  }

  /** Puts saxes in the state for the `<!` or `<?` at `offset`. */
  private startMarkup(offset: number): void {
    const { chunk: text, source } = this;
    this.lines.moveTo((this.markupStart = offset));
    if (text.startsWith('<!--', offset)) return this.enterState(COMMENT_STATE, '<!--');
    if (text.startsWith('<?', offset)) {
      checkInstructionTarget(source, offset);
      return this.enterState(INSTRUCTION_STATE, '<?');
    }
    if (text.startsWith('<![CDATA[', offset)) {
      if (this.isOutsideRoot()) {
        source.fail(offset, 'A CDATA section must be inside the root element.', { length: 9 });
      }
      return this.enterState(CDATA_STATE, '<![CDATA[');
    }
    if (!text.startsWith('<!DOCTYPE', offset)) {
      source.expected(offset + 2, '"--", "[CDATA[" or "DOCTYPE", in capitals, after "<!"');
    }
    if (!this.isDocument || this.rootSeen || this.context.entities.dtd) {
      source.fail(offset, 'A DOCTYPE can stand only once, before the root element of a document.', {
        length: 9,
        remedy: this.isDocument
          ? undefined
          : 'Remove it from this entity, or include the file with XInclude.',
      });
    }
    this.i = readDoctype(offset, this.context);
  }

  private enterState(state: number, opening: string): void {
    this.state = state;
    this.i = this.markupStart + opening.length;
  }

  private rejectUnfinished(): never {
    const [construct, closing] =
      this.state >= INSTRUCTION_STATE
        ? ['processing instruction', '?>']
        : this.state >= CDATA_STATE
          ? ['CDATA section', ']]>']
          : ['comment', '-->'];
    return this.source.fail(this.markupStart, `This ${construct} is never closed with "${closing}".`, {
      length: 2,
    });
  }
}

function checkInstructionTarget(source: EntityText, offset: number): void {
  const { text } = source;
  const end = nameEnd(text, offset + 2);
  const target = text.slice(offset + 2, end);
  const length = end - offset;
  if (target === '') source.expected(end, 'the target of a processing instruction after "<?"');
  if (target.toLowerCase() === 'xml') {
    if (offset === 0 && target !== 'xml') {
      source.fail(0, 'The XML declaration must be in lower case: "<?xml".', { length });
    }
    const before = isWhitespace(text.slice(0, offset))
      ? 'the blank lines and spaces'
      : 'it, or all that comes';
    source.fail(offset, 'The XML declaration must be the very first thing in the file.', {
      length,
      remedy: `Remove ${before} before it.`,
    });
  }
  if (target.includes(':')) source.fail(offset, `The target "${target}" cannot have a colon.`, { length });
  if (!isSpaceCode(text.charCodeAt(end)) && !text.startsWith('?>', end)) {
    source.expected(end, 'a space or "?>"');
  }
}
