// Follows the steps of a proof that no committee is better than the claimed one, and that none
// ties with it against the claim. It keeps a stack of the subproblems that may still hold such a
// committee, and each step must deal with the one on top.

import { InputError, quote } from "../election/errors.ts";
import { gcd } from "../election/integers.ts";
import { type Bound, boundOf, pricingOf, reducedScoreOf } from "./bound.ts";
import type { ElectionClaim } from "./claim.ts";
import { BARRED, demand, FREE, SEATED } from "./conditions.ts";
import { CERTIFICATE_LIMITS, type CertificateStep } from "./format.ts";
import {
  mayHoldRival,
  type Pricing,
  rootOf,
  type Subproblem,
  subproblemsOf,
} from "./subproblem.ts";

/** Throws unless the steps prove the claim. */
export function checkSteps(claim: ElectionClaim, steps: readonly CertificateStep[]): void {
  const open = rootOf(claim), granularities = granularitiesOf(claim);
  let cloneLabels: Int32Array | undefined;
  steps.forEach((step, i) => {
    try {
      const top = open.pop();
      demand(top, "the proof is complete before it");
      if (step.branch !== undefined) {
        const [candidate] = claim.indicesOf([step.branch], "it");
        open.push(...split(claim, cloneLabels ??= cloneLabelsOf(claim), top, candidate));
      } else open.push(...narrow(claim, granularities, top, pricingIn(claim, top, step)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`step ${i + 1} of the proof fails: ${error.reason}`);
    }
  });
  const rivals = { unique: ", and every other that ties,", first: ", and every earlier tie," };
  demand(
    open.length === 0,
    `the proof ends before every better committee${
      claim.tie ? rivals[claim.tie] : ""
    } is ruled out`,
  );
  if (cloneLabels && claim.tie === "unique") expectClonesAlike(claim, cloneLabels);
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

/**
 * A label for each candidate. Clones share theirs: they are in the same blocs and groups, and under
 * a budget they cost the same and are both approved or both not.
 */
export function cloneLabelsOf(claim: ElectionClaim): Int32Array {
  const { blocs, limits, budget, isApproved } = claim, labels = new Int32Array(isApproved.length);
  let last = 0;
  if (budget) {
    const kinds = new Map<string, number>();
    budget.uses.forEach((cost, c) => {
      const kind = `${cost} ${isApproved[c]}`;
      if (!kinds.has(kind)) kinds.set(kind, ++last);
      labels[c] = kinds.get(kind)!;
    });
  }
  // Only those who share a label can be told apart, and in a large election soon nobody does.
  const sizes = new Map<number, number>();
  for (const label of labels) sizes.set(label, (sizes.get(label) ?? 0) + 1);
  for (const set of [...blocs.map((b) => b.approves), ...limits.map((row) => row.members)]) {
    if (sizes.size === labels.length) break;
    const renamed = new Map<number, number>();
    for (const c of set) {
      const old = labels[c];
      if (!renamed.has(old)) renamed.set(old, ++last);
      labels[c] = renamed.get(old)!;
      sizes.set(labels[c], (sizes.get(labels[c]) ?? 0) + 1).set(old, sizes.get(old)! - 1);
      if (sizes.get(old) === 0) sizes.delete(old);
    }
  }
  return labels;
}

/** A branch skips the committees in which clones have changed places, so those must not tie. */
export function expectClonesAlike(claim: ElectionClaim, cloneLabels: Int32Array): void {
  const { order, states, committee, ids } = claim, free = order.filter((c) => states[c] === FREE);
  const winners = new Map(free.filter((c) => committee.has(c)).map((c) => [cloneLabels[c], c]));
  const loser = free.find((c) => !committee.has(c) && winners.has(cloneLabels[c]));
  if (loser === undefined) return;
  const pair = `${quote(ids[loser])} can replace ${quote(ids[winners.get(cloneLabels[loser])!])}`;
  throw new InputError(`the committee is not the only winner, since ${pair}`);
}

/**
 * The half that bars the candidate, and the half that seats them, which comes first. Clones can
 * change places without changing a score, so their seats may as well go to the earliest in the tie
 * order.
 */
export function split(
  claim: ElectionClaim,
  cloneLabels: Int32Array,
  { states, free, settled, pricing }: Subproblem,
  candidate: number,
): Subproblem[] {
  demand(states[candidate] === FREE, "it branches on a candidate who is already seated or barred");
  const clones = free.filter((c) => cloneLabels[c] === cloneLabels[candidate]);
  const barring = states.slice(), seating = states.slice(), at = clones.indexOf(candidate);
  for (const c of clones.slice(at)) barring[c] = BARRED;
  for (const c of clones.slice(0, at + 1)) seating[c] = SEATED;
  return [barring, seating].flatMap((half) => subproblemsOf(claim, half, settled, pricing));
}

/** The prices that a bound lists, or if it lists none, those of the last bound above it. */
export function pricingIn(claim: ElectionClaim, top: Subproblem, step: CertificateStep): Pricing {
  const { multipliers: weights = "1", unit, prices = "" } = step;
  if (unit === undefined) {
    demand(top.pricing, "it has no prices, and no bound above it has any");
    return top.pricing;
  }
  const multipliers = integers(weights, top.settled + 1, "multipliers");
  demand(multipliers.every((by) => by >= 0n), "a multiplier is negative");
  const reduced = reducedScoreOf(claim, top, multipliers);
  const [p, q] = integers(unit.includes("/") ? unit : `${unit}/1`, 2, "unit's parts", "/");
  demand(p > 0n && q > 0n, "its unit is not positive");
  const counts = integers(prices, reduced.priced.length + claim.limits.length, "prices");
  return pricingOf(claim, top, reduced, counts, [p, q]);
}

/** What is left of the subproblem that may refute the claim: nothing, or a smaller one. */
export function narrow(
  claim: ElectionClaim,
  granularities: readonly bigint[],
  top: Subproblem,
  pricing: Pricing,
  { most, parts, ranking, margins }: Bound = boundOf(claim, top, pricing),
): Subproblem[] {
  const { multipliers } = pricing, scale = pricing.scale * parts;
  const criterion = multipliers.length - 1, isLast = criterion === claim.criteria - 1;
  const tying = scale * multipliers.reduce((sum, by, j) => sum + by * claim.scores[j], 0n);
  const winning = tying + scale * multipliers[criterion] * granularities[criterion];
  // A better committee must win by the last criterion, but need only tie by an earlier one. A rival
  // need only tie by all.
  const spare = most - (isLast && !mayHoldRival(claim, top) ? winning : tying);
  if (spare < 0n) return [];
  const next = top.states.slice();
  margins.forEach((margin, rank) => {
    if (margin > spare) next[ranking[rank]] = SEATED;
    if (-margin > spare) next[ranking[rank]] = BARRED;
  });
  const settled = most < winning && !isLast ? criterion + 1 : criterion;
  return subproblemsOf(claim, next, Math.max(top.settled, settled), pricing);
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
