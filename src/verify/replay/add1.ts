// The completions `add1` and `add1u`. Each share starts at the budget over the voters' weight,
// rounded down to a whole step. It rises a step at a time, until no approved project is left to
// fund or the next step would overspend. Here a share is given by its number of steps.

import { Rational } from "../../election/rational.ts";
import { amountOf, demand } from "../conditions.ts";
import type { Certificate } from "../format.ts";
import { Bracket } from "./bracket.ts";
import { commonCount, countAt } from "./course.ts";
import type { Electorate } from "./electorate.ts";
import type { Fraction } from "./line.ts";
import { finished, Tally } from "./tally.ts";

export class Raising {
  /** In the currency, for a weight of 1. */
  readonly step: Rational;
  readonly first: bigint;
  readonly #voters: Electorate;
  readonly #bracket: Bracket;
  readonly #untilExhaustive: boolean;

  constructor(voters: Electorate, { step, untilExhaustive = false }: Certificate) {
    const { claim, total, parts, coins } = voters;
    const share = new Rational(total && new Tally(claim).left * parts, total * coins || 1n);
    this.step = step === undefined ? defaultStep(share) : amountOf(step);
    demand(this.step.numerator > 0n, "the step is 0");
    const { numerator, denominator } = share.divide(this.step);
    this.first = numerator / denominator;
    this.#voters = voters;
    this.#bracket = new Bracket(voters);
    this.#untilExhaustive = untilExhaustive;
  }

  /** In coins for each part of weight. */
  shareAt(steps: bigint): Fraction {
    const { parts, coins } = this.#voters, { numerator, denominator } = this.step;
    return [steps * numerator * coins, denominator * parts];
  }

  /** The count that all the shares `from` one `to` another give, if rounded amounts show that. */
  quickCount(from: bigint, to: bigint): Tally | undefined {
    return this.#bracket.count(this.shareAt(from), this.shareAt(to));
  }

  /** The same, if the exact amounts show it. For a single share they always do. */
  exactCount(from: bigint, to: bigint): Generator<void, Tally | undefined> {
    const [least, most] = [this.shareAt(from), this.shareAt(to)];
    return from === to ? countAt(this.#voters, least) : commonCount(this.#voters, least, most);
  }

  /** Whether a share with this count is not overspent, and is followed by a higher one. */
  goesOnAfter(tally: Tally): boolean {
    return !tally.isStopped && tally.isAnyoneLeft(this.#untilExhaustive);
  }

  stepsOf(share: string): bigint {
    const { numerator, denominator } = amountOf(share).divide(this.step);
    demand(denominator === 1n, `the share ${share} is not a whole number of steps`);
    return numerator;
  }

  textOf(steps: bigint): string {
    return String(this.step.multiply(new Rational(steps)));
  }
}

/** 1, or where a share is below 10, the largest power of ten that is at most a tenth of it. */
function defaultStep({ numerator, denominator }: Rational): Rational {
  let power = 1n;
  while (numerator > 0n && numerator * power < 10n * denominator) power *= 10n;
  return new Rational(1n, power);
}

/**
 * Each of the shares ends a range of steps that have one count, and the next range begins a step
 * later. Throws unless the raising ends at the last. Returns whether any round on the way was tied.
 */
export function checkShares(raising: Raising, shares: readonly string[]): boolean {
  let from = raising.first, wasTied = false;
  const count = (to: bigint): Tally => {
    const range = `from ${raising.textOf(from)} to ${raising.textOf(to)}`;
    demand(from <= to, `the shares do not rise ${range}`);
    const tally = raising.quickCount(from, to) ?? finished(raising.exactCount(from, to));
    demand(tally, `the shares ${range} are not shown to have one count`);
    wasTied ||= tally.tiedRounds > 0;
    from = to + 1n;
    return tally;
  };
  shares.forEach((share, i) => {
    const steps = raising.stepsOf(share), isAlone = steps === from, tally = count(steps);
    demand(!tally.isStopped, `the share ${share} overspends`);
    const goesOn = raising.goesOnAfter(tally), isLast = i === shares.length - 1;
    demand(goesOn || isLast && isAlone, `the raising ends before the share ${shares.at(-1)}`);
    if (goesOn && isLast) demand(count(from).isStopped, `the raising goes on past ${share}`);
  });
  return wasTied;
}
