import { splitThousands, type NumberWords } from './language.js';

// prettier-ignore
const SMALL = [
  'null', 'eins', 'zwei', 'drei', 'vier', 'fünf', 'sechs', 'sieben', 'acht', 'neun', 'zehn',
  'elf', 'zwölf', 'dreizehn', 'vierzehn', 'fünfzehn', 'sechzehn', 'siebzehn', 'achtzehn', 'neunzehn',
];
const TENS = ['', '', 'zwanzig', 'dreißig', 'vierzig', 'fünfzig', 'sechzig', 'siebzig', 'achtzig', 'neunzig'];
const SCALES = ['', '', 'million', 'milliarde', 'billion'];
const IRREGULAR_STEMS: Readonly<Record<number, string | undefined>> = {
  1: 'erst',
  3: 'dritt',
  7: 'siebt',
  8: 'acht',
};

/** The form that comes before another word: "ein" for "eins". */
function multiplier(value: number, ending = ''): string {
  return cardinal(value).replace(/eins$/, `ein${ending}`);
}

function remainder(value: number): string {
  return value === 0 ? '' : cardinal(value);
}

function cardinal(value: number): string {
  if (value < 20) return SMALL[value];
  if (value < 100) {
    return (value % 10 === 0 ? '' : `${multiplier(value % 10)}und`) + TENS[Math.floor(value / 10)];
  }
  if (value < 1000) return `${multiplier(Math.floor(value / 100))}hundert${remainder(value % 100)}`;
  const { count, scale, rest } = splitThousands(value);
  if (scale === 1) return `${multiplier(count)}tausend${remainder(rest)}`;
  const noun = count === 1 ? SCALES[scale] : SCALES[scale].replace(/e?$/, 'en');
  return `${multiplier(count, 'e')} ${noun} ${remainder(rest)}`.trimEnd();
}

function ordinalStem(value: number): string {
  const words = cardinal(value);
  const last = value % 100;
  if (value > 0 && value % 1e6 === 0) return `${words.replace(/^eine /, 'ein').replace(/ |en?$/g, '')}st`;
  if (last >= 20 || (last === 0 && value > 0)) return `${words}st`;
  return words.slice(0, -SMALL[last].length) + (IRREGULAR_STEMS[last] ?? `${SMALL[last]}t`);
}

export const GERMAN: NumberWords = {
  cardinal,
  // Both "-er" and "%spellout-ordinal-r" ask for "erster".
  ordinal: (value, variant) => `${ordinalStem(value)}e${/-e?([mnrs])$/.exec(variant)?.[1] ?? ''}`,
  ordinalSuffix: () => '.',
};
