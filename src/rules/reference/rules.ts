// The rules that published comparisons use beside the Thiele rules, Phragmén's and Equal Shares.
// Each has one file in this folder, which elect.ts loads when the rule is first counted.

import type { ReferenceRule } from "../rule.ts";
import { harmonic, ones, PAV_SCORE } from "../sequences.ts";

export type ReferenceName =
  | "monroe"
  | "greedy-monroe"
  | "minimaxav"
  | "lexminimaxav"
  | "maximin-support"
  | "eph"
  | "gjcr";

const IN_ROUNDS = {
  method: "reference",
  maximises: false,
  sequence: harmonic,
  scoreNote: PAV_SCORE,
} as const;

const BY_DISTANCE = {
  method: "reference",
  maximises: true,
  takes: ["include", "groups", "algorithm"],
  sequence: ones(),
  scoreNote: "Every ballot agrees with the committee on at least this many of the candidates.",
} as const;

const CLOSEST = "The committee wins that is closest to the ballot that is furthest from it, " +
  "counting the candidates who are in one but not the other";

export const REFERENCE_RULES: Readonly<Record<ReferenceName, Omit<ReferenceRule, "name">>> = {
  monroe: {
    title: "Monroe's Rule",
    summary: "Each winner represents an equal number of voters, and the committee wins under " +
      "which the most voters approve their own representative.",
    method: "reference",
    maximises: true,
    takes: ["include"],
    sequence: ones(1),
    scoreNote: "This is the number of voters who approve their own representative.",
  },
  "greedy-monroe": {
    ...IN_ROUNDS,
    title: "Greedy Monroe",
    summary: "Seats are filled one at a time, each by the candidate who is approved by the most " +
      "voters without a representative, and who then represents a seat's share of the voters, " +
      "taken from those in the order of the ballots.",
    hasUndefinedTies: true,
  },
  minimaxav: {
    ...BY_DISTANCE,
    title: "Minimax Approval Voting",
    summary: `${CLOSEST}.`,
  },
  lexminimaxav: {
    ...BY_DISTANCE,
    title: "Lexicographic Minimax Approval Voting",
    summary: `${CLOSEST}, with ties going by the next furthest ballot, and so on.`,
  },
  "maximin-support": {
    ...IN_ROUNDS,
    title: "Maximin Support Method",
    summary: "Seats are filled one at a time, each by the candidate with whom the least " +
      "supported winner has the most support, when voters split their votes among their winners.",
    takes: ["include"],
  },
  eph: {
    ...IN_ROUNDS,
    title: "E Pluribus Hugo",
    summary: "Each voter's one point is split among their remaining candidates, and of the two " +
      "with the fewest points the one with fewer approvals is dropped, until the rest fit the seats.",
  },
  gjcr: {
    ...IN_ROUNDS,
    title: "Greedy Justified Candidate Rule",
    summary: "Seats are filled one at a time, each by the candidate of the largest group whose " +
      "members all have fewer winners than its size deserves; sequential PAV fills any seats left.",
    withoutCompletion: "any seats left stay empty",
  },
};
