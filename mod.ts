/**
 * Exact winners of approval elections, for committees and participatory budgets: PAV,
 * Chamberlin–Courant and the other Thiele rules, Phragmén's rule and Equal Shares.
 *
 * Get an election from {@linkcode createElection} or {@linkcode readElection}, and give it to
 * {@linkcode solve}, {@linkcode check} or {@linkcode analyze}.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, solve } from "@thiele/core";
 *
 * const lunch = createElection({
 *   candidates: ["soup", "salad", "pie"],
 *   ballots: [{ approves: ["soup", "salad"], count: 3 }, ["soup"], { approves: ["pie"], count: 2 }],
 * });
 * const result = await solve(lunch, { k: 2, rule: "pav" });
 * assert.deepEqual(result.committee, ["soup", "pie"]);
 * assert.equal(String(result.score), "6");
 * ```
 *
 * @module
 */

export { type BallotInput, createElection, type ElectionInput } from "./src/election/create.ts";
export {
  type Ballot,
  ballotsOf,
  type Candidate,
  type Election,
  type ElectionSource,
  type OfficialRecord,
} from "./src/election/election.ts";
export {
  InputError,
  type InputLocation,
  NotApplicableError,
  OptionError,
} from "./src/election/errors.ts";
export type { MessagePart, OptionMention } from "./src/election/message.ts";
export { type Numeric, Rational } from "./src/election/rational.ts";
export {
  describeRule,
  listRules,
  type RuleChoice,
  type RuleDescription,
} from "./src/rules/catalogue.ts";

export {
  parseElection,
  type ProjectCost,
  readElection,
  type ReadOptions,
} from "./src/formats/read.ts";
export { type ElectionPart, mergeElections } from "./src/formats/merge.ts";
export { inspect, type Inspection } from "./src/api/inspect.ts";
export type { ReadingChoice, ReadingQuestion, ReadingRemark } from "./src/formats/doubt.ts";
export type { ReadingOption } from "./src/formats/options.ts";
export type { InspectedColumn, InspectedMark } from "./src/formats/reading.ts";
export type {
  ColumnRole,
  MarkMeaning,
  PlannedColumns,
  PlanOrigin,
  PollLayout,
  PollPlan,
  RecordedOptions,
  Repeats,
} from "./src/election/plan.ts";
export type { Publishable } from "./src/election/publishable.ts";
export {
  formatElection,
  type FormatOptions,
  type FormattedElection,
  writeElection,
  type WriteOptions,
  type WrittenElection,
} from "./src/formats/write.ts";
export {
  type ElectionModel,
  generateElection,
  generateElections,
  type GenerateOptions,
} from "./src/generate/generate.ts";

export { solve } from "./src/api/solve.ts";
export { check } from "./src/api/check.ts";
export { supportOf } from "./src/api/support.ts";
export type {
  OfficialAgreement,
  SearchOptions,
  SolveOptions,
  SolveResult,
  Support,
  Swap,
} from "./src/api/types.ts";
export type { Group } from "./src/api/groups.ts";
export type { TieBreaking, TieOrderOptions } from "./src/ties/order.ts";
export type { BrokenGroup, CheckOptions, CheckResult } from "./src/api/check_result.ts";
export { type AxiomOptions, checkAxioms } from "./src/api/check_axioms.ts";
export { compare, type ComparedResult, type CompareOptions } from "./src/api/compare.ts";
export type { AxiomName, AxiomWitnesses } from "./src/axioms/axioms.ts";
export type { DeservingGroup, VoterGroup } from "./src/axioms/group.ts";
export type { Coalition } from "./src/axioms/blocking/coalition.ts";
export type { FjrWitness } from "./src/axioms/fjr.ts";
export type { Fairness, Measures, Spread } from "./src/axioms/measures.ts";
export type { ParetoWitness } from "./src/axioms/pareto.ts";
export type { PjrWitness } from "./src/axioms/pjr.ts";
export type { PjrPlusWitness } from "./src/axioms/pjr_plus.ts";
export type { PriceabilityWitness } from "./src/axioms/priceability.ts";
export type { Quota } from "./src/axioms/quota.ts";
export type { AxiomVerdict, AxiomVerdicts } from "./src/axioms/verdicts.ts";
export type { Witness } from "./src/axioms/short_changed.ts";
export type { BarredProject, Funding } from "./src/rules/budget.ts";
export type {
  Decision,
  GreedyComparison,
  Outcome,
  Progress,
  RandomOptions,
  Status,
} from "./src/rules/decision.ts";
export type {
  Defeat,
  LastChance,
  Outscored,
  OverLimit,
  Overtaken,
  RuledOut,
  Unaffordable,
} from "./src/rules/defeat.ts";
export type { Round } from "./src/rules/round.ts";
export type { Completion, OfficialRule, RuleSettings, Utility } from "./src/rules/rule.ts";
export type { SettingChoices } from "./src/rules/settings.ts";
export type { TieQuestions, TieReport, Uniqueness } from "./src/ties/report.ts";
export type { Algorithm } from "./src/solvers/algorithms.ts";

export {
  type Certification,
  certify,
  type CertifyOptions,
  type CertifyProgress,
} from "./src/api/certify.ts";
export {
  type Certificate,
  type CertificateRound,
  type CertificateStep,
  parseCertificate,
  type Verification,
  verify,
  type VerifyOptions,
} from "./src/api/verify.ts";

export { analyze } from "./src/api/analyze.ts";
export type {
  AlgorithmAssessment,
  Analysis,
  AnalyzeOptions,
  Triangle,
  VotersAndCandidates,
} from "./src/api/analysis.ts";
export { formatIntegerProgram, type IntegerProgramOptions } from "./src/api/integer_program.ts";

// The paper's building blocks, for those who study them.
export { type DominanceClass, dominanceOf } from "./src/structure/election_dominance.ts";
export {
  decideByScore,
  type ScoreDecision,
  type ScoreDecisionOptions,
} from "./src/api/decide_by_score.ts";
export {
  type PartialCover,
  type PartialCoverOptions,
  partialSetCover,
} from "./src/solvers/color_coding/partial_cover.ts";
export { createSplitter, type Splitter } from "./src/solvers/color_coding/splitter.ts";

export type { ReportInput, ReportOptions } from "./src/report/provenance.ts";
export {
  analyzeReport,
  checkReport,
  compareReport,
  solveReport,
  type SolveReportOptions,
} from "./src/report/pages.ts";
