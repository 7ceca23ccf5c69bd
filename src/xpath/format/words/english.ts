import { splitThousands, type NumberWords } from './language.js';

// prettier-ignore
const SMALL = [
  'zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten',
  'eleven', 'twelve', 'thirteen', 'fourteen', 'fifteen', 'sixteen', 'seventeen', 'eighteen', 'nineteen',
];
const TENS = ['', '', 'twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const SCALES = ['', 'thousand', 'million', 'billion', 'trillion'];

const IRREGULAR_ORDINALS: Readonly<Record<string, string | undefined>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function followedBy(head: string, rest: number): string {
  if (rest === 0) return head;
  return `${head} ${rest < 100 ? 'and ' : ''}${cardinal(rest)}`;
}

function cardinal(value: number): string {
  if (value < 20) return SMALL[value];
  if (value < 100) return TENS[Math.floor(value / 10)] + (value % 10 === 0 ? '' : `-${SMALL[value % 10]}`);
  if (value < 1000) return followedBy(`${SMALL[Math.floor(value / 100)]} hundred`, value % 100);
  const { count, scale, rest } = splitThousands(value);
  return followedBy(`${cardinal(count)} ${SCALES[scale]}`, rest);
}

export const ENGLISH: NumberWords = {
  cardinal,
  ordinal: (value) =>
    cardinal(value).replace(/[a-z]+$/, (last) => IRREGULAR_ORDINALS[last] ?? `${last.replace(/y$/, 'ie')}th`),
  ordinalSuffix(value) {
    const isTeen = Math.floor(value / 10) % 10 === 1;
    return isTeen ? 'th' : (['th', 'st', 'nd', 'rd'][value % 10] ?? 'th');
  },
};
