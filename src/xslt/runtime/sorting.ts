/** Sorting: XSLT 3.0, section 13. */
import { fail } from '../../diagnostics/error.js';
import { trimSpace } from '../../tree/characters.js';
import type { StaticContext } from '../../xpath/context.js';
import { firstNumber, firstNumber10, firstString, firstString10 } from '../../xpath/runtime/compatibility.js';
import { atomize } from '../../xpath/values/atomize.js';
import {
  CODEPOINT_COLLATION,
  findCollation,
  languageCollation,
  type Collation,
} from '../../xpath/values/collation.js';
import { comparableText, orderOf, type Comparer } from '../../xpath/values/compare.js';
import { describeAtomic, describeValue } from '../../xpath/values/describe.js';
import { LANGUAGE_CODE } from '../../xpath/values/facets.js';
import type { Atomic, Sequence } from '../../xpath/values/items.js';
import { isNaNValue } from '../../xpath/values/numeric.js';
import { readBoolean } from '../syntax/names.js';
import type { Context } from './context.js';

export const SORT_ATTRIBUTES = ['order', 'data-type', 'lang', 'case-order', 'collation', 'stable'] as const;

export type SortAttributes = Partial<Record<(typeof SORT_ATTRIBUTES)[number], string>>;

interface SortOrder {
  readonly attributes: SortAttributes;
  readonly descending: boolean;
  readonly dataType: 'text' | 'number' | undefined;
  readonly collation: Collation;
  readonly site: StaticContext;
}

export interface SortKey<T> {
  readonly order: SortOrder;
  valueOf(entry: T, position: number, size: number): Sequence;
}

/** Of two entries, by their indexes. */
type Comparison = (a: number, b: number) => number;

function oneOf<T extends string>(
  name: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  if (value === undefined) return undefined;
  return (
    choices.find((choice) => choice === trimSpace(value)) ??
    fail('XTDE0030', `${name}="${value}" is not valid: it must be ${choices.join(' or ')}.`)
  );
}

function collationOf(attributes: SortAttributes, site: StaticContext): Collation {
  const caseOrder = oneOf('case-order', attributes['case-order'], ['upper-first', 'lower-first']);
  const lang = trimSpace(attributes.lang ?? '');
  if (lang && !site.xslt10 && !LANGUAGE_CODE.test(lang)) {
    fail('XTDE0030', `lang="${lang}" is not a language code.`);
  }
  if (attributes.collation === undefined && (lang || caseOrder)) {
    return languageCollation(lang || undefined, caseOrder);
  }
  const uri = trimSpace(attributes.collation ?? site.defaultCollation);
  return findCollation(uri, site.baseUri) ?? fail('XTDE1035', `The collation "${uri}" is not known.`);
}

export function sortOrder(attributes: SortAttributes, site: StaticContext): SortOrder {
  const { stable, order, 'data-type': dataType } = attributes;
  if (stable !== undefined && readBoolean(stable) === undefined) {
    fail('XTDE0030', `stable="${stable}" is not valid: it must be yes or no.`);
  }
  // A prefixed data type is the processor's to define. XSLT 1.0 sorts as text by default.
  const named = dataType?.includes(':') ? undefined : oneOf('data-type', dataType, ['text', 'number']);
  return {
    attributes,
    descending: oneOf('order', order, ['ascending', 'descending']) === 'descending',
    dataType: named ?? (site.compatible ? 'text' : undefined),
    collation: collationOf(attributes, site),
    site,
  };
}

/** Null is the empty sequence. Whatever compares as text is a bare string. */
export function sortKeyValue(value: Sequence, { dataType, site }: SortOrder): Atomic | null {
  if (site.xslt10) return dataType === 'number' ? firstNumber10(value) : firstString10(value);
  const values = atomize(value);
  if (values.length > 1 && !site.compatible) {
    fail('XTTE1020', `A sort key must be one value at most, not ${describeValue(values)}.`);
  }
  if (dataType === 'number') return firstNumber(values);
  if (dataType === 'text') return firstString(values);
  return values.length === 0 ? null : (comparableText(values[0]) ?? values[0]);
}

/** The empty sequence comes first, and then NaN. `code` is the error for values that have no order. */
export function compareKeys(a: Atomic | null, b: Atomic | null, comparer: Comparer, code: string): number {
  if (typeof a === 'string' && typeof b === 'string') return comparer.collation.compare(a, b);
  if (typeof a === 'number' && typeof b === 'number' && !Number.isNaN(a - b)) return a - b;
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  const order = orderOf(a, b, comparer);
  if (order === null) fail(code, `There is no order between ${describeAtomic(a)} and ${describeAtomic(b)}.`);
  return Number.isNaN(order) ? Number(isNaNValue(b)) - Number(isNaNValue(a)) : order;
}

const SURROGATE = /[\ud800-\udfff]/;

/** Without surrogates, code points are in the order of JavaScript's own, much faster, comparison. */
function sortsNatively(values: readonly (Atomic | null)[], { collation }: SortOrder): values is string[] {
  if (collation !== CODEPOINT_COLLATION) return false;
  return values.every((value) => typeof value === 'string' && !SURROGATE.test(value));
}

/** The values of a key are mostly all text or all numbers. Null for any others. */
function plainComparison(values: readonly (Atomic | null)[], order: SortOrder): Comparison | null {
  if (sortsNatively(values, order)) {
    return (a, b) => (values[a] < values[b] ? -1 : Number(values[a] !== values[b]));
  }
  if (!values.every((value) => Number.isFinite(value))) return null;
  return (a, b) => (values[a] as number) - (values[b] as number);
}

/** Later keys are evaluated only for the entries that earlier ones leave tied. */
export function sortEntries<T>(
  context: Context,
  entries: readonly T[],
  keys: readonly SortKey<T>[],
): readonly T[] {
  const { implicitTimezone } = context.environment;
  const valueOf = (key: SortKey<T>, index: number): Atomic | null =>
    sortKeyValue(key.valueOf(entries[index], index + 1, entries.length), key.order);
  const firstValues = entries.map((_, index) => valueOf(keys[0], index));
  if (entries.length < 2) return entries;
  const comparisons = keys.map((key, level): Comparison => {
    const { order } = key;
    const comparer = { collation: order.collation, implicitTimezone };
    const values = level === 0 ? firstValues : new Array<Atomic | null | undefined>(entries.length);
    const valueAt = (index: number): Atomic | null => {
      const known = values[index];
      return known === undefined ? (values[index] = valueOf(key, index)) : known;
    };
    const ascending: Comparison =
      (level === 0 ? plainComparison(firstValues, order) : null) ??
      ((a, b) => compareKeys(valueAt(a), valueAt(b), comparer, 'XTDE1030'));
    return order.descending ? (a, b) => ascending(b, a) : ascending;
  });
  const compare = comparisons.reduceRight((next, first) => (a, b) => first(a, b) || next(a, b));
  const indexes = entries.map((_, index) => index);
  return indexes.sort(compare).map((index) => entries[index]);
}
