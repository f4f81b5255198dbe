// Every feasible set of a small problem with its score, to check any part of a search against.

import { gainsOf, supportersOf } from "../../src/structure/problem.ts";
import { hasBudget, isFeasible } from "../../src/structure/rows.ts";

/** `{ mask, score }` for each committee, the best first. A mask has a bit for each member, of up to 32 candidates. */
export function scoreList(problem) {
  const { candidateCount, voterCount, seats } = problem, { starts, voters } = supportersOf(problem);
  const exact = Array.from({ length: voterCount }, (_, v) => gainsOf(problem, v));
  // Doubles are far quicker, and as exact while the total is a safe integer.
  const isSmall = exact.flat().reduce((sum, gain) => sum + gain, 0n) <= Number.MAX_SAFE_INTEGER;
  const gains = isSmall ? exact.map((own) => own.map(Number)) : exact;
  const counts = new Int32Array(voterCount), list = [], anySize = hasBudget(problem);
  const extend = (from, left, mask, score) => {
    const isWhole = left === 0 || anySize;
    if (isWhole && (!problem.rows || isFeasible(problem, membersOf(mask)))) {
      list.push({ mask, score: BigInt(score) });
    }
    for (let c = from; left > 0 && c + (anySize ? 1 : left) <= candidateCount; c++) {
      let total = score;
      for (let i = starts[c]; i < starts[c + 1]; i++) {
        const own = gains[voters[i]], level = counts[voters[i]]++;
        if (level < own.length) total += own[level];
      }
      extend(c + 1, left - 1, mask | 1 << c, total);
      for (let i = starts[c]; i < starts[c + 1]; i++) counts[voters[i]]--;
    }
  };
  extend(0, seats, 0, isSmall ? 0 : 0n);
  return list.sort((a, b) => a.score < b.score ? 1 : a.score > b.score ? -1 : 0);
}

export const membersOf = (mask) => [...Array(31).keys()].filter((c) => mask >> c & 1);

export const maskOf = (committee) => committee.reduce((mask, c) => mask | 1 << c, 0);

/** Tests whether an entry of the list obeys the fixing. */
export function obeying(fixing) {
  const having = (value) => maskOf([...fixing.keys()].filter((c) => fixing[c] === value));
  const seated = having(1), fixed = seated | having(-1);
  return ({ mask }) => (mask & fixed) === seated;
}
