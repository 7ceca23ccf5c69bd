import { fail } from '../../diagnostics/error.js';
import { Decimal } from './decimal.js';

const LIMIT_OF_SECONDS = 2n ** 63n;

/** The normalized components of a duration. All have the duration's sign. */
export interface DurationComponents {
  readonly years: number;
  readonly months: number;
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: Decimal;
}

/** A value of `xs:duration` or a subtype. Its two parts never have opposite signs. */
export class Duration {
  readonly months: number;

  constructor(
    months: number,
    readonly seconds: Decimal,
  ) {
    if (!Number.isSafeInteger(months) || seconds.abs().toBigInt() >= LIMIT_OF_SECONDS) {
      fail('FODT0002', 'The duration is too long: the limits are 2^53 months and 2^63 seconds');
    }
    // Adding zero turns -0 into 0.
    this.months = months + 0;
  }

  static ofMonths(months: number): Duration {
    return new Duration(months, Decimal.ZERO);
  }

  static ofSeconds(seconds: Decimal | number): Duration {
    return new Duration(0, typeof seconds === 'number' ? Decimal.of(seconds) : seconds);
  }

  /** Reads the lexical form of `xs:duration`, without surrounding space. */
  static parse(text: string): Duration | null {
    const match =
      /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/.exec(
        text,
      );
    if (!match) return null;
    const [, minus, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = '0'] = match;
    const wholeMinutes = (BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes);
    const duration = new Duration(
      Number(years) * 12 + Number(months),
      Decimal.of(wholeMinutes * 60n).add(Decimal.parseScientific(seconds)),
    );
    return minus ? duration.negate() : duration;
  }

  negate(): Duration {
    return new Duration(-this.months, this.seconds.negate());
  }

  equals(other: Duration): boolean {
    return this.months === other.months && this.seconds.compare(other.seconds) === 0;
  }

  components(): DurationComponents {
    const minutes = this.seconds.toBigInt() / 60n;
    const months = (this.months % 12) + 0;
    return {
      years: (this.months - months) / 12,
      months,
      days: Number(minutes / 1440n),
      hours: Number((minutes / 60n) % 24n),
      minutes: Number(minutes % 60n),
      seconds: this.seconds.subtract(Decimal.of(minutes * 60n)),
    };
  }

  /** The canonical form. That of no time at all depends on the type. */
  toString(zero = 'PT0S'): string {
    if (this.months < 0 || this.seconds.sign < 0) return `-${this.negate().toString()}`;
    const { years, months, days, hours, minutes, seconds } = this.components();
    const part = (amount: number, unit: string): string => (amount === 0 ? '' : amount + unit);
    const date = part(years, 'Y') + part(months, 'M') + part(days, 'D');
    const time = part(hours, 'H') + part(minutes, 'M') + (seconds.sign === 0 ? '' : `${seconds}S`);
    if (time !== '') return `P${date}T${time}`;
    return date === '' ? zero : `P${date}`;
  }
}
