// What each candidate is worth to a committee that changes one member at a time. Estimates are
// doubles with a known margin of error, so that BigInts are needed only for close calls.

import { ratio } from "../election/integers.ts";
import { type Problem, type Supporters, supportersOf } from "./problem.ts";

/** No positive factor is taken as less, so that no product of two underflows. */
const TINY = 1e-150;

export class Tally {
  /** For each voter, an estimate of what one more winner would bring. */
  readonly next: Float64Array;
  /** For each voter, an estimate of what their last winner brought. */
  readonly last: Float64Array;
  /** Whether the numbers are so small that estimates, and differences of them, are exact. */
  readonly isExact: boolean;
  readonly supporters: Supporters;
  readonly #problem: Problem;
  readonly #counts: Int32Array;
  readonly #shares: Float64Array;
  readonly #terms: readonly (readonly number[])[];

  /** Starts from the empty committee. */
  constructor(problem: Problem) {
    const { voterCount, weights, sequences } = problem;
    this.#problem = problem;
    this.supporters = supportersOf(problem);
    this.#counts = new Int32Array(voterCount);
    this.next = new Float64Array(voterCount);
    this.last = new Float64Array(voterCount);

    const topTerm = sequences.reduce((top, terms) => terms[0] > top ? terms[0] : top, 1n);
    if (weights instanceof Float64Array) {
      let total = 0;
      for (let v = 0; v < voterCount; v++) total += weights[v];
      this.isExact = total * Number(topTerm) < 2 ** 51;
      this.#shares = weights;
    } else {
      const topWeight = weights.reduce((top, weight) => weight > top ? weight : top, 1n);
      this.isExact = false;
      this.#shares = new Float64Array(weights.map((w) => Math.max(TINY, ratio(w, topWeight))));
    }
    this.#terms = sequences.map((terms) =>
      terms.map((term) => this.isExact ? Number(term) : Math.max(TINY, ratio(term, topTerm)))
    );
    for (let v = 0; v < voterCount; v++) this.next[v] = this.#estimateAt(v, 0);
  }

  /** Seats the candidate. Doing so again seats a clone. */
  add(c: number): void {
    const { starts, voters } = this.supporters, { next, last } = this;
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      const v = voters[i];
      last[v] = next[v];
      next[v] = this.#estimateAt(v, ++this.#counts[v]);
    }
  }

  remove(c: number): void {
    const { starts, voters } = this.supporters, { next, last } = this;
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      const v = voters[i];
      next[v] = last[v];
      last[v] = this.#estimateAt(v, --this.#counts[v] - 1);
    }
  }

  /** About what removing a `seated` candidate would lose, or adding any other would gain. */
  estimate(c: number, seated: boolean): number {
    const { starts, voters } = this.supporters, values = seated ? this.last : this.next;
    let sum = 0;
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) sum += values[voters[i]];
    return sum;
  }

  /** The most by which a sum with at most one of each voter's estimates can be out. */
  marginOf(sum: number): number {
    if (this.isExact) return 0;
    // Seven roundings make a product and one adds it, each of 2^-53; a raised factor adds TINY
    // times the other, which is below 2^53.
    return (this.#counts.length + 8) * (sum * 2 ** -52 + TINY * 2 ** 54);
  }

  /** Exactly what `estimate` estimates, in the problem's units. */
  worth(c: number, seated: boolean): bigint {
    if (this.isExact) return BigInt(this.estimate(c, seated));
    const { weights, sequences, sequenceOf } = this.#problem, { starts, voters } = this.supporters;
    // Totalling weight by sequence and level first leaves one product for each term.
    // deno-lint-ignore no-explicit-any -- doubles or BigInts, as the weights are
    const totals = new Map<number, any>();
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      const v = voters[i], level = this.#counts[v] - Number(seated);
      const key = level * sequences.length + sequenceOf[v], total = totals.get(key);
      totals.set(key, total === undefined ? weights[v] : total + weights[v]);
    }
    let worth = 0n;
    for (const [key, total] of totals) {
      const term = sequences[key % sequences.length][Math.floor(key / sequences.length)];
      if (term) worth += term * BigInt(total);
    }
    return worth;
  }

  /** Whether the voter's part in `worth` would change after so many more removals or additions. */
  changesWithin(v: number, steps: number, seated: boolean): boolean {
    const terms = this.#problem.sequences[this.#problem.sequenceOf[v]], count = this.#counts[v];
    return seated
      ? terms[count - 1] !== terms[count - 1 - steps]
      : terms[count] !== terms[count + steps];
  }

  #estimateAt(v: number, level: number): number {
    const terms = this.#terms[this.#problem.sequenceOf[v]];
    return level >= 0 && level < terms.length ? this.#shares[v] * terms[level] : 0;
  }
}
