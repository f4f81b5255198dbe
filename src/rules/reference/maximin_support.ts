// The Maximin Support Method (Sánchez-Fernández, Fernández García, Fisteus and Brill, 2024). Each
// round seats the candidate with whom the committee has the greatest maximin support.
//
// That support is found by flows, but few candidates need them. Any set of winners bounds it from
// above, by the weight that approves someone in the set divided by the size of the set. The winners
// are kept in an order that begins with those who were lately the least supported, and the sets
// tried for a candidate are each beginning of that order, together with the candidate.

import { Rational } from "../../election/rational.ts";
import { tightestMarket, wholeWeightsOf } from "../../solvers/maximin_support.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import { type Supporters, supportersOf } from "../../structure/problem.ts";
import { scaleWeights } from "../../structure/scale.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { type Model, modelOf } from "../model.ts";
import type { Criterion, Key } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import { Setup } from "../rounds/setup.ts";

/** Bounds are whole multiples of the total weight over this. */
const PRECISION = 2n ** 52n;

export function elect(contest: Contest): Promise<Decision> {
  const model = modelOf(contest);
  return electInRounds(new Setup(model), () => new MaximinSupport(model));
}

/** Some winners, and the weight that approves at least one of them. */
interface Group {
  readonly size: number;
  readonly weight: bigint;
}

/** A candidate's key is minus the maximin support of the committee with them in it. */
class MaximinSupport implements Criterion {
  readonly measure = "support";
  readonly boundsAreExact = false;
  readonly dependsOnOrder = false;
  readonly #model: Model;
  /** These are of the whole election, since those who are seated in advance need support too. */
  readonly #supporters: Supporters;
  readonly #weights: readonly bigint[];
  readonly #totalWeight: bigint;
  readonly #weightUnit: Rational;
  #order: number[];
  /** For each candidate whose key was found, the least supported members of that committee. */
  readonly #scarceWith = new Map<number, number[]>();
  /** For each voter, the places of their winners in `#order`, rising. Built when it is needed. */
  #places: number[][] | undefined;
  /** For each place in `#order`, the weight whose first winner stands there. */
  #weightFirstAt: bigint[] = [];

  constructor(model: Model) {
    const { problem } = model.prepared;
    this.#model = model;
    this.#supporters = supportersOf(problem);
    this.#weights = wholeWeightsOf(problem);
    this.#totalWeight = this.#weights.reduce((sum, weight) => sum + weight, 0n) || 1n;
    this.#weightUnit = scaleWeights(model.contest.election.table).weightUnit;
    this.#order = [...model.reduction.seated];
  }

  bound(c: number, known: number): number {
    return Math.max(known, this.#boundOf(this.#tightestBeginning(c)));
  }

  *key(c: number): Steps<Key> {
    const joining = this.#model.reduction.candidates[c], { length } = this.#order;
    const { starts, voters } = this.#supporters, winnersOf = this.#placesByVoter().slice();
    for (let i = starts[joining]; i < starts[joining + 1]; i++) {
      winnersOf[voters[i]] = [...winnersOf[voters[i]], length];
    }
    const guess = [...Array(this.#tightestBeginning(c).size - 1).keys(), length];
    const { price: weight, scarce } = yield* tightestMarket(
      winnersOf,
      this.#weights,
      length + 1,
      guess,
    );
    const size = scarce.length;
    this.#scarceWith.set(c, scarce.map((place) => this.#order[place] ?? joining));
    return {
      numerator: -weight,
      denominator: BigInt(size),
      ceiling: this.#boundOf({ size, weight }),
    };
  }

  roundValue({ numerator, denominator }: Key): Rational {
    return new Rational(-numerator, denominator).multiply(this.#weightUnit);
  }

  step(c: number): void {
    const scarce = new Set(this.#scarceWith.get(c));
    this.#order.push(this.#model.reduction.candidates[c]);
    this.#order.sort((a, b) => Number(scarce.has(b)) - Number(scarce.has(a)));
    this.#places = undefined;
  }

  undo(c: number): void {
    this.#order.splice(this.#order.indexOf(this.#model.reduction.candidates[c]), 1);
    this.#places = undefined;
  }

  changesWithin(): boolean {
    return true;
  }

  /** Two candidates compete for support through any winner with whom both share voters. */
  changesIndirectly(c: number): boolean {
    const { starts, voters } = this.#supporters, places = this.#placesByVoter();
    const joining = this.#model.reduction.candidates[c];
    return voters.subarray(starts[joining], starts[joining + 1]).some((v) => places[v].length > 0);
  }

  /** Rounding keeps the order, so this serves as bound and as ceiling. */
  #boundOf({ size, weight }: Group): number {
    return -Number(weight * PRECISION / (BigInt(size) * this.#totalWeight));
  }

  /** Of the sets that are the candidate and a beginning of `#order`, the least supported. */
  #tightestBeginning(c: number): Group {
    const { starts, voters } = this.#supporters, places = this.#placesByVoter();
    const joining = this.#model.reduction.candidates[c], added = this.#weightFirstAt.slice();
    let weight = 0n;
    for (let i = starts[joining]; i < starts[joining + 1]; i++) {
      const v = voters[i];
      weight += this.#weights[v];
      if (places[v].length > 0) added[places[v][0]] -= this.#weights[v];
    }
    let tightest = { size: 1, weight };
    added.forEach((more, place) => {
      weight += more;
      const isTighter = weight * BigInt(tightest.size) < tightest.weight * BigInt(place + 2);
      if (isTighter) tightest = { size: place + 2, weight };
    });
    return tightest;
  }

  #placesByVoter(): readonly number[][] {
    if (this.#places) return this.#places;
    const { starts, voters } = this.#supporters, places = this.#weights.map((): number[] => []);
    this.#weightFirstAt = this.#order.map((winner, place) => {
      let weight = 0n;
      for (let i = starts[winner]; i < starts[winner + 1]; i++) {
        if (places[voters[i]].push(place) === 1) weight += this.#weights[voters[i]];
      }
      return weight;
    });
    return this.#places = places;
  }
}
