/** Serialization parameters given as a map (F&O 3.1, section 14.7.3). */
import { fail } from '../../diagnostics/error.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { PARAMETER_NAMES, setParameter } from '../../serialize/parse-parameters.js';
import { SAXON_NS } from '../../tree/namespace-uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import { qname, type QName } from '../../tree/qname.js';
import { XS } from '../types/atomic-types.js';
import { convert } from '../types/convert.js';
import { atomicSequenceType, type SequenceType } from '../types/sequence-type.js';
import { atomize } from '../values/atomize.js';
import { quote } from '../values/describe.js';
import { AtomicValue, countOf, firstOf, qnameValue, type Atomic, type Sequence } from '../values/items.js';
import type { XdmMap } from '../values/map.js';
import { atomicToString } from '../values/strings.js';

const STRING_PARAMETERS = /^(doctype-.*|encoding|item-separator|media-type|normalization-form|version)$/;

function isName(value: Sequence): value is AtomicValue<QName> {
  return value instanceof AtomicValue && value.type === XS.QName;
}

function typeOfParameter(name: string, value: Sequence): SequenceType {
  if (name === 'cdata-section-elements' || name === 'suppress-indentation') {
    return atomicSequenceType(XS.QName, '*');
  }
  if (name.endsWith('method')) return atomicSequenceType(isName(firstOf(value)) ? XS.QName : XS.string);
  if (name === 'html-version') return atomicSequenceType(XS.decimal);
  if (name === 'indent-spaces') return atomicSequenceType(XS.integer);
  return atomicSequenceType(STRING_PARAMETERS.test(name) ? XS.string : XS.boolean);
}

function converted(name: string, value: Sequence, type: SequenceType): Sequence {
  return convert(value, type, { label: `the serialization parameter "${name}"`, code: 'XPTY0004' });
}

function lexicalForm(value: Atomic): string {
  return isName(value) ? `Q{${value.value.uri}}${value.value.local}` : atomicToString(value);
}

function readCharacterMap(value: Sequence): Map<string, string> {
  const item = { is: 'map', key: XS.string, value: atomicSequenceType(XS.string) } as const;
  const map = firstOf(converted('use-character-maps', value, { item, occurrence: '1' })) as XdmMap;
  const replacements = new Map<string, string>();
  for (const [key, replacement] of map.entries()) {
    const character = atomicToString(key);
    if ([...character].length !== 1) {
      fail('SEPM0016', `A key of use-character-maps must be one character, but one is ${quote(character)}.`);
    }
    replacements.set(character, atomicToString(atomize(replacement)[0]));
  }
  return replacements;
}

/** The result has only the parameters that are given. Unknown keys are ignored, as for all options. */
export function parametersFromMap(map: XdmMap): SerializationParameters {
  const parameters: SerializationParameters = {};
  const read = (name: string, value: Sequence = null): void => {
    if (countOf(value) === 0) return;
    const atoms = atomize(converted(name, value, typeOfParameter(name, value)));
    setParameter(parameters, name, atoms.map(lexicalForm).join(' '), Namespaces.EMPTY);
  };
  for (const name of PARAMETER_NAMES) read(name, map.get(name));
  read('indent-spaces', map.get(qnameValue(qname('indent-spaces', SAXON_NS))));
  const characterMap = map.get('use-character-maps') ?? null;
  if (countOf(characterMap) > 0) parameters.useCharacterMaps = readCharacterMap(characterMap);
  return parameters;
}
