// The state of a count in rounds, which adds candidates to nobody or drops them from everybody.
//
// To step is to be added, or dropped. Clones are one class, whose members step in the order of the
// tie-break. Keys only rise, so a round refreshes only the classes that could still lead (Minoux's
// lazy greedy).

import type { Steps } from "../../solvers/stepwise.ts";
import { type Problem, type Supporters, supportersOf } from "../../structure/problem.ts";
import { compareFractions, type Criterion, type Key, keyOf } from "./criterion.ts";
import type { Funds } from "./funds.ts";
import type { Limits, Obstacle } from "./limits.ts";

/** The classes with the least key that the limits allow, in the order of the tie-break. */
export interface Leaders {
  readonly classes: readonly number[];
  readonly key: Key;
  /** The keys that were worked out, by class. Equal keys may stand for different prices. */
  readonly keys: readonly (readonly [clones: number, key: Key])[];
  readonly criterion: Criterion;
}

export function ownKey({ key, keys }: Leaders, clones: number): Key {
  for (const entry of keys) if (entry[0] === clones) return entry[1];
  return key;
}

/** One round that has been taken. */
export interface Step {
  readonly clones: number;
  readonly candidate: number;
  readonly key: Key;
  readonly criterion: Criterion;
  /** How many classes had been passed over by then. */
  readonly skipped: number;
}

/** A class that was passed over when its turn came, and how much money was left then. */
export interface Skip {
  readonly clones: number;
  readonly obstacle: Obstacle;
  readonly left: bigint;
  readonly criterion: Criterion;
}

/** Classes of candidates whom neither the rule nor the limits tell apart, each rising. */
export type CloneClasses = readonly (readonly number[])[];

export interface CountSetup {
  readonly problem: Problem;
  /** A candidate who is in none of them takes no part. */
  readonly classes: CloneClasses;
  /** The most winners. */
  readonly seats: number;
  readonly funds: Funds;
  readonly drops?: boolean;
  /** Absent where only the seats are limited. */
  readonly limits?: Limits;
  /** The first to decide, in the state in which a count begins. */
  readonly criterion: Criterion;
}

export class Count {
  readonly classes: CloneClasses;
  /** How many members of each class have yet to be added, or dropped. */
  readonly waiting: number[] = [];
  /** For each class, no more than its key now. Infinite for one that cannot step. */
  readonly bounds: number[] = [];
  readonly steps: Step[] = [];
  readonly skipped: Skip[] = [];
  readonly problem: Problem;
  readonly supporters: Supporters;
  readonly funds: Funds;
  readonly drops: boolean;
  readonly limits: Limits | undefined;
  /** The most rounds that can follow. The count ends sooner if there are no leaders. */
  roundsLeft: number;
  moneyLeft: bigint;
  /** The step, if any, whose candidate did not fit and stopped the count. Only free ones follow. */
  stop: Step | undefined;
  #criterion: Criterion;
  /** A bound is fresh if its stamp is `#now`, which moves on with every change of state. */
  readonly #stamps: number[] = [];
  #now = 1;

