// The state of a count in rounds, which adds candidates to nobody or drops them from everybody.
//
// Clones are one class, whose members step in the order of the tie-break. Costs only rise, so a
// round refreshes only the classes that could still lead (Minoux's lazy greedy).

import { DominanceGraph } from "../../structure/dominance.ts";
import { type Problem, type Supporters, supportersOf } from "../../structure/problem.ts";
import { compareFractions, type Cost, type Criterion } from "./criterion.ts";
import type { Feasibility } from "./feasibility.ts";

/** The cheapest classes of a round that the limits allow, in the order of the tie-break. */
export interface Leaders {
  readonly classes: readonly number[];
  readonly cost: Cost;
  readonly criterion: Criterion;
}

/** Classes of candidates who have the same supporters and the same groups, each rising. */
export type CloneClasses = readonly (readonly number[])[];

export function cloneClassesOf(problem: Problem, limits?: Feasibility): CloneClasses {
  const { classes, classOf } = new DominanceGraph(problem);
  return limits?.split(classOf) ?? classes;
}

export interface CountSetup {
  readonly problem: Problem;
  readonly classes: CloneClasses;
  readonly seats: number;
  readonly drops?: boolean;
  /** Absent where no group has a limit. */
  readonly limits?: Feasibility;
  /** The first to decide, in the state in which a count begins. */
  readonly criterion: Criterion;
}

export class Count {
  readonly classes: CloneClasses;
  /** How many members of each class have yet to be added, or dropped. */
  readonly waiting: number[] = [];
  /** For each class, no more than its cost now. Infinite for one that cannot step. */
  readonly bounds: number[] = [];
  /** The classes that the limits have ruled out, in the order found. */
  readonly skipped: number[] = [];
  readonly problem: Problem;
  readonly supporters: Supporters;
  readonly drops: boolean;
  readonly limits: Feasibility | undefined;
  roundsLeft: number;
  #criterion: Criterion;
  readonly #history: { clones: number; criterion: Criterion; skipped: number }[] = [];
  /** A bound is fresh if its stamp is `#now`, which moves on with every change of state. */
  readonly #stamps: number[] = [];
  #now = 1;

  constructor({ problem, classes, seats, drops = false, limits, criterion }: CountSetup) {
    this.classes = classes;
    for (const members of classes) {
      this.waiting.push(members.length);
      this.bounds.push(-Infinity);
      this.#stamps.push(0);
    }
    this.problem = problem;
    this.supporters = supportersOf(problem);
    this.drops = drops;
    this.limits = limits;
    this.roundsLeft = drops ? problem.candidateCount - seats : seats;
    this.#criterion = criterion;
  }

  /** The member of the class who would step after `others` more have. */
  nextOf(clones: number, others: number = 0): number {
    const members = this.classes[clones], waiting = this.waiting[clones] - others;
    return members[this.drops ? waiting - 1 : members.length - waiting];
  }

  /** How many members of the class are in the committee: always its earliest. */
  seatsOf(clones: number): number {
    return this.drops ? this.waiting[clones] : this.classes[clones].length - this.waiting[clones];
  }

  /** How many members of these classes have yet to step. */
  sizeOf(classes: readonly number[]): number {
    return classes.reduce((size, clones) => size + this.waiting[clones], 0);
  }

  /** Those members. */
  waitingIn(classes: readonly number[]): number[] {
    return classes.flatMap((clones) =>
      Array.from({ length: this.waiting[clones] }, (_, others) => this.nextOf(clones, others))
    );
  }

  supportersOf(clones: number): Int32Array {
    const { starts, voters } = this.supporters, c = this.classes[clones][0];
    return voters.subarray(starts[c], starts[c + 1]);
  }

  committee(): number[] {
    const committee: number[] = [];
    this.classes.forEach((members, clones) => {
      for (let i = 0; i < this.seatsOf(clones); i++) committee.push(members[i]);
    });
    return committee.sort((a, b) => a - b);
  }

