/** How a language writes whole numbers from 0 to {@link GREATEST_IN_WORDS}, in lower case. */
export interface NumberWords {
  cardinal(value: number): string;
  /** `variant` is an ending such as `-er`, the name of a CLDR rule set, or anything else for the default. */
  ordinal(value: number, variant: string): string;
  /** What follows the digits of an ordinal number. */
  ordinalSuffix(value: number, variant: string): string;
}

export const GREATEST_IN_WORDS = 999_999_999_999_999;

/** Splits a number of at least 1000 at its greatest power of 1000, which is `scale`: 1 for thousands. */
export function splitThousands(value: number): { count: number; scale: number; rest: number } {
  const scale = Math.floor((String(value).length - 1) / 3);
  const power = 1000 ** scale;
  return { count: Math.floor(value / power), scale, rest: value % power };
}
