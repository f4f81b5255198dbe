// Necessary and possible winners, with at most one question for each class of clones: a member is
// necessary if no optimum lacks them, and a loser is possible if some optimum holds them. Every
// optimum found on the way answers for all the candidates in whom it differs.

import { supportersOf } from "../structure/problem.ts";
import { BARRED, OPEN, SEATED } from "../structure/restrict.ts";
import { indicesWhere } from "../election/candidates.ts";
import type { WinnerSets } from "./winner_sets.ts";
import type { Explorer } from "./explorer.ts";

/** A question about a loser costs about this many about a winner. */
const LOSER_COST = 4;

/** Completes `sets`, which has witnessed `optimum`, unless the clock stops first. */
export async function classify(
  explorer: Explorer,
  optimum: readonly number[],
  sets: WinnerSets,
): Promise<void> {
  const fixing = sets.proved, members = new Set(optimum);
  // Popular winners go first: they are quickly proved necessary, which shortens later questions.
  const { starts } = supportersOf(explorer.problem);
  const support = (c: number): number => starts[c + 1] - starts[c];
  const open = indicesWhere(fixing, (each) => each === OPEN)
    .sort((a, b) => support(b) - support(a));
  const winners = open.filter((c) => members.has(c)), losers = open.filter((c) => !members.has(c));
  const verdictOnClones = new Map<number, number>();
  // If no optimum contains another, the optimum is unique once either side is settled.
  const winnersFirst = winners.length <= LOSER_COST * losers.length;
  for (const side of winnersFirst ? [winners, losers] : [losers, winners]) {
    const proved = side === winners ? SEATED : BARRED;
    for (const c of side) {
      if (!sets.isUndecided(c)) continue;
      const clones = explorer.cloneClassOf(c);
      let verdict = verdictOnClones.get(clones);
      if (verdict === undefined) {
        fixing[c] = -proved;
        let answer;
        try {
          answer = explorer.flip(optimum, c, fixing);
          if (answer instanceof Promise) answer = await answer;
        } finally {
          fixing[c] = OPEN;
        }
        if (answer === "stopped") return;
        if (answer !== "none") sets.witness(answer);
        verdictOnClones.set(clones, verdict = answer === "none" ? proved : OPEN);
      }
      if (verdict === OPEN) sets.see(c, true, true);
      else fixing[c] = verdict;
    }
    if (!explorer.mayNest && side.every((c) => fixing[c] === proved)) return sets.close();
  }
}
