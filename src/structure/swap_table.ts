// What it costs to exchange one member of a committee for one loser: what the member adds, less what the
// loser would add. Voters who approve both keep their count, so their part is taken out again.

import type { Problem } from "./problem.ts";
import { type Fixing, OPEN } from "./restrict.ts";
import { Tally } from "./tally.ts";

export class SwapTable {
  readonly #problem: Problem;
  readonly #tally: Tally;
  /** 1 for a member. */
  readonly #seated: Uint8Array;
  /** Each candidate's estimated worth, or -1 until it is needed. */
  readonly #estimates: Float64Array;
  /** What is spared in an exchange with the candidate last given to `#compareWith`. */
  readonly #spared: Float64Array;
  #committee: readonly number[] = [];

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#tally = new Tally(problem);
    this.#seated = new Uint8Array(problem.candidateCount);
    this.#estimates = new Float64Array(problem.candidateCount);
    this.#spared = new Float64Array(problem.candidateCount);
  }

  /** Makes this the committee in question. The cost follows how many members change. */
  moveTo(committee: readonly number[]): void {
    if (committee === this.#committee) return;
    const seated = this.#seated;
    for (const c of committee) {
      if (!seated[c]) this.#tally.add(c);
      seated[c] = 2;
    }
    for (const c of this.#committee) {
      if (seated[c] === 1) this.#tally.remove(c);
      seated[c] = 0;
    }
    for (const c of committee) seated[c] = 1;
    this.#committee = committee;
    this.#estimates.fill(-1);
  }

  /** Of the `members`, the one whose seat the loser can take at the least loss: the latest of equals. */
  cheapestSeatFor(loser: number, members: readonly number[]): { member: number; loss: bigint } {
    this.#compareWith(loser);
    let ceiling = Infinity;
    for (const w of members) {
      ceiling = Math.min(ceiling, this.#roughLoss(w, loser, w) + this.#marginOf(w, loser));
    }
    let member = -1, loss = 0n;
    for (const w of members) {
      if (this.#roughLoss(w, loser, w) - this.#marginOf(w, loser) > ceiling) continue;
      const exact = this.#exactLoss(w, loser, w);
      if (member < 0 || exact <= loss) [member, loss] = [w, exact];
    }
    return { member, loss };
  }

  /**
   * An open, allowed candidate who can change places with `c` at no loss or gain, or -1. It is the
   * one that leaves the committee lexicographically first.
   */
  equalPartnerOf(c: number, fixing: Fixing, isAllowed: (partner: number) => boolean): number {
    const seated = this.#seated, leaving = seated[c] === 1, step = leaving ? 1 : -1;
    this.#compareWith(c);
    for (let d = leaving ? 0 : fixing.length - 1; d >= 0 && d < fixing.length; d += step) {
      if (fixing[d] !== OPEN || seated[d] === seated[c]) continue;
      const member = leaving ? c : d, loser = leaving ? d : c;
      if (Math.abs(this.#roughLoss(member, loser, d)) > this.#marginOf(member, loser)) continue;
      if (!isAllowed(d)) continue;
      if (this.#tally.isExact || this.#exactLoss(member, loser, d) === 0n) return d;
    }
    return -1;
  }

  #compareWith(c: number): void {
    const { starts, approvals } = this.#problem, { supporters, next, last } = this.#tally;
    const spared = this.#spared.fill(0);
    for (let i = supporters.starts[c]; i < supporters.starts[c + 1]; i++) {
      const v = supporters.voters[i], saving = last[v] - next[v];
      if (saving <= 0) continue;
      for (let j = starts[v], end = starts[v + 1]; j < end; j++) spared[approvals[j]] += saving;
    }
  }

  #estimateOf(c: number): number {
    const estimates = this.#estimates;
    return estimates[c] >= 0
      ? estimates[c]
      : estimates[c] = this.#tally.estimate(c, !!this.#seated[c]);
  }

  /** `other` is the one of the two that `#compareWith` was not given. */
  #roughLoss(member: number, loser: number, other: number): number {
    return this.#estimateOf(member) - this.#estimateOf(loser) - this.#spared[other];
  }

  // What is spared is made of two sums, and neither is above the member's worth.
  #marginOf(member: number, loser: number): number {
    return 4 * this.#tally.marginOf(this.#estimateOf(member) + this.#estimateOf(loser));
  }

  #exactLoss(member: number, loser: number, other: number): bigint {
    const tally = this.#tally;
    if (tally.isExact) return BigInt(this.#roughLoss(member, loser, other));
    tally.remove(member);
    const loss = tally.worth(member, false) - tally.worth(loser, false);
    tally.add(member);
    return loss;
  }
}
