// The completions `add1` and `add1u`. Each share starts at the budget over the voters' weight,
// rounded down to a whole step. It rises a step at a time, until the next step would overspend or
// no approved project is left to fund.

import { Rational } from "../../election/rational.ts";
import type { Clock } from "../../solvers/clock.ts";
import { runSteps } from "../../solvers/stepwise.ts";
import { patientClock } from "../../ties/questions.ts";
import { needsTies } from "../../ties/report.ts";
import { type Decision, withTieElsewhere } from "../decision.ts";
import type { Criterion } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import type { Electorate } from "../rounds/electorate.ts";
import { inCurrency } from "../rounds/funds.ts";
import type { Setup } from "../rounds/setup.ts";
import { isAnyWaiting, raise, type Raising, type Reached, sharesAt } from "./raising.ts";
import type { Shares } from "./shares.ts";

const TEN = new Rational(10n);

export async function electByAdd1(
  setup: Setup,
  electorate: Electorate,
  criterionFor: (shares: Shares) => Criterion,
): Promise<Decision> {
  const { funds, model: { contest } } = setup,
    { budget, rule: { settings }, clock, options } = contest;
  const weight = new Rational(electorate.totalWeight).multiply(electorate.weightUnit);
  const money = inCurrency(funds, funds.amount);
  const equalShare = weight.numerator > 0n ? money.divide(weight) : Rational.ZERO;
  const step = settings?.step ?? defaultStep(equalShare), first = equalShare.divide(step);
  const raising: Raising = {
    setup,
    electorate,
    step: step.multiply(electorate.weightUnit).multiply(new Rational(funds.scale)),
    // For a committee, a winner beyond the seats is what overspends.
    seats: budget ? setup.seats : Infinity,
    isLast: (count) => count.roundsLeft === 0 || !isAnyWaiting(count, settings?.untilExhaustive),
  };
  const steps = first.numerator / first.denominator;
  const reached: Reached = { steps, spent: 0n, tied: false, tieMatters: false };
  const share = (): Rational => step.multiply(new Rational(reached.steps));
  const report = (): void =>
    options.onProgress?.({
      stage: "search",
      score: Rational.ZERO,
      upperBound: Rational.ZERO,
      raising: { share: share(), spent: inCurrency(funds, reached.spent), budget: money },
    });
  const start = performance.now(), finished = await raiseQuickly(raising, reached, clock, report);
  const seconds = (performance.now() - start) / 1000;

  const newCriterion = (): Criterion => criterionFor(sharesAt(raising, reached.steps));
  const decision = await electInRounds(setup, newCriterion, !finished);
  decision.step = step;
  if (decision.funding) decision.funding = { ...decision.funding, share: share() };
  else decision.budget = share().multiply(weight);
  if (!finished || !reached.tieMatters || !(options.uniqueness || needsTies(options))) {
    return decision;
  }
  // Most ties cannot change where the raising ends, but it takes a second raising to show that.
  const again: Reached = { steps, spent: 0n, tied: false, tieMatters: false };
  const isSettled = await raiseQuickly(
    { ...raising, followsTies: true },
    again,
    patientClock(clock, seconds),
  );
  return isSettled && !again.tieMatters ? decision : withTieElsewhere(decision);
}

/**
 * Raises the shares, passing over ranges of them where doubles allow. Returns whether it finished.
 */
async function raiseQuickly(
  raising: Raising,
  reached: Reached,
  clock: Clock,
  onPause?: () => void,
): Promise<boolean> {
  const { ShareRanges } = await import("./price_ranges.ts");
  const ranges = raising.electorate.roundoff < Infinity ? new ShareRanges(raising) : undefined;
  try {
    const steps = raise(raising, reached, ranges && (() => ranges.passOver(reached)));
    return await runSteps(steps, clock, onPause) ?? false;
  } finally {
    ranges?.close();
  }
}

/** 1, or where a share is below 10, the largest power of ten that is at most a tenth of it. */
function defaultStep(share: Rational): Rational {
  let step = Rational.ONE;
  while (share.numerator > 0n && step.multiply(TEN).compare(share) > 0) step = step.divide(TEN);
  return step;
}
