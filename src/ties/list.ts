// Optimal committees in lexicographic order. A depth-first walk seats each open candidate in turn
// before barring them, and enters a branch only if it knows an optimum that lies in it. So no
// branch is a dead end, and each committee costs at most two questions for each open candidate.

import { BARRED, type Fixing, OPEN, SEATED } from "../structure/restrict.ts";
import { hasBudget } from "../structure/rows.ts";
import { indicesWhere } from "../election/candidates.ts";
import type { Listing } from "./questions.ts";
import type { Explorer } from "./explorer.ts";

/** A candidate who has been seated, and whose barring is still to be tried. */
interface Branch {
  readonly depth: number;
  /** An optimum without them, if one was met on the way down. */
  readonly without: readonly number[] | undefined;
}

/** With a `limit` of 0, it finds the first committee and does not look for a second. */
export async function listInOrder(
  explorer: Explorer,
  optimum: readonly number[],
  proved: Fixing,
  limit: number,
): Promise<Listing> {
  const fixing = proved.slice(), open = indicesWhere(fixing, (each) => each === OPEN);
  const committees: (readonly number[])[] = [], branches: Branch[] = [];
  /** For each class of clones, the depth at which one of them was found not to fit. */
  const refusedAt = new Map<number, number>();
  let witness = optimum, depth = 0;
  let seatsLeft = fixing.reduce((left, each) => left - Number(each === SEATED), optimum.length);

  // No winning set contains another, so once all of one are seated there is no choice left.
  const hasChoice = hasBudget(explorer.problem)
    ? (): boolean => open.findLastIndex((c) => holds(witness, c)) >= depth
    : (): boolean => seatsLeft > 0 && seatsLeft < open.length - depth;

  for (;;) {
    for (; hasChoice(); depth++) {
      const c = open[depth];
      let without: readonly number[] | undefined;
      fixing[c] = SEATED;
      if (!holds(witness, c)) {
        const clones = explorer.cloneClassOf(c);
        let answer = refusedAt.has(clones) ? "none" as const : explorer.flip(witness, c, fixing);
        if (answer instanceof Promise) answer = await answer;
        if (answer === "stopped") return { committees, stopped: true, more: false };
        if (answer === "none") {
          fixing[c] = BARRED;
          if (!refusedAt.has(clones)) refusedAt.set(clones, depth);
          continue;
        }
        without = witness;
        witness = answer;
      }
      branches.push({ depth, without });
      seatsLeft--;
    }
    committees.push(witness);
    const isFull = committees.length >= limit;
    if (limit === 0 || isFull && branches.some(({ without }) => without)) {
      return { committees, stopped: false, more: true };
    }

    for (;;) {
      const branch = branches.pop();
      if (!branch) return { committees, stopped: false, more: false };
      while (depth > branch.depth + 1) fixing[open[--depth]] = OPEN;
      seatsLeft++;
      fixing[open[branch.depth]] = BARRED;
      let answer = branch.without ?? explorer.flip(witness, open[branch.depth], fixing);
      if (answer instanceof Promise) answer = await answer;
      if (answer === "stopped") return { committees, stopped: true, more: false };
      if (answer === "none") continue;
      if (isFull) return { committees, stopped: false, more: true };
      witness = answer;
      break;
    }
    for (const [clones, at] of refusedAt) if (at >= depth) refusedAt.delete(clones);
  }
}

function holds(committee: readonly number[], c: number): boolean {
  let low = 0, high = committee.length;
  while (low < high) {
    const middle = low + high >> 1;
    if (committee[middle] < c) low = middle + 1;
    else high = middle;
  }
  return committee[low] === c;
}
