// The types that commit 651c163 exported, without their comments. This is a record: never edit it.
// A class or a brand stands for itself, since only the library makes its instances.

import type { Publishable, Rational } from "../../../../mod.ts";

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

export interface Ballot {
  readonly approves: string[];
  readonly count: number;
  readonly weight: Rational;
  readonly sequence?: readonly Rational[];
}

export interface Candidate {
  readonly id: string;
  readonly name: string;
}

export interface Election {
  readonly candidates: readonly Candidate[];
  readonly voters: number;
  readonly k?: number;
  readonly source?: ElectionSource;
  readonly table: BallotTable;
}

export interface ElectionSource {
  readonly format: string;
  readonly title?: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly account?: readonly Publishable[];
  readonly metadata?: Readonly<Record<string, string>>;
  readonly plan?: PollPlan;
  readonly options?: RecordedOptions;
}

export interface InputLocation {
  readonly file?: string;
  readonly line?: number;
}

export type Numeric = number | bigint | string | Rational;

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
  readonly encoding?: string;
  readonly top?: number | "all";
  readonly approve?: string | readonly string[];
  readonly repeats?: Repeats;
  readonly weights?: string | Uint8Array;
  readonly column?: string | number | readonly (string | number)[];
  readonly ignoreColumns?: readonly (string | number)[];
  readonly weightColumn?: string | number;
  readonly voterColumn?: string | number;
  readonly separator?: string;
  readonly headerRows?: number;
  readonly sheet?: string | number;
  readonly plan?: PollPlan;
  readonly file?: string;
}

