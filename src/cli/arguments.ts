import { parseArgs } from 'node:util';
import { fail } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';

/** By long name. A `list` may be given several times. */
export type OptionTable = Readonly<Record<string, 'flag' | 'text' | 'number' | 'list'>>;

interface OptionTypes {
  flag: boolean;
  text: string;
  number: number;
  list: string[];
}

export interface Arguments<T extends OptionTable> {
  readonly options: { readonly [Name in keyof T]?: OptionTypes[T[Name]] };
  readonly positional: string | undefined;
}

export function wholeNumber(option: string, text: string): number {
  if (!/^\d+$/.test(text)) fail('usage', `${option} takes a whole number, not "${text}".`);
  return Number(text);
}

export function unknownOption(option: string, known: readonly string[]): never {
  fail('usage', `There is no option ${option}.`, {
    remedy: didYouMean(option, known) ?? 'Add --help to see the options.',
  });
}

/** Reads a command's options, and the one other argument that it may have. */
export function readArguments<T extends OptionTable>(args: string[], table: T): Arguments<T> {
  const kinds = new Map(Object.entries(table));
  const { tokens, positionals } = parseArgs({
    args,
    options: Object.fromEntries(
      [...kinds].map(([name, kind]) => [name, { type: kind === 'flag' ? 'boolean' : 'string' }]),
    ),
    strict: false,
    tokens: true,
  });
  const options: Record<string, boolean | string | number | string[]> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    const kind = kinds.get(name);
    if (!kind) {
      const known = [...kinds.keys()].map((other) => `--${other}`);
      unknownOption(rawName, known);
    } else if (kind === 'flag') {
      if (value !== undefined) fail('usage', `${rawName} takes no value.`);
      options[name] = true;
    } else if (value === undefined || (!token.inlineValue && value.startsWith('--'))) {
      fail('usage', `${rawName} needs a value.`);
    } else if (kind === 'list') {
      options[name] = [...((options[name] as string[] | undefined) ?? []), value];
    } else {
      options[name] = kind === 'number' ? wholeNumber(rawName, value) : value;
    }
  }
  if (positionals.length > 1) fail('usage', `"${positionals[1]}" is one argument too many.`);
  return { options: options as Arguments<T>['options'], positional: positionals[0] };
}
