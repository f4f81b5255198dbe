// The voters as the rules without a score see them: whole weights, and doubles beside them.

import { InputError } from "../../election/errors.ts";
import { bitLength } from "../../election/integers.ts";
import type { Rational } from "../../election/rational.ts";
import { type Problem, type Supporters, supportersOf } from "../../structure/problem.ts";
import { BARRED, restrict, SEATED } from "../../structure/restrict.ts";
import { scaleWeights } from "../../structure/scale.ts";
import type { Contest } from "../contest.ts";
import { type Model, modelOf } from "../model.ts";
import type { Fraction } from "./criterion.ts";
import { type Funds, fundsOf } from "./funds.ts";

/**
 * No product or quotient in a bound leaves the range of doubles, as long as no amount of money is
 * more than this, and the total weight is no more than this many times the least.
 */
const WIDEST_RANGE = 2 ** 300;

/** A whole weight, or a sum of some. It is a BigInt where the total is no safe integer. */
export type Weight = number;

export interface Electorate {
  readonly problem: Problem;
  readonly supporters: Supporters;
  /** Exact. They may only be added to each other and to `zero`, or turned into BigInts. */
  readonly weights: ArrayLike<Weight>;
  readonly zero: Weight;
  /** The weights over `2 ** shift`, each within two roundings unless `roundoff` is infinite. */
  readonly estimates: Float64Array;
  /** It is 0 unless the weights are BigInts. Prices and loads in doubles are scaled up to match. */
  readonly shift: bigint;
  /** For each candidate, the sum of their supporters' estimates. */
  readonly supportEstimates: readonly number[];
  /** Twice the relative error of a sum over the voters. Infinite where doubles can say nothing. */
  readonly roundoff: number;
  /** The weight of all the voters, those who approve nobody included. */
  readonly totalWeight: bigint;
  /** What a whole weight of 1 is in the election. */
  readonly weightUnit: Rational;
  readonly funds: Funds;
  /** The nearest double to each cost. */
  readonly costEstimates: readonly number[];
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
  const model = modelOf(contest), problem = ballotsOf(model), { weights } = problem;
  const { weights: ofRows, weightUnit } = scaleWeights(table);
  const totalWeight = ofRows instanceof Float64Array
    ? BigInt(ofRows.reduce((sum, weight) => sum + weight, 0))
    : ofRows.reduce((sum, weight) => sum + weight, 0n);
  const small = weights instanceof Float64Array, funds = fundsOf(model);
  const shift = small ? 0n : BigInt(bitLength(totalWeight));
  const estimates = small
    ? weights
    : Float64Array.from(weights, (w) => Number(w >> shift - 512n) * 2 ** -512);
  const costEstimates = funds.costs.map(Number);
  const inRange = (small || estimates.every((each) => each >= 1 / WIDEST_RANGE)) &&
    funds.amount <= WIDEST_RANGE && costEstimates.every((each) => each <= WIDEST_RANGE);
  if (!inRange && !small) estimates.fill(1);
  const supporters = supportersOf(problem);
  const electorate = {
    problem,
    supporters,
    weights: weights as ArrayLike<Weight>,
    zero: (small ? 0 : 0n) as Weight,
    estimates,
    shift,
    supportEstimates: sumBySupport(supporters, estimates),
    roundoff: inRange ? (problem.voterCount + 12) * 2 ** -52 : Infinity,
    totalWeight,
    weightUnit,
    funds,
    costEstimates,
  };
  return { model, electorate };
}

/**
 * The ballots over the candidates of the reduced problem. That problem will not do if anyone is
 * included, since it then folds the weights of like ballots into their sequences.
 */
function ballotsOf({ contest: { fixing }, prepared, reduction }: Model): Problem {
  if (reduction.seated.length === 0) return reduction.problem;
  return restrict(prepared.problem, fixing!.map((each) => each === SEATED ? BARRED : each)).problem;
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
export function supportFor(electorate: Electorate, c: number): bigint {
  const { supporters: { starts, voters }, supportEstimates, shift } = electorate;
  if (shift === 0n) return BigInt(supportEstimates[c]);
  return weightOf(electorate, voters.subarray(starts[c], starts[c + 1]));
}

export function weightOf({ weights, zero }: Electorate, voters: ArrayLike<number>): bigint {
  let sum = zero;
  for (let i = 0; i < voters.length; i++) sum += weights[voters[i]];
  return BigInt(sum);
}

/** A load or a price, from one for each whole weight to one for each unit of the election's. */
export function perUnitOfWeight({ weightUnit, funds }: Electorate, amount: Fraction): Fraction {
  return {
    numerator: amount.numerator * weightUnit.denominator,
    denominator: amount.denominator * (weightUnit.numerator * funds.scale),
  };
}
