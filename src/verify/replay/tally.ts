// A count in rounds as far as it has come: who is seated, what is left, and who may still step.
// In a committee count a seat is a coin, and every candidate costs one.

import { Rational } from "../../election/rational.ts";
import type { ElectionClaim } from "../claim.ts";
import { BARRED, demand, FREE, SEATED, usedBy } from "../conditions.ts";
import { limitTest } from "./group_limits.ts";
import { type Fraction, Line } from "./line.ts";

/** One way to choose the winner of a round. */
export interface Criterion {
  /** Whether a winner who does not fit ends the count. Otherwise they are passed over. */
  readonly stops: boolean;
  /** The least key wins. A candidate without one cannot. */
  keyOf(candidate: number): Fraction | undefined;
  /** Takes the candidate's step, and gives the value that the certificate must state for it. */
  step(candidate: number): Fraction;
}

export class Tally {
  readonly claim: ElectionClaim;
  readonly states: Int8Array;
  readonly costs: readonly bigint[];
  readonly rounds: { readonly candidate: number; readonly value: Fraction }[] = [];
  /** The coins that are left. In a reverse count, the candidates who must still be dropped. */
  left: bigint;
  tiedRounds = 0;
  /** Whether a winner did not fit. After that, only free projects are funded. */
  isStopped = false;
  readonly #fate: number;
  /** Present where the count must fill its seats. */
  readonly #canBeFilled?: (states: Int8Array) => boolean;

  constructor(claim: ElectionClaim) {
    const { budget, seats, limits, rule: { counting, completion } } = claim;
    const states = this.states = claim.states.slice();
    const countOf = (state: number): number => states.filter((each) => each === state).length;
    this.claim = claim;
    this.costs = budget?.uses ?? claim.ids.map(() => 1n);
    this.#fate = counting === "revseq" ? BARRED : SEATED;
    this.left = budget ? budget.amount - usedBy(budget, states) : BigInt(
      counting === "revseq" ? states.length - countOf(BARRED) - seats : seats - countOf(SEATED),
    );
    if (budget || completion === "none" || completion?.startsWith("add1")) {
      demand(limits.every(({ min }) => min === 0n), "this count cannot promise a group a minimum");
    } else this.#canBeFilled = limitTest(claim);
  }

  get isFull(): boolean {
    return this.#canBeFilled !== undefined && this.left === 0n;
  }

  /** The free candidates, in the order that breaks ties. */
  get waiting(): number[] {
    const free = this.claim.order.filter((c) => this.states[c] === FREE);
    return this.#fate === BARRED ? free.reverse() : free;
  }

  fits(c: number): boolean {
    return this.costs[c] <= (this.isStopped ? 0n : this.left);
  }

  /** Whether the limits on groups allow the candidate's step. Once they do not, they never will. */
  allows(c: number): boolean {
    const { states, claim: { budget, seats, limits } } = this;
    if (limits.length === 0) return true;
    if (this.#canBeFilled) return this.#canBeFilled(states.with(c, this.#fate));
    // In a committee, a maximum of all the seats is no limit of the group's own.
    return limits.every((row) =>
      !row.members.includes(c) || !budget && row.max === BigInt(seats) ||
      usedBy(row, states) + row.uses[c] <= row.max
    );
  }

  /** Whether an approved candidate could still be seated, given more money unless they `mustFit`. */
  isAnyoneLeft(mustFit: boolean = false): boolean {
    return !this.isFull &&
      this.waiting.some((c) =>
        this.claim.isApproved[c] && this.allows(c) && (!mustFit || this.fits(c))
      );
  }

  settle(c: number): void {
    this.states[c] = this.#fate;
    this.left -= this.costs[c];
  }

  /** Takes rounds by the criterion for as long as it has a winner, and yields after each. */
  *takeRounds(criterion: Criterion): Generator<void, void> {
    const line = new Line(this.isFull ? [] : this.waiting, (c) => {
      const competes = this.fits(c) || criterion.stops && !this.isStopped;
      return competes && this.allows(c) ? criterion.keyOf(c) : undefined;
    });
    for (let winner; !this.isFull && (winner = line.takeFirst());) {
      const { candidate, key } = winner;
      if (line.first(key)) this.tiedRounds++;
      if (this.fits(candidate)) {
        this.rounds.push({ candidate, value: criterion.step(candidate) });
        this.settle(candidate);
      } else this.isStopped = true;
      yield;
    }
  }

  get committee(): number[] {
    const { states } = this, stays = this.#fate === BARRED ? FREE : SEATED;
    return [...states.keys()].filter((c) => states[c] === SEATED || states[c] === stays);
  }

  /** The rounds as a certificate lists them. */
  get listedRounds(): { candidate: string; value: string }[] {
    return this.rounds.map(({ candidate, value }) => ({
      candidate: this.claim.ids[candidate],
      value: String(new Rational(...value)),
    }));
  }
}

/** Runs a count to its end. It yields only so that the prover can look at the clock. */
export function finished<Result>(count: Generator<void, Result>): Result {
  for (;;) {
    const { done, value } = count.next();
    if (done) return value;
  }
}
