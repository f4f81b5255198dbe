// Ranks the candidates by another criterion's key divided by their cost. That turns a gain into a
// gain for each unit of cost, and a price into a price for each unit of utility.

import type { Steps } from "../../solvers/stepwise.ts";
import { type Criterion, type Fraction, type Key, keyOf } from "./criterion.ts";
import type { Funds } from "./funds.ts";

/** Dividing a double by a cost up to this loses no more than `below` allows for. */
const MOST_COST = 2 ** 400;

interface Quotient extends Key {
  /** The key before it was divided. */
  readonly dividend: Key;
}

/** A free project comes first. Its key has the denominator 0, and compares as minus infinity. */
const FREE = { numerator: -1n, denominator: 0n, ceiling: -Infinity };

/** The key before it was divided by the cost, if it was. */
export function undivided(key: Key): Key {
  return (key as Partial<Quotient>).dividend ?? key;
}

export class PerCost implements Criterion {
  readonly boundsAreExact = false;
  readonly measure: Criterion["measure"];
  readonly dependsOnOrder: boolean;
  readonly stops: boolean | undefined;
  readonly completion: Criterion["completion"];
  readonly payments: Criterion["payments"];
  readonly #inner: Criterion;
  readonly #costs: readonly bigint[];
  readonly #estimates: readonly number[];
  readonly #dearest: number;

  constructor(inner: Criterion, { costs }: Funds) {
    this.measure = inner.measure;
    this.dependsOnOrder = inner.dependsOnOrder;
    this.stops = inner.stops;
    this.completion = inner.completion?.bind(inner);
    this.payments = inner.payments;
    this.#inner = inner;
    this.#costs = costs;
    this.#estimates = costs.map(Number);
    this.#dearest = costs.reduce((dearest, cost, c) => cost > costs[dearest] ? c : dearest, 0);
  }

  bound(c: number, known: number, enough: number = Infinity): number {
    // The margin keeps a bound that is enough from being rounded down to one that is not.
    const cost = this.#estimates[c], isFar = enough > 2 ** -900 && cost > 0 && cost <= MOST_COST;
    const bound = this.#innerBound(c, known, isFar ? enough * cost * (1 + 2 ** -40) : Infinity);
    if (bound === Infinity) return bound;
    return cost === 0 || cost > MOST_COST ? -Infinity : below(bound / cost);
  }

  *key(c: number, bound: number): Steps<Quotient | undefined> {
    const dividend = yield* keyOf(this.#inner, c, this.#innerBound(c, bound));
    if (!dividend) return undefined;
    const { numerator, denominator, ceiling } = dividend, cost = this.#estimates[c];
    if (cost === 0) return { ...FREE, dividend };
    return {
      numerator,
      denominator: denominator * this.#costs[c],
      ceiling: cost > MOST_COST ? Number.MAX_VALUE : above(ceiling / cost),
      dividend,
    };
  }

  roundValue({ dividend }: Quotient): Fraction {
    return this.#inner.roundValue(dividend);
  }

  keyToTie(c: number, key: Key): Quotient | undefined {
    if (key.denominator === 0n) return undefined;
    const numerator = key.numerator * this.#costs[c];
    const ceiling = above(key.ceiling * Math.min(this.#estimates[c], Number.MAX_VALUE));
    return { ...key, dividend: { numerator, denominator: key.denominator, ceiling } };
  }

  step(c: number, { dividend }: Quotient): void {
    this.#inner.step(c, dividend);
  }

  undo(c: number): void {
    this.#inner.undo(c);
  }

  /** Of the candidates who tie, the dearest would take the most from a voter. */
  changesWithin(voter: number, steps: number, key: Quotient): boolean {
    if (key.denominator === 0n) return false;
    if (this.#estimates[this.#dearest] > MOST_COST) return true;
    const { dividend } = this.keyToTie(this.#dearest, key)!;
    return this.#inner.changesWithin?.(voter, steps, dividend) ?? true;
  }

  #innerBound(c: number, known: number, enough?: number): number {
    return this.#inner.bound(
      c,
      known === -Infinity ? known : below(known * this.#estimates[c]),
      enough,
    );
  }
}

/** No more than the true value, if `value` has taken two roundings or has underflowed. */
function below(value: number): number {
  return value - Math.abs(value) * 2 ** -51 - 2 ** -1000;
}

function above(value: number): number {
  return Math.min(-below(-value), Number.MAX_VALUE);
}
