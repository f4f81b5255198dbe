// The proof of a rule with rounds: the rounds, as the checker's own count gives them.

import type { Election } from "../election/election.ts";
import type { CertificateRound } from "../verify/format.ts";
import type { ElectionClaim } from "../verify/claim.ts";
import { demand } from "../verify/conditions.ts";
import { orderOf, takesBudgets, turnsOf } from "../verify/replay/rounds.ts";
import {
  type Electorate,
  electorateOf,
  isSameCourse,
  Spending,
} from "../verify/replay/spending.ts";
import type { Steps } from "../solvers/stepwise.ts";
import type { Proof, Proving } from "./proving.ts";

export function proveRounds(election: Election, claim: ElectionClaim): Proving {
  const rounds: CertificateRound[] = [], { committee, ids, rule } = claim;
  const most = rule.counting === "revseq" ? ids.length - committee.size : committee.size;
  return {
    work: replay(election, claim, rounds),
    progress: () => ({ steps: rounds.length, share: rounds.length / (most || 1) }),
  };
}

function* replay(
  election: Election,
  claim: ElectionClaim,
  rounds: CertificateRound[],
): Steps<Proof> {
  const order = orderOf(claim), drops = claim.rule.counting === "revseq";
  const budgets = takesBudgets(election, claim, order)
    ? (yield* findBudgets(electorateOf(election.table, claim, order))).map(String)
    : undefined;
  for (const { candidate, value } of turnsOf(election, claim, order, budgets?.at(-1))) {
    demand(
      claim.committee.has(candidate) !== drops,
      "the rounds, with ties broken in the stated order, lead to another committee",
    );
    rounds.push({ candidate: election.candidates[candidate].id, value: String(value) });
    yield;
  }
  return { ...budgets && { budgets }, rounds };
}

/** The first and last budget of each course that falls short, and then the one that serves. */
function* findBudgets(voters: Electorate): Steps<bigint[]> {
  function* countWith(budget: bigint): Steps<Spending> {
    const count = new Spending(voters, budget);
    for (const _ of count.byPrice()) yield;
    return count;
  }
  const budgets = [BigInt(voters.k)];
  for (let count = yield* countWith(budgets[0]); count.seatsLeft > 0;) {
    // Doubles the stride until the course changes, and then halves it.
    let last = budgets.at(-1)!,
      stride = 1n,
      beyond: { budget: bigint; count: Spending } | undefined;
    while (beyond?.budget !== last + 1n) {
      const budget = beyond ? (last + beyond.budget) / 2n : last + stride;
      const other: Spending = yield* countWith(budget);
      if (isSameCourse(count, other)) [last, stride] = [budget, 2n * stride];
      else beyond = { budget, count: other };
    }
    if (last !== budgets.at(-1)) budgets.push(last);
    budgets.push(beyond.budget);
    count = beyond.count;
  }
  return budgets;
}
