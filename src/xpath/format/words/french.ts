import { splitThousands, type NumberWords } from './language.js';

// prettier-ignore
const SMALL = [
  'zéro', 'un', 'deux', 'trois', 'quatre', 'cinq', 'six', 'sept', 'huit', 'neuf', 'dix',
  'onze', 'douze', 'treize', 'quatorze', 'quinze', 'seize', 'dix-sept', 'dix-huit', 'dix-neuf',
];
const TENS = ['', '', 'vingt', 'trente', 'quarante', 'cinquante', 'soixante'];
const SCALES = ['', '', 'million', 'milliard', 'billion'];

function belowHundred(value: number): string {
  if (value < 20) return SMALL[value];
  if (value >= 80) return value === 80 ? 'quatre-vingts' : `quatre-vingt-${SMALL[value - 80]}`;
  const tens = Math.min(6, Math.floor(value / 10));
  const rest = value - tens * 10;
  if (rest === 0) return TENS[tens];
  return TENS[tens] + (rest % 10 === 1 ? ' et ' : '-') + SMALL[rest];
}

function singular(words: string): string {
  return words.replace(/(vingt|cent|ion|iard)s$/, '$1');
}

function cardinal(value: number): string {
  if (value < 100) return belowHundred(value);
  if (value < 1000) {
    const head = value < 200 ? 'cent' : `${SMALL[Math.floor(value / 100)]} cents`;
    return value % 100 === 0 ? head : `${singular(head)} ${belowHundred(value % 100)}`;
  }
  const { count, scale, rest } = splitThousands(value);
  const tail = rest === 0 ? '' : ` ${cardinal(rest)}`;
  if (scale === 1) return count === 1 ? `mille${tail}` : `${singular(cardinal(count))} mille${tail}`;
  return `${cardinal(count)} ${SCALES[scale]}${count === 1 ? '' : 's'}${tail}`;
}

function isFeminine(variant: string): boolean {
  return /-(?:e|re|ère|feminine)$/.test(variant);
}

export const FRENCH: NumberWords = {
  cardinal,
  ordinal(value, variant) {
    if (value === 1) return isFeminine(variant) ? 'première' : 'premier';
    // Quatre, cinq and neuf give quatrième, cinquième and neuvième.
    const stem = singular(cardinal(value)).replace(/e$/, '').replace(/q$/, 'qu').replace(/f$/, 'v');
    return `${stem}ième`;
  },
  ordinalSuffix(value, variant) {
    if (value !== 1) return 'e';
    return isFeminine(variant) ? 're' : 'er';
  },
};
