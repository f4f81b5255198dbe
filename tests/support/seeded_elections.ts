// Elections too large for fast-check to shrink, drawn from a seed.

import fc from "fast-check";

/** Ballots of `sizes[0]` to `sizes[1]` candidates; the first `clones` candidates get a twin each. */
export function seededElection(
  { seed, candidates, voters, sizes, clones = 0, weight = (_voter) => 1, ownSequences = false },
) {
  const ballot = fc.uniqueArray(fc.noBias(fc.nat(candidates - 1)), {
    minLength: sizes[0],
    maxLength: sizes[1],
  });
  return {
    candidates: Array.from({ length: candidates + clones }, (_, c) => `c${c}`),
    ballots: fc.sample(fc.noBias(ballot), { seed, numRuns: voters }).map((approved, v) => ({
      approves: approved.flatMap((c) => c < clones ? [`c${c}`, `c${candidates + c}`] : [`c${c}`]),
      weight: weight(v),
      sequence: ownSequences && v % 3 ? [3, 3 - v % 3, `1/${1 + v % 5}`] : undefined,
    })),
  };
}

export function committeesOf({ candidateCount, seats }) {
  let committees = [[]];
  for (let seat = 0; seat < seats; seat++) {
    committees = committees.flatMap((members) => {
      const first = (members.at(-1) ?? -1) + 1;
      return Array.from({ length: candidateCount - first }, (_, i) => [...members, first + i]);
    });
  }
  return committees;
}
