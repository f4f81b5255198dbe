// The ties of a count in rounds. A finished count says how many seats each class of clones has, and
// stands for every committee with those numbers.

import type { Clock } from "../../solvers/clock.ts";
import { runSteps, type Steps } from "../../solvers/stepwise.ts";
import type { Listing, Ties } from "../../ties/questions.ts";
import type { WinnerSets } from "../../ties/winner_sets.ts";
import type { Count } from "./count.ts";
import { searchTies } from "./tie_search.ts";

/** `elected` is the committee that the rule itself gives. */
export function tiesOfRounds(
  newCount: () => Count,
  elected: readonly number[],
  paused: () => void,
): Ties {
  return {
    async classify(sets: WinnerSets, clock: Clock): Promise<void> {
      const count = newCount();
      const see = (free?: readonly number[]): boolean => {
        witness(sets, count, free);
        return !sets.complete;
      };
      sets.witness(elected);
      function* finished(): Steps<boolean> {
        yield;
        return see();
      }
      if (await runSteps(searchTies(count, { finished, anyOf: see }), clock, paused)) sets.close();
    },

    async list(limit: number, sets: WinnerSets, clock: Clock): Promise<Listing> {
      if (limit === 0) return { committees: [elected], stopped: false, more: true };
      const count = newCount(), listed = new Set<string>();
      const committees: (readonly number[])[] = [];
      let more = false;
      function* finished(): Steps<boolean> {
        if (listed.size === listed.add(count.waiting.join()).size) return true;
        witness(sets, count);
        for (const committee of committeesOf(count)) {
          if ((more = committees.length === limit)) return false;
          committees.push(committee);
          yield;
        }
        return true;
      }
      sets.witness(elected);
      const stopped = !await runSteps(searchTies(count, { finished }), clock, paused);
      if (committees.length === 0) committees.push(elected);
      return { committees: committees.sort(lexicographically), stopped, more };
    },
  };
}

/** Records every committee that the count stands for. Any of `free` may take its last rounds. */
function witness(sets: WinnerSets, count: Count, free: readonly number[] = []): void {
  const choices = new Set(free);
  count.classes.forEach((members, clones) => {
    const seats = count.seatsOf(clones);
    let wins = seats > 0, loses = seats < members.length;
    if (choices.has(clones)) {
      const canStay = count.limits?.allows([], [count.nextOf(clones)]) ?? true;
      [wins, loses] = count.drops ? [canStay, true] : [true, canStay];
    }
    for (const c of members) sets.see(c, wins, loses);
  });
}

/** Every choice of clones for a finished count, beginning with the earliest of each class. */
function* committeesOf(count: Count): Generator<number[]> {
  const choices = count.classes
    .map((members, clones) => ({ members, picks: [...Array(count.seatsOf(clones)).keys()] }))
    .filter(({ picks }) => picks.length > 0);
  do {
    const committee = new Int32Array(
      choices.flatMap(({ members, picks }) => picks.map((i) => members[i])),
    );
    yield Array.from(committee.sort());
  } while (choices.findLast(({ members, picks }) => advance(picks, members.length)));
}

/** Moves to the next combination out of `size`, or back to the first and returns false. */
function advance(picks: number[], size: number): boolean {
  const moving = picks.findLastIndex((pick, i) => pick < size - picks.length + i);
  if (moving >= 0) picks[moving]++;
  for (let i = moving + 1; i < picks.length; i++) picks[i] = i === 0 ? 0 : picks[i - 1] + 1;
  return moving >= 0;
}

function lexicographically(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((c, i) => c !== b[i]);
  return at < 0 || at === b.length ? a.length - b.length : a[at] - b[at];
}
