// Counts Equal Shares again and again, with shares that rise a step at a time, until a count is the
// last. The completions `add1`, `add1u` and `increment` differ only in the steps and the ending.
//
// A larger share may buy less, so halving the range would be wrong, and the range can be vast. But
// suppose that two shares give the same winners in the same order, and that in each round the same
// supporters of each candidate have less than the price at which that candidate would tie. Then
// every price, every voter's money and all that a candidate can raise is affine in the share. So
// each comparison comes out the same for every share between the two, and those need no count.

import type { Steps } from "../../solvers/stepwise.ts";
import type { Count, Step } from "../rounds/count.ts";
import type { Criterion, Fraction, Key } from "../rounds/criterion.ts";
import type { Electorate } from "../rounds/electorate.ts";
import { undivided } from "../rounds/per_cost.ts";
import type { Setup } from "../rounds/setup.ts";
import { byUtility, Prices } from "./prices.ts";
import { type Price, Shares } from "./shares.ts";
import { runTrial, type Trial, type TrialTerms } from "./trial.ts";

/** The shares to try. They are numbered by the steps that they are made of. */
export interface Raising {
  readonly setup: Setup;
  readonly electorate: Electorate;
  /** What one step gives each whole unit of weight, in the units of the funds. */
  readonly step: Fraction;
  /** The most rounds of a count. */
  readonly seats: number;
  /** Whether no higher share is to be tried after this count. */
  isLast(count: Count): boolean;
  /** Whether to follow every tie, and end at the first that is seen to matter. That is slower. */
  readonly followsTies?: boolean;
}

/** How far the raising has come. */
export interface Reached {
  /** The highest share that is known to be reached. */
  steps: bigint;
  /** The money spent at the last share that was counted in full. */
  spent: bigint;
  /** Whether a round was tied in a count in fractions. */
  tied: boolean;
  /** Whether breaking a tie otherwise might have ended the raising at another share. */
  tieMatters: boolean;
}

type TrialAt = Trial & { readonly steps: bigint };

export function sharesAt({ electorate, step }: Raising, steps: bigint): Shares {
  return new Shares(electorate, { ...step, numerator: steps * step.numerator });
}

/**
 * Raises `reached` to the first share whose count is the last, or else to the one before the first
 * whose count would overspend. `passOver` may raise it over shares that are known to be neither.
 */
export function* raise(raising: Raising, reached: Reached, passOver?: () => Steps): Steps<true> {
  let last = yield* tryShare(raising, reached.steps), stride = 1n;
  for (;;) {
    reached.tied ||= last.tied;
    reached.tieMatters ||= last.tieMatters;
    if (last.count.stop || raising.followsTies && reached.tieMatters) return true;
    reached.steps = last.steps;
    reached.spent = raising.setup.funds.amount - last.count.moneyLeft;
    if (raising.isLast(last.count)) return true;

    if (stride === 1n && passOver) {
      yield* passOver();
      if (reached.steps > last.steps) {
        last = yield* tryShare(raising, reached.steps + 1n);
        continue;
      }
    }
    const next = yield* tryShare(raising, last.steps + stride);
    // The pattern says nothing of the counts that break a tie otherwise.
    const alike = !(raising.followsTies && last.tied) &&
      (yield* followSamePattern(raising, last, next));
    if (alike || stride === 1n) last = next;
    stride = alike ? stride * 2n : (stride + 1n) / 2n;
  }
}

/**
 * Whether a candidate who has supporters is still waiting, and is not ruled out by a group's limit.
 */
export function isAnyWaiting(count: Count, mustFit: boolean = false): boolean {
  return count.waiting.some((waiting, clones) => {
    if (waiting === 0 || count.supportersOf(clones).length === 0) return false;
    const obstacle = count.obstacleTo(clones);
    return !obstacle || obstacle === "money" && !mustFit;
  });
}

/** A trial of the counts that `newPrices` decides. */
export function trialOf(
  { setup, seats, isLast, followsTies }: Raising,
  newPrices: () => Criterion,
  isDecided?: TrialTerms["isDecided"],
): Steps<Trial | undefined> {
  return runTrial({
    newCount: () => setup.newCount(byUtility(setup, newPrices()), seats),
    isDecided,
    verdictOn: followsTies
      ? (count) => count.stop ? "overspends" : isLast(count) ? "last" : "goes on"
      : undefined,
  });
}

function* tryShare(raising: Raising, steps: bigint): Steps<TrialAt> {
  const newPrices = (): Criterion => new Prices(raising.electorate, sharesAt(raising, steps));
  const { count, tied, tieMatters } = (yield* trialOf(raising, newPrices))!;
  return { steps, count, tied, tieMatters };
}

function* followSamePattern(raising: Raising, low: TrialAt, high: TrialAt): Steps<boolean> {
  const [a, b] = [low.count.steps, high.count.steps], { count } = low;
  if (a.length !== b.length || high.count.stop) return false;
  if (a.some(({ clones }, t) => clones !== b[t].clones)) return false;
  const inA = sharesAt(raising, low.steps), inB = sharesAt(raising, high.steps);
  const everyone: number[] = [];
  for (let v = 0; v < count.problem.voterCount; v++) everyone.push(v);
  for (let t = 0; t < a.length; t++) {
    if (count.costOf(a[t].clones) === 0n) continue;
    // Unless prices are divided by costs, every candidate would tie at the same price.
    const isPerCost = a[t].criterion.keyToTie !== undefined;
    for (const clones of isPerCost ? count.classes.keys() : [a[t].clones]) {
      const [c] = count.classes[clones];
      const voters = isPerCost ? [...count.supportersOf(clones)] : everyone;
      const { poor } = yield* inA.split(voters, priceToTie(a[t], c, inA));
      // Nobody is poor at the higher share who is not at the lower.
      const { rich } = yield* inB.split(poor, priceToTie(b[t], c, inB));
      if (rich.length > 0) return false;
      yield;
    }
    const [winner] = count.classes[a[t].clones];
    inA.pay(winner, undivided(a[t].key) as Price);
    inB.pay(winner, undivided(b[t].key) as Price);
  }
  return true;
}

function priceToTie({ criterion, key }: Step, c: number, shares: Shares): Key {
  return criterion.keyToTie ? shares.prices.asKey(undivided(criterion.keyToTie(c, key)!)) : key;
}
