// How tied classes get in each other's way: through the voters whom they share, the rounds and the
// money that are left, and the limits on groups.

import { Allowance } from "./allowance.ts";
import type { Count, Leaders } from "./count.ts";

export class Overlap {
  readonly #count: Count;
  /** For each voter, the waiting candidates on their ballot among the classes in question. */
  readonly #approved: Int32Array;

  constructor(count: Count) {
    this.#count = count;
    this.#approved = new Int32Array(count.problem.voterCount);
  }

  /**
   * Whether the count might get past the leaders' key with steps by the `untried` alone. It is
   * false only if one of the `tried` would have to take a round with that key too.
   */
  canPassOver(tried: readonly number[], untried: readonly number[], leaders: Leaders): boolean {
    if (untried.length === 0) return false;
    const count = this.#count, { limits } = count;
    const canFillRounds = count.sizeOf(untried) >= count.roundsLeft;
    if (canFillRounds && !limits) return true;
    // If the leaders do not all fit, one of them may stop the count.
    if (leaders.criterion.stops && limits instanceof Allowance) {
      if (!limits.allows(count.waitingIn([...untried, ...tried]))) return true;
    }
    this.#mark(untried, 1);
    const unchanging = tried.filter((clones) => !this.#canChange(clones, 0, leaders));
    this.#mark(untried, -1);
    if (unchanging.length === 0) return true;
    // One whose key cannot change stays a leader, unless the limits or the seats rule them out.
    if (!limits?.allows([], count.waitingIn(unchanging))) return false;
    return canFillRounds ||
      !limits.allows([...count.waitingIn(untried), count.nextOf(unchanging[0])], []);
  }

  /** Whether the leaders outnumber the rounds left, take them all, and keep their key meanwhile. */
  isFreeChoice(leaders: Leaders): boolean {
    const { classes } = leaders;
    if (!this.#takeAllRounds(leaders)) return false;
    this.#mark(classes, 1);
    const isFree = !classes.some((clones) => this.#canChange(clones, 1, leaders));
    this.#mark(classes, -1);
    return isFree;
  }

  /** Whether the leaders outnumber the rounds left and, if their keys stay, take them all. */
  #takeAllRounds({ classes, criterion }: Leaders): boolean {
    const count = this.#count,
      { limits, roundsLeft, moneyLeft } = count,
      size = count.sizeOf(classes);
    if (!(limits instanceof Allowance)) {
      if (size <= roundsLeft || !limits) return size > roundsLeft;
      // Limits may come to rule out every leader, and so give a round to whoever else is left.
      const contenders = count.bounds.filter((bound) => bound < Infinity).length;
      return !criterion.completion && contenders === classes.length;
    }
    // Money is like seats where the leaders cost the same, and leave too little for anyone else.
    const cost = count.costOf(classes[0]);
    if (limits.limitsGroups || cost === 0n || cost > moneyLeft) return false;
    if (classes.some((clones) => count.costOf(clones) !== cost)) return false;
    if (moneyLeft / cost >= roundsLeft) return size > roundsLeft;
    // Under Equal Shares, leaders who outlast the money would overspend a raised share.
    if (size <= moneyLeft / cost || criterion.measure === "price") return false;
    return count.waiting.every((left, clones) => !left || count.costOf(clones) > moneyLeft % cost);
  }

  /** Adds the classes to `#approved`, or with a `sign` of -1 takes them out. */
  #mark(classes: readonly number[], sign: number): void {
    const { supporters: { starts, voters }, waiting } = this.#count;
    for (const clones of classes) {
      const c = this.#count.nextOf(clones), amount = sign * waiting[clones];
      for (let i = starts[c]; i < starts[c + 1]; i++) this.#approved[voters[i]] += amount;
    }
  }

  /**
   * Whether steps by the marked classes can change this one's key. `own` is 1 if it is marked too,
   * and so needs one of the steps itself.
   */
  #canChange(clones: number, own: number, { criterion, key }: Leaders): boolean {
    const { supporters: { starts, voters }, roundsLeft } = this.#count;
    if (!criterion.changesWithin || criterion.changesIndirectly?.(this.#count.nextOf(clones))) {
      return true;
    }
    for (let c = this.#count.nextOf(clones), i = starts[c]; i < starts[c + 1]; i++) {
      const steps = Math.min(this.#approved[voters[i]], roundsLeft) - own;
      if (steps > 0 && criterion.changesWithin(voters[i], steps, key)) return true;
    }
    return false;
  }
}
