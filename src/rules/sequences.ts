// The sequences of the named rules, worked out as far as a count needs them.

import { bitLength, lcm } from "../election/integers.ts";
import { Rational } from "../election/rational.ts";
import { expectRoomFor, type Sequence } from "../election/sequence.ts";
import type { Rule } from "./rule.ts";

const CACHED_LENGTH = 1024;

/** The sequence whose term i, from 0, is `term(i)`, with zeros after the first `limit`. */
export function terms(term: (i: number) => Rational, limit: number = Infinity): Rule["sequence"] {
  const known = new Map<number, Sequence>();
  return (wanted) => {
    const length = Math.min(wanted, limit);
    let sequence = known.get(length);
    if (!sequence) {
      let denominator = 1n;
      sequence = Array.from({ length }, (_, i) => {
        const value = term(i);
        denominator = lcm(denominator, value.denominator);
        if (i % 64 === 63) expectRoomFor(length, bitLength(denominator));
        return value;
      });
      if (length <= CACHED_LENGTH) known.set(length, sequence);
    }
    return sequence;
  };
}

export const oneOver = (n: number): Rational => new Rational(1n, BigInt(n));
export const ones = (limit?: number): Rule["sequence"] => terms(() => Rational.ONE, limit);
export const harmonic: Rule["sequence"] = terms((i) => oneOver(i + 1));
export const oddHarmonic: Rule["sequence"] = terms((i) => oneOver(2 * i + 1));

/** The note on the score of a rule that has none of its own, and so takes the harmonic sequence. */
export const PAV_SCORE = "This is the committee's PAV score: the rule itself maximises no score.";
