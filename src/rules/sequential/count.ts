// The state of a sequential count, which adds candidates to nobody or drops them from everybody.
//
// Clones are one class, whose members step in the order of the tie-break. Gains only fall as
// candidates are added and losses only rise as they are dropped, so an old estimate is a bound, and
// a round refreshes only the classes that could still lead (Minoux's lazy greedy).

import { dominanceGraphOf } from "../../structure/dominance.ts";
import type { Problem } from "../../structure/problem.ts";
import { Tally } from "../../structure/tally.ts";

/** The best classes of a round, in the order of the tie-break, and what a step by one is worth. */
export interface Leaders {
  readonly classes: number[];
  readonly value: bigint;
}

export class Count {
  /** The members of each class, rising. */
  readonly classes: readonly (readonly number[])[];
  /** How many members of each class have yet to be added, or dropped. */
  readonly waiting: Int32Array;
  readonly tally: Tally;
  readonly drops: boolean;
  roundsLeft: number;
  /** For each class, its last known gain, or its loss negated: no less than it is now. */
  readonly #merits: Float64Array;
  #meritsHold = false;

  /** To drop, the problem's sequences must cover whole ballots. */
  constructor(problem: Problem, seats: number, drops: boolean) {
    this.classes = dominanceGraphOf(problem).classes;
    this.waiting = new Int32Array(this.classes.map((members) => members.length));
    this.tally = new Tally(problem);
    this.drops = drops;
    this.roundsLeft = drops ? problem.candidateCount - seats : seats;
    this.#merits = new Float64Array(this.classes.length);
    if (drops) { for (let c = 0; c < problem.candidateCount; c++) this.tally.add(c); }
  }

  /** The member of the class who would step after `skipped` more have. */
  nextOf(clones: number, skipped: number = 0): number {
    const members = this.classes[clones], waiting = this.waiting[clones] - skipped;
    return members[this.drops ? waiting - 1 : members.length - waiting];
  }

  /** How many members of the class are in the committee: always its earliest. */
  seatsOf(clones: number): number {
    return this.drops ? this.waiting[clones] : this.classes[clones].length - this.waiting[clones];
  }

  committee(): number[] {
    return this.classes.flatMap((members, clones) => members.slice(0, this.seatsOf(clones)))
      .sort((a, b) => a - b);
  }

  step(clones: number): void {
    this.#move(clones, !this.drops);
    if (--this.waiting[clones] === 0) this.#merits[clones] = -Infinity;
    this.roundsLeft--;
  }

  undo(clones: number): void {
    this.#move(clones, this.drops);
    this.waiting[clones]++;
    this.roundsLeft++;
    this.#meritsHold = false;
  }

  leaders(): Leaders {
    const { tally, drops } = this, near = this.#nearBest();
    const worthOf = (clones: number): bigint => tally.worth(this.classes[clones][0], drops);
    let classes = near, value = worthOf(near[0]);
    if (!tally.isExact) {
      classes = [near[0]];
      for (const clones of near.slice(1)) {
        const worth = worthOf(clones);
        if (worth === value) classes.push(clones);
        else if (worth < value === drops) [classes, value] = [[clones], worth];
      }
    }
    classes.sort((a, b) => (this.nextOf(a) - this.nextOf(b)) * (drops ? -1 : 1));
    return { classes, value };
  }

  /** Ends the count at once by what each class is worth now, which the rule would not do. */
  rush(): void {
    const merits = this.#merits.map((_, clones) => this.#meritOf(clones));
    const order = Array.from(merits.keys()).filter((clones) => this.waiting[clones] > 0)
      .sort((a, b) => merits[b] - merits[a]);
    for (const clones of order) {
      while (this.roundsLeft > 0 && this.waiting[clones] > 0) this.step(clones);
    }
  }

  /** The classes whose estimates are too near the best to be told from it. */
  #nearBest(): number[] {
    const merits = this.#merits, near: number[] = [];
    let top = 0;
    for (let clones = 0; clones < merits.length; clones++) {
      if (!this.#meritsHold) merits[clones] = this.#meritOf(clones);
      if (merits[clones] > merits[top]) top = clones;
    }
    const floorOf = (merit: number): number => merit - 3 * this.tally.marginOf(Math.abs(merit));
    let floor = floorOf(merits[top] = this.#meritOf(top));
    for (let clones = 0; clones < merits.length; clones++) {
      if (merits[clones] < floor) continue;
      if (this.#meritsHold && clones !== top) merits[clones] = this.#meritOf(clones);
      floor = Math.max(floor, floorOf(merits[clones]));
      near.push(clones);
    }
    this.#meritsHold = true;
    return near.filter((clones) => merits[clones] >= floor);
  }

  #meritOf(clones: number): number {
    if (this.waiting[clones] === 0) return -Infinity;
    const estimate = this.tally.estimate(this.classes[clones][0], this.drops);
    return this.drops ? -estimate : estimate;
  }

  #move(clones: number, joins: boolean): void {
    if (joins) this.tally.add(this.classes[clones][0]);
    else this.tally.remove(this.classes[clones][0]);
  }
}
