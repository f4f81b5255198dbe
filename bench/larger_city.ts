// A real election with its distinct ballots multiplied, to see how time and memory grow.

import { ElectionBuilder } from "../src/election/builder.ts";
import type { Election } from "../src/election/election.ts";
import { Random } from "../src/generate/random.ts";

/**
 * Adds variants of the real ballots until there are `factor` times as many distinct ones, and no more
 * than `factor` times as many repeats. A variant has one approval replaced by one drawn from all that
 * were cast, so support keeps its shape.
 */
export function withMoreBallots({ candidates, table }: Election, factor: number): Election {
  const { starts, approvals, counts } = table, random = new Random(1);
  const builder = new ElectionBuilder(), seen = new Set<string>();
  for (const { id } of candidates) builder.addCandidate(id);
  let repeats = 0, mostRepeats = Infinity;
  const add = (ballot: Int32Array): void => {
    const key = String.fromCharCode(...new Set(ballot.sort()));
    if (seen.has(key) && ++repeats > mostRepeats) return;
    seen.add(key);
    for (const c of ballot) builder.approve(c);
    builder.endBallot();
  };
  const ballotAt = (row: number): Int32Array => approvals.slice(starts[row], starts[row + 1]);
  for (let row = 0; row < counts.length; row++) add(ballotAt(row));
  mostRepeats = factor * repeats;
  for (const wanted = factor * seen.size; seen.size < wanted;) {
    const ballot = ballotAt(random.below(counts.length));
    if (ballot.length === 0) continue;
    ballot[random.below(ballot.length)] = approvals[random.below(approvals.length)];
    add(ballot);
  }
  return builder.build();
}
