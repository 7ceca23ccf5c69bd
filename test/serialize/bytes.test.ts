import { expect, test } from 'vitest';
import { encodeOutput } from '../../src/serialize/encode.js';
import type { SerializationParameters } from '../../src/serialize/parameters.js';
import { setParameter } from '../../src/serialize/parse-parameters.js';
import { Namespaces } from '../../src/tree/namespaces.js';

test.each<[string, SerializationParameters, string]>([
  ['é', {}, 'c3a9'],
  ['é', { byteOrderMark: true }, 'efbbbfc3a9'],
  ['é', { encoding: 'ISO-8859-1', byteOrderMark: true }, 'e9'],
  ['€', { encoding: 'windows-1252' }, '80'],
  ['я', { encoding: 'KOI8-R' }, 'd1'],
  ['あ', { encoding: 'Shift_JIS' }, '82a0'],
  ['a', { encoding: 'UTF-16' }, 'feff0061'],
  ['a', { encoding: 'UTF-16LE' }, '6100'],
])('%s with %j is %s', (text, parameters, hex) => {
  expect(Buffer.from(encodeOutput(text, parameters)).toString('hex')).toBe(hex);
});

function parsed(...settings: [name: string, value: string][]) {
  const parameters = {};
  const namespaces = Namespaces.EMPTY.with('', 'default').with('p', 'other');
  for (const [name, value] of settings) setParameter(parameters, name, value, namespaces);
  return parameters;
}

test('parameters are read from their lexical forms', () => {
  expect(
    parsed(['indent', ' true '], ['standalone', '0'], ['html-version', '5.0'], ['method', 'Q{}text']),
  ).toEqual({
    indent: true,
    standalone: 'no',
    htmlVersion: 5,
    method: 'text',
  });
});

test('lists of names add up', () => {
  expect(parsed(['cdata-section-elements', 'a p:b'], ['cdata-section-elements', 'Q{}c'])).toEqual({
    cdataSectionElements: ['Q{default}a', 'Q{other}b', 'c'],
  });
});

test.each([
  ['indent', 'YES'],
  ['method', 'pdf'],
  ['doctype-public', 'é'],
  ['cdata-section-elements', 'unbound:a'],
])('%s="%s" is refused by name', (name, value) => {
  expect(() => parsed([name, value])).toThrow(`${name}="${value}" is not valid`);
});
