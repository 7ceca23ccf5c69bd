/** The Unicode Collation Algorithm (Functions and Operators 3.1, section 5.3.3), through `Intl`. */
import { compareCodepoints } from './codepoint.js';
import type { Collation } from './definition.js';
import { OrderingCollation, type Ordering } from './ordering.js';

export type CollationParameters = Readonly<Record<string, string | undefined>>;

const STRENGTHS = ['primary', 'secondary', 'tertiary', 'quaternary', 'identical'];
const YES_OR_NO = ['yes', 'no'];

const ALLOWED_VALUES = new Map([
  ['fallback', YES_OR_NO],
  ['strength', [...STRENGTHS, '1', '2', '3', '4', '5']],
  ['maxVariable', ['space', 'punct', 'symbol', 'currency']],
  ['alternate', ['non-ignorable', 'shifted', 'blanked']],
  ['backwards', YES_OR_NO],
  ['normalization', YES_OR_NO],
  ['caseLevel', YES_OR_NO],
  ['caseFirst', ['upper', 'lower']],
  ['numeric', YES_OR_NO],
]);

/** The characters that `alternate` sets aside, for each `maxVariable`. */
const VARIABLE_CHARACTERS: CollationParameters = {
  space: '\\p{White_Space}',
  punct: '\\p{White_Space}\\p{P}',
  symbol: '\\p{White_Space}\\p{P}\\p{Sm}\\p{Sk}\\p{So}',
  currency: '\\p{White_Space}\\p{P}\\p{S}',
};

function isKnownLanguage(lang: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(lang).length > 0;
  } catch {
    return false;
  }
}

function isSupported(keyword: string, value: string): boolean {
  if (keyword === 'lang') return isKnownLanguage(value);
  return ALLOWED_VALUES.get(keyword)?.includes(value) ?? false;
}

/** English has the root order. Naming no locale, or an unknown one, would select the host's. */
function localeOf({ lang = 'en', backwards }: CollationParameters): string {
  // Canadian French is the root order with accents compared from the end, which Intl has no option for.
  return backwards === 'yes' && /^(en|fr|de|it|nl|pt)\b/.test(lang) ? 'fr-CA' : lang;
}

function thenBy(first: Ordering, second: Ordering): Ordering {
  return (a, b) => first(a, b) || second(a, b);
}

function levelsOrdering(parameters: CollationParameters, strength: number): Ordering {
  const { caseFirst, caseLevel, numeric } = parameters;
  const upTo = (sensitivity: Intl.CollatorOptions['sensitivity']): Ordering =>
    new Intl.Collator(localeOf(parameters), {
      sensitivity,
      numeric: numeric === 'yes',
      caseFirst: caseFirst as Intl.CollatorOptions['caseFirst'],
    }).compare;
  if (strength >= 3) return upTo('variant');
  if (strength === 1) return upTo(caseLevel === 'yes' ? 'case' : 'base');
  return caseLevel === 'yes' ? thenBy(upTo('accent'), upTo('case')) : upTo('accent');
}

function orderingOf(parameters: CollationParameters): Ordering {
  const { alternate, maxVariable = 'punct', strength: level = 'tertiary' } = parameters;
  const strength = Number(level) || STRENGTHS.indexOf(level) + 1;
  const levels = levelsOrdering(parameters, strength);
  let ordering = levels;
  if (alternate === 'shifted' || alternate === 'blanked') {
    const variable = new RegExp(`[${VARIABLE_CHARACTERS[maxVariable]}]`, 'gu');
    ordering = (a, b) => levels(a.replace(variable, ''), b.replace(variable, ''));
    if (alternate === 'shifted' && strength >= 4) ordering = thenBy(ordering, levels);
  }
  if (strength < 5) return ordering;
  return thenBy(ordering, (a, b) => compareCodepoints(a.normalize('NFD'), b.normalize('NFD')));
}

/** Undefined if a parameter cannot be honoured and `fallback=no` forbids ignoring it. */
export function ucaCollation(uri: string, parameters: CollationParameters): Collation | undefined {
  const given = Object.entries(parameters);
  const supported = given.filter(([keyword, value]) => value !== undefined && isSupported(keyword, value));
  if (parameters.fallback === 'no' && supported.length < given.length) return undefined;
  return new OrderingCollation(uri, orderingOf(Object.fromEntries(supported)), parameters.numeric === 'yes');
}

/** The collations that stylesheets written for Saxon name. Those that need a Java class are unknown. */
export function saxonCollation(uri: string, parameters: CollationParameters): Collation | undefined {
  if (parameters.class !== undefined || parameters.rules !== undefined) return undefined;
  let strength = parameters.strength;
  if (parameters['ignore-modifiers'] === 'yes') strength ??= 'primary';
  if (parameters['ignore-case'] === 'yes') strength ??= 'secondary';
  return ucaCollation(uri, {
    lang: parameters.lang,
    strength,
    caseFirst: parameters['case-order']?.replace('-first', ''),
    numeric: parameters.alphanumeric === 'codepoint' ? 'yes' : parameters.alphanumeric,
    alternate: parameters['ignore-symbols'] === 'yes' ? 'blanked' : undefined,
  });
}
