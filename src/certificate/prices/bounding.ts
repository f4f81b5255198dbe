// The attempt to close one subproblem, or to shrink it, by prices. Floating point proposes them,
// and the checker's own functions decide what they prove.

import { ratio } from "../../election/integers.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import { pricingOf, reducedScoreOf } from "../../verify/bound.ts";
import type { ElectionClaim } from "../../verify/claim.ts";
import { FREE, SEATED } from "../../verify/conditions.ts";
import type { CertificateStep } from "../../verify/format.ts";
import { mayHoldRival, type Pricing, type Subproblem } from "../../verify/subproblem.ts";
import { narrow } from "../../verify/tree.ts";
import { type PriceList, roundPrices, stepOf, unitOf } from "./price_list.ts";
import { PrimalDual } from "./primal_dual.ts";
import { boundAt, recentre, relaxationOf } from "./relaxation.ts";
import { knapsackPrices } from "./subgradient.ts";
import { begin, resume, type WarmStart, warmStartOf } from "./warm_start.ts";

/** As a share of a score, the least gap that doubles can be trusted to show. */
const NOISE = 1e-11;
const MOST_REFINEMENTS = 100;
const ROUND_ITERATIONS = 4, MOST_ITERATIONS = 3000;
/** A step that closes nothing lengthens the proof, so it must fix this share of the free. */
const SHARE_WORTH_A_STEP = 0.4;

/** The iterations always allowed, and within how many more the gap must look like closing. */
interface Patience {
  readonly least: number;
  readonly ahead: number;
}

/** Before the first branch, and in a refinement, which is for a tie: a failure costs most there. */
const PATIENT: Patience = { least: 200, ahead: 1600 };
const USUAL: Patience = { least: 40, ahead: 240 };
/** Once the shares themselves reach the goal, so that no prices will close the gap. */
const BRIEF: Patience = { least: 0, ahead: 12 };

export interface Task {
  readonly subproblem: Subproblem;
  /** One for each criterion so far. The last is positive. */
  readonly multipliers: readonly bigint[];
  /** How many branches lie above it. */
  readonly depth: number;
  readonly start?: WarmStart;
  /** Whether the prices that it inherits will close it, by branches alone. */
  readonly keepsPrices?: boolean;
}

export interface BoundAttempt {
  /** A step that makes headway, if one was found, ... */
  readonly step?: CertificateStep;
  /** ... and what it leaves. */
  readonly rest: readonly Subproblem[];
  readonly keepsPrices?: boolean;
  /** Whether it seems that no committee in the subproblem does more than tie. */
  readonly onlyTies?: boolean;
  /** How much a branch on each free candidate would move the prices. */
  readonly influences: Float64Array;
  end(): WarmStart;
}

/** The scores that a search for prices aims below, as gaps of its program. */
interface Goal {
  /** How far the gap must fall below 0 to close the subproblem. */
  readonly lead: number;
  /** Whether a gap below 0 is worth a step by itself, because it settles a criterion. */
  readonly settles: boolean;
  /** A smaller difference may be a rounding error. */
  readonly noise: number;
}

export function* attempt(
  claim: ElectionClaim,
  granularities: readonly bigint[],
  task: Task,
): Steps<BoundAttempt> {
  const { subproblem, multipliers, start } = task, { settled, free } = subproblem;
  const reduced = reducedScoreOf(claim, subproblem, multipliers);
  const tying = multipliers.reduce((sum, by, j) => sum + by * claim.scores[j], 0n);
  const granularity = multipliers[settled] * granularities[settled];
  const plain = relaxationOf(claim, subproblem, reduced, tying, granularity);
  const first = start
    ? resume(claim, subproblem, reduced, plain, start)
    : begin(claim, subproblem, plain);
  const end = (): WarmStart => warmStartOf(claim, subproblem, reduced, first);
  const outcome = { influences: first.influences, end };
  const settles = settled < claim.criteria - 1, mustBeatTies = mayHoldRival(claim, subproblem);
  const goalOf = ({ program: { unit: [top, parts], offset } }: PrimalDual) => {
    const grain = ratio(granularity * parts, top), noise = NOISE * (Math.abs(offset) + 1);
    return { grain, lead: settles || mustBeatTies ? grain : 0, settles, noise };
  };
  const apply = (list: PriceList): [Pricing, Subproblem[]] => {
    const pricing = pricingOf(claim, subproblem, reduced, list.counts, unitOf(list));
    return [pricing, narrow(claim, granularities, subproblem, pricing)];
  };

  let search = first, centre: PriceList | undefined;
  for (let refinements = 0; refinements < MOST_REFINEMENTS; refinements++) {
    const goal = goalOf(search), { grain, noise } = goal;
    if (!(yield* converge(search, goal, task.depth === 0 || centre ? PATIENT : USUAL))) break;
    const { gap, bestPrices } = search;
    centre = rounded(claim, search, goal, centre);
    const [pricing, rest] = apply(centre);
    if (rest.every((left) => left.settled > settled || left.free.length < free.length)) {
      return { ...outcome, step: stepOf(centre, multipliers), rest };
    }
    // More digits help only if a tie and a win are too close for doubles to tell apart.
    if (Math.abs(gap) > noise || grain > 100 * noise) break;
    const finer = recentre(plain, claim, subproblem, reduced, pricing, tying, granularity);
    if (!finer) break;
    search = new PrimalDual(finer, new Float64Array(bestPrices.length), search.shares);
  }

  const { lead, noise } = goalOf(first);
  const found = claim.budget && first.gap + lead > noise &&
    (yield* knapsackPrices(first, lead, noise, claimedSetIn(claim, subproblem)));
  if (!found) return { ...outcome, rest: [subproblem], onlyTies: first.gap <= noise };
  const serves = (prices: Float64Array): boolean => found.gapAt(prices) < -noise;
  const list = roundPrices(claim, plain, found.prices, -found.gapAt(found.prices), serves);
  return { ...outcome, step: stepOf(list, multipliers), rest: apply(list)[1], keepsPrices: true };
}