  constructor({ problem, classes, seats, funds, drops = false, limits, criterion }: CountSetup) {
    this.classes = classes;
    for (const members of classes) {
      this.waiting.push(members.length);
      this.bounds.push(-Infinity);
      this.#stamps.push(0);
    }
    this.problem = problem;
    this.supporters = supportersOf(problem);
    this.funds = funds;
    this.drops = drops;
    this.limits = limits;
    this.roundsLeft = drops ? problem.candidateCount - seats : seats;
    this.moneyLeft = funds.amount;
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

  costOf(clones: number): bigint {
    return this.funds.costs[this.classes[clones][0]];
  }

  /** What forbids a step to a class that has a member waiting, if anything does. */
  obstacleTo(clones: number): Obstacle | undefined {
    return this.limits?.obstacleTo(this.nextOf(clones));
  }

  /** Whether a step by this class would end the count, because it does not fit. */
  wouldStop(clones: number): boolean {
    return !!this.#criterion.stops && this.costOf(clones) > this.moneyLeft;
  }

  committee(): number[] {
    const committee: number[] = [];
    this.classes.forEach((members, clones) => {
      for (let i = 0; i < this.seatsOf(clones); i++) committee.push(members[i]);
    });
    return committee.sort((a, b) => a - b);
  }

  /** A full committee from here, by the keys as they are now, for a count that was stopped. */
  estimatedCommittee(): number[] {
    this.classes.forEach((_, clones) => this.#refresh(clones));
    const order = Array.from(this.classes.keys())
      .sort((a, b) => this.bounds[a] - this.bounds[b] || (this.drops ? b - a : a - b));
    const steps = new Set(this.waitingIn(order).slice(0, this.roundsLeft));
    return this.drops
      ? this.committee().filter((c) => !steps.has(c))
      : [...this.committee(), ...steps].sort((a, b) => a - b);
  }

  /** Gives the round to one of its leaders. If they do not fit, that stops the count. */
  step(clones: number, leaders: Leaders): Step {
    const criterion = this.#criterion, candidate = this.nextOf(clones);
    const key = ownKey(leaders, clones);
    const step = { clones, candidate, key, criterion, skipped: this.skipped.length };
    this.steps.push(step);
    if (this.wouldStop(clones)) {
      this.stop = step;
      this.#start(criterion);
      return step;
    }
    criterion.step(this.classes[clones][0], key);
    this.limits?.step(candidate);
    if (--this.waiting[clones] === 0) this.bounds[clones] = Infinity;
    this.moneyLeft -= this.costOf(clones);
    this.roundsLeft--;
    this.#now++;
    return step;
  }

  /** Takes back the latest step. */
  undo(): void {
    const step = this.steps.pop()!, { clones, candidate, criterion } = step;
    if (step === this.stop) this.stop = undefined;
    else {
      criterion.undo(this.classes[clones][0]);
      this.waiting[clones]++;
      this.limits?.undo(candidate);
      this.moneyLeft += this.costOf(clones);
      this.roundsLeft++;
    }
    this.skipped.length = step.skipped;
    this.#start(criterion);
  }

  /** Those who may take the next round, or nothing if the count is over. */
  *leaders(): Steps<Leaders | undefined> {
    while (this.roundsLeft > 0) {
      yield;
      const top = this.#leastBound(), criterion = this.#criterion;
      if (top < 0) {
        if (!criterion.completion || this.stop) break;
        this.#start(criterion.completion());
        continue;
      }
      const found = yield* this.#least(top);
      if (!found) continue;
      if (!this.limits && found.classes.length === 1) return found;
      const classes = this.limits ? yield* this.#admitted(found.classes) : [...found.classes];
      if (classes.length === 0) continue;
      classes.sort((a, b) => (this.nextOf(a) - this.nextOf(b)) * (this.drops ? -1 : 1));
      return { classes, key: found.key, keys: found.keys, criterion };
    }
  }

  /** Forgets the bounds, which held for another criterion or a later round. */
  #start(criterion: Criterion): void {
    this.#criterion = criterion;
    this.waiting.forEach((left, clones) => {
      const isOut = left === 0 || this.stop && this.costOf(clones) > 0n;
      this.bounds[clones] = isOut ? Infinity : -Infinity;
    });
    for (const { clones } of this.skipped) this.bounds[clones] = Infinity;
    this.#now++;
  }

  /** The class's bound, which is then fresh, or else above `enough`. */
  #refresh(clones: number, enough: number = Infinity): number {
    const { bounds } = this;
    if (this.#stamps[clones] === this.#now || bounds[clones] === Infinity) return bounds[clones];
    const bound = this.#criterion.bound(this.classes[clones][0], bounds[clones], enough);
    if (bound <= enough) this.#stamps[clones] = this.#now;
    return bounds[clones] = bound;
  }

  /** The class with the least bound, which is then fresh, or -1 if none can step. */
  #leastBound(): number {
    const { bounds } = this;
    if (bounds.length === 0) return -1;
    let top = 0;
    for (let clones = 1; clones < bounds.length; clones++) {
      if (bounds[clones] < bounds[top]) top = clones;
    }
    let least = this.#refresh(top);
    for (let clones = 0; clones < bounds.length; clones++) {
      if (bounds[clones] < least && this.#refresh(clones, least) < least) {
        least = bounds[top = clones];
      }
    }
    return least === Infinity ? -1 : top;
  }

  /** The classes with the least key, unless the likeliest of them turns out to have none. */
  *#least(top: number): Steps<Leaders | undefined> {
    const { bounds } = this, criterion = this.#criterion;
    let key = yield* keyOf(criterion, this.classes[top][0], bounds[top]), classes = [top];
    if (!key) {
      bounds[top] = Infinity;
      return undefined;
    }
    const keys: [number, Key][] = [[top, key]];
    for (let clones = -1; (clones = this.#nextUpTo(key.ceiling, clones + 1)) < bounds.length;) {
      if (clones === top) continue;
      if (criterion.boundsAreExact) {
        classes.push(clones);
        continue;
      }
      yield;
      const other: Key | undefined = yield* keyOf(
        criterion,
        this.classes[clones][0],
        bounds[clones],
      );
      if (!other) {
        bounds[clones] = Infinity;
        continue;
      }
      keys.push([clones, other]);
      const order = compareFractions(other, key);
      if (order === 0) classes.push(clones);
      else if (order < 0) [classes, key] = [[clones], other];
    }
    return { classes, key, keys, criterion };
  }

  /** The first class from `clones` on whose fresh bound is at most `most`, or else their number. */
  #nextUpTo(most: number, clones: number): number {
    const { bounds } = this;
    while (
      clones < bounds.length && (bounds[clones] > most || this.#refresh(clones, most) > most)
    ) {
      clones++;
    }
    return clones;
  }

  /** The classes that may take the round. No later round will allow the others either. */
  *#admitted(classes: readonly number[]): Steps<number[]> {
    const admitted: number[] = [];
    for (const clones of classes) {
      const obstacle = this.obstacleTo(clones);
      if (!obstacle || obstacle === "money" && this.#criterion.stops) admitted.push(clones);
      else {
        this.skipped.push({ clones, obstacle, left: this.moneyLeft, criterion: this.#criterion });
        this.bounds[clones] = Infinity;
      }
      yield;
    }
    return admitted;
  }
}
