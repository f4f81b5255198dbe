// The criterion of Phragmén's sequential rule. A winner's cost is a load, which its supporters
// spread so that all of them, with what they carry already, carry the same for each unit of weight.
// That is the candidate's key. So a voter's load is the key of their latest winner, and only those
// keys are kept as fractions.

import { inLowestTerms } from "../../election/rational.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import { approvalsOf, Points } from "../greedy/points.ts";
import type { Criterion, Fraction, Key } from "../rounds/criterion.ts";
import { type Electorate, perUnitOfWeight } from "../rounds/electorate.ts";
import { FractionChain } from "../rounds/fraction_chain.ts";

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
  readonly stops = true;
  readonly #electorate: Electorate;
  readonly #savings: Savings | undefined;
  readonly #chain: FractionChain;
  /** For each voter, the round of their latest winner, from 1, or 0 if they have none. */
  readonly #latest: number[];
  /** For each voter, their load times their weight, or less, within a few roundings. */
  readonly #carried: number[];
  /** The load of each round, from 1. Its text is worked out on demand. */
  readonly #rounds: { load: Key; text?: string }[] = [
    { load: { numerator: 0n, denominator: 1n, ceiling: 0 } },
  ];
  /** What each step overwrote in `#latest`. */
  readonly #trail: number[][] = [];

  constructor(electorate: Electorate, savings?: Savings) {
    this.#electorate = electorate;
    this.#savings = savings;
    this.#chain = new FractionChain(savings?.denominator ?? 1n, electorate.shift);
    const { voterCount } = electorate.problem;
    this.#latest = new Array(voterCount).fill(0);
    this.#carried = new Array(voterCount).fill(0);
    if (savings) { for (let v = 0; v < voterCount; v++) this.#setLatest(v, 0); }
  }

  bound(c: number): number {
    const { supporters: { starts, voters }, supportEstimates, roundoff } = this.#electorate;
    const carried = this.#carried, support = supportEstimates[c];
    if (support === 0) return Infinity;
    if (roundoff === Infinity) return -Infinity;
    const cost = this.#electorate.costEstimates[c];
    let load = cost;
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) load += carried[voters[i]];
    // The negative terms are savings, which come to little more than the cost.
    return (load - 2 * roundoff * (Math.abs(load) + 3 * cost)) / support;
  }

  key(c: number): Key {
    const { starts, voters } = this.#electorate.supporters;
    return this.#loadAfter(this.#electorate.funds.costs[c], voters, starts[c], starts[c + 1]);
  }

  roundValue(key: Key): Fraction {
    return perUnitOfWeight(this.#electorate, key);
  }

  step(c: number, key: Key): void {
    const { starts, voters } = this.#electorate.supporters, latest = this.#latest;
    const round = this.#rounds.push({ load: key }) - 1;
    this.#chain.push(key);
    const first = starts[c], end = starts[c + 1], before = new Array<number>(end - first);
    this.#trail.push(before);
    for (let i = first; i < end; i++) {
      before[i - first] = latest[voters[i]];
      this.#setLatest(voters[i], round);
    }
  }

  undo(c: number): void {
    const { starts, voters } = this.#electorate.supporters;
    this.#rounds.pop();
    this.#chain.pop();
    this.#trail.pop()!.forEach((round, i) => this.#setLatest(voters[starts[c] + i], round));
  }

  changesWithin(): boolean {
    return true;
  }

  /** No other supporter's load exceeds a round's key, so they can only help. */
  seatsBefore(voters: readonly number[], clones: number, bound: number): boolean {
    if (voters.length === 0) return false;
    return this.#loadAfter(BigInt(clones), voters, 0, voters.length).ceiling < bound;
  }

  /** Each voter's load, in full where it first occurs and by that position afterwards. */
  *state(): Steps<string> {
    for (const round of this.#rounds) round.text ??= `=${yield* inLowestTerms(round.load)}`;
    const positions = new Map<string, number>();
    return this.#latest.map((round, v) => {
      const text = this.#rounds[round].text!;
      if (positions.has(text)) return positions.get(text);
      positions.set(text, v);
      return text;
    }).join();
  }

  /** Only those whom nobody approves are left. */
  completion(): Criterion {
    return new Points(approvalsOf(this.#electorate));
  }

  #setLatest(v: number, round: number): void {
    const savings = this.#savings;
    const load = round === 0 && savings ? -savings.ceilings[v] : this.#rounds[round].load.ceiling;
    this.#latest[v] = round;
    this.#carried[v] = this.#electorate.estimates[v] * load;
  }

  /** The load of these voters, were they to take on this cost and spread all evenly. */
  #loadAfter(cost: bigint, voters: ArrayLike<number>, from: number, to: number): Key {
    const { weights, zero } = this.#electorate, chain = this.#chain, savings = this.#savings;
    const byRound = chain.noWeights(zero), savers: number[] = [];
    let support = zero;
    for (let i = from; i < to; i++) {
      const v = voters[i], round = this.#latest[v];
      support += weights[v];
      byRound[round] += weights[v];
      if (savings && round === 0) savers.push(v);
    }
    const first = savings ? cost * savings.denominator - savings.moneyOf(savers) : cost;
    return chain.share(chain.sum(first, byRound), BigInt(support));
  }
}
