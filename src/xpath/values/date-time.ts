import { fail } from '../../diagnostics/error.js';
import { dateOfDayNumber, dayNumber, daysInMonth, SECONDS_PER_DAY } from './calendar.js';
import { Decimal } from './decimal.js';

/** Keeps a count of seconds, and the difference of two, exact in a double. */
const MAX_YEAR = 99_999_999;

export interface DateTimeFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
  /** In minutes east of UTC. */
  readonly timezone: number | null;
}

function yearOverflow(): never {
  return fail('FODT0001', `The date is out of range: years run from -${MAX_YEAR} to ${MAX_YEAR}`);
}

/**
 * A value of any date or time type. Fields that the type lacks are those of 1972-01-01T00:00:00, so that
 * every value is its own starting instant. That year is a leap year, which `--02-29` needs.
 */
export class DateTime implements DateTimeFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
  readonly timezone: number | null;

  /** The fields must be valid together. */
  constructor(fields: Partial<DateTimeFields>) {
    this.year = fields.year ?? 1972;
    this.month = fields.month ?? 1;
    this.day = fields.day ?? 1;
    this.hour = fields.hour ?? 0;
    this.minute = fields.minute ?? 0;
    this.second = fields.second ?? 0;
    this.nanosecond = fields.nanosecond ?? 0;
    this.timezone = fields.timezone ?? null;
    if (Math.abs(this.year) > MAX_YEAR) yearOverflow();
  }

  /** Null if there is no such day or time. 24:00:00 becomes the start of the next day. */
  static ifValid(fields: Partial<DateTimeFields>): DateTime | null {
    const value = new DateTime(fields);
    const { year, month, day, hour, minute, second, nanosecond } = value;
    if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return null;
    if (hour === 24 && minute + second + nanosecond === 0) return value.plusSeconds(Decimal.ZERO);
    return hour < 24 && minute < 60 && second < 60 ? value : null;
  }

  /** What a clock in the timezone shows at an instant, given in milliseconds since 1970. */
  static fromEpochMilliseconds(milliseconds: number, timezone: number): DateTime {
    const seconds = Math.floor(milliseconds / 1000);
    const nanosecond = Math.floor(milliseconds - seconds * 1000) * 1e6;
    return DateTime.fromClock(seconds + timezone * 60, nanosecond, timezone);
  }

  private static fromClock(seconds: number, nanosecond: number, timezone: number | null): DateTime {
    if (!Number.isSafeInteger(seconds)) yearOverflow();
    const days = Math.floor(seconds / SECONDS_PER_DAY);
    const time = seconds - days * SECONDS_PER_DAY;
    return new DateTime({
      ...dateOfDayNumber(days),
      hour: Math.floor(time / 3600),
      minute: Math.floor(time / 60) % 60,
      second: time % 60,
      nanosecond,
      timezone,
    });
  }

  /** Whole seconds since 1970 on the local clock. */
  private get clock(): number {
    return dayNumber(this) * SECONDS_PER_DAY + this.hour * 3600 + this.minute * 60 + this.second;
  }

  /** The seconds of the minute, with their fraction. */
  get seconds(): Decimal {
    return Decimal.of(this.second * 1e9 + this.nanosecond, 9);
  }

  /** Whole seconds since 1970-01-01T00:00:00Z. */
  epochSeconds(implicitTimezone: number): number {
    return this.clock - (this.timezone ?? implicitTimezone) * 60;
  }

  compare(other: DateTime, implicitTimezone: number): number {
    const seconds = this.epochSeconds(implicitTimezone) - other.epochSeconds(implicitTimezone);
    return seconds || this.nanosecond - other.nanosecond;
  }

  secondsSince(other: DateTime, implicitTimezone: number): Decimal {
    const seconds = this.epochSeconds(implicitTimezone) - other.epochSeconds(implicitTimezone);
    return Decimal.of(seconds).add(Decimal.of(this.nanosecond - other.nanosecond, 9));
  }

  /** A day that the new month lacks becomes its last. */
  plusMonths(months: number): DateTime {
    const total = this.year * 12 + this.month - 1 + months;
    const year = Math.floor(total / 12);
    const month = total - year * 12 + 1;
    return new DateTime({ ...this, year, month, day: Math.min(this.day, daysInMonth(year, month)) });
  }

  plusSeconds(seconds: Decimal): DateTime {
    const total = seconds.add(Decimal.of(this.nanosecond, 9));
    const whole = total.round(0, 'floor');
    const nanosecond = Number(total.subtract(whole).shift(9).toBigInt());
    return DateTime.fromClock(this.clock + whole.toNumber(), nanosecond, this.timezone);
  }

  /** The same instant in another timezone, or the same clock if either timezone is absent. */
  adjustedTo(timezone: number | null): DateTime {
    if (timezone === null || this.timezone === null) return new DateTime({ ...this, timezone });
    return DateTime.fromClock(this.clock + (timezone - this.timezone) * 60, this.nanosecond, timezone);
  }
}
