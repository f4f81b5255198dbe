// A lexicographic rule as one Thiele sequence, so that every algorithm serves it unchanged.
//
// The rule's terms fall into tiers, and a tier only breaks the ties of those before it. Each tier's
// score is a whole number with a known maximum, so it gets a field of bits of its own within one
// integer, and integers then compare as the rule does. The sequence still never rises, since a
// field is wide enough for any one of its terms.

import { bitLength, gcd } from "../../election/integers.ts";
import { Rational } from "../../election/rational.ts";
import { expectRoomFor } from "../../election/sequence.ts";
import type { Problem } from "../../structure/problem.ts";

/** A field of bits that begins at `shift`, and in which 1 is worth `unit`. */
export interface Tier {
  readonly shift: bigint;
  readonly unit: Rational;
  /** The tier's own terms, in that unit. */
  readonly terms: readonly bigint[];
  /** No committee puts more in the field. */
  readonly most: bigint;
}

/** The voters of `problem` must share one sequence. */
export function packTiers(
  problem: Problem,
  unit: Rational,
  opensTier: (i: number) => boolean,
): { problem: Problem; unit: Rational; tiers: Tier[] } {
  const [terms] = problem.sequences;
  if (terms.length === 0) return { problem, unit, tiers: [{ shift: 0n, unit, terms, most: 0n }] };
  const reach = weightReaching(problem, terms.length);
  const packed = new Array<bigint>(terms.length), tiers: Tier[] = [];
  for (let end = terms.length, shift = 0n; end > 0;) {
    let start = end - 1, most = 0n;
    while (start > 0 && !opensTier(start)) start--;
    const divisor = terms.slice(start, end).reduce(gcd);
    const own = terms.slice(start, end).map((term) => term / divisor);
    for (let i = start; i < end; i++) {
      packed[i] = own[i - start] << shift;
      most += own[i - start] * (reach[i] || 1n);
    }
    tiers.push({ shift, unit: unit.multiply(new Rational(divisor)), terms: own, most });
    shift += BigInt(bitLength(most));
    expectRoomFor(terms.length, Number(shift) / 2);
    end = start;
  }
  tiers.reverse();
  return {
    problem: { ...problem, sequences: [packed] },
    unit: tiers[0].unit.divide(new Rational(1n << tiers[0].shift)),
    tiers,
  };
}

/** The fields of a packed number, the first tier's first. That one has no upper end. */
export function unpack(tiers: readonly Tier[], packed: bigint): bigint[] {
  return tiers.map(({ shift }) => {
    const field = packed >> shift;
    packed -= field << shift;
    return field;
  });
}

/** For each i below `levels`, the weight of the voters whose ballot can hold i + 1 winners. */
function weightReaching({ voterCount, starts, weights }: Problem, levels: number): bigint[] {
  const totals = new Array(levels).fill(weights instanceof Float64Array ? 0 : 0n);
  for (let v = 0; v < voterCount; v++) {
    totals[Math.min(starts[v + 1] - starts[v], levels) - 1] += weights[v];
  }
  for (let i = levels - 1; i > 0; i--) totals[i - 1] += totals[i];
  return totals.map(BigInt);
}
