// Fractions as people read them.

import { Rational } from "../election/rational.ts";
import { grouped } from "../election/words.ts";

const PLACES = 4;
/** A fraction longer than this helps nobody in a table. */
const SHORT_FRACTION = 15;

/** To four places, or with an exponent where those would show next to nothing. */
export function decimal(value: Rational): string {
  return rounded(value).text;
}

/** "11", "21/2 = 10.5" or "31/3 ≈ 10.3333". */
export function fractionAndDecimal(value: Rational): string {
  if (value.denominator === 1n) return String(value);
  const { text, exact } = rounded(value);
  return `${value} ${exact ? "=" : "≈"} ${text}`;
}

/** The same, without a fraction too long to take in. */
export function brief(value: Rational): string {
  if (value.denominator === 1n || String(value).length <= SHORT_FRACTION) {
    return fractionAndDecimal(value);
  }
  const { text, exact } = rounded(value);
  return exact ? text : `≈ ${text}`;
}

/** "1,234,567" or "≈ 49,665.9123", for the large scores of a budget. */
export function readable(value: Rational): string {
  const { text, exact } = rounded(value);
  return `${exact ? "" : "≈ "}${grouped(text)}`;
}

export function percent(part: Rational, whole: Rational, places: number = 1): string {
  if (whole.numerator === 0n) return "-";
  return `${part.divide(whole).multiply(new Rational(100n)).toFixed(places)}%`;
}

/** A percentage that rounding never makes look like nothing or everything. */
export function shareText(part: Rational, whole: Rational, places: number): string {
  const text = percent(part, whole, places), value = parseFloat(text);
  if (value === 0) return part.numerator === 0n ? "0%" : `<${(10 ** -places).toFixed(places)}%`;
  if (value !== 100) return text;
  return part.compare(whole) === 0 ? "100%" : `>${(100 - 10 ** -places).toFixed(places)}%`;
}

/** `part` over `whole`, for drawing. */
export function fraction(part: Rational, whole: Rational): number {
  return whole.numerator === 0n ? 0 : part.divide(whole).toNumber();
}

function rounded(value: Rational): { text: string; exact: boolean } {
  const { numerator, denominator } = value, size = numerator < 0n ? -numerator : numerator;
  const exponent = size > 0n && size * 100n < denominator
    ? String((denominator - 1n) / size).length
    : 0;
  const scaled = new Rational(numerator * 10n ** BigInt(exponent), denominator);
  return {
    text: scaled.toFixed(PLACES).replace(/\.?0+$/, "") + (exponent ? `e-${exponent}` : ""),
    exact: 10n ** BigInt(PLACES) % scaled.denominator === 0n,
  };
}
