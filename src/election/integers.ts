// BigInt arithmetic that the language lacks.

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0n ? -a : a;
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
