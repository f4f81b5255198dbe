// The criterion of Phragmén's sequential rule. A seat is a load of 1, which its supporters spread
// so that all of them, with what they carry already, carry the same for each unit of weight. That
// is the candidate's cost. So a voter's load is the cost of their latest winner, and only those
// costs are kept as fractions.

import type { Rational } from "../../election/rational.ts";
import type { Cost, Criterion } from "../rounds/criterion.ts";
import { Approvals } from "./approvals.ts";
import { type Electorate, perUnitOfWeight, type Weight } from "./electorate.ts";
import { FractionChain } from "./fraction_chain.ts";

/** Money that voters bring to the count, as a negative load. It buys no candidate by itself. */
export interface Savings {
  /** For each voter, no less than they have for each unit of weight. */
  readonly ceilings: readonly number[];
  readonly denominator: bigint;
  /** What these voters have between them, as a numerator. */
  moneyOf(voters: readonly number[]): bigint;
}

export class Loads implements Criterion {
  readonly measure = "load";
  readonly dependsOnOrder = true;
  readonly boundsAreExact = false;
  readonly #electorate: Electorate;
  readonly #savings: Savings | undefined;
  readonly #chain: FractionChain;
  /** For each voter, the round of their latest winner, from 1, or 0 if they have none. */
  readonly #latest: number[];
  /** For each round from 1, its load as a double: within a few roundings. */
  readonly #estimates: number[] = [0];
  /** What each step overwrote in `#latest`. */
  readonly #trail: number[] = [];

  constructor(electorate: Electorate, savings?: Savings) {
    this.#electorate = electorate;
    this.#savings = savings;
    this.#chain = new FractionChain(savings?.denominator ?? 1n);
    this.#latest = new Array(electorate.problem.voterCount).fill(0);
  }

  bound(c: number): number {
    const { supporters: { starts, voters }, estimates: weights, roundoff } = this.#electorate;
    const latest = this.#latest, loads = this.#estimates, savings = this.#savings?.ceilings;
    let support = 0, load = 1, money = 0;
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
      const v = voters[i], weight = weights[v], round = latest[v];
      support += weight;
      load += weight * loads[round];
      if (savings && round === 0) money += weight * savings[v];
    }
    return support === 0 ? Infinity : (load - money - 2 * roundoff * (load + money)) / support;
  }

  cost(c: number): Cost {
    const { starts, voters } = this.#electorate.supporters;
    return this.#loadAfter(1n, voters, starts[c], starts[c + 1]);
  }

  valueOf(cost: Cost): Rational {
    return perUnitOfWeight(this.#electorate, cost);
  }

  step(c: number, cost: Cost): void {
    const { starts, voters } = this.#electorate.supporters, latest = this.#latest;
    const round = this.#estimates.push(cost.ceiling) - 1;
    this.#chain.push(cost);
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
      this.#trail.push(latest[voters[i]]);
      latest[voters[i]] = round;
    }
  }

  undo(c: number): void {
    const { starts, voters } = this.#electorate.supporters;
    this.#estimates.pop();
    this.#chain.pop();
    for (let i = starts[c + 1]; i-- > starts[c];) this.#latest[voters[i]] = this.#trail.pop()!;
  }

  changesWithin(): boolean {
    return true;
  }

  /** No other supporter's load exceeds a round's cost, so they can only help. */
  seatsBefore(voters: readonly number[], clones: number, bound: number): boolean {
    if (voters.length === 0) return false;
    return this.#loadAfter(BigInt(clones), voters, 0, voters.length).ceiling < bound;
  }

  /** Only those whom nobody approves are left. */
  completion(): Criterion {
    return new Approvals(this.#electorate);
  }

  /** The load of these voters, were they to take on so many seats and spread all evenly. */
  #loadAfter(seats: bigint, voters: ArrayLike<number>, from: number, to: number): Cost {
    const { weights, zero } = this.#electorate, chain = this.#chain, savings = this.#savings;
    const byRound = new Array<Weight>(chain.length + 1).fill(zero), savers: number[] = [];
    let support = zero;
    for (let i = from; i < to; i++) {
      const v = voters[i], round = this.#latest[v];
      support += weights[v];
      byRound[round] += weights[v];
      if (savings && round === 0) savers.push(v);
    }
    const first = seats * chain.base - (savings?.moneyOf(savers) ?? 0n);
    return chain.share(chain.sum(first, byRound), BigInt(support));
  }
}
