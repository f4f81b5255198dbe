// BigInt arithmetic that the language lacks.

/** Above this, Lehmer's method beats Euclid's. */
const LONG = 2n ** 128n;
/** So many leading bits leave every product and quotient of Lehmer's method exact in a double. */
const LEADING_BITS = 50;
const PASSES_IN_A_STEP = 200;

export function gcd(a: bigint, b: bigint): bigint {
  if (a > LONG && b > LONG) [a, b] = shorten(a, b, Infinity);
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0n ? -a : a;
}

/** The same, yielding now and then, since numbers of a million bits take many seconds. */
export function* gcdInSteps(a: bigint, b: bigint): Generator<void, bigint, void> {
  for (a = a < 0n ? -a : a; a > LONG && b > LONG; yield) [a, b] = shorten(a, b, PASSES_IN_A_STEP);
  return gcd(a, b);
}

/**
 * A pair with the same greatest common divisor, of which the second is short, unless that takes
 * more than so many passes. A pass runs Euclid's steps on the leading bits for as long as those
 * decide the quotients, and then applies them all at once (Lehmer's method; Knuth's Algorithm 4.5.2L).
 */
function shorten(a: bigint, b: bigint, passes: number): [bigint, bigint] {
  if (a < b) [a, b] = [b, a];
  for (let bits = bitLength(a); b > LONG && passes-- > 0;) {
    const leading = a >> BigInt(bits - LEADING_BITS);
    bits = leading === 0n ? bitLength(a) : bits - LEADING_BITS + bitLength(leading);
    const shift = BigInt(bits - LEADING_BITS);
    let x = Number(a >> shift), y = Number(b >> shift), p = 1, q = 0, r = 0, s = 1;
    for (let n; (n = Math.floor((x + p) / (y + r))) === Math.floor((x + q) / (y + s));) {
      if (n === Infinity) break;
      [x, y, p, q, r, s] = [y, x - n * y, r, s, p - n * r, q - n * s];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return [a, b];
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : a / gcd(a, b) * b;
}

/** The number of binary digits of a value that is not negative. */
export function bitLength(value: bigint): number {
  if (value <= 0xffffffffn) return 32 - Math.clz32(Number(value));
  const hex = value.toString(16);
  return hex.length * 4 + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** `numerator / denominator` within three roundings, even where neither fits a double. */
export function ratio(numerator: bigint, denominator: bigint): number {
  const top = Number(numerator), bottom = Number(denominator);
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  if (numerator < 0n) return -ratio(-numerator, denominator);
  const shift = bitLength(numerator) - bitLength(denominator) - 64;
  const leading = Number((numerator << BigInt(-shift)) / denominator);
  return leading * 2 ** (shift >> 1) * 2 ** (shift - (shift >> 1));
}

/** Orders BigInts from the greatest down. */
export function descending(a: bigint, b: bigint): number {
  return a > b ? -1 : a < b ? 1 : 0;
}

/** The number of ways to choose `size` of `count`, rounded once it passes 2^53. */
export function binomial(count: number, size: number): number {
  let ways = size > count ? 0 : 1;
  for (let i = 0; i < Math.min(size, count - size) && ways < Infinity; i++) {
    ways = Math.round(ways * (count - i) / (i + 1));
  }
  return ways;
}
