import type { DiagnosticDetails, Location } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/error.js';

/** The place of the reference that an internal entity's replacement text stands in for. */
export interface Inclusion {
  readonly parent: EntityText;
  readonly offset: number;
  /** As written: `&name;` or `%name;`. */
  readonly reference: string;
}

/** The characters of a document or an entity, with line ends normalized, and where they come from. */
export class EntityText {
  /** The offset after the XML or text declaration. */
  start = 0;
  version: '1.0' | '1.1' = '1.0';
  standalone = false;

  constructor(
    readonly text: string,
    /** The file, which is also the base URI. */
    readonly uri: string | null,
    readonly inclusion: Inclusion | null = null,
  ) {}

  /** The replacement text of an internal entity that is referred to at `offset`. */
  include(text: string, offset: number, reference: string): EntityText {
    return new EntityText(text, this.uri, { parent: this, offset, reference });
  }

  /** Takes time in proportion to the offset, so it is for diagnostics only. */
  locationAt(offset: number, length?: number): Location {
    const { text, inclusion } = this;
    if (inclusion) return inclusion.parent.locationAt(inclusion.offset, inclusion.reference.length);
    let line = 1;
    let lineStart = 0;
    for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', lineStart)) {
      line++;
      lineStart = end + 1;
    }
    return { uri: this.uri ?? '', line, column: offset - lineStart + 1, ...(length ? { length } : {}) };
  }

  /** What stands at an offset, for "expected …, but found …". */
  describeAt(offset: number): string {
    const code = this.text.codePointAt(offset);
    if (code === undefined) return this.inclusion ? 'the end of the entity' : 'the end of the file';
    if (code === 0x0a) return 'the end of the line';
    if (code === 0x20 || code === 0x09) return 'a space';
    const character = String.fromCodePoint(code);
    if (/[\p{C}\p{Z}]/u.test(character)) return codePointName(code);
    return code === 0x22 ? `'"'` : `"${character}"`;
  }

  fail(
    offset: number,
    message: string,
    { code = 'malformed-xml', length, ...details }: FailureDetails = {},
  ): never {
    const inside = this.inclusion && {
      message: `This is in the replacement text of ${this.inclusion.reference}`,
    };
    const notes = inside ? { notes: [...(details.notes ?? []), inside] } : {};
    return fail(code, message, { location: this.locationAt(offset, length), ...details, ...notes });
  }

  expected(offset: number, what: string, remedy?: string): never {
    return this.fail(
      offset,
      `Expected ${what}, but found ${this.describeAt(offset)}.`,
      remedy ? { remedy } : {},
    );
  }
}

export interface FailureDetails extends DiagnosticDetails {
  readonly code?: string;
  readonly length?: number;
}

export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
