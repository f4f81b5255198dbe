// The messages between the page and its Worker. They are all plain data, because a `Rational` loses
// its methods when it is sent to another thread.

import type {
  Inspection,
  MessagePart,
  ProjectCost,
  ReadOptions,
  RecordedOptions,
  RuleChoice,
  SolveOptions,
} from "../../mod.ts";
import type { Tone } from "../report/document.ts";

export const WORKER_ROLE = "thiele page";

/** Starts the name of a sheet of costs that was pasted, and so is in no file on the disk. */
export const PASTED_COSTS = "pasted-costs";

/** The reading options that follow from the kind of count, and not from the file. */
export type Purpose = Pick<ReadOptions, "forBudget" | "byPoints">;

/** Ballots, and how to read them. `id` changes whenever any of the rest does. */
export interface Ballots {
  readonly id: number;
  readonly file: File;
  readonly weights?: File;
  readonly costs?: File;
  /** The user's answers about this file. */
  readonly options: ReadOptions;
  readonly purpose: Purpose;
  /** They come from the text box, so no file on the disk holds them. */
  readonly isTyped: boolean;
}

/** The settings that a count and a comparison share. */
export interface Terms {
  readonly options: Omit<SolveOptions, keyof RuleChoice | "signal" | "onProgress">;
  /** Every project's cost, if the user has typed any. */
  readonly costs?: readonly ProjectCost[];
  readonly title: string;
}

export interface Counting extends Terms {
  readonly ballots: Ballots;
  /** The version of `thiele`, for the report. */
  readonly version: string;
}

/** The type as JSON gives it back, with each `Rational` as its text. */
type Plain<T> = T extends { toJSON(): string } ? string
  : T extends Uint8Array ? never
  : T extends object ? { readonly [Key in keyof T]: Plain<T[Key]> }
  : T;

export interface Reading extends Plain<Omit<Inspection, "election">> {
  /** Each candidate's cost as a fraction, in the order of `support`. Null where there is none. */
  readonly costs: readonly (string | null)[];
  readonly budget?: string;
  readonly currency?: string;
  readonly hasOfficialRule: boolean;
}

/** Why something could not be done, with the options that it mentions as data. */
export type Fault = readonly MessagePart[];

export interface Result {
  readonly headline: string;
  /** There is a tie, and no way to break it was chosen. */
  readonly isTied?: boolean;
  readonly report?: string;
  readonly json?: string;
  readonly certificate?: { readonly name: string; readonly text: string };
  /** Why there is no certificate, or what it is. */
  readonly aboutProof?: string;
  /** Why a part of the job could not be done, such as one rule of a comparison. */
  readonly refusals?: readonly Fault[];
  /** The verdict on a certificate, as an HTML page. */
  readonly verdict?: { readonly tone: Tone; readonly page: string };
}

/** Each job's input and output. */
export interface Jobs {
  inspect: [Ballots, Reading];
  count: [Counting & { readonly rule: SolveOptions }, Result];
  compare: [
    Counting & { readonly rules: readonly RuleChoice[]; readonly allAxioms: boolean },
    Result,
  ];
  readCertificate: [File, RecordedOptions];
  verify: [{ readonly ballots: Ballots; readonly certificate: File }, Result];
}

export type JobName = keyof Jobs;

export type Request = { [Name in JobName]: { job: Name; input: Jobs[Name][0] } }[JobName] | "stop";

/** What a job reports while it runs. */
export interface Update {
  readonly stage?: string;
  readonly detail?: string;
  /** How much is done, from 0 to 1, where that is known. */
  readonly share?: number;
  /** A result that can be shown while the job goes on. */
  readonly result?: Result;
}

export type Reply = { update: Update } | { output: unknown } | { error: Fault };
