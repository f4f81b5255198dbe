// Follows every tie of a sequential count, depth first, without trying every order of its steps.
//
// Steps of equal value commute: if several can be taken in a row at one value, they can in any
// order. So once a class has had its turn to go first, it sleeps until the value changes (sleep
// sets, after Godefroid). A branch dies when a sleeper can no longer be passed over, because
// neither a waking step can change its value nor the rounds can run out. States that are reached
// again at another value are remembered.

import type { Clock } from "../../solvers/clock.ts";
import type { Count } from "./count.ts";

/** The memory of states is emptied at this many characters. That costs time, never an outcome. */
const MOST_REMEMBERED = 2 ** 26;

export interface Visitor {
  /** Sees a finished count, perhaps not for the first time. Returns whether to go on. */
  finished(): boolean | Promise<boolean>;
  /** If present, takes the place of every way to finish by a free choice among these classes. */
  anyOf?(classes: readonly number[]): boolean;
  paused(): void;
}

interface Fork {
  readonly value: bigint;
  readonly awake: readonly number[];
  readonly sleepers: readonly number[];
  /** What `asleepAt` held for each of `awake` that has had its turn. */
  readonly saved: (bigint | undefined)[];
}

/** The first count to finish is the rule's own. Returns how the walk ended. */
export async function walk(
  count: Count,
  visitor: Visitor,
  clock: Clock,
): Promise<"finished" | "enough" | "stopped"> {
  const forks: Fork[] = [], asleepAt = new Array<bigint | undefined>(count.classes.length);
  const crowd = new Crowd(count), isNew = stateMemory(count);

  const enter = (): boolean | Promise<boolean> => {
    if (count.roundsLeft === 0) return visitor.finished();
    const { classes, value } = count.leaders();
    if (visitor.anyOf && crowd.isFreeChoice(classes)) return visitor.anyOf(classes);
    const awake = classes.filter((clones) => asleepAt[clones] !== value);
    const sleepers = classes.filter((clones) => asleepAt[clones] === value);
    if (sleepers.length > 0 ? crowd.canPassOver(sleepers, awake) : awake.length === 1 || isNew()) {
      forks.push({ value, awake, sleepers, saved: [] });
    }
    return true;
  };

  /** Takes back steps until a fork has another turn to give, and returns whether one had. */
  const backtrack = (): boolean => {
    for (let fork; (fork = forks.at(-1)); forks.pop()) {
      const { value, awake, sleepers, saved } = fork, done = awake[saved.length];
      count.undo(done);
      const turn = saved.push(asleepAt[done]);
      asleepAt[done] = value;
      if (crowd.canPassOver([...sleepers, ...awake.slice(0, turn)], awake.slice(turn))) return true;
      saved.forEach((before, i) => asleepAt[awake[i]] = before);
    }
    return false;
  };

  for (;;) {
    const depth = forks.length, goOn = enter();
    if (!(goOn instanceof Promise ? await goOn : goOn)) return "enough";
    if (forks.length === depth && !backtrack()) return "finished";
    const { awake, saved } = forks.at(-1)!;
    count.step(awake[saved.length]);
    if (clock.due()) {
      visitor.paused();
      if (await clock.pause()) return "stopped";
    }
  }
}

/** A function that says whether the count is in a state that it has not been asked about. */
function stateMemory(count: Count): () => boolean {
  const known = new Set<string>();
  let size = 0;
  return () => {
    const state = count.waiting.join();
    if (known.has(state)) return false;
    if ((size += state.length + 32) > MOST_REMEMBERED) {
      known.clear();
      size = 0;
    }
    known.add(state);
    return true;
  };
}

/** How tied classes get in each other's way, through the voters whom they share. */
class Crowd {
  readonly #count: Count;
  /** For each voter, the waiting candidates on their ballot among the classes in question. */
  readonly #pressure: Int32Array;

  constructor(count: Count) {
    this.#count = count;
    this.#pressure = new Int32Array(count.tally.next.length);
  }

  /** False only if no steps by `awake` can end the count or change every sleeper's value. */
  canPassOver(sleepers: readonly number[], awake: readonly number[]): boolean {
    if (awake.length === 0) return false;
    if (this.#sizeOf(awake) >= this.#count.roundsLeft) return true;
    this.#press(awake, 1);
    const can = sleepers.every((clones) => this.#canChange(clones, 0));
    this.#press(awake, -1);
    return can;
  }

  /** Whether there are more of them than rounds left, and any of them can take those rounds. */
  isFreeChoice(classes: readonly number[]): boolean {
    if (this.#sizeOf(classes) <= this.#count.roundsLeft) return false;
    this.#press(classes, 1);
    const isFree = !classes.some((clones) => this.#canChange(clones, 1));
    this.#press(classes, -1);
    return isFree;
  }

  #sizeOf(classes: readonly number[]): number {
    return classes.reduce((size, clones) => size + this.#count.waiting[clones], 0);
  }

  #press(classes: readonly number[], sign: number): void {
    for (const clones of classes) {
      const amount = sign * this.#count.waiting[clones];
      for (const v of this.#supportersOf(clones)) this.#pressure[v] += amount;
    }
  }

  /** `own` is 1 if the class is among those pressing, and so needs one of the steps itself. */
  #canChange(clones: number, own: number): boolean {
    const { tally, roundsLeft, drops } = this.#count;
    return this.#supportersOf(clones).some((v) =>
      tally.changesWithin(v, Math.min(this.#pressure[v], roundsLeft) - own, drops)
    );
  }

  #supportersOf(clones: number): Int32Array {
    const { starts, voters } = this.#count.tally.supporters, c = this.#count.classes[clones][0];
    return voters.subarray(starts[c], starts[c + 1]);
  }
}
