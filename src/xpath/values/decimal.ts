/** `half-ceiling` is the rule of `fn:round`; `down` is toward zero. */
export type Rounding = 'down' | 'floor' | 'ceiling' | 'half-ceiling' | 'half-even' | 'half-down';

/** How many places a quotient has beyond those that its operands call for. */
const QUOTIENT_PLACES = 18;

function powerOfTen(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n || rounding === 'down') return quotient;
  const negative = dividend < 0n !== divisor < 0n;
  const away = negative ? quotient - 1n : quotient + 1n;
  if (rounding === 'floor') return negative ? away : quotient;
  if (rounding === 'ceiling') return negative ? quotient : away;
  const excess = 2n * magnitude(remainder) - magnitude(divisor);
  if (excess !== 0n) return excess > 0n ? away : quotient;
  if (rounding === 'half-even') return quotient % 2n === 0n ? quotient : away;
  return rounding === 'half-ceiling' && !negative ? away : quotient;
}

/** An exact decimal number, `unscaled` × 10^-`scale`. Equal numbers have equal fields. */
export class Decimal {
  static readonly ZERO = new Decimal(0n, 0);

  private constructor(
    readonly unscaled: bigint,
    /** The number of digits after the point, of which the last is never zero. */
    readonly scale: number,
  ) {}

  /** `unscaled` × 10^-`scale`. A number must be whole. */
  static of(unscaled: bigint | number, scale = 0): Decimal {
    let digits = BigInt(unscaled);
    if (digits === 0n) return Decimal.ZERO;
    if (scale < 0) return new Decimal(digits * powerOfTen(-scale), 0);
    while (scale > 0 && digits % 10n === 0n) {
      digits /= 10n;
      scale--;
    }
    return new Decimal(digits, scale);
  }

  /** Reads the lexical form of `xs:decimal`, without surrounding space. */
  static parse(text: string): Decimal | null {
    if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text)) return null;
    return Decimal.parseScientific(text);
  }

  /** Reads a valid numeral that may have an exponent after `e`, as JavaScript prints numbers. */
  static parseScientific(text: string): Decimal {
    const [mantissa, exponent = '0'] = text.split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    return Decimal.of(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  /** The exact value of a finite double: 0.1 has 55 places. */
  static fromDouble(value: number): Decimal {
    let doublings = 0;
    while (!Number.isInteger(value)) {
      value *= 2;
      doublings++;
    }
    return Decimal.of(BigInt(value) * 5n ** BigInt(doublings), doublings);
  }

  /** The decimal with the fewest digits that reads back as this finite double. */
  static nearDouble(value: number): Decimal {
    return Decimal.parseScientific(String(value));
  }

  get sign(): number {
    if (this.unscaled === 0n) return 0;
    return this.unscaled < 0n ? -1 : 1;
  }

  private scaledTo(scale: number): bigint {
    return scale === this.scale ? this.unscaled : this.unscaled * powerOfTen(scale - this.scale);
  }

  negate(): Decimal {
    return new Decimal(-this.unscaled, this.scale);
  }

  abs(): Decimal {
    return this.unscaled < 0n ? this.negate() : this;
  }

  add(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(this.scaledTo(scale) + other.scaledTo(scale), scale);
  }

  subtract(other: Decimal): Decimal {
    return this.add(other.negate());
  }

  multiply(other: Decimal): Decimal {
    return Decimal.of(this.unscaled * other.unscaled, this.scale + other.scale);
  }

  /** Multiplies by 10^`places`. */
  shift(places: number): Decimal {
    return Decimal.of(this.unscaled, this.scale - places);
  }

  /** The quotient to at least 18 places, and more where it would otherwise vanish. The divisor is not 0. */
  divide(divisor: Decimal): Decimal {
    const places = QUOTIENT_PLACES + Math.max(0, this.scale - divisor.scale);
    const quotient = this.divideTo(divisor, places, 'half-down');
    if (quotient.sign !== 0 || this.sign === 0) return quotient;
    return this.divideTo(divisor, places + String(divisor.unscaled).length, 'half-down');
  }

  divideTo(divisor: Decimal, places: number, rounding: Rounding): Decimal {
    const scale = Math.max(this.scale, divisor.scale);
    return Decimal.of(
      divideRounding(this.scaledTo(scale + places), divisor.scaledTo(scale), rounding),
      places,
    );
  }

  /** What is left after truncating division. It has the sign of the dividend. */
  remainder(divisor: Decimal): Decimal {
    const scale = Math.max(this.scale, divisor.scale);
    return Decimal.of(this.scaledTo(scale) % divisor.scaledTo(scale), scale);
  }

  /** Rounds to a multiple of 10^-`places`. */
  round(places: number, rounding: Rounding): Decimal {
    if (places >= this.scale) return this;
    const dropped = this.scale - places;
    // Rounding to the nearest 10^1000000000 must not compute that power.
    if (places < 0 && rounding.startsWith('half') && dropped > String(this.unscaled).length) {
      return Decimal.ZERO;
    }
    return Decimal.of(divideRounding(this.unscaled, powerOfTen(dropped), rounding), places);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const left = this.scaledTo(scale);
    const right = other.scaledTo(scale);
    if (left === right) return 0;
    return left < right ? -1 : 1;
  }

  /** Truncates. */
  toBigInt(): bigint {
    return this.scale === 0 ? this.unscaled : this.unscaled / powerOfTen(this.scale);
  }

  toNumber(): number {
    return this.scale === 0 ? Number(this.unscaled) : Number(`${this.unscaled}e-${this.scale}`);
  }

  toString(): string {
    if (this.scale === 0) return String(this.unscaled);
    const digits = String(magnitude(this.unscaled)).padStart(this.scale + 1, '0');
    return `${this.unscaled < 0n ? '-' : ''}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }
}
