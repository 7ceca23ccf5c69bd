import { splitThousands, type NumberWords } from './language.js';

// prettier-ignore
const SMALL = [
  'zero', 'uno', 'due', 'tre', 'quattro', 'cinque', 'sei', 'sette', 'otto', 'nove', 'dieci', 'undici',
  'dodici', 'tredici', 'quattordici', 'quindici', 'sedici', 'diciassette', 'diciotto', 'diciannove',
];
// prettier-ignore
const TENS = [
  '', '', 'venti', 'trenta', 'quaranta', 'cinquanta', 'sessanta', 'settanta', 'ottanta', 'novanta',
];
const SCALES = ['', '', 'milione', 'miliardo', 'bilione'];
// prettier-ignore
const FIRST_STEMS = [
  '', 'prim', 'second', 'terz', 'quart', 'quint', 'sest', 'settim', 'ottav', 'non', 'decim',
];

function remainder(value: number): string {
  return value === 0 ? '' : unaccented(value);
}

function unaccented(value: number): string {
  if (value < 20) return SMALL[value];
  if (value < 100) {
    return (TENS[Math.floor(value / 10)] + remainder(value % 10)).replace(/[ai](uno|otto)$/, '$1');
  }
  if (value < 1000) {
    const count = value < 200 ? '' : SMALL[Math.floor(value / 100)];
    return `${count}cento${remainder(value % 100)}`.replace('oo', 'o');
  }
  const { count, scale, rest } = splitThousands(value);
  if (scale === 1) return (count === 1 ? 'mille' : `${unaccented(count)}mila`) + remainder(rest);
  const head = count === 1 ? `un ${SCALES[scale]}` : `${unaccented(count)} ${SCALES[scale].slice(0, -1)}i`;
  return `${head} ${remainder(rest)}`.trimEnd();
}

function ordinalStem(value: number): string {
  if (value >= 1 && value <= 10) return FIRST_STEMS[value];
  const words = unaccented(value)
    .replace(/^un | /g, '')
    .replace(/mila$/, 'mille');
  return `${/(?:tre|sei)$/.test(words) ? words : words.slice(0, -1)}esim`;
}

function isFeminine(variant: string): boolean {
  return /-(?:a|ª|feminine)$/.test(variant);
}

export const ITALIAN: NumberWords = {
  cardinal: (value) => unaccented(value).replace(/\Btre\b/g, 'tré'),
  ordinal: (value, variant) => ordinalStem(value) + (isFeminine(variant) ? 'a' : 'o'),
  ordinalSuffix: (_value, variant) => (isFeminine(variant) ? 'ª' : 'º'),
};
