// The rules in rounds, each as the criteria that it uses in turn.

import type { Electorate } from "./electorate.ts";
import type { Fraction } from "./line.ts";
import { byGain, byPoints } from "./scores.ts";
import { Spending } from "./spending.ts";
import { Tally } from "./tally.ts";

/** `raised` is the share at which a completion ended, if the rule has one that raises it. */
export function* countOf(voters: Electorate, raised?: Fraction): Generator<void, Tally> {
  const { claim, total } = voters, { budget, points, support } = claim, tally = new Tally(claim);
  const { counting, completion, comparesWithGreedy } = claim.rule;
  if (counting === "seq" || counting === "revseq") yield* tally.takeRounds(byGain(voters, tally));
  else if (counting === "greedy" || counting === "greedy-no-skip") {
    yield* tally.takeRounds(byPoints(points, tally, counting === "greedy-no-skip"));
  } else {
    const share = raised ?? [counting === "seqphragmen" ? 0n : tally.left, total || 1n];
    const spending = new Spending(voters, tally, share);
    // Without a budget that serves, the increment completion goes by approvals alone.
    if (counting === "equal-shares" && (raised || completion !== "increment")) {
      yield* tally.takeRounds(spending.byPrice());
    }
    if (counting === "seqphragmen" || completion === "phragmen") {
      yield* tally.takeRounds(spending.byLoad());
    }
    if (completion !== "none" && completion !== "add1") {
      yield* tally.takeRounds(byPoints(budget ? points : support, tally));
    }
  }
  return comparesWithGreedy ? yield* preferredTo(tally) : tally;
}

/** The greedy count, if more voters have more approved winners in it than have fewer. */
function* preferredTo(shares: Tally): Generator<void, Tally> {
  const { claim } = shares, greedy = new Tally(claim);
  yield* greedy.takeRounds(byPoints(claim.points, greedy));
  let balance = 0n;
  for (const { approves, weight } of claim.blocs) {
    const gain = approves.reduce((sum, c) => sum + greedy.states[c] - shares.states[c], 0);
    balance += weight * BigInt(Math.sign(gain));
  }
  // A tie in either count could have turned the comparison.
  greedy.tiedRounds = shares.tiedRounds += greedy.tiedRounds;
  return balance > 0n ? greedy : shares;
}
