// The attempt to close one subproblem, or to shrink it, by prices. Floating point proposes them,
// and the checker's own functions decide what they prove.

import { ratio } from "../../election/integers.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import { boundOf, reducedScoreOf, type Subproblem } from "../../verify/bound.ts";
import type { CertificateStep } from "../../verify/format.ts";
import type { ElectionClaim } from "../../verify/claim.ts";
import { narrow } from "../../verify/tree.ts";
import { exactPrices, type PriceList, roundPrices, stepOf } from "./price_list.ts";
import { PrimalDual } from "./primal_dual.ts";
import { recentre, relaxationOf } from "./relaxation.ts";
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

/** Before the first branch, and in a refinement, which is for a tie: much is then at stake. */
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
}

export interface BoundAttempt {
  /** A step that makes headway, if one was found, ... */
  readonly step?: CertificateStep;
  /** ... and what it leaves. */
  readonly rest: readonly Subproblem[];
  /** How much a branch on each free candidate would stir. */
  readonly loads: Float64Array;
  end(): WarmStart;
}

export function* attempt(
  claim: ElectionClaim,
  granularities: readonly bigint[],
  task: Task,
): Steps<BoundAttempt> {
  const { subproblem, multipliers, start } = task, { ties, free } = subproblem;
  const reduced = reducedScoreOf(claim, subproblem, multipliers);
  const tying = multipliers.reduce((sum, by, j) => sum + by * claim.scores[j], 0n);
  const granularity = multipliers[ties] * granularities[ties];
  const plain = relaxationOf(claim, subproblem, reduced, tying, granularity);
  const first = start
    ? resume(claim, subproblem, reduced, plain, start)
    : begin(claim, subproblem, plain);
  const outcome = { loads: first.loads, end: () => warmStartOf(claim, subproblem, reduced, first) };

  let search = first, centre: PriceList | undefined;
  for (let refinements = 0; refinements < MOST_REFINEMENTS; refinements++) {
    const { unit: [top, parts], offset } = search.program, grain = ratio(granularity * parts, top);
    const noise = NOISE * (Math.abs(offset) + 1), lead = ties < claim.criteria - 1 ? grain : 0;
    const patience = task.depth === 0 || centre ? PATIENT : USUAL;
    if (!(yield* converge(search, lead, noise, patience))) break;
    const allowance = Math.max(allowanceOf(search.gap, lead, noise), noise / 100);
    centre = roundPrices(search, allowance, claim.denominator, centre);
    const { prices, scale } = exactPrices(centre, claim.denominator);
    const bound = {
      ...boundOf(claim, subproblem, reduced, prices, scale),
      multipliers,
      prices,
      scale,
    };
    const rest = narrow(claim, granularities, subproblem, bound);
    if (rest.every((left) => left.ties > ties || left.free.length < free.length)) {
      return { ...outcome, step: stepOf(centre, multipliers), rest };
    }
    // More digits help only if a tie and a win are too close for doubles to tell apart.
    if (Math.abs(search.gap) > noise || grain > 100 * noise) break;
    const program = recentre(plain, claim, subproblem, reduced, bound, tying, granularity);
    search = new PrimalDual(program, new Float64Array(prices.length), search.shares);
  }
  return { ...outcome, rest: [subproblem] };
}

/** How much rounding may add to a gap: nearly all that is to spare, or else a little more of it. */
function allowanceOf(gap: number, lead: number, noise: number): number {
  if (gap + lead < -noise) return -0.9 * (gap + lead);
  return gap < 0 ? Math.min(-0.9 * gap, lead / 50) : (gap + lead) / 10;
}

/**
 * Iterates while that seems to pay, and returns whether the prices are worth a step. A gap below 0
 * settles the criterion; to close the subproblem, it must fall by a further `lead`.
 */
function* converge(
  search: PrimalDual,
  lead: number,
  noise: number,
  patience: Patience,
): Steps<boolean> {
  const { length: free } = search.shares,
    hasLimits = search.program.blocCount < search.bestPrices.length;
  let pace: number | undefined, settledAt: number | undefined;
  for (;;) {
    const before = search.gap;
    for (let i = 0; i < ROUND_ITERATIONS; i++) search.iterate();
    yield;
    const { gap, iterations } = search, fixed = search.countFixed(gap + lead);
    if (gap + lead < -noise || Math.abs(gap) <= noise || fixed === free) return true;
    if (gap < 0) {
      if (iterations >= 2 * (settledAt ??= iterations)) return true;
      continue;
    }
    if (iterations === ROUND_ITERATIONS) continue;
    const fall = (before - gap) / ROUND_ITERATIONS;
    pace = 0.7 * (pace ?? fall) + 0.3 * fall;
    const { least, ahead } = !hasLimits && search.floor() > noise ? BRIEF : patience;
    const isClosing = pace * ahead >= gap && iterations < MOST_ITERATIONS;
    if (iterations >= least && !isClosing) return fixed >= SHARE_WORTH_A_STEP * free;
  }
}
