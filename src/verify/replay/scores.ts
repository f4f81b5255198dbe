// The criteria that go by a score: the gain under a Thiele rule, and points.

import type { Rational } from "../../election/rational.ts";
import { FREE, SEATED } from "../conditions.ts";
import type { Electorate } from "./electorate.ts";
import { type Fraction, perCoin } from "./line.ts";
import type { Criterion, Tally } from "./tally.ts";

/** Adds whoever gains most for their cost, or in reverse drops whoever loses least. */
export function byGain({ claim, supporters }: Electorate, { states, costs }: Tally): Criterion {
  const { blocs, denominator } = claim, drops = claim.rule.counting === "revseq";
  const sits = (c: number): boolean => states[c] === SEATED || drops && states[c] === FREE;
  const winners = blocs.map(({ approves }) => approves.filter(sits).length);
  const worthOf = (c: number): bigint =>
    supporters[c].reduce(
      (sum, b) => sum + blocs[b].weight * blocs[b].terms[0][drops ? winners[b] - 1 : winners[b]],
      0n,
    );
  return {
    stops: false,
    keyOf: (c) => perCoin([drops ? worthOf(c) : -worthOf(c), denominator], costs[c]),
    step(c): Fraction {
      const worth = worthOf(c);
      for (const b of supporters[c]) winners[b] += drops ? -1 : 1;
      return [worth, denominator];
    },
  };
}

/** Adds whoever has the most points, or under the utility `count` the most for their cost. */
export function byPoints(
  points: readonly Rational[],
  { claim, costs }: Tally,
  stops: boolean = false,
): Criterion {
  return {
    stops,
    keyOf(c): Fraction {
      const key = [-points[c].numerator, points[c].denominator] as const;
      return claim.rule.utility === "count" ? perCoin(key, costs[c]) : key;
    },
    step: (c) => [points[c].numerator, points[c].denominator],
  };
}
