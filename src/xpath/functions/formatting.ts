/** The functions that write numbers, dates and times by a picture. */
import { fail } from '../../diagnostics/error.js';
import { resolveEQName } from '../../tree/eqname.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import type { QName } from '../../tree/qname.js';
import type { DecimalFormat } from '../context.js';
import { formatDateTime } from '../format/date.js';
import { formatInteger } from '../format/integer.js';
import { DEFAULT_DECIMAL_FORMAT, formatNumber, formatNumber10 } from '../format/number.js';
import { XS } from '../types/atomic-types.js';
import type { DateTime } from '../values/date-time.js';
import { quote } from '../values/describe.js';
import { AtomicValue, type IntegerValue } from '../values/items.js';
import { numericToDouble, type Numeric } from '../values/numeric.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';

export const formattingFunctions = new FunctionSet(FN_NS);

function decimalFormatNamed(name: string | null, site: StaticContext): DecimalFormat {
  // Compatibility mode has turned an empty sequence into an empty string.
  if (name === null || (name === '' && site.compatible)) {
    return site.decimalFormats.get('') ?? DEFAULT_DECIMAL_FORMAT;
  }
  const resolved = resolveEQName(name, site.namespaces);
  const format = typeof resolved === 'string' ? undefined : site.decimalFormats.get(resolved.expanded);
  return (
    format ??
    fail('FODF1280', `There is no decimal format named ${quote(name)}.`, {
      remedy: 'Declare it with xsl:decimal-format, or leave out the third argument of format-number().',
    })
  );
}

formattingFunctions.defineContextual(
  'format-number(xs:numeric?, xs:string, [xs:string?]) as xs:string',
  (
    context: DynamicContext,
    site: StaticContext,
    value: Numeric | null,
    picture: string,
    name?: string | null,
  ) => {
    const format = decimalFormatNamed(name ?? null, site);
    return site.xslt10
      ? formatNumber10(numericToDouble(value ?? NaN), picture, format, context.environment.report)
      : formatNumber(value ?? NaN, picture, format);
  },
);

formattingFunctions.define(
  'format-integer(xs:integer?, xs:string, [xs:string?]) as xs:string',
  (value: IntegerValue | null, picture: string, lang?: string | null) =>
    value === null ? '' : formatInteger(value.value, picture, lang ?? undefined),
);

function calendarNamed(name: string, site: StaticContext): QName {
  const resolved = resolveEQName(name, site.namespaces);
  if (typeof resolved !== 'string') return resolved;
  return fail('FOFD1340', `${quote(name)} is not the name of a calendar.`, {
    remedy: 'Use AD, ISO or the empty sequence.',
  });
}

// Each takes two arguments or five, and nothing between.
for (const type of ['dateTime', 'date', 'time']) {
  formattingFunctions.define(
    `format-${type}(xs:${type}?, xs:string) as xs:string?`,
    (value: AtomicValue<DateTime> | null, picture: string) => value && formatDateTime(value, picture),
  );
  formattingFunctions.defineContextual(
    `format-${type}(xs:${type}?, xs:string, xs:string?, xs:string?, xs:string?) as xs:string?`,
    (
      _: DynamicContext,
      site: StaticContext,
      value: AtomicValue<DateTime> | null,
      picture: string,
      lang: string | null,
      calendar: string | null,
      place: string | null,
    ) =>
      value &&
      formatDateTime(value, picture, {
        lang,
        calendar: calendar ? calendarNamed(calendar, site) : null,
        place,
      }),
  );
}

formattingFunctions.define('default-language() as xs:language', () => new AtomicValue(XS.language, 'en'));