export interface Inspection {
  readonly settled: boolean;
  readonly voters: number | null;
  readonly candidates: number | null;
  readonly format?: string;
  readonly title?: string;
  readonly k?: number;
  readonly questions: readonly ReadingQuestion[];
  readonly columns: readonly InspectedColumn[];
  readonly marks: readonly InspectedMark[];
  readonly ballots: readonly Ballot[];
  readonly support: readonly Support[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly options: ReadOptions;
  readonly flags: string;
  readonly plan?: PollPlan;
  readonly election?: Election;
}

export interface ReadingChoice {
  readonly options: ReadOptions;
  readonly flags: string;
  readonly effect: string;
  readonly voters: number | null;
  readonly candidates: number | null;
}

export interface ReadingQuestion {
  readonly text: string;
  readonly line?: number;
  readonly blocks: boolean;
  readonly option?: ReadingOption;
  readonly choices: readonly ReadingChoice[];
  readonly values?: readonly string[];
  readonly advice?: string;
}

export type ReadingOption = Exclude<keyof ReadOptions, "weights" | "plan" | "file">;

export interface InspectedColumn {
  readonly number: number;
  readonly heading: string;
  readonly role?: ColumnRole;
  readonly origin?: PlanOrigin;
  readonly samples: readonly string[];
}

export interface InspectedMark {
  readonly text: string;
  readonly meaning: MarkMeaning;
  readonly cells: number;
}

export type ColumnRole =
  | "voter"
  | "weight"
  | "count"
  | "candidate"
  | "choices"
  | "mark"
  | "time"
  | "ignored";

export type MarkMeaning = "yes" | "maybe" | "no";

export interface PlannedColumns {
  readonly first: number;
  readonly last: number;
  readonly role: ColumnRole;
  readonly origin: PlanOrigin;
}

export type PlanOrigin = "option" | "exporter" | "inference";

export type PollLayout =
  | "matrix"
  | "transposed"
  | "scores"
  | "ranks"
  | "choices"
  | "long"
  | "lines";

export interface PollPlan {
  readonly layout: PollLayout;
  readonly exporter?: string;
  readonly encoding?: string;
  readonly sheet?: number;
  readonly delimiter?: string;
  readonly titleRows: number;
  readonly headerRows: number;
  readonly skippedLines: readonly number[];
  readonly columns: readonly PlannedColumns[];
  readonly nameColumns?: readonly number[];
  readonly skippedColumns?: readonly number[];
  readonly blankRows?: "skip";
  readonly candidates?: readonly string[];
  readonly marks?: Readonly<Record<string, MarkMeaning>>;
  readonly otherMarks?: "no";
  readonly separator?: string;
  readonly wholeNames?: readonly string[];
  readonly mixedLists?: readonly string[];
  readonly prefixes?: readonly ("bullet" | "voter")[];
  readonly top?: number | "all";
  readonly repeats: Repeats;
  readonly origins: Readonly<
    Partial<Record<"layout" | "headerRows" | "marks" | "separator" | "repeats", PlanOrigin>>
  >;
}

export interface RecordedOptions {
  readonly format?: string;
  readonly encoding?: string;
  readonly top?: number | "all";
  readonly approve?: readonly string[];
  readonly separator?: string;
  readonly headerRows?: number;
  readonly repeats?: Repeats;
  readonly sheet?: number;
  readonly column?: readonly number[];
  readonly ignoreColumns?: readonly number[];
  readonly weightColumn?: number;
  readonly voterColumn?: number;
  readonly plan?: PollPlan;
}

export type Repeats = "all" | "first" | "last";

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
  | "disjoint-resampling"
  | "noise"
  | "urn"
  | "mallows"
  | "euclidean-1d"
  | "euclidean-2d"
  | "voter-interval"
  | "candidate-interval"
  | "voter-candidate-interval"
  | "degree-two";

export interface GenerateOptions {
  readonly voters?: number;
  readonly candidates?: number;
  readonly k?: number;
  readonly seed?: number;
  readonly probability?: number;
  readonly setsize?: number;
  readonly phi?: number;
  readonly alpha?: number;
  readonly parties?: number;
  readonly groups?: number;
  readonly distance?: "hamming" | "jaccard" | "zelinka" | "bunke-shearer";
  readonly radius?: number;
  readonly degree?: number;
}

export interface SearchOptions extends RuleChoice {
  readonly k?: number;
  readonly groups?: readonly Group[];
  readonly algorithm?: Algorithm;
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly random?: RandomOptions;
  readonly jobs?: number;
}

export interface SolveOptions extends SearchOptions, TieQuestions, TieOrderOptions {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly atLeast?: Numeric;
  readonly swaps?: boolean;
}

export interface SolveResult extends Decision {
  readonly included?: string[];
  readonly excluded?: string[];
  readonly groups?: Group[];
  readonly withoutGroups?: Outcome;
  readonly tieBreaking?: TieBreaking;
  readonly swaps?: Swap[];
}

export interface Support {
  readonly id: string;
  readonly name: string;
  readonly voters: number;
  readonly weight: Rational;
}

export interface Swap {
  readonly candidate: string;
  readonly replaces: string;
  readonly loss: Rational;
  readonly losses?: Rational[];
}

export interface Group {
  readonly members: readonly string[];
  readonly min?: number;
  readonly max?: number;
}

export interface TieBreaking {
  readonly method: "arbitrary" | "file-order" | "order" | "lot";
  readonly order?: string[];
  readonly named?: number;
  readonly seed?: string;
  readonly hashes?: string[];
}

export interface TieOrderOptions {
  readonly tieOrder?: readonly string[];
  readonly tieLot?: string;
}

export interface BrokenGroup extends Group {
  readonly seats: number;
}

export interface CheckOptions extends SearchOptions, AxiomOptions {}

export interface CheckResult extends Outcome {
  readonly optimum: Rational;
  readonly optimumScores?: Rational[];
  readonly best: string[];
  readonly gap: Rational;
  readonly optimal: boolean | null;
  readonly groups?: Group[];
  readonly brokenGroups?: BrokenGroup[];
  readonly jr: boolean;
  readonly ejrPlus: boolean;
  readonly jrWitness?: Witness;
  readonly ejrPlusWitness?: Witness;
  readonly axioms?: AxiomVerdicts;
  readonly quota?: Quota;
}

export interface AxiomOptions {
  readonly axioms?: readonly AxiomName[] | "all";
  readonly quota?: Quota;
}

export interface ComparedResult extends SolveResult {
  readonly coverage: Rational;
  readonly meanSatisfaction: Rational;
  readonly pavScore: Rational;
  readonly pavShare: Rational | null;
  readonly axioms?: AxiomVerdicts;
  readonly quota?: Quota;
}

export interface CompareOptions
  extends Omit<SolveOptions, "rule" | "sequence" | "k" | "atLeast">, AxiomOptions {
  readonly rules?: readonly (string | RuleChoice)[];
  readonly k?: number | readonly number[];
}

export type AxiomName = keyof AxiomWitnesses;

export interface AxiomWitnesses {
  readonly jr: Witness;
  readonly pjr: PjrWitness;
  readonly ejr: Coalition;
  readonly "ejr+": Witness;
  readonly fjr: FjrWitness;
  readonly core: Coalition;
  readonly pareto: ParetoWitness;
  readonly priceability: PriceabilityWitness;
}

export interface DeservingGroup extends VoterGroup {
  readonly seats: number;
  readonly quota: Rational;
}

export interface VoterGroup {
  readonly voters: number;
  readonly weight: Rational;
  readonly ballots: number[];
}

export interface Coalition extends DeservingGroup {
  readonly candidates: string[];
}

export interface FjrWitness extends Coalition {
  readonly utility: number;
}

export interface ParetoWitness extends VoterGroup {
  readonly committee: string[];
  readonly added: string[];
  readonly removed: string[];
}

export interface PjrWitness extends Coalition {
  readonly winners: string[];
}

export interface PriceabilityWitness {
  readonly winners: string[];
  readonly budget: Rational | null;
  readonly candidates: string[];
  readonly leftover?: Rational;
  readonly multipliers?: Record<string, Rational>;
}

export type Quota = "hare" | "droop";

export interface AxiomVerdict<Name extends AxiomName = AxiomName> {
  readonly holds: boolean | null;
  readonly status: "exact" | "stopped";
  readonly witness?: AxiomWitnesses[Name];
}

export type AxiomVerdicts = { readonly [Name in AxiomName]?: AxiomVerdict<Name> };

export interface Witness extends DeservingGroup {
  readonly candidate: string;
}

export interface Decision extends Outcome, TieReport {
  readonly reachable?: boolean | null;
  readonly rounds?: Round[];
  readonly budget?: Rational;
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
  readonly openCriterion?: {
    readonly criterion: number;
    readonly score: Rational;
    readonly upperBound: Rational;
  };
  readonly failureProbability?: number;
}

export interface Progress {
  readonly stage: "search" | "ties";
  readonly score: Rational;
  readonly upperBound: Rational;
}

export interface RandomOptions {
  readonly seed: number;
  readonly failureProbability?: number;
}

export type Status = "exact" | "numerical" | "probable" | "stopped";

export interface Round {
  readonly action: "add" | "drop";
  readonly candidate: string;
  readonly value: Rational;
  readonly measure?: "load" | "price" | "approvals";
  readonly ties: number;
  readonly tiedWith: string[];
  readonly skipped?: string[];
}

export interface TieQuestions {
  readonly all?: boolean;
  readonly maxCommittees?: number;
  readonly tieBreak?: "first";
  readonly winners?: boolean;
  readonly uniqueness?: boolean;
}

export interface TieReport {
  readonly committees?: string[][];
  readonly complete?: boolean;
  readonly necessary?: string[];
  readonly possible?: string[];
  readonly undecided?: string[];
  readonly uniqueness?: Uniqueness;
}

export interface Uniqueness {
  readonly unique: boolean | null;
  readonly contested: string[];
  readonly complete: boolean;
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

export type Certification =
  | {
    readonly status: "certified";
    readonly certificate: Certificate;
    readonly text: string;
  }
  | {
    readonly status: "stopped" | "refused";
    readonly reason: string;
  };

export interface CertifyOptions {
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CertifyProgress) => void;
}

export interface CertifyProgress {
  readonly steps: number;
  readonly share: number;
}

export interface Certificate {
  readonly version: number;
  readonly rule: string;
  readonly sequence?: readonly string[];
  readonly k: number;
  readonly committee: readonly string[];
  readonly score: string;
  readonly scores?: readonly string[];
  readonly included?: readonly string[];
  readonly excluded?: readonly string[];
  readonly groups?: readonly {
    readonly members: readonly string[];
    readonly min?: number;
    readonly max?: number;
  }[];
  readonly tieOrder?: readonly string[];
  readonly tieLot?: string;
  readonly reading?: RecordedOptions;
  readonly steps?: readonly CertificateStep[];
  readonly budgets?: readonly string[];
  readonly rounds?: readonly CertificateRound[];
}

export interface CertificateRound {
  readonly candidate: string;
  readonly value: string;
}

export interface CertificateStep {
  readonly branch?: string;
  readonly multipliers?: string;
  readonly unit?: string;
  readonly prices?: string;
}

export type Verification =
  | {
    readonly valid: true;
    readonly claim: Omit<Certificate, "steps" | "rounds" | "budgets">;
    readonly statements: string[];
    readonly veripb?: { readonly model: string; readonly proof: string };
  }
  | {
    readonly valid: false;
    readonly reason: string;
  };

export interface VerifyOptions {
  readonly veripb?: boolean;
}

export interface AlgorithmAssessment {
  readonly algorithm: Algorithm;
  readonly applies: boolean | null;
  readonly seconds?: number;
  readonly reason: string;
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

export interface AnalyzeOptions {
  readonly k?: number;
  readonly rule?: string;
  readonly sequence?: readonly Numeric[];
}

export interface Triangle {
  readonly candidates: readonly string[];
  readonly first: number;
  readonly last: number;
}

export interface IntegerProgramOptions extends RuleChoice {
  readonly k?: number;
  readonly groups?: readonly Group[];
}

export interface DominanceClass {
  readonly members: readonly string[];
  readonly level: number;
  readonly dominatedBy: readonly number[];
}

export interface ScoreDecision {
  readonly reachable: boolean | null;
  readonly case: "greedy" | "few-voters" | "color-coding";
  readonly committee: string[];
  readonly score: Rational;
  readonly upperBound: Rational;
}

export interface ScoreDecisionOptions extends RuleChoice {
  readonly k?: number;
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
}

export interface PartialCover {
  readonly sets: number[];
  readonly weight: Rational;
}

export interface PartialCoverOptions {
  readonly weights?: readonly Numeric[];
  readonly signal?: AbortSignal;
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
  readonly certificate?: string;
  readonly atLeast?: Numeric;
}

export interface SolveReportOptions extends Omit<ReportOptions, "command"> {
  readonly command?: string | true;
}

export interface BallotTable {
  readonly starts: Int32Array;
  readonly approvals: Int32Array;
  readonly counts: Float64Array;
  readonly weights?: readonly Rational[];
  readonly sequences?: readonly (readonly Rational[] | undefined)[];
}
