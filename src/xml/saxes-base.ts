import { SaxesParser } from 'saxes';

/** The states of saxes 6 that a subclass enters. */
export const TEXT_STATE = 13;
export const COMMENT_STATE = 17;
export const CDATA_STATE = 20;
export const INSTRUCTION_STATE = 23;

/** The members of saxes 6 that the subclass relies on. Its typings call them private. */
interface SaxesInternals {
  /** The text being parsed, the offset of the next character and that of the last one read. */
  chunk: string;
  i: number;
  prevI: number;
  state: number;
  /** What has been captured of the current construct. */
  text: string;
  write(chunk: string): void;
}

const Saxes = SaxesParser as unknown as new (options: { fragment: true }) => SaxesInternals;
const OPTIONS = { fragment: true } as const;
const END_OF_CHUNK = -1;

/**
 * saxes, for text whose line ends and characters have been dealt with already, so that it can scan natively
 * instead of a character at a time. The abstract methods are saxes's own hooks: as methods they keep the
 * parser's shape fixed, where handlers set with `on()` would slow it down several times.
 */
export abstract class SaxesBase extends Saxes {
  constructor() {
    super(OPTIONS);
  }

  /** Runs in the text state, and must advance `i` or change `state`. */
  protected abstract sText(): void;
  protected abstract commentHandler(value: string): void;
  protected abstract cdataHandler(value: string): void;
  protected abstract piHandler(instruction: { target: string; body: string }): void;
  protected abstract fail(message: string): never;

  protected getCode10(): number {
    const code = this.chunk.codePointAt((this.prevI = this.i)) ?? END_OF_CHUNK;
    this.i += code > 0xffff ? 2 : 1;
    return code;
  }

  protected captureToChar(code: number): boolean {
    const { chunk, i: start } = this;
    const end = chunk.indexOf(String.fromCharCode(code), start);
    this.text += chunk.slice(start, end < 0 ? chunk.length : end);
    this.i = end < 0 ? chunk.length : end + 1;
    return end >= 0;
  }
}
