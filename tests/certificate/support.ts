// Small counts of every kind, and their certificates.

import assert from "node:assert/strict";
import { certify } from "../../src/api/certify.ts";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { Rational } from "../../src/election/rational.ts";
import { Random } from "../../src/generate/random.ts";
import { budgetCase } from "../support/budget_cases.ts";
import fc from "../support/fast_check.ts";
import { requests, subsets } from "../support/reference.ts";
import { seededElection } from "../support/seeded_elections.ts";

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

const TIES = [{}, { uniqueness: true }, { tieLot: "a" }, { tieBreak: "first" }];

/** A case of `budgetCase`, with some way to treat ties. */
export function optimalBudgetCase(seed) {
  const each = budgetCase(seed);
  return { ...each, options: { ...each.options, ...TIES[(seed >> 1) % TIES.length] } };
}

/** An election whose proof under a budget of some 400 needs branches. */
export function costlyElection(seed, candidates = 20, voters = 120) {
  const input = seededElection({ seed, candidates, voters, sizes: [1, 6] }),
    random = new Random(seed);
  const projects = input.candidates.map((id) => ({ id, cost: 20 + random.below(80) }));
  return createElection({ ...input, candidates: projects });
}

const ROUND_RULES = [
  ...["greedy", "greedy-no-skip"].flatMap((rule) => [{ rule }, { rule, utility: "count" }]),
  ...["seqpav", "seqcc", "seqphragmen", "seqphragmen"].map((rule) => ({ rule })),
  ...["none", "add1", "add1", "add1u", "greedy", "phragmen"].flatMap((completion) =>
    ["cost", "count"].map((utility) => ({ rule: "equal-shares", completion, utility }))
  ),
];

/** The election and conditions of `budgetCase`, under a rule with rounds. */
export function roundBudgetCase(seed) {
  const { election: drawn, options } = budgetCase(seed), random = new Random(seed + 1);
  const rule = ROUND_RULES[random.below(ROUND_RULES.length)], oneIn = (n) => random.below(n) === 0;
  const hasPoints = oneIn(3),
    pointsOf = () => hasPoints ? Rational.from(random.below(4)) : undefined;
  const candidates = drawn.candidates.map((each) => ({ ...each, points: pointsOf() }));
  const election = { ...drawn, candidates, table: { ...drawn.table, sequences: undefined } };
  const groups = options.groups.filter(({ min }) => !min).slice(0, options.budget ? 3 : 1);
  const raising = rule.completion?.startsWith("add1") && {
    step: oneIn(2) ? "1/3" : undefined,
    untilExhaustive: oneIn(3),
  };
  return {
    election,
    options: {
      ...options,
      utility: undefined,
      ...rule,
      ...raising,
      groups,
      threshold: options.budget && oneIn(6) ? 2 : undefined,
      tieLot: oneIn(3) ? "a" : undefined,
    },
  };
}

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
