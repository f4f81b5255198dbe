// Exact fractions at the edges of the library: weights, sequences and scores. Solvers work on
// integers scaled by a common denominator instead.

import { InputError, quote } from "./errors.ts";
import { gcd, gcdInSteps, ratio } from "./integers.ts";
import { LIMITS } from "./limits.ts";

/** A number to be read exactly: `3`, `0.1`, `10n ** 20n`, `"1/3"`, `"2.5e-3"` or a fraction. */
export type Numeric = number | bigint | string | Rational;

/** A fraction with a smaller denominator is reduced in well under a millisecond. */
const SHORT = 2n ** 4096n;

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/**
 * An exact fraction in lowest terms. It prints as `p/q`, or `p` when whole.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Rational } from "@thiele/core";
 *
 * assert.equal(String(Rational.from(0.1).add(Rational.from("1/5"))), "3/10");
 * ```
 */
export class Rational {
  /** Zero. */
  static readonly ZERO: Rational = new Rational(0n);
  /** One. */
  static readonly ONE: Rational = new Rational(1n);

  /** The numerator, which carries the sign. */
  readonly numerator: bigint;
  /** The denominator, always positive. */
  readonly denominator: bigint;

  /** The fraction `numerator / denominator`, reduced. */
  constructor(numerator: bigint, denominator: bigint = 1n) {
    if (denominator !== 1n) {
      if (denominator === 0n) throw new RangeError("Cannot divide by zero");
      const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
      numerator /= common;
      denominator /= common;
    }
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Reads a number exactly. A JavaScript number means the decimal that it prints as. */
  static from(value: Numeric): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === "bigint") return new Rational(value);
    if (Number.isSafeInteger(value)) return new Rational(BigInt(value));
    if (typeof value !== "string" && typeof value !== "number") throw notANumber(value);
    const [top, bottom, extra] = String(value).split("/", 3);
    if (extra !== undefined) throw notANumber(value);
    const numerator = parseDecimal(top, value);
    if (bottom === undefined) return numerator;
    const denominator = parseDecimal(bottom, value);
    if (denominator.numerator === 0n) throw new InputError(`${quote(value)} divides by zero`);
    return numerator.divide(denominator);
  }

  /** The sum. */
  add(other: Rational): Rational {
    return new Rational(
      this.numerator * other.denominator + other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  /** The difference. */
  subtract(other: Rational): Rational {
    return new Rational(
      this.numerator * other.denominator - other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  /** The product. */
  multiply(other: Rational): Rational {
    return new Rational(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  /** The quotient. */
  divide(other: Rational): Rational {
    return new Rational(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than `other`. */
  compare(other: Rational): number {
    const difference = this.numerator * other.denominator - other.numerator * this.denominator;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  /** A nearby double, for display and plotting. */
  toNumber(): number {
    return ratio(this.numerator, this.denominator);
  }

  /** The decimal with `places` digits after the point, halves rounded away from zero. */
  toFixed(places: number): string {
    const size = this.numerator < 0n ? -this.numerator : this.numerator;
    const scaled = (2n * size * 10n ** BigInt(places) + this.denominator) / (2n * this.denominator);
    const digits = String(scaled).padStart(places + 1, "0");
    const sign = this.numerator < 0n && scaled > 0n ? "-" : "";
    return sign + (places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits);
  }

  /** `p/q`, or `p` when whole. */
  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  /** The same text as {@linkcode Rational.toString}, so that JSON loses nothing. */
  toJSON(): string {
    return this.toString();
  }
}

/** A fraction with a positive denominator, reduced. It yields while that takes long. */
export function* inLowestTerms(
  fraction: { readonly numerator: bigint; readonly denominator: bigint },
): Generator<void, Rational, void> {
  if (fraction instanceof Rational) return fraction;
  const { numerator, denominator } = fraction;
  if (denominator < SHORT) return new Rational(numerator, denominator);
  const common = yield* gcdInSteps(numerator, denominator);
  // Given the denominator, the constructor would look for a common divisor all over again.
  return Object.assign(new Rational(numerator / common), { denominator: denominator / common });
}

/**
 * Reads back what `toString` wrote, or gives nothing for other text. Unlike `Rational.from` it takes
 * any number of digits, since the fractions in a result can be longer than any that a user may give.
 */
export function parsePrintedFraction(text: unknown): Rational | undefined {
  const [, numerator, denominator = "1"] = /^(-?\d+)(?:\/([1-9]\d*))?$/.exec(String(text)) ?? [];
  return numerator ? new Rational(BigInt(numerator), BigInt(denominator)) : undefined;
}

function notANumber(value: unknown): InputError {
  return new InputError(`expected a number such as 3, 0.25 or 1/3, but found ${quote(value)}`);
}

function parseDecimal(text: string, whole: string | number): Rational {
  const [, sign, units = "", decimals = "", power = "0"] = DECIMAL.exec(text.trim()) ?? [];
  const digits = units + decimals;
  if (!digits) throw notANumber(whole);
  if (digits.length > LIMITS.digits) {
    throw new InputError(`${quote(whole)} has more than the limit of ${LIMITS.digits} digits`);
  }
  if (Math.abs(Number(power)) > LIMITS.exponent) {
    throw new InputError(`${quote(whole)} has an exponent past the limit of ${LIMITS.exponent}`);
  }
  const shift = Number(power) - decimals.length, value = BigInt(sign + digits);
  if (shift === 0) return new Rational(value);
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift > 0 ? new Rational(value * scale) : new Rational(value, scale);
}
