// Counts the election again under a rule with rounds, and holds the certificate to that count.

import type { Election } from "../../election/election.ts";
import { quote } from "../../election/errors.ts";
import type { Certificate } from "../format.ts";
import type { ElectionClaim } from "../claim.ts";
import { demand, FREE } from "../conditions.ts";
import { integers } from "../tree.ts";
import type { Turn } from "./cheapest_first.ts";
import { canBeBought, type Electorate, electorateOf, isSameCourse, Spending } from "./spending.ts";
import { thieleTurns } from "./thiele.ts";

/** Throws unless the rounds are the rule's. Returns how many of them the tie order decided. */
export function checkRounds(
  election: Election,
  claim: ElectionClaim,
  certificate: Certificate,
): number {
  const { rounds = [], budgets } = certificate;
  demand(!claim.budget, "the checker cannot replay a count under a budget");
  const order = orderOf(claim), drops = claim.rule.counting === "revseq";
  if (takesBudgets(election, claim, order)) {
    demand(budgets?.length, "the certificate lists no budgets");
    checkBudgets(electorateOf(election.table, claim, order), budgets.map(budgetOf));
  } else demand(!budgets, "the certificate lists budgets, which this count does not raise");

  let count = 0, tied = 0;
  for (const { candidate, value, wasTied } of turnsOf(election, claim, order, budgets?.at(-1))) {
    const { id } = election.candidates[candidate], stated = rounds[count++];
    demand(
      stated?.candidate === id && stated.value === String(value),
      `on these ballots round ${count} ${drops ? "drops" : "adds"} ${quote(id)} with the value ` +
        `${value}, which is not what the certificate states`,
    );
    demand(claim.committee.has(candidate) !== drops, "the rounds lead to another committee");
    if (wasTied) tied++;
  }
  const open = order.filter((c) => claim.committee.has(c) !== drops).length;
  demand(count === open, "the rounds do not fill the committee");
  demand(count === rounds.length, `the count has ${count} rounds, but the certificate has more`);
  return tied;
}

/** The free candidates, the most favoured first. */
export function orderOf({ states, order }: ElectionClaim): number[] {
  return order.filter((c) => states[c] === FREE);
}

export function takesBudgets({ table }: Election, claim: ElectionClaim, order: number[]): boolean {
  return claim.rule.counting === "equal-shares-with-increment-completion" &&
    canBeBought(electorateOf(table, claim, order));
}

/** `budget` is the increment completion's, if it has one. */
export function* turnsOf(
  { table }: Election,
  claim: ElectionClaim,
  order: number[],
  budget?: string,
): Generator<Turn, void> {
  const { counting } = claim.rule;
  if (counting === "seq" || counting === "revseq") return yield* thieleTurns(claim, order);
  const start = counting === "seqphragmen" ? 0n : BigInt(budget ?? claim.seats);
  const count = new Spending(electorateOf(table, claim, order), start);
  if (budget !== undefined) return yield* count.byPrice();
  if (counting === "equal-shares" || counting.endsWith("av-completion")) yield* count.byPrice();
  if (counting === "equal-shares" || counting === "seqphragmen") yield* count.byLoad();
  yield* count.byApprovals();
}

const budgetOf = (text: string): bigint => integers(text, 1, "budgets")[0];

/** Throws unless every whole budget from k up to, but without, the last of these falls short. */
function checkBudgets(voters: Electorate, budgets: readonly bigint[]): void {
  let last: Spending | undefined;
  budgets.forEach((budget, i) => {
    const next = i === 0 ? BigInt(voters.k) : budgets[i - 1] + 1n;
    const skipped = `the budgets do not show that ${next} falls short`;
    if (i === budgets.length - 1) return demand(budget === next, skipped);
    demand(budget >= next, "the budgets do not rise from k");
    const count = new Spending(voters, budget);
    Array.from(count.byPrice());
    demand(count.seatsLeft > 0, `a budget of ${budget} already fills the committee`);
    demand(budget === next || last && isSameCourse(last, count), skipped);
    last = count;
  });
}
