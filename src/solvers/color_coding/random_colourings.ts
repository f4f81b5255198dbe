// Colourings drawn at random (Alon, Yuster and Zwick, "Color-coding", 1995). Each makes p given
// elements all differ with chance p!/p^p, so enough of them miss as seldom as is asked.

import { uniformInt } from "npm:pure-rand@^8.4.2/distribution/uniformInt";
import { xoroshiro128plus } from "npm:pure-rand@^8.4.2/generator/xoroshiro128plus";

/** More than makes up for the rounding of a product or two. */
const UPWARDS = 1 + 2 ** -50;

/** The fewest colourings that all fail with at most the given chance, and a bound on theirs. */
export function trialsFor(p: number, accepted: number): { trials: number; chance: number } {
  let success = 1;
  for (let i = 1; i <= p; i++) success *= i / p;
  // Binary search by repeated squaring, as logarithms may differ between engines.
  const powers = [(1 - success) * UPWARDS];
  while (powers.at(-1)! > accepted) {
    if (powers.length > 52) return { trials: Infinity, chance: accepted };
    powers.push(productAbove(powers.at(-1)!, powers.at(-1)!));
  }
  let trials = 0, chance = 1;
  for (let bit = powers.length - 1; bit >= 0; bit--) {
    const lower = productAbove(chance, powers[bit]);
    if (lower > accepted) [trials, chance] = [trials + 2 ** bit, lower];
  }
  do [trials, chance] = [trials + 1, productAbove(chance, powers[0])]; while (chance > accepted);
  return { trials, chance };
}

/** A colouring is overwritten by the next. */
export function* randomColourings(
  n: number,
  p: number,
  trials: number,
  seed: number,
): Generator<Uint8Array> {
  const generator = xoroshiro128plus(seed ^ Math.floor(seed / 2 ** 32)),
    colours = new Uint8Array(n);
  // Near seeds start from near states, which a jump takes far apart.
  generator.jump();
  for (let trial = 0; trial < trials; trial++) {
    for (let e = 0; e < n; e++) colours[e] = uniformInt(generator, 0, p - 1);
    yield colours;
  }
}

function productAbove(a: number, b: number): number {
  return Math.max(a * b * UPWARDS, Number.MIN_VALUE);
}
