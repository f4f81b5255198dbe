// Approval Voting under a budget is a knapsack: each project has a value of its own, whatever else is
// funded. The problem gets one voter for each project, whose weight is that value.

import type { Election } from "../../election/election.ts";
import { InputError } from "../../election/errors.ts";
import { gcd, lcm } from "../../election/integers.ts";
import { Rational } from "../../election/rational.ts";
import { mergeBallots } from "../../structure/merge_ballots.ts";
import { BARRED } from "../../structure/restrict.ts";
import { scaleWeights } from "../../structure/scale.ts";
import type { Contest } from "../contest.ts";
import type { Prepared } from "../scoring.ts";

/** Nothing unless the rule is `av`, and holds for every voter. */
export function prepareKnapsack(
  { election, rule, budget, fixing }: Contest,
  seats: number,
): Prepared | undefined {
  if (!budget || !rule.utility) return undefined;
  if (election.table.sequences) {
    if (rule.utility === "count") return undefined;
    throw new InputError(
      "some voters have a sequence of their own, which says nothing of what a cost is worth to " +
        "them; count them with the utility count",
    );
  }
  const values = approvalWeights(election).map((weight, c) => {
    if (fixing?.[c] === BARRED) return Rational.ZERO;
    if (rule.utility === "count") return weight;
    return (election.candidates[c].points ?? weight).multiply(budget.costs[c]);
  });
  const denominator = values.reduce((common, value) => lcm(common, value.denominator), 1n);
  const whole = values.map((value) => value.numerator * (denominator / value.denominator));
  const divisor = whole.reduce(gcd, 0n) || 1n, weights = whole.map((value) => value / divisor);
  const isSmall = weights.reduce((sum, weight) => sum + weight) <= Number.MAX_SAFE_INTEGER;
  const { length } = values, indices = Int32Array.from({ length: length + 1 }, (_, c) => c);
  const problem = mergeBallots({
    candidateCount: length,
    voterCount: length,
    seats,
    starts: indices,
    approvals: indices,
    weights: isSmall ? Float64Array.from(weights, Number) : weights,
    sequenceOf: new Int32Array(length),
    sequences: [seats > 0 ? [1n] : []],
  });
  return { problem, unit: new Rational(divisor, denominator), rule };
}

/** The weight that approves each candidate. */
function approvalWeights({ candidates, table }: Election): Rational[] {
  const { starts, approvals } = table, { weights, weightUnit } = scaleWeights(table);
  const totals = new Array(candidates.length).fill(weights instanceof Float64Array ? 0 : 0n);
  for (let b = 0; b < weights.length; b++) {
    for (let i = starts[b]; i < starts[b + 1]; i++) totals[approvals[i]] += weights[b];
  }
  return totals.map((total) => new Rational(BigInt(total), 1n).multiply(weightUnit));
}
