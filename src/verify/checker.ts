// The checker. It shares no code with any solver, takes nothing on trust, and never searches.
//
// Read rules.ts, profile.ts, conditions.ts, claim.ts, subproblem.ts, bound.ts and tree.ts in that
// order: they are the whole check of a best score. replay/ is for rules with rounds, and shape.ts
// only reads the JSON.

import type { Election } from "../election/election.ts";
import { quote } from "../election/errors.ts";
import { checkScores, claimOf, expectWinningSet } from "./claim.ts";
import { demand } from "./conditions.ts";
import type { Certificate } from "./format.ts";
import { checkRounds } from "./replay/rounds.ts";
import type { RuleDefinition } from "./rules.ts";
import { checkSteps } from "./tree.ts";

/** What a certificate that holds has shown. */
export interface Findings {
  readonly rule: RuleDefinition;
  /** No order for ties gives another result; or the stated order gives this one; or neither. */
  readonly tie: "unique" | "broken" | "unproved";
  /** How many rounds the tie order decided. */
  readonly tiedRounds: number;
}

/** Throws an `InputError` with the reason, unless the ballots and the proof establish the claim. */
export async function checkCertificate(
  election: Election,
  certificate: Certificate,
): Promise<Findings> {
  const claim = claimOf(election, certificate), { rule } = claim;
  const { version, steps, rounds, budgets, shares, tie, tieOrder, tieLot } = certificate;
  checkScores(claim, certificate);
  if (tieLot !== undefined) await checkLot(tieLot, tieOrder);
  if (rule.counting !== "best") {
    demand(rounds && !steps && !tie, "the proof of this rule is its rounds, and has no steps");
    const { tiedRounds, tiedEarlier } = checkRounds(election, claim, certificate);
    return { rule, tie: tiedRounds > 0 || tiedEarlier ? "broken" : "unique", tiedRounds };
  }
  demand(
    steps && !rounds && !budgets && !shares,
    "the proof of this rule is its steps, and has no rounds",
  );
  demand(
    version > 1 || !tieOrder,
    "in version 1, a proof of a best score cannot state a tie order",
  );
  expectWinningSet(claim);
  checkSteps(claim, steps);
  return { rule, tie: tie === "first" ? "broken" : tie ?? "unproved", tiedRounds: 0 };
}

async function checkLot(text: string, order: readonly string[] | undefined): Promise<void> {
  demand(order, "the certificate states a lot, but not the order that it drew");
  let last = "";
  for (const id of order) {
    const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(`${text}:${id}`));
    const hash = Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0"));
    demand(hash.join("") > last, `the lot ${quote(text)} does not draw the stated tie order`);
    last = hash.join("");
  }
}