  /** A full committee from here, by the costs as they are now, which the rule would not give. */
  estimatedCommittee(): number[] {
    this.classes.forEach((_, clones) => this.#refresh(clones));
    const order = Array.from(this.classes.keys())
      .sort((a, b) => this.bounds[a] - this.bounds[b] || (this.drops ? b - a : a - b));
    const steps = new Set(this.waitingIn(order).slice(0, this.roundsLeft));
    const committee = this.drops
      ? this.committee().filter((c) => !steps.has(c))
      : [...this.committee(), ...steps].sort((a, b) => a - b);
    return this.limits?.committeeNear(committee) ?? committee;
  }

  /** `cost` is that of the round's leaders. */
  step(clones: number, cost: Cost): void {
    const criterion = this.#criterion;
    this.#history.push({ clones, criterion, skipped: this.skipped.length });
    criterion.step(this.classes[clones][0], cost);
    this.limits?.step(this.nextOf(clones));
    if (--this.waiting[clones] === 0) this.bounds[clones] = Infinity;
    this.roundsLeft--;
    this.#now++;
  }

  /** Takes back the latest step. */
  undo(): void {
    const { clones, criterion, skipped } = this.#history.pop()!;
    criterion.undo(this.classes[clones][0]);
    this.waiting[clones]++;
    this.limits?.undo(this.nextOf(clones));
    this.roundsLeft++;
    this.skipped.length = skipped;
    this.#start(criterion);
  }

  /** Nothing, if the last criterion can fill no further round. */
  leaders(): Leaders | undefined {
    for (;;) {
      const top = this.#leastBound(), criterion = this.#criterion;
      if (top < 0) {
        if (!criterion.completion) return undefined;
        this.#start(criterion.completion());
        continue;
      }
      const found = this.#cheapest(top);
      if (!found) continue;
      const classes = this.limits ? found.classes.filter((c) => this.#admit(c)) : found.classes;
      if (classes.length === 0) continue;
      if (classes.length > 1) {
        classes.sort((a, b) => (this.nextOf(a) - this.nextOf(b)) * (this.drops ? -1 : 1));
      }
      return { classes, cost: found.cost, criterion };
    }
  }

  /** Forgets the bounds, which held for another criterion or a later round. */
  #start(criterion: Criterion): void {
    this.#criterion = criterion;
    this.waiting.forEach((left, clones) => this.bounds[clones] = left > 0 ? -Infinity : Infinity);
    for (const clones of this.skipped) this.bounds[clones] = Infinity;
    this.#now++;
  }

  #refresh(clones: number): number {
    const { bounds } = this;
    if (this.#stamps[clones] === this.#now || bounds[clones] === Infinity) return bounds[clones];
    this.#stamps[clones] = this.#now;
    return bounds[clones] = this.#criterion.bound(this.classes[clones][0], bounds[clones]);
  }

  /** The class with the least bound, which is then fresh, or -1 if none can step. */
  #leastBound(): number {
    const { bounds } = this;
    let top = 0;
    for (let clones = 1; clones < bounds.length; clones++) {
      if (bounds[clones] < bounds[top]) top = clones;
    }
    let least = this.#refresh(top);
    for (let clones = 0; clones < bounds.length; clones++) {
      if (bounds[clones] < least && this.#refresh(clones) < least) least = bounds[top = clones];
    }
    return least === Infinity ? -1 : top;
  }

  /** The cheapest classes, unless the likeliest of them turns out to have no cost. */
  #cheapest(top: number): { classes: number[]; cost: Cost } | undefined {
    const { bounds } = this, exact = this.#criterion.boundsAreExact;
    let cost = this.#costOf(top), classes: number[] = [];
    if (!cost) return undefined;
    let hasTop = true;
    for (let clones = 0; clones < bounds.length; clones++) {
      if (bounds[clones] > cost.ceiling || this.#refresh(clones) > cost.ceiling) continue;
      if (clones === top || exact) {
        if (hasTop) classes.push(clones);
        continue;
      }
      const other = this.#costOf(clones), order = other ? compareFractions(other, cost) : 1;
      if (order === 0) classes.push(clones);
      else if (order < 0) [classes, cost, hasTop] = [[clones], other!, false];
    }
    return { classes, cost };
  }

  #costOf(clones: number): Cost | undefined {
    const cost = this.#criterion.cost(this.classes[clones][0], this.bounds[clones]);
    if (!cost) this.bounds[clones] = Infinity;
    return cost;
  }

  /** Whether the limits allow the class a step. If not, no later round will either. */
  #admit(clones: number): boolean {
    if (this.limits!.allowsStep(this.nextOf(clones))) return true;
    this.skipped.push(clones);
    this.bounds[clones] = Infinity;
    return false;
  }
}
