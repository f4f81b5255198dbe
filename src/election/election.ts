import type { MessagePart } from "./message.ts";
import type { PollPlan, RecordedOptions } from "./plan.ts";
import type { Publishable } from "./publishable.ts";
import { Rational } from "./rational.ts";

/** Someone or something that can be elected. */
export interface Candidate {
  /** What identifies the candidate in ballots, options and results. */
  readonly id: string;
  /** What to show people. Names may repeat. */
  readonly name: string;
  /** What it costs to fund, from 0. It plays a part only under a budget. */
  readonly cost?: Rational;
  /** The points received, where ballots give points or ranks. Otherwise an approval is a point. */
  readonly points?: Rational;
}

/** What a file records of how its election was counted by those who held it. */
export interface OfficialRecord {
  /** The rule, as the file names it. */
  readonly rule?: string;
  /** The file's comment, which may explain the rule. */
  readonly comment?: string;
  /** The fewest points with which a project could be funded. */
  readonly threshold?: Rational;
  /** The ids of the announced winners, if the file records them. */
  readonly winners?: readonly string[];
  /** The ids of the projects that were withdrawn. */
  readonly withdrawn?: readonly string[];
  /** The most that each category of projects could get. A count applies these only if asked. */
  readonly categories?: readonly {
    readonly name: string;
    readonly members: readonly string[];
    readonly budget: Rational;
  }[];
}

/** The vote of one voter, or of several alike. */
export interface Ballot {
  /** The ids of the approved candidates, in the election's order. */
  readonly approves: string[];
  /** How many voters cast it. */
  readonly count: number;
  /** The weight of each of them. */
  readonly weight: Rational;
  /** Their own Thiele sequence, which replaces the rule's. Zeros follow it. */
  readonly sequence?: readonly Rational[];
}

/** How an election was read, so that a person can confirm that it was read as they meant. */
export interface ElectionSource {
  /** The format, in words. */
  readonly format: string;
  /** The title that the file gives itself. */
  readonly title?: string;
  /** What was left out or assumed, a sentence each. These may name voters. */
  readonly notes: readonly string[];
  /** What was irregular and how it was taken, a sentence each. These may name voters. */
  readonly warnings: readonly string[];
  /** The notes and then the warnings, in a form that names no voter and so may be published. */
  readonly account?: readonly Publishable[];
  /** What the file says of itself, such as Pabulib's META. A writer carries it over. */
  readonly metadata?: Readonly<Record<string, string>>;
  /** Under `maxApprovals`, how many voters approved more, and so count as blank. */
  readonly overvotes?: number;
  /** Set where a long poll's equal ballots were gathered, so that they are not in the file's order. */
  readonly reordered?: true;
  /** How a poll was read. */
  readonly plan?: PollPlan;
  /** The reading options that were given, if any, as a certificate records them. */
  readonly options?: RecordedOptions;
}

/**
 * Ballots packed into columns, a row for each in the order given.
 * @internal
 */
export interface BallotTable {
  /** Row b approves `approvals[starts[b]]` up to, but without, `approvals[starts[b + 1]]`. */
  readonly starts: Int32Array;
  /** Candidate indices, rising within a row. */
  readonly approvals: Int32Array;
  /** Voters in each row: at least 1. */
  readonly counts: Float64Array;
  /** Absent when every weight is 1. */
  readonly weights?: readonly Rational[];
  /** Absent when no voter has a sequence. Equal sequences are one object. */
  readonly sequences?: readonly (readonly Rational[] | undefined)[];
}

/**
 * An input error as plain data, kept until it matters.
 * @internal
 */
export interface DeferredFault {
  readonly parts: readonly MessagePart[];
  readonly file?: string;
  readonly line?: number;
}

/** Candidates and approval ballots. Get one from `createElection` or `readElection`. */
export interface Election {
  /** The candidates, in the file's order. */
  readonly candidates: readonly Candidate[];
  /** The number of voters, those who approve nobody included. */
  readonly voters: number;
  /** The committee size, where the input states one. */
  readonly k?: number;
  /** The money to spend, where the input states it. */
  readonly budget?: Rational;
  /** The currency of the costs and the budget, as a code or a symbol. */
  readonly currency?: string;
  /** How the election was counted officially, where the input says. */
  readonly official?: OfficialRecord;
  /** How the election was read, if it came from a file. */
  readonly source?: ElectionSource;
  /**
   * Why the input's costs or its budget could not be read. Only a budget count fails on these.
   * @internal
   */
  readonly faults?: { readonly costs?: DeferredFault; readonly budget?: DeferredFault };
  /**
   * The ballots were drawn at random, and no real voter cast them.
   * @internal
   */
  readonly isSynthetic?: boolean;
  /**
   * The packed ballots, whose layout may change. Read them with `ballotsOf`.
   * @internal
   */
  readonly table: BallotTable;
}

/**
 * The ballots of an election, in the order given. Positions in this list identify ballots in
 * results.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { ballotsOf, createElection } from "@thiele/core";
 *
 * const election = createElection({ candidates: ["a", "b"], ballots: [["b", "a"], []] });
 * assert.deepEqual(ballotsOf(election).map((ballot) => ballot.approves), [["a", "b"], []]);
 * ```
 */
export function ballotsOf({ candidates, table }: Election): Ballot[] {
  return Array.from(table.counts, (count, b) => {
    const row = table.approvals.subarray(table.starts[b], table.starts[b + 1]);
    const sequence = table.sequences?.[b];
    return {
      approves: Array.from(row, (c) => candidates[c].id),
      count,
      weight: table.weights?.[b] ?? Rational.ONE,
      ...(sequence && { sequence }),
    };
  });
}
