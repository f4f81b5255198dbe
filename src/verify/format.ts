// The stored format, which docs/certificates.md specifies. Every version must stay readable.

import type { RecordedOptions } from "../election/plan.ts";

export const CERTIFICATE_VERSION = 2;

/** The most that a certificate may hold. The prover keeps within these, and the checker to them. */
export const CERTIFICATE_LIMITS = {
  bytes: 64 * 2 ** 20,
  /** Lists, objects and their entries, all together. */
  entries: 4_000_000,
  nesting: 8,
  /** In each number of a step. */
  digits: 10_000,
  /** Characters in the rule's name, and in a custom sequence. */
  ruleLength: 100,
  sequenceLength: 100_000,
} as const;

/** A claim about an election, and its proof. It is plain data, and is stored as JSON. */
export interface Certificate {
  /** The version of the format. */
  readonly version: number;
  /** The rule's name, or `custom`. */
  readonly rule: string;
  /** Under the rule `custom`, its sequence. */
  readonly sequence?: readonly string[];
  /** Under a budget, whether a project is worth its `cost` to a supporter, or 1 (`count`). */
  readonly utility?: "cost" | "count";
  /** Under `equal-shares`, how the leftover money is spent. For a committee it may be left out. */
  readonly completion?: "none" | "add1" | "add1u" | "greedy" | "phragmen";
  /** Under `add1` and `add1u`, by how much each share is raised at a time. */
  readonly step?: string;
  /** Under `add1` and `add1u`, whether the raising ends as soon as no further project fits. */
  readonly untilExhaustive?: boolean;
  /** The money to spend, as `p/q` in lowest terms, or `p` when whole. So is every amount. */
  readonly budget?: string;
  /** Under a budget, each candidate's cost, in the election's order. */
  readonly costs?: readonly string[];
  /** Under a budget, the most winners that there may be. */
  readonly maxWinners?: number;
  /** The fewest points with which a candidate can win. */
  readonly threshold?: string;
  /** The number of winners. */
  readonly k: number;
  /** The seats of a committee that stay empty, under the completion `none` or `add1`. */
  readonly emptySeats?: number;
  /** The members' ids. */
  readonly committee: readonly string[];
  /** The committee's score, as `p/q` in lowest terms, or `p` when whole. */
  readonly score: string;
  /** Under `lexcc` and `adams`, its score by each criterion. */
  readonly scores?: readonly string[];
  /** The ids seated in advance. */
  readonly included?: readonly string[];
  /** The ids barred in advance. */
  readonly excluded?: readonly string[];
  /** The limits on the seats and money of groups, whose members are given by id. */
  readonly groups?: readonly {
    readonly members: readonly string[];
    readonly min?: number;
    readonly max?: number;
    readonly budget?: string;
  }[];
  /**
   * What `steps` prove about ties: that the winner is `unique`, or the `first` in the tie order.
   * Without it they prove only that no committee is better.
   */
  readonly tie?: "unique" | "first";
  /** Every id, in the order that breaks ties. The default is the file's. */
  readonly tieOrder?: readonly string[];
  /** The text of the lot that drew `tieOrder`. */
  readonly tieLot?: string;
  /** The options with which the ballots were read. */
  readonly reading?: RecordedOptions;
  /** The proof, under a rule that maximises a score. */
  readonly steps?: readonly CertificateStep[];
  /** Under the increment completion, the budgets that fall short, and last the one that serves. */
  readonly budgets?: readonly string[];
  /** Under `add1` and `add1u`, the last share of each range that has one count, up to the end. */
  readonly shares?: readonly string[];
  /** The proof, under a rule with rounds. */
  readonly rounds?: readonly CertificateRound[];
}

/**
 * A step of a proof: a `branch` alone, or a bound. A bound without fields takes the prices of the
 * last one above it. Lists of numbers have spaces between them.
 */
export interface CertificateStep {
  /** The id of the candidate who is first seated and then barred. */
  readonly branch?: string;
  /** The weight of each criterion so far. The default is `1`. */
  readonly multipliers?: string;
  /** What 1 in a price is worth, as `p/q` or `p`. */
  readonly unit?: string;
  /** A whole number for each ballot that needs a price, and then one for each limit. */
  readonly prices?: string;
}

/** A round of a count. */
export interface CertificateRound {
  /** The id of the candidate who is added or, in reverse, dropped. */
  readonly candidate: string;
  /** What decided the round, as `p/q` in lowest terms, or `p` when whole. */
  readonly value: string;
}
