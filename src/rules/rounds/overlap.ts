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

  /** False only if, whatever steps `awake` take, a sleeper must step at the leaders' key too. */
  canPassOver(sleepers: readonly number[], awake: readonly number[], leaders: Leaders): boolean {
    if (awake.length === 0) return false;
    const count = this.#count, { limits } = count;
    const canFillRounds = count.sizeOf(awake) >= count.roundsLeft;
    if (canFillRounds && !limits) return true;
    // Any leader who comes not to fit may end the count.
    if (leaders.criterion.stops && limits instanceof Allowance) {
      if (!limits.allows(count.waitingIn([...awake, ...sleepers]))) return true;
    }
    this.#mark(awake, 1);
    const stuck = sleepers.filter((clones) => !this.#canChange(clones, 0, leaders));
    this.#mark(awake, -1);
    if (stuck.length === 0) return true;
    // One whose key cannot change is passed over only by never stepping at all.
    if (!limits?.allows([], count.waitingIn(stuck))) return false;
    return canFillRounds || !limits.allows([...count.waitingIn(awake), count.nextOf(stuck[0])], []);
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

  #mark(classes: readonly number[], sign: number): void {
    const { supporters: { starts, voters }, waiting } = this.#count;
    for (const clones of classes) {
      const c = this.#count.nextOf(clones), amount = sign * waiting[clones];
      for (let i = starts[c]; i < starts[c + 1]; i++) this.#approved[voters[i]] += amount;
    }
  }

  /** `own` is 1 if the class is among those marked, and so needs one of the steps itself. */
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
