// Shuffled Voter Interval and Candidate Interval profiles for property tests.

import fc from "fast-check";
import { createElection } from "../../src/election/create.ts";
import { rowsOf } from "../../src/structure/election_dominance.ts";

/** `{ size, sets }`: sets that are intervals, a few of them empty, of some hidden order. */
export const intervalSets = (maxSize, maxSets) =>
  fc.noBias(
    fc.integer({ min: 1, max: maxSize }).chain((size) =>
      fc.record({
        axis: fc.shuffledSubarray([...Array(size).keys()], { minLength: size }),
        longest: fc.integer({ min: Math.min(2, size), max: size }),
        draws: fc.array(fc.tuple(fc.nat(), fc.nat()), {
          minLength: 1,
          maxLength: maxSets,
          size: "max",
        }),
      }).map(({ axis, longest, draws }) => ({
        size,
        sets: draws.map(([place, reach]) => {
          const length = reach % 17 ? 1 + reach % longest : 0, first = place % (size - length + 1);
          return axis.slice(first, first + length).sort((a, b) => a - b);
        }),
      }))
    ),
  );

/** For each element below `size`, the sets that hold it. */
export const transpose = (size, sets) =>
  Array.from({ length: size }, (_, element) => {
    return [...sets.keys()].filter((s) => sets[s].includes(element));
  });

export const voterIntervalProfile = (maxCandidates = 10, maxVoters = 12) =>
  intervalSets(maxVoters, maxCandidates)
    .map(({ size, sets }) => ({ m: sets.length, ballots: transpose(size, sets) }));

export const candidateIntervalProfile = (maxCandidates = 10, maxVoters = 14) =>
  intervalSets(maxCandidates, maxVoters).map(({ size, sets }) => ({ m: size, ballots: sets }));

/** Ballots of indices as an election, whose ids are those indices. */
export const electionFrom = (m, ballots) =>
  createElection({
    candidates: Array.from({ length: m }, (_, c) => `${c}`),
    ballots: ballots.map((ballot) => ballot.map(String)),
  });

/** The same as unmerged rows. There may be no candidates. */
export const rowsFrom = (m, ballots) => ({
  ...rowsOf(electionFrom(m || 1, ballots)),
  candidateCount: m,
});
