// The types that commit 8a6ae8e exported, without their comments. This is a record: never edit it.
// A class stands for itself, since only the library makes its instances.

import type { Rational } from "../../../../mod.ts";

export type Numeric = number | bigint | string | Rational;

export interface InputLocation {
  readonly file?: string;
  readonly line?: number;
}

export interface Candidate {
  readonly id: string;
  readonly name: string;
}

export interface Ballot {
  readonly approves: string[];
  readonly count: number;
  readonly weight: Rational;
  readonly sequence?: readonly Rational[];
}

export interface ElectionSource {
  readonly format: string;
  readonly title?: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface BallotTable {
  readonly starts: Int32Array;
  readonly approvals: Int32Array;
  readonly counts: Float64Array;
  readonly weights?: readonly Rational[];
  readonly sequences?: readonly (readonly Rational[] | undefined)[];
}

export interface Election {
  readonly candidates: readonly Candidate[];
  readonly voters: number;
  readonly k?: number;
  readonly source?: ElectionSource;
  readonly table: BallotTable;
}

export interface BallotInput {
  readonly approves: readonly string[];
  readonly count?: Numeric;
  readonly weight?: Numeric;
  readonly sequence?: readonly Numeric[];
}

export interface ElectionInput {
  readonly version?: 1;
  readonly candidates: readonly (string | { readonly id: string; readonly name?: string })[];
  readonly ballots: readonly (readonly string[] | BallotInput)[];
  readonly k?: number;
}

export interface RuleChoice {
  readonly rule?: string;
  readonly sequence?: readonly Numeric[];
}

export interface RuleDescription {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
}

export interface ReadOptions {
  readonly format?: string;
  readonly top?: number | "all";
  readonly weights?: string | Uint8Array;
  readonly column?: string | readonly string[];
  readonly ignoreColumns?: readonly string[];
  readonly sheet?: string | number;
  readonly file?: string;
}

export interface FormatOptions {
  readonly format?: string;
  readonly file?: string;
}

export interface FormattedElection {
  readonly text: string;
  readonly weights?: string;
  readonly warnings: readonly string[];
}

export interface WriteOptions {
  readonly format?: string;
  readonly inputs?: readonly string[];
}

export interface WrittenElection {
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

export type ElectionModel =
  | "impartial"
  | "party-list"
  | "resampling"
  | "euclidean-1d"
  | "euclidean-2d"
  | "voter-interval"
  | "candidate-interval"
  | "degree-two";

export interface GenerateOptions {
  readonly voters?: number;
  readonly candidates?: number;
  readonly k?: number;
  readonly seed?: number;
  readonly probability?: number;
  readonly phi?: number;
  readonly parties?: number;
  readonly radius?: number;
  readonly degree?: number;
}

export type Algorithm =
  | "auto"
  | "branch-and-bound"
  | "triangle-dp"
  | "interval-flow"
  | "matching"
  | "color-coding"
  | "ilp"
  | "brute-force";

export type Status = "exact" | "numerical" | "probable" | "stopped";

export interface Progress {
  readonly stage: "search" | "ties";
  readonly score: Rational;
  readonly upperBound: Rational;
}

export interface RandomOptions {
  readonly seed: number;
  readonly failureProbability?: number;
}

export interface SearchOptions extends RuleChoice {
  readonly k?: number;
  readonly algorithm?: Algorithm;
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly random?: RandomOptions;
  readonly jobs?: number;
}

export interface SolveOptions extends SearchOptions {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly atLeast?: Numeric;
  readonly all?: boolean;
  readonly maxCommittees?: number;
  readonly tieBreak?: "first";
  readonly winners?: boolean;
  readonly uniqueness?: boolean;
  readonly swaps?: boolean;
}

export interface Outcome {
  readonly rule: string;
  readonly k: number;
  readonly status: Status;
  readonly algorithm: Algorithm | "components" | "score-split" | "sequential";
  readonly score: Rational;
  readonly upperBound: Rational;
  readonly committee: string[];
  readonly names: string[];
  readonly reason?: string;
  readonly sequence?: readonly Rational[];
  readonly scores?: Rational[];
  readonly failureProbability?: number;
}

export interface SolveResult extends Outcome {
  readonly included?: string[];
  readonly excluded?: string[];
  readonly reachable?: boolean | null;
  readonly committees?: string[][];
  readonly complete?: boolean;
  readonly necessary?: string[];
  readonly possible?: string[];
  readonly undecided?: string[];
  readonly uniqueness?: Uniqueness;
  readonly rounds?: Round[];
  readonly swaps?: Swap[];
}

export interface Uniqueness {
  readonly unique: boolean | null;
  readonly contested: string[];
  readonly complete: boolean;
}

export interface Round {
  readonly action: "add" | "drop";
  readonly candidate: string;
  readonly value: Rational;
  readonly ties: number;
  readonly tiedWith: string[];
}

export interface Swap {
  readonly candidate: string;
  readonly replaces: string;
  readonly loss: Rational;
  readonly losses?: Rational[];
}

export interface CheckResult extends Outcome {
  readonly optimum: Rational;
  readonly optimumScores?: Rational[];
  readonly best: string[];
  readonly gap: Rational;
  readonly optimal: boolean | null;
  readonly jr: boolean;
  readonly ejrPlus: boolean;
  readonly jrWitness?: Witness;
  readonly ejrPlusWitness?: Witness;
}

export interface Witness {
  readonly candidate: string;
  readonly seats: number;
  readonly voters: number;
  readonly weight: Rational;
  readonly quota: Rational;
  readonly ballots: number[];
}

export interface Support {
  readonly id: string;
  readonly name: string;
  readonly voters: number;
  readonly weight: Rational;
}

export interface AnalyzeOptions {
  readonly k?: number;
  readonly rule?: string;
  readonly sequence?: readonly Numeric[];
}

export interface AlgorithmAssessment {
  readonly algorithm: Algorithm;
  readonly applies: boolean | null;
  readonly seconds?: number;
  readonly reason: string;
}

export interface Triangle {
  readonly candidates: readonly string[];
  readonly first: number;
  readonly last: number;
}

export interface Analysis {
  readonly voters: number;
  readonly candidates: number;
  readonly k?: number;
  readonly distinctBallots: number;
  readonly emptyBallots: number;
  readonly maxSupporters: number;
  readonly maxBallotSize: number;
  readonly meanBallotSize: number;
  readonly unapproved: readonly string[];
  readonly clones: readonly (readonly string[])[];
  readonly dominanceLevels: readonly (readonly string[])[];
  readonly voterInterval: boolean;
  readonly voterAxis?: readonly number[];
  readonly triangles?: readonly Triangle[];
  readonly candidateInterval: boolean;
  readonly candidateAxis?: readonly string[];
  readonly algorithms: readonly AlgorithmAssessment[];
}

export interface ScoreDecisionOptions extends RuleChoice {
  readonly k?: number;
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
}

export interface ScoreDecision {
  readonly reachable: boolean | null;
  readonly case: "greedy" | "few-voters" | "color-coding";
  readonly committee: string[];
  readonly score: Rational;
  readonly upperBound: Rational;
}

export interface IntegerProgramOptions extends RuleChoice {
  readonly k?: number;
}

export interface DominanceClass {
  readonly members: readonly string[];
  readonly level: number;
  readonly dominatedBy: readonly number[];
}

export interface PartialCoverOptions {
  readonly weights?: readonly Numeric[];
  readonly signal?: AbortSignal;
}

export interface PartialCover {
  readonly sets: number[];
  readonly weight: Rational;
}

export interface Splitter extends Iterable<Uint8Array> {
  readonly size: number;
}

export interface ReportInput {
  readonly file: string;
  readonly sha256: string;
}

export interface ReportOptions {
  readonly title?: string;
  readonly command?: string;
  readonly version?: string;
  readonly inputs?: readonly ReportInput[];
  readonly atLeast?: Numeric;
}
