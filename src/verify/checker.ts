// The checker. It shares no code with any solver, takes nothing on trust, and never searches.
//
// Read rules.ts, profile.ts, claim.ts, bound.ts and tree.ts in that order: they are the whole check
// of a best score. replay/ is for rules with rounds, and shape.ts only reads the JSON.

import type { Election } from "../election/election.ts";
import type { Certificate } from "./format.ts";
import { checkScores, claimOf, demand } from "./claim.ts";
import { checkRounds } from "./replay/rounds.ts";
import { checkSteps } from "./tree.ts";

/**
 * Throws an `InputError` with the reason, unless the ballots and the proof establish the claim.
 * Returns how many rounds the tie order decided.
 */
export async function checkCertificate(
  election: Election,
  certificate: Certificate,
): Promise<number> {
  const claim = claimOf(election, certificate);
  const { steps, rounds, budgets, tieOrder, tieLot } = certificate;
  checkScores(claim, certificate);
  if (claim.rule.counting !== "best") {
    demand(rounds && !steps, "the proof of this rule is its rounds, and has no steps");
    return await checkRounds(election, claim, certificate);
  }
  demand(steps && !rounds && !budgets, "the proof of this rule is its steps, and has no rounds");
  demand((tieOrder ?? tieLot) === undefined, "a proof of a best score cannot state a tie order");
  checkSteps(claim, steps);
  return 0;
}