/** Which of the free candidates are in the claimed committee, if the subproblem holds that. */
function claimedSetIn(
  { committee }: ElectionClaim,
  { states, free }: Subproblem,
): Uint8Array | undefined {
  const holds = states.every((state, c) =>
    state === FREE || committee.has(c) === (state === SEATED)
  );
  return holds ? Uint8Array.from(free, (c) => Number(committee.has(c))) : undefined;
}

/** The best prices of the search, with as few digits as keep what they achieve. */
function rounded(
  claim: ElectionClaim,
  { program, bestPrices, gap }: PrimalDual,
  goal: Goal,
  centre?: PriceList,
): PriceList {
  const { lead, noise } = goal;
  // Prices that leave just one committee need only go on doing that.
  const roomAt = (prices: Float64Array): number => {
    const { gap, lossOf } = boundAt(program, prices);
    return program.own.reduce((least, _, c) => Math.min(least, lossOf(c)), Infinity) - gap - lead;
  };
  const room = gap + lead < -noise ? 0 : roomAt(bestPrices);
  if (room > noise) {
    return roundPrices(
      claim,
      program,
      bestPrices,
      room,
      (prices) => roomAt(prices) > noise,
      centre,
    );
  }
  const allowance = Math.max(allowanceOf(gap, goal), noise / 100);
  const serves = (prices: Float64Array): boolean => boundAt(program, prices).gap <= gap + allowance;
  return roundPrices(claim, program, bestPrices, allowance, serves, centre);
}

/** How much rounding may add to a gap: nearly all that is to spare, or else a little more of it. */
function allowanceOf(gap: number, { lead, settles, noise }: Goal): number {
  if (gap + lead < -noise) return -0.9 * (gap + lead);
  return gap < 0 && settles ? Math.min(-0.9 * gap, lead / 50) : (gap + lead) / 10;
}

/** Iterates while that seems to pay, and returns whether the prices are worth a step. */
function* converge(
  search: PrimalDual,
  { lead, settles, noise }: Goal,
  patience: Patience,
): Steps<boolean> {
  const { length: free } = search.shares, hasLimits = search.program.limits.length > 0;
  const aim = settles ? 0 : -lead;
  let pace: number | undefined, settledAt: number | undefined;
  for (;;) {
    const before = search.gap;
    for (let i = 0; i < ROUND_ITERATIONS; i++) search.iterate();
    yield;
    const { gap, iterations } = search, fixed = search.countFixed(gap + lead);
    if (gap + lead < -noise || Math.abs(gap - aim) <= noise || fixed === free) return true;
    if (gap < aim) {
      if (iterations >= 2 * (settledAt ??= iterations)) return true;
      continue;
    }
    if (iterations === ROUND_ITERATIONS) continue;
    const fall = (before - gap) / ROUND_ITERATIONS;
    pace = 0.7 * (pace ?? fall) + 0.3 * fall;
    const { least, ahead } = !hasLimits && search.floor() - aim > noise ? BRIEF : patience;
    const isClosing = pace * ahead >= gap - aim && iterations < MOST_ITERATIONS;
    if (iterations >= least && !isClosing) return fixed >= SHARE_WORTH_A_STEP * free;
  }
}
