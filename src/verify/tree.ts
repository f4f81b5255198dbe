// Follows the steps of a proof that no committee is better than the claimed one. It keeps a stack
// of the subproblems that may still hold a better one, and each step must deal with the top.

import { InputError } from "../election/errors.ts";
import { gcd } from "../election/integers.ts";
import { type Bound, boundOf, reducedScoreOf, type Subproblem, subproblemsOf } from "./bound.ts";
import { CERTIFICATE_LIMITS, type CertificateStep } from "./format.ts";
import { BARRED, demand, type ElectionClaim, FREE, SEATED } from "./claim.ts";

/** Throws unless the steps prove the claim. */
export function checkSteps(claim: ElectionClaim, steps: readonly CertificateStep[]): void {
  const open = subproblemsOf(claim, claim.states, 0), granularities = granularitiesOf(claim);
  let cloneLabels: Int32Array | undefined;
  steps.forEach((step, i) => {
    try {
      const top = open.pop();
      demand(top, "the proof is complete before it");
      if (step.branch !== undefined) {
        const [candidate] = claim.indicesOf([step.branch], "it");
        open.push(...split(claim, cloneLabels ??= cloneLabelsOf(claim), top, candidate));
      } else open.push(...narrow(claim, granularities, top, evaluate(claim, top, step)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`step ${i + 1} of the proof fails: ${error.reason}`);
    }
  });
  demand(open.length === 0, "the proof ends before every better committee is ruled out");
}

/** By each criterion, a number that divides every gain, and so every difference between scores. */
export function granularitiesOf({ blocs, scores }: ElectionClaim): bigint[] {
  return scores.map((_, j) => {
    let granularity = 0n;
    for (const { approves, weight, terms } of blocs) {
      for (const term of terms[j].slice(0, approves.length)) {
        granularity = gcd(weight * term, granularity);
      }
      if (granularity === 1n) break;
    }
    return granularity || 1n;
  });
}

/** A label for each candidate. Clones, who are in the same blocs and groups, share theirs. */
export function cloneLabelsOf({ blocs, limits, states }: ElectionClaim): Int32Array {
  const cloneLabels = new Int32Array(states.length);
  let last = 0;
  for (const set of [...blocs.map((b) => b.approves), ...limits.map((q) => q.members)]) {
    const renamed = new Map<number, number>();
    for (const c of set) {
      if (!renamed.has(cloneLabels[c])) renamed.set(cloneLabels[c], ++last);
      cloneLabels[c] = renamed.get(cloneLabels[c])!;
    }
  }
  return cloneLabels;
}

/**
 * The half that bars the candidate, and the half that seats them, which comes first. Clones can
 * change places without changing anything else, so their seats may as well go to the earliest.
 */
export function split(
  claim: ElectionClaim,
  cloneLabels: Int32Array,
  { states, free, ties }: Subproblem,
  candidate: number,
): Subproblem[] {
  demand(states[candidate] === FREE, "it branches on a candidate who is already seated or barred");
  const barring = states.slice(), seating = states.slice();
  for (const c of free.filter((c) => cloneLabels[c] === cloneLabels[candidate])) {
    if (c >= candidate) barring[c] = BARRED;
    if (c <= candidate) seating[c] = SEATED;
  }
  return [barring, seating].flatMap((half) => subproblemsOf(claim, half, ties));
}

/** A bound on the sum of each criterion's score times `multipliers` and `scale`. */
export interface Evaluation extends Bound {
  readonly multipliers: readonly bigint[];
  readonly prices: readonly bigint[];
  readonly scale: bigint;
}

export function evaluate(claim: ElectionClaim, top: Subproblem, step: CertificateStep): Evaluation {
  const { multipliers: weights = "1", unit = "", prices: listed = "" } = step;
  const multipliers = integers(weights, top.ties + 1, "multipliers");
  demand(multipliers.every((by) => by >= 0n), "a multiplier is negative");
  const reduced = reducedScoreOf(claim, top, multipliers);
  const count = reduced.priced.length + claim.limits.length;
  const [p, scale] = integers(unit.includes("/") ? unit : `${unit}/1`, 2, "unit's parts", "/");
  demand(p > 0n && scale > 0n, "its unit is not positive");
  const worth = p * claim.denominator;
  const prices = integers(listed, count, "prices").map((price) => price * worth);
  return { ...boundOf(claim, top, reduced, prices, scale), multipliers, prices, scale };
}

/** What is left of the subproblem that may hold a better committee: nothing, or a smaller one. */
export function narrow(
  claim: ElectionClaim,
  granularities: readonly bigint[],
  { states, seats, ties }: Subproblem,
  { most, values, ranking, multipliers, scale }: Evaluation,
): Subproblem[] {
  const tying = scale * multipliers.reduce((sum, by, j) => sum + by * claim.scores[j], 0n);
  const winning = tying + scale * multipliers[ties] * granularities[ties];
  // A better committee must win by the last criterion, but need only tie by an earlier one.
  const spare = most - (ties === claim.criteria - 1 ? winning : tying);
  if (spare < 0n) return [];
  const lastIn = values[ranking[seats - 1]], firstOut = values[ranking[seats]];
  const next = states.slice();
  for (const c of ranking) {
    if (values[c] - firstOut > spare) next[c] = SEATED;
    if (lastIn - values[c] > spare) next[c] = BARRED;
  }
  return subproblemsOf(claim, next, most < winning ? ties + 1 : ties);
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
