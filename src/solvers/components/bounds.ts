// Upper bounds on a part's optimum, for every number of seats at once. For any multipliers λ ≥ 0,
//
//     optimum(s) ≤ Σ_v Σ_i max(0, gain_vi − λ_v) + (the s largest of Σ_{v approves c} λ_v).
//
// Doubles look for multipliers that are good near one s. BigInts evaluate them, so it is a proof.

import { bitLength, descending } from "../../election/integers.ts";
import { countsOf, gainsOf, type Problem } from "../../structure/problem.ts";
import type { Clock } from "../clock.ts";

const STEPS = 60;
/** The greatest gain has this many bits as a double, so that fine multipliers are whole. */
const BITS = 40;

export class PartBounds {
  /** No committee of s members scores more than `curve[s]`. */
  readonly curve: bigint[];
  readonly #problem: Problem;
  readonly #gains: readonly (readonly bigint[])[];

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#gains = Array.from({ length: problem.voterCount }, (_, v) => gainsOf(problem, v));
    const everything = this.#gains.reduce((sum, own) => own.reduce((a, b) => a + b, sum), 0n);
    this.curve = new Array<bigint>(problem.seats + 1).fill(everything);
    this.#applyMultipliers(this.#gains.map((own) => own[0]), 0n);
  }

  /** The submodular bound: the best additions to the committee count in full. */
  applyCommittee(committee: readonly number[]): void {
    const counts = countsOf(this.#problem, committee);
    this.#applyMultipliers(this.#gains.map((own, v) => own[counts[v]] ?? 0n), 0n);
  }

  /** Fewer seats score no more. More score at most in proportion, as scores are submodular. */
  applyBound(seats: number, bound: bigint): void {
    const { curve } = this;
    for (let s = 0; s < curve.length; s++) {
      const implied = s <= seats ? bound : bound * BigInt(s) / BigInt(seats);
      if (implied < curve[s]) curve[s] = implied;
    }
  }

  /** Subgradient steps for the size of a good committee, aimed at its score. */
  async tighten(committee: readonly number[], score: bigint, clock: Clock): Promise<void> {
    const { candidateCount, voterCount, starts, approvals } = this.#problem;
    const greatest = this.#gains.reduce((most, own) => own[0] > most ? own[0] : most, 0n);
    const shift = BigInt(BITS - bitLength(greatest)), target = Number(score << shift);
    const gains = this.#gains.map((own) => own.map((gain) => Number(gain << shift)));
    const counts = countsOf(this.#problem, committee);
    // Between the gains of a voter's last winner and next one, the voter adds nothing to the gap.
    const above = gains.map((own, v) => own[Math.max(0, counts[v] - 1)] ?? 0);
    const multipliers = gains.map((own, v) => (above[v] + (own[counts[v]] ?? 0)) / 2);
    const paces = gains.map((own, v) => Math.max(above[v] - (own[counts[v]] ?? 0), own[0] / 64));
    const totals = new Float64Array(candidateCount), slopes = new Float64Array(voterCount);
    let best = multipliers, least = Infinity;
    for (let step = 0, boldness = 1; step < STEPS; step++) {
      let bound = 0, norm = 0;
      totals.fill(0);
      for (let v = 0; v < voterCount; v++) {
        for (let i = starts[v]; i < starts[v + 1]; i++) totals[approvals[i]] += multipliers[v];
      }
      const order = Array.from(totals.keys()).sort((a, b) => totals[b] - totals[a]);
      const leaders = order.slice(0, committee.length), held = countsOf(this.#problem, leaders);
      for (const c of leaders) bound += totals[c];
      for (let v = 0; v < voterCount; v++) {
        const own = gains[v], multiplier = multipliers[v];
        let wanted = 0;
        while (wanted < own.length && own[wanted] > multiplier) bound += own[wanted++] - multiplier;
        slopes[v] = multiplier === 0 ? Math.min(0, held[v] - wanted) : held[v] - wanted;
        norm += paces[v] * slopes[v] * slopes[v];
      }
      if (bound < least) [best, least] = [multipliers.slice(), bound];
      else boldness *= 0.9;
      if (norm === 0 || bound <= target || (clock.due() && await clock.pause())) break;
      const length = boldness * (bound - target) / norm;
      for (let v = 0; v < voterCount; v++) {
        multipliers[v] = Math.max(
          0,
          Math.min(gains[v][0], multipliers[v] - length * paces[v] * slopes[v]),
        );
      }
    }
    const fineBits = shift > 0n ? shift : 0n;
    this.#applyMultipliers(
      best.map((each) => BigInt(Math.round(each)) << fineBits - shift),
      fineBits,
    );
  }

  /** The multipliers have `fineBits` binary places. */
  #applyMultipliers(multipliers: readonly bigint[], fineBits: bigint): void {
    const { candidateCount, starts, approvals } = this.#problem, { curve } = this;
    const totals = new Array<bigint>(candidateCount).fill(0n);
    let bound = 0n;
    multipliers.forEach((multiplier, v) => {
      for (const gain of this.#gains[v]) {
        const excess = (gain << fineBits) - multiplier;
        if (excess <= 0n) break;
        bound += excess;
      }
      for (let i = starts[v]; i < starts[v + 1]; i++) totals[approvals[i]] += multiplier;
    });
    totals.sort(descending);
    for (let s = 0; s < curve.length; bound += totals[s++] ?? 0n) {
      if (bound >> fineBits < curve[s]) curve[s] = bound >> fineBits;
    }
  }
}
