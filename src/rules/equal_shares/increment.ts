// The increment completion: the least budget, in whole seats from k, with which Equal Shares fills
// the committee by itself.

import { descending } from "../../election/integers.ts";
import { Rational } from "../../election/rational.ts";
import { runSteps } from "../../solvers/stepwise.ts";
import type { Decision } from "../decision.ts";
import { approvalsOf, Points } from "../greedy/points.ts";
import type { Model } from "../model.ts";
import type { Criterion } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import type { Electorate } from "../rounds/electorate.ts";
import { Setup } from "../rounds/setup.ts";
import { Prices } from "./prices.ts";
import { isAnyWaiting, raise, type Raising, sharesAt } from "./raising.ts";

export async function electByIncrement(model: Model, electorate: Electorate): Promise<Decision> {
  const { contest } = model, { totalWeight } = electorate;
  const options = { whyNot: contest.options.whyNot };
  const setup = new Setup({ ...model, contest: { ...contest, options } }, { electorate });
  const { seats } = setup, approvals = approvalsOf(electorate);
  const byApprovals = (): Criterion => new Points(approvals);
  const raising: Raising = {
    setup,
    electorate,
    step: { numerator: 1n, denominator: totalWeight },
    seats,
    // Limits on groups can leave seats that only candidates without a supporter may take.
    isLast: (count) => count.roundsLeft === 0 || !isAnyWaiting(count),
  };

  // If fewer candidates have supporters than there are seats, no budget suffices.
  const weakest = approvals.points.toSorted(descending)[seats - 1];
  const reached = { steps: BigInt(seats), spent: 0n, tied: false, tieMatters: false };
  if (weakest) {
    // With less, not even the whole budget of their supporters buys that many candidates.
    const least = (totalWeight + weakest - 1n) / weakest;
    if (least > reached.steps) reached.steps = least;
    await runSteps(raise(raising, reached), contest.clock);
  }
  // A clock that stopped the raising stops this count before its first round.
  const decision = await electInRounds(
    setup,
    () =>
      weakest
        ? new Prices(electorate, sharesAt(raising, reached.steps), byApprovals)
        : byApprovals(),
  );
  const finished = decision.status === "exact";
  if (weakest && finished) decision.budget = new Rational(reached.steps);
  if (contest.options.uniqueness) {
    // Without a tie in any round, no way of breaking ties could give another committee.
    const unique = finished && !reached.tied && decision.rounds!.every(({ ties }) => ties === 0);
    decision.uniqueness = { unique: unique || null, contested: [], complete: unique };
  }
  return decision;
}
