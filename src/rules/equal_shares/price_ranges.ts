// Counts Equal Shares for a whole range of shares at once, in doubles, so that `add1` can pass over
// most of its steps without an exact count.
//
// While the order of the winners stays the same, each voter's money only rises with the share, and
// each price only falls. So the count follows the two ends of the range. At the low end it rounds
// money down and prices up, and at the high end the other way. If in every round the winner's price
// at the low end ranks before every rival's at the high end, then every share between gives these
// same winners. A range of one share is simply a count with bounds on its rounding errors.

import { ratio } from "../../election/integers.ts";
import {
  HIGH,
  LEAST_OF_RICH,
  MONEY_OF_POOR,
  MoneyTable,
  WEIGHT_OF_RICH,
} from "../../kernel/shares.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import type { Leaders } from "../rounds/count.ts";
import type { Criterion, Fraction, Key } from "../rounds/criterion.ts";
import { type Electorate, supportFor } from "../rounds/electorate.ts";
import { undivided } from "../rounds/per_cost.ts";
import { type Raising, type Reached, trialOf } from "./raising.ts";

/** A price for every share of the range. Its `ceiling` holds at the low end. */
interface PriceRange extends Key {
  /** No more than the price at the high end. */
  readonly floor: number;
  /** Whether each supporter pays in full or has nothing. Only then is the fraction the price. */
  readonly isExact: boolean;
}

/** Stands for the price of a candidate whom the low end cannot afford. */
const UNAFFORDABLE = 2 ** 700;

/**
 * A range that fails is work lost, so the width grows slowly at first. After this many successes in
 * a row, each further one at least doubles it.
 */
const PATIENCE = 40;

export class ShareRanges {
  readonly #raising: Raising;
  readonly #money: MoneyTable;
  /** How many shares to try at once, before rounding down. */
  #width = 1;
  /** How many ranges in a row have succeeded. */
  #streak = 0;

  /** The electorate's `roundoff` must be finite. */
  constructor(raising: Raising) {
    const { supporters, estimates } = raising.electorate;
    this.#raising = raising;
    this.#money = new MoneyTable(supporters, estimates);
  }

