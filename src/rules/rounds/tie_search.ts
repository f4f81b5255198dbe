// Follows every tie of a count in rounds, depth first, without trying every order of its steps.
//
// If several candidates can take consecutive rounds with the same key, they can do so in any order,
// and leave the same state. So once a class has been tried first, later branches do not give it a
// round until the key changes (Godefroid's sleep sets). A branch is dropped when such a class would
// have to take a round anyway, since an earlier branch has covered that.
//
// Two more things shorten the search. Rounds whose ties cannot matter are taken in one order only,
// and a state that is reached a second time is not followed again.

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
   * If present, it is called once where any choice among these classes that the limits allow would
   * finish the count. Those choices are then not visited one by one.
   */
  anyOf?(classes: readonly number[]): boolean;
}

/** A round on the current path. */
interface Branching {
  readonly leaders: Leaders;
  /** The leaders that get a branch each. */
  readonly untried: readonly number[];
  /** The leaders that get none, because an earlier branch tried them with this key. */
  readonly tried: readonly number[];
  /** How many rounds, this one included, need only one order. */
  readonly settled: number;
  /** The position in `untried` of the current branch. */
  turn: number;
}

/** The first count to finish is the rule's own. */
export function* searchTies(count: Count, visitor: Visitor): Steps<true> {
  const path: Branching[] = [], overlap = new Overlap(count), isNew = stateMemory(count);

  /** The next round's branching, unless it can lead to no new winners. */
  function* branchingOf(
    leaders: Leaders,
    parent: Branching | undefined,
  ): Steps<Branching | undefined> {
    const { classes, criterion } = leaders;
    const single = (settled: number): Branching => {
      return { leaders, untried: [classes[0]], tried: [], settled, turn: 0 };
    };
    if (parent && parent.settled > 1) return single(parent.settled - 1);
    let untried = classes, tried: readonly number[] = [];
    if (parent && parent.tried.length + parent.turn > 0 && haveSameKey(parent.leaders, leaders)) {
      // A leader who no longer fits would stop the count, and that has not been tried.
      const before = new Set(
        triedAt(parent).filter((clones) => !count.wouldStop(clones)),
      );
      untried = classes.filter((clones) => !before.has(clones));
      tried = classes.filter((clones) => before.has(clones));
    }
    if (tried.length > 0) {
      if (!overlap.canPassOver(tried, untried, leaders)) return undefined;
    } else if (untried.length > 1) {
      if (!(yield* isNew(criterion))) return undefined;
      const settled = yield* settledRounds(count, leaders);
      if (settled > 0) return single(settled);
    }
    return { leaders, untried, tried, settled: 0, turn: 0 };
  }

  function* enter(): Steps<boolean> {
    const leaders = yield* count.leaders();
    // Another tie-break may overspend a raised share. That share would then not have been used.
    if (!leaders) return count.stop?.criterion.measure === "price" || (yield* visitor.finished());
    if (visitor.anyOf && overlap.isFreeChoice(leaders)) return visitor.anyOf(leaders.classes);
    const branching = yield* branchingOf(leaders, path.at(-1));
    if (branching) path.push(branching);
    return true;
  }

  /** Takes back steps until a branching has another branch, and returns whether one had. */
  function* backtrack(): Steps<boolean> {
    for (let branching; (branching = path.at(-1)); path.pop()) {
      yield;
      count.undo();
      if (++branching.turn === branching.untried.length) continue;
      const rest = branching.untried.slice(branching.turn);
      if (overlap.canPassOver(triedAt(branching), rest, branching.leaders)) return true;
    }
    return false;
  }

  for (;;) {
    const depth = path.length;
    if (!(yield* enter())) return true;
    if (path.length === depth && !(yield* backtrack())) return true;
    const { leaders, untried, turn } = path.at(-1)!;
    count.step(untried[turn], leaders);
  }
}

function triedAt({ tried, untried, turn }: Branching): number[] {
  return [...tried, ...untried.slice(0, turn)];
}

function haveSameKey(a: Leaders, b: Leaders): boolean {
  return a.criterion === b.criterion && compareFractions(a.key, b.key) === 0;
}

/**
 * Makes a test of whether the count's state is new. It may take an old state for new, never the
 * reverse.
 */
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
