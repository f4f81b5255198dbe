// A bound on the weight that a set of candidates can satisfy.
//
// A voter who needs r more candidates, and sets aside j < r of theirs, is satisfied only by a set
// with r - j of the rest. So if they pay weight / (r - j) to each of the rest, any set that
// satisfies them collects their whole weight. They may also just count as satisfied. Either way
//
//     the weight that T satisfies <= base + the sum of the incomes of T's members,
//
// and so it is for any average of such bounds. The best of them is the linear relaxation. It is
// approached by giving each candidate a share of a seat, letting each voter choose what costs least
// at those shares, and moving the shares toward the high incomes.
//
// Only the shares are floats. Every payment and average is rounded up to a whole number.

import type { Residual } from "./residual.ts";

/** Each new bound enters the running average with a weight that is a multiple of 1/STEPS. */
const STEPS = 1024;
/** How far one round may move a share, as a multiple of itself. Later rounds move it less. */
const STRIDE = 2;
const LEAST_SHARE = 1e-6;

export class PriceBound {
  /** The weight that counts as satisfied whichever set is chosen. */
  base = 0;
  /** For each free candidate, the sum of the voters' payments to them. */
  readonly incomes: number[];
  /** For each free candidate, above 0 and at most 1. */
  readonly shares: number[];
  readonly #residual: Residual;
  readonly #byShare: number[];
  readonly #latest: number[];
  /** For each voter: the shares and the need that are left once some candidates are set aside. */
  readonly #shareLeft: Float64Array;
  readonly #needLeft: Float64Array;
  #rounds = 0;

  constructor(residual: Residual, shares: number[]) {
    const voterCount = residual.needs.length, block = new Float64Array(2 * voterCount);
    this.#residual = residual;
    this.shares = shares;
    this.incomes = shares.map(() => 0);
    this.#latest = shares.map(() => 0);
    this.#byShare = shares.map((_, c) => c);
    this.#shareLeft = block.subarray(0, voterCount);
    this.#needLeft = block.subarray(voterCount);
  }

  /** One round, for sets of between `least` and `most` free candidates at `seatCost` each. */
  improve(least: number, most: number, seatCost: number): void {
    if (this.#rounds > 0) this.#moveShares(seatCost);
    this.#fitShares(least, most);
    const base = this.#collect(), weight = Math.ceil(2 * STEPS / (2 + this.#rounds++));
    const blend = (old: number, latest: number): number =>
      Math.ceil((old * (STEPS - weight) + latest * weight) / STEPS);
    this.base = blend(this.base, base);
    this.#latest.forEach((income, c) => this.incomes[c] = blend(this.incomes[c], income));
  }

  /** The free candidates, from the highest income down. */
  byIncome(): number[] {
    const { incomes } = this;
    return incomes.map((_, c) => c).sort((a, b) => incomes[b] - incomes[a] || a - b);
  }

  #moveShares(seatCost: number): void {
    const { shares } = this, latest = this.#latest, stride = STRIDE / Math.sqrt(this.#rounds);
    let mean = 0, seats = 0;
    for (let c = 0; c < shares.length; c++) {
      mean += shares[c] * latest[c];
      seats += shares[c];
    }
    mean = Math.max(mean / seats, seatCost, 1);
    for (let c = 0; c < shares.length; c++) {
      const push = stride * Math.min(latest[c] / mean - 1, 1);
      shares[c] = Math.max(shares[c] * (push < 0 ? 1 / (1 - push) : 1 + push), LEAST_SHARE);
    }
  }

  /** Scales the shares, each capped at 1, until their sum lies in the range. */
  #fitShares(least: number, most: number): void {
    const { shares } = this, order = this.#byShare.sort((a, b) => shares[b] - shares[a] || a - b);
    let rest = 0, capped = 0;
    for (const share of shares) {
      rest += share;
      capped += Math.min(share, 1);
    }
    let seats = Math.min(Math.max(capped, least), most);
    for (const c of order) {
      const share = shares[c];
      shares[c] = Math.min(Math.max(share * seats / rest, LEAST_SHARE), 1);
      seats -= shares[c];
      rest = Math.max(rest - share, LEAST_SHARE);
    }
  }

  /** Has each voter make their cheapest payments. Fills `#latest`, and returns the base. */
  #collect(): number {
    const { starts, voters, needs, weights, secured } = this.#residual, order = this.#byShare;
    const shareLeft = this.#shareLeft.fill(0), needLeft = this.#needLeft;
    const { shares } = this;
    needLeft.set(needs);
    for (let c = 0; c < shares.length; c++) {
      const share = shares[c];
      for (let i = starts[c], end = starts[c + 1]; i < end; i++) shareLeft[voters[i]] += share;
    }
    for (const c of order) {
      const share = shares[c];
      for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
        const v = voters[i];
        if (share * needLeft[v] <= shareLeft[v] || needLeft[v] === 1) continue;
        shareLeft[v] -= share;
        needLeft[v]--;
      }
    }
    let base = secured;
    const payments = shareLeft;
    for (let v = 0; v < needs.length; v++) {
      const isSatisfied = shareLeft[v] >= needLeft[v];
      if (isSatisfied) base += weights[v];
      payments[v] = isSatisfied ? 0 : Math.ceil(weights[v] / needLeft[v]);
    }
    // A voter skips their first candidates by count, so the bound holds whatever the floats chose.
    for (const c of order) {
      let income = 0;
      for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
        const v = voters[i];
        if (needLeft[v] < needs[v]) needLeft[v]++;
        else income += payments[v];
      }
      this.#latest[c] = income;
    }
    return base;
  }
}
