// The Greedy Justified Candidate Rule (Brill and Peters, 2023). For l from k down to 1, it seats
// candidates for as long as one has l·n/k supporters with fewer than l winners each, taking the one
// with the most such supporters. The winners satisfy EJR+, and are at most k.
//
// A candidate's largest such group is the one at their highest l, and is too small for l + 1. So a
// larger group never has a lower l, and each round simply goes to the largest group.

import { Rational } from "../../election/rational.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { type Electorate, electorateOf, type Weight } from "../rounds/electorate.ts";
import type { Criterion, Key } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import { Setup } from "../rounds/setup.ts";
import { MarginalScore } from "../sequential/marginal_score.ts";

export function elect(contest: Contest): Promise<Decision> {
  const { model, electorate } = electorateOf(contest);
  const complete = (seated: readonly number[]): Criterion => {
    const seqpav = new MarginalScore(model, false);
    for (const c of seated) seqpav.step(c);
    return seqpav;
  };
  const isCompleted = contest.rule.settings?.completion !== "none";
  return electInRounds(
    new Setup(model),
    () => new LargestGroup(electorate, isCompleted ? complete : undefined),
  );
}

/** A candidate's key is minus the weight of their largest group that has too few winners. */
class LargestGroup implements Criterion {
  readonly measure = "group";
  readonly dependsOnOrder = false;
  readonly boundsAreExact: boolean;
  readonly completion?: () => Criterion;
  readonly #electorate: Electorate;
  readonly #seated: number[] = [];
  /** How many winners each voter approves. */
  readonly #winners: Int32Array;
  /** The least whole weight that deserves 1, 2, ... k seats. */
  readonly #quotas: (Weight | bigint)[];

  constructor(electorate: Electorate, complete?: (seated: readonly number[]) => Criterion) {
    const { problem: { voterCount, seats }, totalWeight } = electorate, k = BigInt(seats);
    this.boundsAreExact = totalWeight <= Number.MAX_SAFE_INTEGER;
    this.completion = complete && (() => complete(this.#seated));
    this.#electorate = electorate;
    this.#winners = new Int32Array(voterCount);
    this.#quotas = Array.from({ length: seats }, (_, i) => {
      const quota = (BigInt(i + 1) * totalWeight + k - 1n) / k || 1n;
      return this.boundsAreExact ? Number(quota) : quota;
    });
  }

  /** The nearest double. Rounding keeps the order, so that serves as bound and as ceiling. */
  bound(c: number): number {
    const weight = this.#largestGroup(c);
    return weight === undefined ? Infinity : -Number(weight);
  }

  key(c: number, bound: number): Key | undefined {
    const weight = this.#largestGroup(c);
    if (weight === undefined) return undefined;
    return { numerator: -BigInt(weight), denominator: 1n, ceiling: bound };
  }

  roundValue({ numerator }: Key): Rational {
    return new Rational(-numerator).multiply(this.#electorate.weightUnit);
  }

  step(c: number): void {
    this.#seated.push(c);
    this.#addWinner(c, 1);
  }

  undo(c: number): void {
    this.#seated.splice(this.#seated.lastIndexOf(c), 1);
    this.#addWinner(c, -1);
  }

  changesWithin(): boolean {
    return true;
  }

  #addWinner(c: number, change: number): void {
    const { starts, voters } = this.#electorate.supporters;
    for (let i = starts[c]; i < starts[c + 1]; i++) this.#winners[voters[i]] += change;
  }

  #largestGroup(c: number): Weight | undefined {
    const { supporters: { starts, voters }, weights, zero } = this.#electorate;
    const weightWith = new Array<Weight>(this.#seated.length + 1).fill(zero);
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      weightWith[this.#winners[voters[i]]] += weights[voters[i]];
    }
    let weight = zero, largest: Weight | undefined;
    for (let most = 0; most < weightWith.length; most++) {
      weight += weightWith[most];
      if (weight >= this.#quotas[most]) largest = weight;
    }
    return largest;
  }
}
