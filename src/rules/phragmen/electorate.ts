// The voters as Phragmén's rule and Equal Shares see them: whole weights, and doubles beside them.

import { InputError } from "../../election/errors.ts";
import { Rational } from "../../election/rational.ts";
import { type Problem, type Supporters, supportersOf } from "../../structure/problem.ts";
import { scaleWeights } from "../../structure/scale.ts";
import type { Contest } from "../contest.ts";
import { type Model, modelOf } from "../model.ts";
import type { Fraction } from "../rounds/criterion.ts";

/** Up to this total weight, no product or quotient in a bound leaves the range of doubles. */
const MOST_WEIGHT = 2n ** 400n;

/** A whole weight, or a sum of some. It is a BigInt where the total is no safe integer. */
export type Weight = number;

export interface Electorate {
  readonly problem: Problem;
  readonly supporters: Supporters;
  /** Exact. They may only be added to each other and to `zero`, or turned into BigInts. */
  readonly weights: ArrayLike<Weight>;
  readonly zero: Weight;
  /** The weights, each within one rounding unless `roundoff` is infinite. */
  readonly estimates: Float64Array;
  /** For each candidate, the sum of their supporters' estimates. */
  readonly supportEstimates: readonly number[];
  /** Twice the relative error of a sum over the voters. Infinite where doubles can say nothing. */
  readonly roundoff: number;
  /** The weight of all the voters, those who approve nobody included. */
  readonly totalWeight: bigint;
  /** What a whole weight of 1 is in the election. */
  readonly weightUnit: Rational;
}

/** The model's scores are those of PAV, which results report. */
export function electorateOf(contest: Contest): { model: Model; electorate: Electorate } {
  const { election: { table }, rule } = contest;
  if (table.sequences) {
    throw new InputError(
      `some voters have a sequence of their own, but ${rule.name} has no sequence for theirs ` +
        "to replace; choose a Thiele rule, such as seqpav",
    );
  }
  const model = modelOf(contest), { problem } = model.reduction, { weights } = problem;
  const { weights: ofRows, weightUnit } = scaleWeights(table);
  const totalWeight = ofRows instanceof Float64Array
    ? BigInt(ofRows.reduce((sum, weight) => sum + weight, 0))
    : ofRows.reduce((sum, weight) => sum + weight, 0n);
  const small = weights instanceof Float64Array, inRange = totalWeight <= MOST_WEIGHT;
  const estimates = small ? weights : Float64Array.from(weights, (w) => inRange ? Number(w) : 1);
  const supporters = supportersOf(problem);
  const electorate = {
    problem,
    supporters,
    weights: weights as ArrayLike<Weight>,
    zero: (small ? 0 : 0n) as Weight,
    estimates,
    supportEstimates: sumBySupport(supporters, estimates),
    roundoff: inRange ? (problem.voterCount + 8) * 2 ** -52 : Infinity,
    totalWeight,
    weightUnit,
  };
  return { model, electorate };
}

function sumBySupport({ starts, voters }: Supporters, values: Float64Array): number[] {
  const sums: number[] = [];
  for (let c = 1, i = 0; c < starts.length; c++) {
    let sum = 0;
    for (const end = starts[c]; i < end; i++) sum += values[voters[i]];
    sums.push(sum);
  }
  return sums;
}

/** The exact weight of a candidate's supporters. */
export function supportFor({ supporters, weights, zero }: Electorate, c: number): bigint {
  const { starts, voters } = supporters;
  let sum = zero;
  for (let i = starts[c]; i < starts[c + 1]; i++) sum += weights[voters[i]];
  return BigInt(sum);
}

/** A load or a price, from one for each whole weight to one for each unit of the election's. */
export function perUnitOfWeight({ weightUnit }: Electorate, amount: Fraction): Rational {
  if (weightUnit === Rational.ONE) return new Rational(amount.numerator, amount.denominator);
  return new Rational(
    amount.numerator * weightUnit.denominator,
    amount.denominator * weightUnit.numerator,
  );
}
