import { type Ballot, ballotsOf, type Election } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import type { PollPlan } from "../election/plan.ts";
import type { ReadingQuestion, ReadingRemark } from "../formats/doubt.ts";
import { Examiner } from "../formats/examine.ts";
import { type ReadOptions, spell, withOptions, withoutFiles } from "../formats/options.ts";
import type { InspectedColumn, InspectedMark } from "../formats/reading.ts";
import { supportOf } from "./support.ts";
import type { Support } from "./types.ts";

const FIRST_BALLOTS = 5;
const MOST_CHOICES = 40;

/** How a file is read, or what stands in the way. It may name voters, so do not publish it. */
export interface Inspection {
  /** Whether the file can be counted with these options. */
  readonly settled: boolean;
  /** The number of voters. Null unless it is settled. */
  readonly voters: number | null;
  /** The number of candidates. Null unless it is settled. */
  readonly candidates: number | null;
  /** The format, in words, if it is settled. */
  readonly format?: string;
  /** The title that the file gives itself. */
  readonly title?: string;
  /** The committee size, where the file states one. */
  readonly k?: number;
  /**
   * The open questions about the file. If it is not settled, the first is the one that prevents a
   * count.
   */
  readonly questions: readonly ReadingQuestion[];
  /** The columns of a poll, as far as they were made out. */
  readonly columns: readonly InspectedColumn[];
  /** The marks under a poll's candidates. */
  readonly marks: readonly InspectedMark[];
  /** The first few ballots. */
  readonly ballots: readonly Ballot[];
  /** Each candidate's approvals, in the file's order. */
  readonly support: readonly Support[];
  /** What was left out or assumed. */
  readonly notes: readonly string[];
  /** What was irregular, and how it was taken. */
  readonly warnings: readonly string[];
  /** The same notes and warnings, with the options that each mentions or suggests as data. */
  readonly remarks: readonly ReadingRemark[];
  /**
   * Options that state this reading explicitly. They have been tried, and give the same election.
   */
  readonly options: ReadOptions;
  /** Those options as they are typed on the command line. */
  readonly flags: string;
  /** How a poll is read, if it is settled. */
  readonly plan?: PollPlan;
  /** The election, if it is settled, so that it need not be read again. */
  readonly election?: Election;
}

/**
 * Shows how the bytes or text of a file are read, in any format, and counts no election. A file that
 * `parseElection` refuses gives its `questions` here, and no error. Only an option that is wrong
 * whatever the file gives an `OptionError`. It needs no permission.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { inspect, parseElection } from "@thiele/core";
 *
 * const poll = "Name,Food,Day\nVoter 1,Soup;Stew,Mon;Tue\nVoter 2,Soup,Mon\n";
 * const { settled, questions: [which] } = await inspect(poll);
 * assert.deepEqual([settled, which.option], [false, "column"]);
 *
 * const election = await parseElection(poll, which.choices[0].options);
 * assert.deepEqual(election.candidates.map(({ id }) => id), ["Soup", "Stew"]);
 * ```
 */
export async function inspect(
  content: Uint8Array | string,
  options: ReadOptions = {},
): Promise<Inspection> {
  const examiner = new Examiner(content);
  const { outcome, questions, remarks, triedRemarks, preview } = await examiner.examine(
    options,
    MOST_CHOICES,
  );
  const election = outcome instanceof InputError ? undefined : outcome;
  let pinned = options;
  if (election && !options.plan) {
    const more = withOptions(withOptions(options, remarks.pins), withoutGaps(options));
    const adds = spell(more) !== spell(options);
    if (adds && areAlike(election, (await examiner.attempt(more)).outcome)) pinned = more;
  }
  const pins = withoutFiles(withoutGaps(pinned));
  return {
    settled: election !== undefined,
    voters: election?.voters ?? null,
    candidates: election?.candidates.length ?? null,
    format: election?.source?.format,
    title: election?.source?.title,
    k: election?.k,
    questions,
    ...preview?.() ?? { columns: [], marks: [] },
    ballots: election ? firstBallots(election) : [],
    support: election ? supportOf(election) : [],
    notes: remarks.notes,
    warnings: remarks.warnings,
    remarks: triedRemarks,
    options: pins,
    flags: spell(pins),
    plan: election?.source?.plan,
    election,
  };
}

function withoutGaps(options: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function firstBallots(election: Election): Ballot[] {
  const counts = election.table.counts.subarray(0, FIRST_BALLOTS);
  return ballotsOf({ ...election, table: { ...election.table, counts } });
}

function areAlike(one: Election, other: Election | InputError): boolean {
  if (other instanceof InputError) return false;
  const parts = ({ candidates, table }: Election): ArrayLike<unknown>[] => [
    candidates.map(({ id }) => id),
    table.starts,
    table.approvals,
    table.counts,
    table.weights?.map(String) ?? [],
  ];
  const others = parts(other);
  return parts(one).every((part, i) =>
    part.length === others[i].length &&
    Array.prototype.every.call(part, (value, at) => value === others[i][at])
  );
}
