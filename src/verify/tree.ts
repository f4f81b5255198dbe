// Follows the steps of a proof that no committee is better than the claimed one. It keeps a stack
// of the subproblems that may still hold a better one, and each step must deal with the top.

import { InputError } from "../election/errors.ts";
import { gcd } from "../election/integers.ts";
import { type Bound, boundOf, ledgerOf, type Subproblem, subproblemOf } from "./bound.ts";
import { CERTIFICATE_LIMITS, type CertificateStep } from "./certificate.ts";
import { BARRED, type Claim, demand, FREE, SEATED } from "./claim.ts";

/** Throws unless the steps prove the claim. */
export function checkSteps(claim: Claim, steps: readonly CertificateStep[]): void {
  const open = [subproblemOf(claim, claim.states, 0)], granules = granulesOf(claim);
  steps.forEach((step, i) => {
    try {
      const top = open.pop();
      demand(top, "the proof is complete before it");
      if (step.branch !== undefined) {
        open.push(...split(claim, top, claim.indicesOf([step.branch], "it")[0]));
      } else open.push(...narrow(claim, granules, top, evaluate(claim, top, step)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`step ${i + 1} of the proof fails: ${error.reason}`);
    }
  });
  demand(open.length === 0, "the proof ends before every better committee is ruled out");
}

/** By each criterion, a number that divides every gain, and so every difference between scores. */
export function granulesOf({ blocs, scores }: Claim): bigint[] {
  return scores.map((_, j) => {
    let granule = 0n;
    for (const { approves, weight, terms } of blocs) {
      for (const term of terms[j].slice(0, approves.length)) granule = gcd(weight * term, granule);
      if (granule === 1n) break;
    }
    return granule || 1n;
  });
}

/** The subproblem with the candidate barred, and the one with them seated, which comes first. */
export function split(claim: Claim, { states, ties }: Subproblem, c: number): Subproblem[] {
  demand(states[c] === FREE, "it branches on a candidate who is already seated or barred");
  return [BARRED, SEATED].map((state) => subproblemOf(claim, states.with(c, state), ties));
}

/** A bound on the sum of each criterion's score times `multipliers` and `scale`. */
export interface Evaluation extends Bound {
  readonly multipliers: readonly bigint[];
  readonly scale: bigint;
}

export function evaluate(claim: Claim, top: Subproblem, step: CertificateStep): Evaluation {
  const multipliers = integers(step.multipliers ?? "1", top.ties + 1, "multipliers");
  demand(multipliers.every((by) => by >= 0n), "a multiplier is negative");
  const ledger = ledgerOf(claim, top, multipliers);
  const { prices, scale } = pricesOf(claim, step, ledger.priced.length + claim.quotas.length);
  return { ...boundOf(claim, top, ledger, prices, scale), multipliers, scale };
}

export function pricesOf(
  { denominator }: Claim,
  { unit = "", prices = "" }: CertificateStep,
  count: number,
): { prices: bigint[]; scale: bigint } {
  const [p, scale] = integers(unit.includes("/") ? unit : `${unit}/1`, 2, "unit's parts", "/");
  demand(p > 0n && scale > 0n, "its unit is not positive");
  const worth = p * denominator;
  return { prices: integers(prices, count, "prices").map((price) => price * worth), scale };
}

/** What is left of the subproblem that may hold a better committee: nothing, or a smaller one. */
export function narrow(
  claim: Claim,
  granules: readonly bigint[],
  { states, seats, ties }: Subproblem,
  { most, values, ranking, multipliers, scale }: Evaluation,
): Subproblem[] {
  const tying = scale * multipliers.reduce((sum, by, j) => sum + by * claim.scores[j], 0n);
  const winning = tying + scale * multipliers[ties] * granules[ties];
  // A better committee must win by the last criterion, but need only tie by an earlier one.
  const spare = most - (ties === claim.criteria - 1 ? winning : tying);
  if (spare < 0n) return [];
  const lastIn = values[ranking[seats - 1]], firstOut = values[ranking[seats]];
  const next = states.slice();
  for (const c of ranking) {
    if (values[c] - firstOut > spare) next[c] = SEATED;
    if (lastIn - values[c] > spare) next[c] = BARRED;
  }
  return [subproblemOf(claim, next, most < winning ? ties + 1 : ties)];
}

const INTEGER = new RegExp(`^-?\\d{1,${CERTIFICATE_LIMITS.digits}}$`);

export function integers(
  text: string,
  count: number,
  what: string,
  between: string = " ",
): bigint[] {
  const words = text === "" ? [] : text.split(between, count + 1);
  demand(words.length === count, `the number of its ${what} should be ${count} on these ballots`);
  demand(
    words.every((word) => INTEGER.test(word)),
    `its ${what} must be whole numbers of at most ${CERTIFICATE_LIMITS.digits} digits`,
  );
  return words.map(BigInt);
}
