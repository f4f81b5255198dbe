// Linearly consistent profiles, and the two definitions of them, written apart from the library.

import fc from "fast-check";

/** Pairs of numbers that need not be intervals, so that many profiles are not Voter-Candidate Interval. */
export const consistentProfile = (maxCandidates, maxVoters) => {
  const pairs = (minLength, maxLength) =>
    fc.array(fc.noBias(fc.tuple(fc.nat(20), fc.integer({ min: -4, max: 8 }))), {
      minLength,
      maxLength,
      size: "max",
    });
  return fc.tuple(pairs(1, maxCandidates), pairs(0, maxVoters)).map(([candidates, voters]) => ({
    m: candidates.length,
    ballots: voters.map(([l, length]) =>
      candidates.flatMap(([start, own], c) => start <= l + length && start + own >= l ? [c] : [])
    ),
  }));
};

/** If i < j, a < b, i approves b and j approves a, then i approves a. */
export function areConsistentOrders(ballots, voters, candidates) {
  const rows = voters.map((v) => candidates.map((c) => ballots[v].includes(c)));
  return rows.every((row, i) =>
    row.every((approves, a) =>
      approves || !(row.includes(true, a + 1) && rows.slice(i + 1).some((later) => later[a]))
    )
  );
}

/** Join two zeros that are those of a 2 × 2 permutation matrix. That graph must be bipartite. */
export function isConsistent(ballots, voters, candidates) {
  const sides = new Map(), approves = (v, c) => ballots[v].includes(c);
  const colour = (v, c, side) => {
    if (sides.has(`${v},${c}`)) return sides.get(`${v},${c}`) === side;
    sides.set(`${v},${c}`, side);
    return voters.every((w) =>
      !approves(w, c) ||
      candidates.every((d) => !approves(v, d) || approves(w, d) || colour(w, d, !side))
    );
  };
  return voters.every((v) =>
    candidates.every((c) => approves(v, c) || sides.has(`${v},${c}`) || colour(v, c, true))
  );
}
