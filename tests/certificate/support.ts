// Small counts of every kind, and their certificates.

import assert from "node:assert/strict";
import { certify } from "../../src/api/certify.ts";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import fc from "../support/fast_check.ts";
import { requests, subsets } from "../support/reference.ts";

export const THIELE_ROUND_RULES = ["pav", "cc", "av", "slav", "sav", "geom2", "coverage2"]
  .flatMap((rule) => [`seq${rule}`, `revseq${rule}`]);
export const SPENDING_RULES = [
  "seqphragmen",
  "equal-shares",
  "equal-shares-with-av-completion",
  "equal-shares-with-increment-completion",
];

/** The committees of k that meet the conditions. */
export function allowed(ids, { k, include = [], exclude = [], groups = [] }) {
  const seats = (committee, members) => committee.filter((c) => members.includes(c)).length;
  return subsets(ids, k).filter((committee) =>
    seats(committee, include) === include.length && seats(committee, exclude) === 0 &&
    groups.every(({ members, min = 0, max = k }) =>
      min <= seats(committee, members) && seats(committee, members) <= max
    )
  );
}

const limit = fc.record({
  mask: fc.integer({ min: 1, max: 255 }),
  isMin: fc.boolean(),
  n: fc.nat(2),
});
const tieOption = fc.constantFrom(
  {},
  { uniqueness: true },
  { tieBreak: "first" },
  { tieOrder: ["c0"] },
  { tieLot: "a" },
  { tieLot: "é" },
);

/** `{ input, options }`, with limits on groups and a tie order in some. */
export const counts = (rules) =>
  fc.tuple(requests(rules), fc.array(limit, { maxLength: 3 }), tieOption)
    .map(([{ input, options }, limits, ties]) => {
      const ids = input.candidates;
      if (ties.tieOrder) ties = { tieOrder: ids.slice(-2).reverse() };
      if (SPENDING_RULES.includes(options.rule)) {
        const ballots = input.ballots.map((ballot) => ({ ...ballot, sequence: undefined }));
        return { input: { ...input, ballots }, options: { ...options, include: [], ...ties } };
      }
      const groups = [];
      for (const { mask, isMin, n } of limits) {
        const members = ids.filter((_, c) => mask >> c & 1);
        const group = { members, [isMin ? "min" : "max"]: n };
        if (members.length && allowed(ids, { ...options, groups: [...groups, group] }).length) {
          groups.push(group);
        }
      }
      return { input, options: { ...options, ...groups.length && { groups }, ...ties } };
    });

/** Whether some two groups overlap without one holding the other. */
export const cross = (groups = []) =>
  groups.some(({ members: a }) =>
    groups.some(({ members: b }) => {
      const shared = a.filter((c) => b.includes(c)).length;
      return shared > 0 && shared < a.length && shared < b.length;
    })
  );

export async function certified(input, options) {
  const election = input.table ? input : createElection(input);
  const result = await solve(election, options);
  const proof = await certify(election, result, { timeLimit: 60 });
  assert.equal(proof.status, "certified", proof.reason);
  return { election, result, ...proof };
}

/** Each of the candidates `times` over. */
export function cloned({ candidates, ballots }, times) {
  const copies = (ids) =>
    ids.flatMap((id) => Array.from({ length: times }, (_, i) => `${id}.${i}`));
  return {
    candidates: copies(candidates),
    ballots: ballots.map((ballot) => ({ ...ballot, approves: copies(ballot.approves) })),
  };
}