  /**
   * Raises `reached` over the shares that neither overspend nor end the raising, as far as it can.
   */
  *passOver(reached: Reached): Steps {
    const raising = this.#raising, { setup, electorate, step } = raising;
    const shareAt = (steps: bigint): number =>
      ratio(steps * step.numerator << electorate.shift, step.denominator);
    for (;;) {
      const width = BigInt(Math.floor(this.#width)), high = reached.steps + width;
      const [lowShare, highShare] = [shareAt(reached.steps + 1n), shareAt(high)];
      // Outside this range a product could overflow or underflow, and the bounds would not hold.
      if (!(lowShare > 2 ** -600 && highShare < 2 ** 650)) return;
      const newPrices = (): Criterion =>
        new RangePrices(electorate, this.#money, lowShare, highShare);
      const trial = yield* trialOf(raising, newPrices, isDecided);
      if (trial && !trial.count.stop && !raising.isLast(trial.count)) {
        reached.steps = high;
        reached.spent = setup.funds.amount - trial.count.moneyLeft;
        reached.tieMatters ||= trial.tieMatters;
        if (raising.followsTies && reached.tieMatters) return;
        this.#width = Math.min(this.#width * (1 + ++this.#streak / PATIENCE), 2 ** 1000);
        continue;
      }
      this.#streak = 0;
      this.#width = Math.max(this.#width / 2, 1);
      if (width === 1n) return;
    }
  }

  close(): void {
    this.#money.close();
  }
}

/** Whether the round has these leaders at every share of the range. */
function isDecided({ keys }: Leaders): boolean {
  const prices = keys.map(([, key]) => undivided(key) as PriceRange);
  return prices.length === 1
    ? prices[0].ceiling < UNAFFORDABLE
    : prices.every(({ isExact }) => isExact);
}

class RangePrices implements Criterion {
  readonly dependsOnOrder = true;
  readonly boundsAreExact = false;
  readonly stops = true;
  readonly #electorate: Electorate;
  readonly #money: MoneyTable;
  /** More than the rounding error of one payment, or of a share as a double. */
  readonly #slack: number;
  /** What has been found of each candidate's price since the last payment. */
  readonly #found = new Map<number, Estimate>();

  constructor(
    electorate: Electorate,
    money: MoneyTable,
    lowShare: number,
    highShare: number,
  ) {
    this.#electorate = electorate;
    this.#money = money;
    this.#slack = highShare * 2 ** -50;
    money.giveShares(lowShare * (1 - 2 ** -50), highShare + this.#slack);
  }

  bound(c: number, known: number, enough: number = Infinity): number {
    const { costEstimates, supportEstimates, roundoff } = this.#electorate;
    if (supportEstimates[c] === 0) return Infinity;
    if (costEstimates[c] === 0) return 0;
    let estimate = this.#found.get(c);
    if (!estimate) {
      const floor = Math.max(known, costEstimates[c] * (1 - roundoff) / supportEstimates[c]);
      estimate = { floor, ceiling: floor, hasFloor: false, hasCeiling: false, rich: 0 };
      this.#found.set(c, estimate);
    }
    while (!estimate.hasFloor && estimate.floor <= enough) this.#improve(c, estimate);
    return estimate.floor;
  }

  key(c: number): PriceRange {
    const cost = this.#electorate.funds.costs[c];
    if (cost === 0n) return { numerator: 0n, denominator: 1n, floor: 0, ceiling: 0, isExact: true };
    const estimate = this.#found.get(c)!;
    while (!estimate.hasCeiling) this.#improve(c, estimate);
    const { floor, ceiling } = estimate, payers = this.#payersOf(c, estimate);
    if (!payers) return { numerator: -1n, denominator: 1n, floor, ceiling, isExact: false };
    return { numerator: cost, denominator: payers, floor, ceiling, isExact: true };
  }

  roundValue(price: PriceRange): Fraction {
    return price;
  }

  undo(): void {
    throw new Error("Internal fault: a count over a range of shares cannot be taken back");
  }

  step(c: number, { floor, ceiling }: PriceRange): void {
    this.#money.pay(c, ceiling + this.#slack, floor - this.#slack);
    this.#found.clear();
  }

  /** The weight that pays in full, if at every share each other supporter has nothing at all. */
  #payersOf(c: number, { ceiling, rich }: Estimate): bigint | undefined {
    const { supportEstimates, shift } = this.#electorate;
    if (shift === 0n) {
      if (rich === supportEstimates[c]) return BigInt(rich);
      const solvent = this.#money.splitAtPrice(c, 0, 0)[WEIGHT_OF_RICH + HIGH];
      return rich === solvent ? BigInt(rich) : undefined;
    }
    // Sums of such weights are rounded, so only the case where everyone pays is recognised.
    const canAllPay = this.#money.splitAtPrice(c, -1, -1)[LEAST_OF_RICH] > ceiling;
    return canAllPay ? supportFor(this.#electorate, c) : undefined;
  }

  /** One step of Newton's method at each end, as in prices.ts. */
  #improve(c: number, estimate: Estimate): void {
    const { costEstimates: { [c]: cost }, roundoff } = this.#electorate;
    const totals = this.#money.splitAtPrice(c, estimate.ceiling, estimate.floor);
    if (!estimate.hasFloor) {
      const money = totals[MONEY_OF_POOR + HIGH], rich = totals[WEIGHT_OF_RICH + HIGH];
      const lacking = cost - money - roundoff * (cost + money);
      if (rich > 0) estimate.floor = Math.max(estimate.floor, lacking / rich);
      else if (lacking > 0) estimate.floor = Infinity;
      estimate.hasFloor = rich === 0 || estimate.floor < totals[LEAST_OF_RICH + HIGH];
    }
    if (!estimate.hasCeiling) {
      const money = totals[MONEY_OF_POOR], rich = totals[WEIGHT_OF_RICH];
      const lacking = cost - money + roundoff * (cost + money);
      estimate.ceiling = rich > 0 ? Math.max(estimate.ceiling, lacking / rich) : UNAFFORDABLE;
      estimate.hasCeiling = estimate.ceiling < totals[LEAST_OF_RICH];
      estimate.rich = rich;
    }
  }
}

/** A price while Newton's method closes in on it. */
interface Estimate {
  /** No more than the price at the high end. It is as close as it gets once `hasFloor` is set. */
  floor: number;
  hasFloor: boolean;
  /** Once `hasCeiling` is set, no less than the price at the low end. */
  ceiling: number;
  hasCeiling: boolean;
  /** The weight of those who can pay `ceiling`. */
  rich: number;
}
