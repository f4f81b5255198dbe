// What the page and its Worker say to each other. It is all plain data: a `Rational` would not
// survive the crossing.

import type { Group, Inspection, ReadOptions, RecordedOptions } from "../../mod.ts";

/** Ballots, and how to read them. `id` changes whenever any of the rest does. */
export interface Ballots {
  readonly id: number;
  readonly file: File;
  readonly weights?: File;
  readonly options: ReadOptions;
  /** They come from the text box, so no file on the disk holds them. */
  readonly isTyped: boolean;
}

/** What a count and a comparison share. */
export interface Terms {
  readonly k: number;
  readonly groups?: readonly Group[];
  readonly tieOrder?: readonly string[];
  readonly tieLot?: string;
}

export interface Counting {
  readonly ballots: Ballots;
  readonly terms: Terms;
  readonly title: string;
}

/** The type as JSON gives it back, with each `Rational` as its text. */
type Plain<T> = T extends { toJSON(): string } ? string
  : T extends Uint8Array ? never
  : T extends object ? { readonly [Key in keyof T]: Plain<T[Key]> }
  : T;

export type Reading = Plain<Omit<Inspection, "election">>;

export interface Result {
  readonly headline: string;
  /** There is a tie, and no way to break it was chosen. */
  readonly isTied?: boolean;
  readonly report?: string;
  readonly json?: string;
  readonly certificate?: { readonly name: string; readonly text: string };
  /** Why there is no certificate, or what it is. */
  readonly aboutProof?: string;
  /** What a certificate was found to prove, and of whom; or where it fails. */
  readonly verdict?: {
    readonly valid: boolean;
    readonly statements: readonly string[];
    readonly names?: readonly string[];
  };
}

/** Each job's input and output. */
export interface Jobs {
  inspect: [Ballots, Reading];
  count: [Counting & { readonly rule: string }, Result];
  compare: [Counting & { readonly rules: readonly string[]; readonly allAxioms: boolean }, Result];
  readCertificate: [File, RecordedOptions];
  verify: [{ readonly ballots: Ballots; readonly certificate: File }, Result];
}

export type JobName = keyof Jobs;

export type Request = { [Name in JobName]: { job: Name; input: Jobs[Name][0] } }[JobName] | "stop";

/** What a job says while it runs. */
export interface News {
  readonly stage?: string;
  readonly detail?: string;
  /** How much is done, from 0 to 1, where that is known. */
  readonly share?: number;
  /** A result that can be shown while the job goes on. */
  readonly result?: Result;
}

export type Reply = { news: News } | { output: unknown } | { error: string };
