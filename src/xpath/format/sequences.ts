/** Numbering sequences other than decimal digits and words. */

/** Gives null for a number outside the sequence's range. */
export type NumberingSequence = (value: number) => string | null;

/** Runs of consecutive code points, each as its first and its last. */
type Runs = readonly (readonly [first: number, last: number])[];

const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'αβγδεζηθικλμνξοπρστυφχψω',
  'абвгдежзиклмнопрстуфхцчшщэюя',
  'אבגדהוזחטיכלמנסעפצקרשת',
  'აბგდევზთიკლმნოპჟრსტუფქღყშჩცძწჭხჯჰ',
  'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン',
  'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス',
  'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん',
  'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす',
];

/** Letters for 1 to 9, then for 10 to 90, and so on. */
const LETTER_NUMERALS: Readonly<Record<string, string | undefined>> = {
  α: 'αβγδεϛζηθικλμνξοπϟρστυφχψωϡ',
  а: 'авгдеѕзиѳіклмнѯопчрстуфхѱѡц',
  א: 'אבגדהוזחטיכלמנסעפצקרשת',
  ა: 'აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ',
};

const GREEK_NUMERAL_SIGN = '\u0374';

/** Sequences with one character for each number from 1, and perhaps one for 0. */
// prettier-ignore
const SYMBOLS: readonly { readonly runs: Runs; readonly zero?: number }[] = [
  { runs: [[0x2460, 0x2473], [0x3251, 0x325f], [0x32b1, 0x32bf]], zero: 0x24ea }, // circled
  { runs: [[0x2474, 0x2487]] }, // parenthesized
  { runs: [[0x2488, 0x249b]], zero: 0x1f100 }, // with a full stop
  { runs: [[0x1f102, 0x1f10a]], zero: 0x1f101 }, // with a comma
  { runs: [[0x24f5, 0x24fe]] }, // double circled
  { runs: [[0x2776, 0x277f], [0x24eb, 0x24f4]], zero: 0x24ff }, // negative circled
  { runs: [[0x2780, 0x2789]], zero: 0x1f10b }, // circled sans-serif
  { runs: [[0x278a, 0x2793]], zero: 0x1f10c }, // negative circled sans-serif
  { runs: [[0x3220, 0x3229]] }, // parenthesized ideographs
  { runs: [[0x3280, 0x3289]] }, // circled ideographs
  { runs: [[0x10107, 0x10110]] }, // Aegean
  { runs: [[0x102e1, 0x102ea]] }, // Coptic epact
  { runs: [[0x10e60, 0x10e69]] }, // Rumi
  { runs: [[0x11052, 0x1105b]] }, // Brahmi
  { runs: [[0x111e1, 0x111ea]] }, // archaic Sinhala
  { runs: [[0x1d360, 0x1d368]] }, // counting rods
  { runs: [[0x1e8c7, 0x1e8cf]] }, // Mende Kikakui
];

function alphabetic(letters: string): NumberingSequence {
  return (value) => {
    let text = '';
    for (let rest = value; rest > 0; rest = Math.floor((rest - 1) / letters.length)) {
      text = letters[(rest - 1) % letters.length] + text;
    }
    return text || null;
  };
}

function roman(value: number): string | null {
  if (value < 1 || value > 9999) return null;
  const place = (digit: number, [one, five, ten]: string): string => {
    if (digit % 5 === 4) return one + (digit === 4 ? five : ten);
    return (digit >= 5 ? five : '') + one.repeat(digit % 5);
  };
  return (
    'm'.repeat(Math.floor(value / 1000)) +
    place(Math.floor(value / 100) % 10, 'cdm') +
    place(Math.floor(value / 10) % 10, 'xlc') +
    place(value % 10, 'ivx')
  );
}

/** Adds up letters, taking the greatest that fits each time. */
function additive(letters: string, value: number): string {
  let text = '';
  for (let index = letters.length - 1; index >= 0; index--) {
    const worth = ((index % 9) + 1) * 10 ** Math.floor(index / 9);
    text += letters[index].repeat(Math.floor(value / worth));
    value %= worth;
  }
  return text;
}

function traditional(letters: string): NumberingSequence {
  const limit = letters[0] === 'ა' ? 19999 : 999;
  return (value) => {
    if (value < 1 || value > limit) return null;
    const text = additive(letters, value);
    if (letters[0] === 'α') return text + GREEK_NUMERAL_SIGN;
    // Slavic says the units of the teens first; Hebrew writes 15 and 16 as 9+6 and 9+7.
    return text.replace(/і(.)$/, '$1і').replace(/יה$/, 'טו').replace(/יו$/, 'טז');
  };
}

/** Japanese and Chinese numerals, in which a one before 十, 百 or 千 is left out. */
function ideographic(value: number): string {
  const digits = '〇一二三四五六七八九';
  if (value < 10) return digits[value];
  const powers = [1e12, 1e8, 1e4, 1e3, 100, 10];
  const index = powers.findIndex((power) => power <= value);
  const count = Math.floor(value / powers[index]);
  const rest = value % powers[index];
  const multiplier = count === 1 && value < 1e4 ? '' : ideographic(count);
  return multiplier + '兆億万千百十'[index] + (rest > 0 ? ideographic(rest) : '');
}

function symbolic(token: string): NumberingSequence | null {
  const symbols = SYMBOLS.find(({ runs }) => String.fromCodePoint(runs[0][0]) === token);
  if (!symbols) return null;
  const codes = symbols.runs.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index),
  );
  return (value) => {
    const code = value === 0 ? symbols.zero : codes[value - 1];
    return code === undefined ? null : String.fromCodePoint(code);
  };
}

function lowerCaseSequence(token: string, isTraditional: boolean): NumberingSequence | null {
  if (token === 'i') return roman;
  if (token === '一') return ideographic;
  const numerals = isTraditional && token.length === 1 ? LETTER_NUMERALS[token] : undefined;
  if (numerals) return traditional(numerals);
  const alphabet = ALPHABETS.find((letters) => letters[0] === token);
  return alphabet ? alphabetic(alphabet) : symbolic(token);
}

/** The sequence in which the token stands for 1, if one is known. */
export function sequenceFor(token: string, isTraditional: boolean): NumberingSequence | null {
  const lowerCase = token.toLowerCase();
  const sequence = lowerCaseSequence(lowerCase, isTraditional);
  if (!sequence || lowerCase === token) return sequence;
  return (value) => sequence(value)?.toUpperCase() ?? null;
}
