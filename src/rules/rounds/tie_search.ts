// Follows every tie of a count in rounds, depth first, without trying every order of its steps.
//
// Steps of equal key commute: if several can be taken in a row at one key, they can in any order,
// and leave the same state. So once a class has had its turn to go first, it sleeps until the key
// changes (sleep sets, after Godefroid). A branch dies when a sleeper can no longer be passed over.
// Rounds whose ties cannot matter are taken in one order only, and states that are reached again at
// another key are remembered.

import type { Steps } from "../../solvers/stepwise.ts";
import type { Count, Leaders } from "./count.ts";
import { compareFractions, type Criterion } from "./criterion.ts";
import { Overlap } from "./overlap.ts";
import { settledRounds } from "./settled_rounds.ts";

/** The memory of states is emptied at this many characters. That costs time, never an outcome. */
const MOST_REMEMBERED = 2 ** 26;

export interface Visitor {
  /** Sees a finished count, perhaps not for the first time. Returns whether to go on. */
  finished(): Steps<boolean>;
  /**
   * If present, takes the place of every way to finish by a choice among these classes, which is
   * free but for the limits.
   */
  anyOf?(classes: readonly number[]): boolean;
}

/** A round on the current path. */
interface Fork {
  readonly leaders: Leaders;
  /** The leaders that take turns to step. */
  readonly awake: readonly number[];
  readonly sleepers: readonly number[];
  /** How many rounds, this one included, need only one order. */
  readonly settled: number;
  turn: number;
}

/** The first count to finish is the rule's own. */
export function* searchTies(count: Count, visitor: Visitor): Steps<true> {
  const forks: Fork[] = [], overlap = new Overlap(count), isNew = stateMemory(count);

  /** The next round's fork, unless the branch has nothing more to show. */
  function* forkOf(leaders: Leaders, parent: Fork | undefined): Steps<Fork | undefined> {
    const { classes, criterion } = leaders;
    const single = (settled: number): Fork => {
      return { leaders, awake: [classes[0]], sleepers: [], settled, turn: 0 };
    };
    if (parent && parent.settled > 1) return single(parent.settled - 1);
    let awake = classes, sleepers: readonly number[] = [];
    if (parent && parent.sleepers.length + parent.turn > 0 && isLevel(parent.leaders, leaders)) {
      // A leader who no longer fits would stop the count, which is not the step that they had.
      const asleep = new Set(
        asleepAt(parent).filter((clones) => !count.wouldStop(clones)),
      );
      awake = classes.filter((clones) => !asleep.has(clones));
      sleepers = classes.filter((clones) => asleep.has(clones));
    }
    if (sleepers.length > 0) {
      if (!overlap.canPassOver(sleepers, awake, leaders)) return undefined;
    } else if (awake.length > 1) {
      if (!(yield* isNew(criterion))) return undefined;
      const settled = yield* settledRounds(count, leaders);
      if (settled > 0) return single(settled);
    }
    return { leaders, awake, sleepers, settled: 0, turn: 0 };
  }

  function* enter(): Steps<boolean> {
    const leaders = yield* count.leaders();
    // Another tie-break may overspend a raised share. That share would then not have been used.
    if (!leaders) return count.stop?.criterion.measure === "price" || (yield* visitor.finished());
    if (visitor.anyOf && overlap.isFreeChoice(leaders)) return visitor.anyOf(leaders.classes);
    const fork = yield* forkOf(leaders, forks.at(-1));
    if (fork) forks.push(fork);
    return true;
  }

  /** Takes back steps until a fork has another turn to give, and returns whether one had. */
  const backtrack = (): boolean => {
    for (let fork; (fork = forks.at(-1)); forks.pop()) {
      count.undo();
      if (++fork.turn === fork.awake.length) continue;
      const rest = fork.awake.slice(fork.turn);
      if (overlap.canPassOver(asleepAt(fork), rest, fork.leaders)) return true;
    }
    return false;
  };

  for (;;) {
    const depth = forks.length;
    if (
      !(yield* enter()) ||
      forks.length === depth && !backtrack()
    ) return true;
    const { leaders, awake, turn } = forks.at(-1)!;
    count.step(awake[turn], leaders);
  }
}

function asleepAt({ sleepers, awake, turn }: Fork): number[] {
  return [...sleepers, ...awake.slice(0, turn)];
}

/** Whether two rounds have the same key. */
function isLevel(a: Leaders, b: Leaders): boolean {
  return a.criterion === b.criterion && compareFractions(a.key, b.key) === 0;
}

/** A function that says false only if the count is in a state that it was asked about before. */
function stateMemory(count: Count): (criterion: Criterion) => Steps<boolean> {
  const known = new Set<string>(), serials = new WeakMap<Criterion, number>();
  let size = 0, criteria = 0;
  return function* (criterion) {
    if (criterion.dependsOnOrder && !criterion.state) return true;
    let state = count.waiting.join() + (count.stop ? " stopped" : "");
    if (criterion.state) {
      if (!serials.has(criterion)) serials.set(criterion, criteria++);
      state += ` ${serials.get(criterion)} ${yield* criterion.state()}`;
    }
    if (known.has(state)) return false;
    if ((size += state.length + 32) > MOST_REMEMBERED) {
      known.clear();
      size = 0;
    }
    known.add(state);
    return true;
  };
}
