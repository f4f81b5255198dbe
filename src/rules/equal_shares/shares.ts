// What each voter has left under Equal Shares, for each unit of their weight. That is nothing, or
// else their first share less the prices of their winners, so only the prices are fractions.

import { ratio } from "../../election/integers.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import type { Electorate } from "../rounds/electorate.ts";
import { FractionChain } from "../rounds/fraction_chain.ts";
import type { Savings } from "../phragmen/loads.ts";
import { compareFractions, type Fraction, type Key } from "../rounds/criterion.ts";

/** What a winner's supporters each pay, unless they have less. */
export interface Price extends Key {
  /** The supporters who have more than this, but by too little for doubles to tell. */
  readonly spared?: ReadonlySet<number>;
}

interface Split extends Pick<Price, "spared"> {
  readonly poor: number[];
  readonly rich: number[];
}

export class Shares implements Savings {
  /** Exactly 0 for a voter who has nothing, and otherwise a little more than they have. */
  readonly ceilings: number[];
  readonly prices: FractionChain;
  readonly #electorate: Electorate;
  /** The first share, as a numerator over the first denominator of `prices`. */
  readonly #first: bigint;
  /** More than the error of one payment in doubles, which takes at most 12 roundings. */
  readonly #slack: number;
  /**
   * The winners so far, and for each candidate the first round, from 1, that they or a clone won.
   */
  readonly #winners: number[] = [];
  readonly #firstRound: number[];
  /** What each payment overwrote in `ceilings`. */
  readonly #trail: number[][] = [];

  /** Each whole unit of weight starts with `share`, in the units of the funds. */
  constructor(electorate: Electorate, share: Fraction) {
    const { problem, shift, roundoff } = electorate;
    this.#electorate = electorate;
    this.#first = share.numerator;
    this.prices = new FractionChain(share.denominator, shift);
    const first = ratio(share.numerator << shift, share.denominator);
    this.#slack = roundoff === Infinity ? Infinity : first * 2 ** -48 + 2 ** -1000;
    this.ceilings = new Array(problem.voterCount).fill(this.#first ? first + this.#slack : 0);
    this.#firstRound = new Array(problem.candidateCount).fill(0);
  }

  get denominator(): bigint {
    return this.prices.denominator;
  }

  moneyOf(voters: Iterable<number>): bigint {
    const { problem: { starts, approvals }, weights, zero } = this.#electorate;
    const firstRound = this.#firstRound, winners = this.#winners;
    const payers = this.prices.noWeights(zero);
    let solvent = zero;
    for (const v of voters) {
      if (this.ceilings[v] === 0) continue;
      solvent += weights[v];
      for (let i = starts[v]; i < starts[v + 1]; i++) {
        const round = firstRound[approvals[i]];
        if (round > 0) payers[round] += weights[v];
      }
    }
    if (!solvent) return 0n;
    winners.forEach((c, t) => payers[t + 1] = payers[firstRound[c]]);
    return -this.prices.sum(-this.#first * BigInt(solvent), payers);
  }

  /**
   * Negative or positive as the voter has less or more than a price, or 0 if doubles cannot tell.
   */
  compareRoughly(v: number, { ceiling }: Key): number {
    const most = this.ceilings[v], slack = this.#slack;
    if (most === 0 || most + slack < ceiling) return -1;
    return most - slack * (2 * this.#winners.length + 3) > ceiling ? 1 : 0;
  }

  /** Negative, zero or positive as the voter has less than a positive price, just that, or more. */
  compare(v: number, price: Key): number {
    const rough = this.compareRoughly(v, price);
    if (rough !== 0) return rough;
    const denominator = this.denominator * BigInt(this.#electorate.weights[v]);
    return compareFractions({ numerator: this.moneyOf([v]), denominator }, price);
  }

  /** Splits voters by whether they can pay the price in full. */
  *split(voters: readonly number[], price: Key): Steps<Split> {
    const poor: number[] = [], rich: number[] = [];
    let spared: Set<number> | undefined;
    for (let i = 0; (i = this.#splitRoughly(voters, i, price, poor, rich)) < voters.length; i++) {
      yield;
      const v = voters[i], order = this.compare(v, price);
      (order < 0 ? poor : rich).push(v);
      if (order > 0) (spared ??= new Set()).add(v);
    }
    return { poor, rich, spared };
  }

  /** Goes on from position `i` as far as doubles can tell, and returns where it stopped. */
  #splitRoughly(
    voters: readonly number[],
    i: number,
    price: Key,
    poor: number[],
    rich: number[],
  ): number {
    for (let order; i < voters.length && (order = this.compareRoughly(voters[i], price)); i++) {
      (order < 0 ? poor : rich).push(voters[i]);
    }
    return i;
  }

  /** Each supporter pays the price, or all that they have. */
  pay(c: number, price: Price): void {
    const { starts, voters } = this.#electorate.supporters, { ceilings } = this;
    if (price.numerator === 0n) return;
    const least = price.ceiling - this.#slack;
    const first = starts[c], end = starts[c + 1], before = new Array<number>(end - first);
    this.#trail.push(before);
    for (let i = first; i < end; i++) {
      const v = voters[i];
      before[i - first] = ceilings[v];
      const order = this.compareRoughly(v, price);
      ceilings[v] = order > 0 || order === 0 && price.spared?.has(v) ? ceilings[v] - least : 0;
    }
    this.prices.push(price);
    const round = this.#winners.push(c);
    this.#firstRound[c] ||= round;
  }

  /** Takes back the latest payment. */
  refund(c: number): void {
    const { supporters: { starts, voters }, funds } = this.#electorate;
    if (funds.costs[c] === 0n) return;
    this.#winners.pop();
    if (this.#firstRound[c] > this.#winners.length) this.#firstRound[c] = 0;
    this.prices.pop();
    this.#trail.pop()!.forEach((held, i) => this.ceilings[voters[starts[c] + i]] = held);
  }
}
