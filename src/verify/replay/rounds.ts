// Counts the election again under a rule with rounds, and holds the certificate to that count.

import type { Election } from "../../election/election.ts";
import { quote } from "../../election/errors.ts";
import type { ElectionClaim } from "../claim.ts";
import { demand } from "../conditions.ts";
import type { Certificate } from "../format.ts";
import { integers } from "../tree.ts";
import { checkShares, Raising } from "./add1.ts";
import { countOf } from "./count.ts";
import { electorateOf } from "./electorate.ts";
import { checkBudgets, firstBudgetOf } from "./increment.ts";
import type { Fraction } from "./line.ts";
import { finished, type Tally } from "./tally.ts";

export interface TiedRounds {
  /** How many rounds the tie order decided. */
  readonly tiedRounds: number;
  /** Whether it may also have decided a round of a count that was tried and discarded. */
  readonly tiedEarlier: boolean;
}

/** Throws unless the rounds are the rule's. */
export function checkRounds(
  { table }: Election,
  claim: ElectionClaim,
  certificate: Certificate,
): TiedRounds {
  const { rounds = [], budgets, shares } = certificate, { completion, counting } = claim.rule;
  const voters = electorateOf(table, claim);
  const firstBudget = completion === "increment" ? firstBudgetOf(voters) : undefined;
  let raised: Fraction | undefined, tiedEarlier = false;
  if (firstBudget) {
    demand(budgets?.length, "the certificate lists no budgets");
    const whole = budgets.map((text) => integers(text, 1, "budgets")[0]);
    checkBudgets(voters, firstBudget, whole);
    [raised, tiedEarlier] = [[whole.at(-1)!, voters.total], budgets.length > 1];
  } else demand(!budgets, "the certificate lists budgets, which this count does not raise");
  if (completion?.startsWith("add1")) {
    demand(shares?.length, "the certificate lists no shares");
    const raising = new Raising(voters, certificate);
    tiedEarlier = checkShares(raising, shares);
    raised = raising.shareAt(raising.stepsOf(shares.at(-1)!));
  } else demand(!shares, "the certificate lists shares, which this count does not raise");

  const tally = finished(countOf(voters, raised)), found = tally.listedRounds;
  found.forEach(({ candidate, value }, i) =>
    demand(
      rounds[i]?.candidate === candidate && rounds[i].value === value,
      `on these ballots round ${i + 1} ${counting === "revseq" ? "drops" : "adds"} ` +
        `${quote(candidate)} with the value ${value}, which is not what the certificate states`,
    )
  );
  demand(
    found.length === rounds.length,
    `the count has ${found.length} rounds, but the certificate has more`,
  );
  expectCommittee(tally);
  return { tiedRounds: tally.tiedRounds, tiedEarlier };
}

export function expectCommittee({ committee, claim }: Tally): void {
  demand(
    committee.length === claim.committee.size && committee.every((c) => claim.committee.has(c)),
    "the rounds, with ties broken in the stated order, lead to another committee",
  );
}
