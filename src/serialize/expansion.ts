import { fail } from '../diagnostics/error.js';
import { codePointName } from '../xml/entity-text.js';
import { outputEncoding } from './encodings.js';
import type { SerializationParameters } from './parameters.js';

export type Escape = (value: string) => string;

export const keep: Escape = (value) => value;

const NON_ASCII = /[\x80-\u{10FFFF}]/gu;

export function describeCharacter(character: string): string {
  return codePointName(character.codePointAt(0)!);
}

export function decimalReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

function normalizer(form: string | undefined): Escape | null {
  switch (form) {
    case undefined:
    case 'none':
      return null;
    case 'NFC':
    case 'NFD':
    case 'NFKC':
    case 'NFKD':
      return (value) => value.normalize(form);
    case 'fully-normalized':
      return (value) => {
        const normalized = value.normalize('NFC');
        if (/^\p{M}/u.test(normalized)) {
          const first = describeCharacter(normalized);
          fail('SERE0012', `Fully normalized text cannot start with the combining character ${first}`);
        }
        return normalized;
      };
    default:
      return fail('SESU0011', `The normalization form "${form}" is not supported`, {
        remedy: 'Use NFC, NFD, NFKC, NFKD, fully-normalized or none.',
      });
  }
}

/**
 * The character expansion phase (Serialization 3.1, section 4). Its methods wrap a way of escaping in only
 * those steps that the parameters call for, so plain UTF-8 output pays for none.
 */
export class CharacterExpansion {
  readonly normalize: Escape | null;
  /** Null if the encoding has every character. */
  readonly contains: ((character: string) => boolean) | null;

  constructor(private readonly parameters: SerializationParameters) {
    this.normalize = normalizer(parameters.normalizationForm);
    this.contains = outputEncoding(parameters.encoding || 'UTF-8').contains;
  }

  /** For places where character references are recognized. */
  referencing(escape: Escape): Escape {
    return this.mapped(this.contains ? (value) => this.toReferences(escape(value)) : escape);
  }

  /** For places where they are not. */
  literal(escape: Escape, place: string): Escape {
    return this.mapped(this.contains ? (value) => this.require(escape(value), place) : escape);
  }

  /** Replaces the characters that the encoding lacks. */
  toReferences(value: string, replace: Escape = decimalReference): string {
    const { contains } = this;
    if (contains === null) return value;
    return value.replace(NON_ASCII, (character) => (contains(character) ? character : replace(character)));
  }

  /** Refuses characters that the encoding lacks. XSLT 1.0 mode writes references even here, as xsltproc does. */
  require(value: string, place: string): string {
    const { xslt10, referencesAnywhere } = this.parameters;
    if (this.contains === null || xslt10 || referencesAnywhere) return this.toReferences(value);
    return this.toReferences(value, (character) => {
      const described = `"${character}" (${describeCharacter(character)})`;
      return fail('SERE0008', `${this.parameters.encoding} cannot represent ${described} in ${place}`, {
        remedy: 'A character reference is not possible there. Set encoding="UTF-8" on xsl:output.',
      });
    });
  }

  private mapped(escape: Escape): Escape {
    const { normalize } = this;
    const unmapped: Escape = normalize ? (value) => escape(normalize(value)) : escape;
    const map = this.parameters.useCharacterMaps;
    if (!map || map.size === 0) return unmapped;
    return (value) => {
      let result = '';
      let run = '';
      for (const character of value) {
        const replacement = map.get(character);
        if (replacement === undefined) {
          run += character;
        } else {
          result += unmapped(run) + this.require(replacement, 'the string of a character map');
          run = '';
        }
      }
      return result + unmapped(run);
    };
  }
}
