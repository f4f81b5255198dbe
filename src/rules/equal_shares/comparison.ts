// The comparison that ends some official counts: the result of `greedy` is taken instead of that of
// Equal Shares if more voters have more approved projects in it than have fewer.

import type { Election } from "../../election/election.ts";
import { Rational } from "../../election/rational.ts";
import { scaleWeights } from "../../structure/scale.ts";
import type { Contest } from "../contest.ts";
import { type Decision, type GreedyComparison, withTieElsewhere } from "../decision.ts";
import { electGreedily } from "../greedy/elect.ts";
import type { EqualSharesRule } from "../rule.ts";

export async function compareWithGreedy(
  contest: Contest<EqualSharesRule>,
  shares: Decision,
): Promise<Decision> {
  if (shares.status === "stopped") return shares;
  const rule = { ...contest.rule, method: "greedy", skips: true } as const;
  const greedy = await electGreedily({ ...contest, rule });
  if (greedy.status === "stopped") return { ...shares, status: "stopped" };
  const comparison = comparisonOf(contest.election, greedy.committee, shares.committee);
  const decision = { ...comparison.taken === "greedy" ? greedy : shares, comparison };
  // A tie in either count, broken otherwise, might have turned the comparison.
  const isTied = [greedy, shares].some(({ uniqueness }) => uniqueness && !uniqueness.unique);
  return isTied ? withTieElsewhere(decision) : decision;
}

function comparisonOf(
  { candidates, table }: Election,
  greedy: readonly string[],
  shares: readonly string[],
): GreedyComparison {
  const inGreedy = new Set(greedy), inShares = new Set(shares);
  const gains = candidates.map(({ id }) => Number(inGreedy.has(id)) - Number(inShares.has(id)));
  const { starts, approvals } = table, { weights, weightUnit } = scaleWeights(table);
  let more = 0n, fewer = 0n;
  for (let b = 0; b < weights.length; b++) {
    let gain = 0;
    for (let i = starts[b]; i < starts[b + 1]; i++) gain += gains[approvals[i]];
    if (gain > 0) more += BigInt(weights[b]);
    else if (gain < 0) fewer += BigInt(weights[b]);
  }
  return {
    preferGreedy: new Rational(more).multiply(weightUnit),
    preferEqualShares: new Rational(fewer).multiply(weightUnit),
    taken: more > fewer ? "greedy" : "equal-shares",
  };
}
