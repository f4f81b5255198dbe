// The proof of a rule with rounds: the rounds as the checker's own count gives them, and for a
// completion that raises the money, the amounts that the checker needs to try.

import type { Election } from "../election/election.ts";
import type { Steps } from "../solvers/stepwise.ts";
import type { ElectionClaim } from "../verify/claim.ts";
import { demand } from "../verify/conditions.ts";
import { type Certificate, CERTIFICATE_LIMITS } from "../verify/format.ts";
import { Raising } from "../verify/replay/add1.ts";
import { countOf } from "../verify/replay/count.ts";
import { commonCount, countAt } from "../verify/replay/course.ts";
import { type Electorate, electorateOf } from "../verify/replay/electorate.ts";
import { firstBudgetOf } from "../verify/replay/increment.ts";
import { expectCommittee } from "../verify/replay/rounds.ts";
import type { Proof, Proving } from "./proving.ts";

/** With no more approvals than this, an exact count is about as quick as a rounded one. */
const SMALL_ELECTION = 1000;

/** `share` is where the result says that add1 ended. It only serves to measure the progress. */
export function proveRounds(
  { table }: Election,
  claim: ElectionClaim,
  statement: Certificate,
  share?: string,
): Proving {
  const voters = electorateOf(table, claim), { completion, counting } = claim.rule;
  const raising = completion?.startsWith("add1") ? new Raising(voters, statement) : undefined;
  const shares: bigint[] = [];
  let rounds = 0;

  function* work(): Steps<Proof> {
    const firstBudget = completion === "increment" ? firstBudgetOf(voters) : undefined;
    const budgets = firstBudget ? yield* findBudgets(voters, firstBudget) : undefined;
    if (raising) yield* findShares(voters, raising, shares);
    const raised = budgets
      ? [budgets.at(-1)!, voters.total] as const
      : raising?.shareAt(shares.at(-1)!);
    const count = countOf(voters, raised);
    for (;; rounds++) {
      const { done, value: tally } = count.next();
      if (!done) yield;
      else {
        expectCommittee(tally);
        return {
          ...budgets && { budgets: budgets.map(String) },
          ...raising && { shares: shares.map((steps) => raising.textOf(steps)) },
          rounds: tally.listedRounds,
        };
      }
    }
  }

  function shareDone(): number {
    if (raising && share !== undefined) {
      const { first } = raising, last = raising.stepsOf(share);
      return Number((shares.at(-1) ?? first) - first) / Number(last - first + 1n);
    }
    const { size } = claim.committee;
    return rounds / ((counting === "revseq" ? claim.ids.length - size : size) + 1);
  }
  return {
    work: work(),
    progress: () => ({ steps: shares.length + rounds, share: Math.min(shareDone(), 1) }),
  };
}

/** Adds the last share of each range that has one count. A range grows for as long as that works. */
function* findShares({ supporters }: Electorate, raising: Raising, shares: bigint[]): Steps {
  const isSmall = supporters.reduce((sum, { length }) => sum + length, 0) <= SMALL_ELECTION;
  // Rounded amounts cannot settle an exact tie, which may last for many shares.
  let neededExact = false;
  for (let from = raising.first, length = 1n;;) {
    const to = from + length - 1n, quick = raising.quickCount(from, to);
    if (quick || length === 1n) neededExact = !quick;
    const tally = quick ?? ((neededExact || isSmall) && (yield* raising.exactCount(from, to)));
    if (tally && raising.goesOnAfter(tally)) {
      demand(shares.push(to) < CERTIFICATE_LIMITS.entries, "the proof would list too many shares");
      [from, length] = [to + 1n, length + length / 2n + 1n];
    } else if (length > 1n) length /= 2n;
    else {
      if (tally && !tally.isStopped) shares.push(to);
      return;
    }
    yield;
  }
}

/** The first and last budget of each course that falls short, and then the one that serves. */
function* findBudgets(voters: Electorate, first: bigint): Steps<bigint[]> {
  const budgets = [first], { total } = voters;
  for (let start = first; (yield* countAt(voters, [start, total])).isAnyoneLeft();) {
    // Doubles the stride until the course changes, and then halves it.
    let last = start, stride = 1n, beyond: bigint | undefined;
    while (beyond !== last + 1n) {
      const budget: bigint = beyond ? (last + beyond) / 2n : last + stride;
      if (!(yield* commonCount(voters, [start, total], [budget, total]))) beyond = budget;
      else [last, stride] = [budget, 2n * stride];
    }
    if (last !== start) budgets.push(last);
    budgets.push(start = beyond);
  }
  return budgets;
}
