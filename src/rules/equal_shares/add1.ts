// The completions `add1` and `add1u`. Each share starts at the budget over the voters' weight,
// rounded down to a whole step. It rises a step at a time, until the next step would overspend or
// no approved project is left to fund.

import { Rational } from "../../election/rational.ts";
import { runSteps } from "../../solvers/stepwise.ts";
import type { Decision } from "../decision.ts";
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
  const { funds, model: { contest } } = setup, { budget, rule: { settings }, clock } = contest;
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
    contest.options.onProgress?.({
      stage: "search",
      score: Rational.ZERO,
      upperBound: Rational.ZERO,
      raising: { share: share(), spent: inCurrency(funds, reached.spent), budget: money },
    });
  const { ShareRanges } = await import("./price_ranges.ts");
  const ranges = electorate.roundoff < Infinity ? new ShareRanges(raising) : undefined;
  const work = raise(raising, reached, ranges && (() => ranges.passOver(reached)));
  const finished = await runSteps(work, clock, report).finally(() => ranges?.close());

  const newCriterion = (): Criterion => criterionFor(sharesAt(raising, reached.steps));
  const decision = await electInRounds(setup, newCriterion, !finished);
  decision.step = step;
  if (decision.funding) decision.funding = { ...decision.funding, share: share() };
  else decision.budget = share().multiply(weight);
  const { uniqueness } = decision;
  if (uniqueness && reached.tieMatters) {
    // Breaking that tie otherwise might have ended the raising at another share.
    const unique = uniqueness.unique === false ? false : null;
    decision.uniqueness = { ...uniqueness, unique, complete: false };
  }
  return decision;
}

/** 1, or where a share is below 10, the largest power of ten that is at most a tenth of it. */
function defaultStep(share: Rational): Rational {
  let step = Rational.ONE;
  while (share.numerator > 0n && step.multiply(TEN).compare(share) > 0) step = step.divide(TEN);
  return step;
}
