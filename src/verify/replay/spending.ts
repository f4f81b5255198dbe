// The criteria of Equal Shares and of Phragmén's rule. In both, a winner's supporters pay the cost:
// under Equal Shares from their money, and under Phragmén by a debt, which is called their load.

import type { Electorate } from "./electorate.ts";
import { type Fraction, perCoin } from "./line.ts";
import type { Criterion, Tally } from "./tally.ts";

/** The key of Equal Shares: the price, divided by the utility. */
export function priceKey({ claim, costs }: Tally, c: number, price: Fraction): Fraction {
  return claim.rule.utility === "cost" ? perCoin(price, costs[c]) : price;
}

/** The voters' money, exactly. A price, a load or a share is in coins for each part of weight. */
export class Spending {
  readonly #voters: Electorate;
  readonly #tally: Tally;
  /** What each bloc has for each part of its weight, over `#denominator`. */
  #money: bigint[];
  #denominator: bigint;

  constructor(voters: Electorate, tally: Tally, [numerator, denominator]: Fraction) {
    this.#voters = voters;
    this.#tally = tally;
    this.#money = voters.claim.blocs.map(() => numerator);
    this.#denominator = denominator;
  }

  /**
   * Equal Shares: each supporter pays the price, or all that they have. `watch` is told before each
   * payment which supporters of each waiting candidate have less than the price that would tie.
   */
  byPrice(watch?: (poor: boolean[]) => void): Criterion {
    return {
      stops: true,
      keyOf: (c) => {
        const price = this.#priceOf(c);
        return price && priceKey(this.#tally, c, price);
      },
      step: (c) => {
        const price = this.#inCommonTerms(this.#priceOf(c)!), money = this.#money;
        watch?.(this.#tally.waiting.flatMap((rival) => this.#poorOf(rival, c, price)));
        for (const b of this.#voters.supporters[c]) {
          money[b] = money[b] < price ? 0n : money[b] - price;
        }
        return this.#forWholeWeight(price);
      },
    };
  }

  /** Phragmén: the supporters all end with the same load. */
  byLoad(): Criterion {
    return {
      stops: true,
      keyOf: (c) => this.#loadOf(c),
      step: (c) => {
        const load = this.#inCommonTerms(this.#loadOf(c)!);
        for (const b of this.#voters.supporters[c]) this.#money[b] = -load;
        return this.#forWholeWeight(load);
      },
    };
  }

  #priceOf(c: number): Fraction | undefined {
    const { supporters, claim: { blocs } } = this.#voters, money = this.#money;
    let payers = supporters[c], owed = this.#tally.costs[c] * this.#denominator;
    let weight = this.#supportOf(c);
    // Whoever cannot pay an equal part gives all that they have, and the others' part rises.
    while (payers.length > 0) {
      const part = (owed + weight - 1n) / weight, able: number[] = [];
      for (const b of payers) {
        if (money[b] >= part) able.push(b);
        else [owed, weight] = [owed - blocs[b].weight * money[b], weight - blocs[b].weight];
      }
      if (able.length === payers.length) return [owed, weight * this.#denominator];
      payers = able;
    }
  }

  #poorOf(rival: number, winner: number, price: bigint): boolean[] {
    const { costs, claim } = this.#tally, byCost = claim.rule.utility === "cost" && costs[winner];
    const tying = byCost ? (price * costs[rival] + byCost - 1n) / byCost : price;
    return this.#voters.supporters[rival].map((b) => this.#money[b] < tying);
  }

  #loadOf(c: number): Fraction | undefined {
    const { supporters, claim: { blocs } } = this.#voters;
    if (supporters[c].length === 0) return undefined;
    let owed = this.#tally.costs[c] * this.#denominator;
    for (const b of supporters[c]) owed -= blocs[b].weight * this.#money[b];
    return [owed, this.#supportOf(c) * this.#denominator];
  }

  #supportOf(c: number): bigint {
    const { claim: { support }, parts } = this.#voters;
    return support[c].numerator * parts / support[c].denominator;
  }

  /** Moves all money to the amount's denominator, a multiple of its own, and gives the numerator. */
  #inCommonTerms([numerator, denominator]: Fraction): bigint {
    const factor = denominator / this.#denominator;
    this.#money = this.#money.map((amount) => amount * factor);
    this.#denominator = denominator;
    return numerator;
  }

  /** An amount as a certificate states it: in the currency, for a weight of 1. */
  #forWholeWeight(amount: bigint): Fraction {
    return [amount * this.#voters.parts, this.#denominator * this.#voters.coins];
  }
}
