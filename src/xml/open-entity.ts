import { isSpaceCode } from '../tree/characters.js';
import { decodeXml, withoutByteOrderMark, ZERO_REMEDY, type DecodeOptions } from './encoding.js';
import { codePointName, EntityText } from './entity-text.js';

export interface OpenOptions extends DecodeOptions {
  /** For an external entity, which starts with a text declaration: the version of its document, if it has one. */
  readonly within?: EntityText['version'] | 'any';
}

type Declaration = Partial<Record<'version' | 'encoding' | 'standalone', string>>;

const PSEUDO_ATTRIBUTE = /([ \t\n]*)([\w.:-]+)[ \t\n]*=[ \t\n]*(?:"([^"<>]*)"|'([^'<>]*)')/y;
const DECLARATION_END = /[ \t\n]*(\?>)?/y;
const VALUES = {
  version: [/^1\.\d+$/, '"1.0" or "1.1"'],
  encoding: [/^[A-Za-z][\w.-]*$/, 'a name such as "UTF-8"'],
  standalone: [/^(yes|no)$/, '"yes" or "no"'],
} as const;
const EXAMPLE = 'Write it as <?xml version="1.0" encoding="UTF-8"?>.';

const FORBIDDEN = {
  '1.0': /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u,
  '1.1': /[^\t\n\r\x20-\x7E\xA0-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u,
};
/** Much faster than the exact test, which only text with surrogates then needs. */
const DOUBTFUL = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD]/;

/** Reads the XML or text declaration, and moves the entity's start past it. */
function readDeclaration(entity: EntityText, isExternal: boolean): Declaration {
  const { text } = entity;
  const declaration: Declaration = {};
  if (!text.startsWith('<?xml') || !(isSpaceCode(text.charCodeAt(5)) || text[5] === '?')) return declaration;
  let allowed: (keyof Declaration)[] = isExternal
    ? ['version', 'encoding']
    : ['version', 'encoding', 'standalone'];
  let offset = (PSEUDO_ATTRIBUTE.lastIndex = '<?xml'.length);
  for (let match; (match = PSEUDO_ATTRIBUTE.exec(text)); offset = PSEUDO_ATTRIBUTE.lastIndex) {
    const [, space, written, double, single] = match;
    const name = allowed.find((candidate) => candidate === written);
    const value = double ?? single;
    offset += space.length;
    if (space === '') entity.expected(offset, 'a space');
    if (!name) {
      entity.fail(offset, `"${written}" does not belong here in the XML declaration.`, { remedy: EXAMPLE });
    }
    const [pattern, description] = VALUES[name];
    if (!pattern.test(value)) {
      entity.fail(offset, `The value of "${name}" must be ${description}, not "${value}".`);
    }
    declaration[name] = value;
    allowed = allowed.slice(allowed.indexOf(name) + 1);
  }
  DECLARATION_END.lastIndex = offset;
  const closed = DECLARATION_END.exec(text)![1];
  entity.start = DECLARATION_END.lastIndex;
  if (!closed) entity.expected(entity.start, '"?>" or a quoted setting in the XML declaration', EXAMPLE);
  const required = isExternal ? 'encoding' : 'version';
  if (!declaration[required]) {
    const subject = isExternal ? 'The XML declaration of an external entity' : 'The XML declaration';
    entity.fail(0, `${subject} must give the ${required}.`, { length: entity.start, remedy: EXAMPLE });
  }
  return declaration;
}

export function checkCharacters(entity: EntityText, code = 'malformed-xml'): void {
  const { text, version } = entity;
  if (version === '1.0' && !DOUBTFUL.test(text)) return;
  const offset = text.search(FORBIDDEN[version]);
  if (offset < 0) return;
  const character = text.charCodeAt(offset);
  entity.fail(offset, `The character ${codePointName(character)} is not allowed in XML ${version}.`, {
    code,
    remedy: character === 0 ? ZERO_REMEDY : 'Remove it.',
  });
}

/** Does what precedes parsing, each in one native pass: decoding, line ends, and the check of characters. */
export function openEntity(content: string | Uint8Array, options: OpenOptions): EntityText {
  const { uri, within } = options;
  const raw = typeof content === 'string' ? withoutByteOrderMark(content) : decodeXml(content, options);
  let entity = new EntityText(raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw, uri);
  const { version, standalone } = readDeclaration(entity, within !== undefined);
  if (version === '1.1' && within === '1.0') {
    entity.fail(0, 'An XML 1.0 document cannot include an XML 1.1 entity.');
  }
  if (within === '1.1' || version === '1.1') {
    const { start } = entity;
    entity = new EntityText(raw.replace(/\r[\n\x85]?|[\x85\u2028]/g, '\n'), uri);
    entity.start = start;
    entity.version = '1.1';
  }
  entity.standalone = standalone === 'yes';
  checkCharacters(entity);
  return entity;
}
