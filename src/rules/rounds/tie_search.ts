// Follows every tie of a count in rounds, depth first, without trying every order of its steps.
//
// Steps of equal cost commute: if several can be taken in a row at one cost, they can in any order,
// and leave the same state. So once a class has had its turn to go first, it sleeps until the cost
// changes (sleep sets, after Godefroid). A branch dies when a sleeper can no longer be passed over.
// Rounds whose ties cannot matter are taken in one order only, and states that are reached again at
// another cost are remembered.

import type { Clock } from "../../solvers/clock.ts";
import type { Count, Leaders } from "./count.ts";
import { compareFractions, type Criterion } from "./criterion.ts";
import { Overlap } from "./overlap.ts";
import { settledRounds } from "./settled_rounds.ts";

/** The memory of states is emptied at this many characters. That costs time, never an outcome. */
const MOST_REMEMBERED = 2 ** 26;

export interface Visitor {
  /** Sees a finished count, perhaps not for the first time. Returns whether to go on. */
  finished(): boolean | Promise<boolean>;
  /**
   * If present, takes the place of every way to finish by a choice among these classes, which is
   * free but for the limits.
   */
  anyOf?(classes: readonly number[]): boolean;
  paused(): void;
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

/** The first count to finish is the rule's own. Returns how the search ended. */
export async function searchTies(
  count: Count,
  visitor: Visitor,
  clock: Clock,
): Promise<"finished" | "enough" | "stopped"> {
  const forks: Fork[] = [], overlap = new Overlap(count), isNew = stateMemory(count);

  /** The next round's fork, unless the branch has nothing more to show. */
  const forkOf = (leaders: Leaders, parent: Fork | undefined): Fork | undefined => {
    const { classes, criterion } = leaders;
    const single = (settled: number): Fork => {
      return { leaders, awake: [classes[0]], sleepers: [], settled, turn: 0 };
    };
    if (parent && parent.settled > 1) return single(parent.settled - 1);
    let awake = classes, sleepers: readonly number[] = [];
    if (parent && parent.sleepers.length + parent.turn > 0 && isLevel(parent.leaders, leaders)) {
      const asleep = new Set(asleepAt(parent));
      awake = classes.filter((clones) => !asleep.has(clones));
      sleepers = classes.filter((clones) => asleep.has(clones));
    }
    if (sleepers.length > 0) {
      if (!overlap.canPassOver(sleepers, awake, leaders)) return undefined;
    } else if (awake.length > 1) {
      if (!isNew(criterion)) return undefined;
      const settled = settledRounds(count, leaders);
      if (settled > 0) return single(settled);
    }
    return { leaders, awake, sleepers, settled: 0, turn: 0 };
  };

  const enter = (): boolean | Promise<boolean> => {
    const leaders = count.roundsLeft > 0 && count.leaders();
    if (!leaders) return visitor.finished();
    if (visitor.anyOf && overlap.isFreeChoice(leaders)) return visitor.anyOf(leaders.classes);
    const fork = forkOf(leaders, forks.at(-1));
    if (fork) forks.push(fork);
    return true;
  };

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
    const depth = forks.length, goOn = enter();
    if (!(goOn instanceof Promise ? await goOn : goOn)) return "enough";
    if (forks.length === depth && !backtrack()) return "finished";
    const { leaders, awake, turn } = forks.at(-1)!;
    count.step(awake[turn], leaders.cost);
    if (clock.due()) {
      visitor.paused();
      if (await clock.pause()) return "stopped";
    }
  }
}

function asleepAt({ sleepers, awake, turn }: Fork): number[] {
  return [...sleepers, ...awake.slice(0, turn)];
}

/** Whether two rounds have the same cost. */
function isLevel(a: Leaders, b: Leaders): boolean {
  return a.criterion === b.criterion && compareFractions(a.cost, b.cost) === 0;
}

/** A function that says false only if the count is in a state that it was asked about before. */
function stateMemory(count: Count): (criterion: Criterion) => boolean {
  const known = new Set<string>(), serials = new WeakMap<Criterion, number>();
  let size = 0, criteria = 0;
  return (criterion) => {
    if (criterion.dependsOnOrder && !criterion.state) return true;
    let state = count.waiting.join();
    if (criterion.state) {
      if (!serials.has(criterion)) serials.set(criterion, criteria++);
      state += ` ${serials.get(criterion)} ${criterion.state()}`;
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
