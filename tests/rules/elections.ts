// Elections on which the rules that go in rounds are tried.

import fc from "fast-check";
import { createElection } from "../../src/election/create.ts";
import { requests } from "../support/reference.ts";

/** Every pair on a ring, or a few parties with clones: ties in most rounds. */
const symmetric = (rules) =>
  fc.record({
    m: fc.integer({ min: 3, max: 7 }),
    shapes: fc.array(
      fc.record({
        offsets: fc.subarray([0, 1, 2, 3], { minLength: 1 }),
        stride: fc.integer({ min: 1, max: 3 }),
        count: fc.integer({ min: 1, max: 3 }),
      }),
      { minLength: 1, maxLength: 2 },
    ),
    seats: fc.nat(),
    rule: fc.constantFrom(...rules),
  }).map(({ m, shapes, seats, rule }) => {
    const candidates = Array.from({ length: m }, (_, c) => `c${c}`);
    const ballots = shapes.flatMap(({ offsets, stride, count }) =>
      [...candidates.keys()].filter((c) => c % stride === 0).map((c) => {
        return { approves: [...new Set(offsets.map((i) => candidates[(c + i) % m]))], count };
      })
    );
    return { input: { candidates, ballots }, options: { rule, k: 1 + seats % m } };
  });

/** `{ input, options }`, with weights, own sequences, and candidates included and excluded. */
export const thieleRequests = (rules) => fc.oneof(requests(rules), symmetric(rules));

/** The same without what Phragmén's rule and Equal Shares refuse. */
export const moneyRequests = (rules) =>
  thieleRequests(rules).map(({ input, options: { include: _, ...options } }) => {
    const ballots = input.ballots.map((ballot) => ({ ...ballot, sequence: undefined }));
    return { input: { ...input, ballots }, options };
  });

/**
 * `size` candidates who are tied in every order, since one voter approves them all and `own` voters
 * approve each alone, and a last candidate with `rival` voters.
 */
export function tiedOrders(size, own, rival) {
  const tied = Array.from({ length: size }, (_, c) => `c${c}`);
  const ballots = [tied, ...tied.map((c) => ({ approves: [c], count: own }))];
  return createElection({
    candidates: [...tied, "rival"],
    ballots: [...ballots, { approves: ["rival"], count: rival }],
  });
}
