// A program written against commit 651c163, which uses what that release added. `deno check` must
// accept it, and `release_test.ts` runs it.

import assert from "node:assert/strict";
import * as thiele from "../../mod.ts";
import type * as Released from "./recorded/651c163/types.ts";

/** Compiles only if a `Value` will do wherever a `Wanted` is expected. */
type Fits<Value extends Wanted, Wanted> = [Value, Wanted];

/** The same shape, where a union of names or of numbers may have gained members. */
type Open<T> = T extends string ? string
  : T extends number ? number
  : T extends thiele.Rational | ArrayBufferView | Iterable<Uint8Array> | AbortSignal ? T
  : T extends object ? { readonly [Field in keyof T]: Open<T[Field]> }
  : T;

/** What a program passed then is still taken. */
export type Arguments = [
  Fits<Released.BallotInput, thiele.BallotInput>,
  Fits<Released.ElectionInput, thiele.ElectionInput>,
  Fits<Released.Candidate, thiele.Candidate>,
  Fits<Released.Election, thiele.Election>,
  Fits<Released.ElectionSource, thiele.ElectionSource>,
  Fits<Released.InputLocation, thiele.InputLocation>,
  Fits<Released.Numeric, thiele.Numeric>,
  Fits<Released.RuleChoice, thiele.RuleChoice>,
  Fits<Released.ReadOptions, thiele.ReadOptions>,
  Fits<Released.ReadingOption, thiele.ReadingOption>,
  Fits<Released.ColumnRole, thiele.ColumnRole>,
  Fits<Released.MarkMeaning, thiele.MarkMeaning>,
  Fits<Released.PlanOrigin, thiele.PlanOrigin>,
  Fits<Released.PollLayout, thiele.PollLayout>,
  Fits<Released.PollPlan, thiele.PollPlan>,
  Fits<Released.RecordedOptions, thiele.RecordedOptions>,
  Fits<Released.Repeats, thiele.Repeats>,
  Fits<Released.FormatOptions, thiele.FormatOptions>,
  Fits<Released.WriteOptions, thiele.WriteOptions>,
  Fits<Released.ElectionModel, thiele.ElectionModel>,
  Fits<Released.GenerateOptions, thiele.GenerateOptions>,
  Fits<Released.SearchOptions, thiele.SearchOptions>,
  Fits<Released.SolveOptions, thiele.SolveOptions>,
  Fits<Released.SolveResult, thiele.SolveResult>,
  Fits<Released.Group, thiele.Group>,
  Fits<Released.TieOrderOptions, thiele.TieOrderOptions>,
  Fits<Released.CheckOptions, thiele.CheckOptions>,
  Fits<Released.AxiomOptions, thiele.AxiomOptions>,
  Fits<Released.ComparedResult, thiele.ComparedResult>,
  Fits<Released.CompareOptions, thiele.CompareOptions>,
  Fits<Released.AxiomName, thiele.AxiomName>,
  Fits<Released.Quota, thiele.Quota>,
  Fits<Released.RandomOptions, thiele.RandomOptions>,
  Fits<Released.Status, thiele.Status>,
  Fits<Released.TieQuestions, thiele.TieQuestions>,
  Fits<Released.Algorithm, thiele.Algorithm>,
  Fits<Released.CertifyOptions, thiele.CertifyOptions>,
  Fits<Released.Certificate, thiele.Certificate>,
  Fits<Released.VerifyOptions, thiele.VerifyOptions>,
  Fits<Released.AnalyzeOptions, thiele.AnalyzeOptions>,
  Fits<Released.IntegerProgramOptions, thiele.IntegerProgramOptions>,
  Fits<Released.ScoreDecisionOptions, thiele.ScoreDecisionOptions>,
  Fits<Released.PartialCoverOptions, thiele.PartialCoverOptions>,
  Fits<Released.ReportInput, thiele.ReportInput>,
  Fits<Released.ReportOptions, thiele.ReportOptions>,
  Fits<Released.SolveReportOptions, thiele.SolveReportOptions>,
];

/** What it gets back is still what it expects. */
export type Results = [
  Fits<thiele.Ballot, Open<Released.Ballot>>,
  Fits<thiele.Candidate, Open<Released.Candidate>>,
  Fits<thiele.Election, Open<Released.Election>>,
  Fits<thiele.ElectionSource, Open<Released.ElectionSource>>,
  Fits<thiele.InputLocation, Open<Released.InputLocation>>,
  Fits<thiele.RuleDescription, Open<Released.RuleDescription>>,
  Fits<thiele.Inspection, Open<Released.Inspection>>,
  Fits<thiele.ReadingChoice, Open<Released.ReadingChoice>>,
  Fits<thiele.ReadingQuestion, Open<Released.ReadingQuestion>>,
  Fits<thiele.ReadingOption, Open<Released.ReadingOption>>,
  Fits<thiele.InspectedColumn, Open<Released.InspectedColumn>>,
  Fits<thiele.InspectedMark, Open<Released.InspectedMark>>,
  Fits<thiele.ColumnRole, Open<Released.ColumnRole>>,
  Fits<thiele.MarkMeaning, Open<Released.MarkMeaning>>,
  Fits<thiele.PlannedColumns, Open<Released.PlannedColumns>>,
  Fits<thiele.PlanOrigin, Open<Released.PlanOrigin>>,
  Fits<thiele.PollLayout, Open<Released.PollLayout>>,
  Fits<thiele.PollPlan, Open<Released.PollPlan>>,
  Fits<thiele.Repeats, Open<Released.Repeats>>,
  Fits<thiele.FormattedElection, Open<Released.FormattedElection>>,
  Fits<thiele.WrittenElection, Open<Released.WrittenElection>>,
  Fits<thiele.ElectionModel, Open<Released.ElectionModel>>,
  Fits<thiele.SolveResult, Open<Released.SolveResult>>,
  Fits<thiele.Support, Open<Released.Support>>,
  Fits<thiele.Swap, Open<Released.Swap>>,
  Fits<thiele.Group, Open<Released.Group>>,
  Fits<thiele.TieBreaking, Open<Released.TieBreaking>>,
  Fits<thiele.BrokenGroup, Open<Released.BrokenGroup>>,
  Fits<thiele.CheckResult, Open<Released.CheckResult>>,
  Fits<thiele.ComparedResult, Open<Released.ComparedResult>>,
  Fits<thiele.AxiomName, Open<Released.AxiomName>>,
  Fits<thiele.AxiomWitnesses, Open<Released.AxiomWitnesses>>,
  Fits<thiele.DeservingGroup, Open<Released.DeservingGroup>>,
  Fits<thiele.VoterGroup, Open<Released.VoterGroup>>,
  Fits<thiele.Coalition, Open<Released.Coalition>>,
  Fits<thiele.FjrWitness, Open<Released.FjrWitness>>,
  Fits<thiele.ParetoWitness, Open<Released.ParetoWitness>>,
  Fits<thiele.PjrWitness, Open<Released.PjrWitness>>,
  Fits<thiele.PriceabilityWitness, Open<Released.PriceabilityWitness>>,
  Fits<thiele.Quota, Open<Released.Quota>>,
  Fits<thiele.AxiomVerdict, Open<Released.AxiomVerdict>>,
  Fits<thiele.AxiomVerdicts, Open<Released.AxiomVerdicts>>,
  Fits<thiele.Witness, Open<Released.Witness>>,
  Fits<thiele.Decision, Open<Released.Decision>>,
  Fits<thiele.Outcome, Open<Released.Outcome>>,
  Fits<thiele.Progress, Open<Released.Progress>>,
  Fits<thiele.Status, Open<Released.Status>>,
  Fits<thiele.Round, Open<Released.Round>>,
  Fits<thiele.TieReport, Open<Released.TieReport>>,
  Fits<thiele.Uniqueness, Open<Released.Uniqueness>>,
  Fits<thiele.Algorithm, Open<Released.Algorithm>>,
  Fits<thiele.Certification, Open<Released.Certification>>,
  Fits<thiele.CertifyProgress, Open<Released.CertifyProgress>>,
  Fits<thiele.Certificate, Open<Released.Certificate>>,
  Fits<thiele.CertificateRound, Open<Released.CertificateRound>>,
  Fits<thiele.CertificateStep, Open<Released.CertificateStep>>,
  Fits<thiele.Verification, Open<Released.Verification>>,
  Fits<thiele.AlgorithmAssessment, Open<Released.AlgorithmAssessment>>,
  Fits<thiele.Analysis, Open<Released.Analysis>>,
  Fits<thiele.Triangle, Open<Released.Triangle>>,
  Fits<thiele.DominanceClass, Open<Released.DominanceClass>>,
  Fits<thiele.ScoreDecision, Open<Released.ScoreDecision>>,
  Fits<thiele.PartialCover, Open<Released.PartialCover>>,
  Fits<thiele.Splitter, Open<Released.Splitter>>,
];

/** An optional field that has gone would still fit, so the names are compared too. */
export type FieldNames = [
  Fits<keyof Released.BallotInput, keyof thiele.BallotInput>,
  Fits<keyof Released.ElectionInput, keyof thiele.ElectionInput>,
  Fits<keyof Released.Ballot, keyof thiele.Ballot>,
  Fits<keyof Released.Candidate, keyof thiele.Candidate>,
  Fits<keyof Released.Election, keyof thiele.Election>,
  Fits<keyof Released.ElectionSource, keyof thiele.ElectionSource>,
  Fits<keyof Released.InputLocation, keyof thiele.InputLocation>,
  Fits<keyof Released.RuleChoice, keyof thiele.RuleChoice>,
  Fits<keyof Released.RuleDescription, keyof thiele.RuleDescription>,
  Fits<keyof Released.ReadOptions, keyof thiele.ReadOptions>,
  Fits<keyof Released.Inspection, keyof thiele.Inspection>,
  Fits<keyof Released.ReadingChoice, keyof thiele.ReadingChoice>,
  Fits<keyof Released.ReadingQuestion, keyof thiele.ReadingQuestion>,
  Fits<keyof Released.InspectedColumn, keyof thiele.InspectedColumn>,
  Fits<keyof Released.InspectedMark, keyof thiele.InspectedMark>,
  Fits<keyof Released.PlannedColumns, keyof thiele.PlannedColumns>,
  Fits<keyof Released.PollPlan, keyof thiele.PollPlan>,
  Fits<keyof Released.RecordedOptions, keyof thiele.RecordedOptions>,
  Fits<keyof Released.FormatOptions, keyof thiele.FormatOptions>,
  Fits<keyof Released.FormattedElection, keyof thiele.FormattedElection>,
  Fits<keyof Released.WriteOptions, keyof thiele.WriteOptions>,
  Fits<keyof Released.WrittenElection, keyof thiele.WrittenElection>,
  Fits<keyof Released.GenerateOptions, keyof thiele.GenerateOptions>,
  Fits<keyof Released.SearchOptions, keyof thiele.SearchOptions>,
  Fits<keyof Released.SolveOptions, keyof thiele.SolveOptions>,
  Fits<keyof Released.SolveResult, keyof thiele.SolveResult>,
  Fits<keyof Released.Support, keyof thiele.Support>,
  Fits<keyof Released.Swap, keyof thiele.Swap>,
  Fits<keyof Released.Group, keyof thiele.Group>,
  Fits<keyof Released.TieBreaking, keyof thiele.TieBreaking>,
  Fits<keyof Released.TieOrderOptions, keyof thiele.TieOrderOptions>,
  Fits<keyof Released.BrokenGroup, keyof thiele.BrokenGroup>,
  Fits<keyof Released.CheckOptions, keyof thiele.CheckOptions>,
  Fits<keyof Released.CheckResult, keyof thiele.CheckResult>,
  Fits<keyof Released.AxiomOptions, keyof thiele.AxiomOptions>,
  Fits<keyof Released.ComparedResult, keyof thiele.ComparedResult>,
  Fits<keyof Released.CompareOptions, keyof thiele.CompareOptions>,
  Fits<keyof Released.AxiomWitnesses, keyof thiele.AxiomWitnesses>,
  Fits<keyof Released.DeservingGroup, keyof thiele.DeservingGroup>,
  Fits<keyof Released.VoterGroup, keyof thiele.VoterGroup>,
  Fits<keyof Released.Coalition, keyof thiele.Coalition>,
  Fits<keyof Released.FjrWitness, keyof thiele.FjrWitness>,
  Fits<keyof Released.ParetoWitness, keyof thiele.ParetoWitness>,
  Fits<keyof Released.PjrWitness, keyof thiele.PjrWitness>,
  Fits<keyof Released.PriceabilityWitness, keyof thiele.PriceabilityWitness>,
  Fits<keyof Released.AxiomVerdict, keyof thiele.AxiomVerdict>,
  Fits<keyof Released.Witness, keyof thiele.Witness>,
  Fits<keyof Released.Decision, keyof thiele.Decision>,
  Fits<keyof Released.Outcome, keyof thiele.Outcome>,
  Fits<keyof Released.Progress, keyof thiele.Progress>,
  Fits<keyof Released.RandomOptions, keyof thiele.RandomOptions>,
  Fits<keyof Released.Round, keyof thiele.Round>,
  Fits<keyof Released.TieQuestions, keyof thiele.TieQuestions>,
  Fits<keyof Released.TieReport, keyof thiele.TieReport>,
  Fits<keyof Released.Uniqueness, keyof thiele.Uniqueness>,
  Fits<keyof Released.CertifyOptions, keyof thiele.CertifyOptions>,
  Fits<keyof Released.CertifyProgress, keyof thiele.CertifyProgress>,
  Fits<keyof Released.Certificate, keyof thiele.Certificate>,
  Fits<keyof Released.CertificateRound, keyof thiele.CertificateRound>,
  Fits<keyof Released.CertificateStep, keyof thiele.CertificateStep>,
  Fits<keyof Released.VerifyOptions, keyof thiele.VerifyOptions>,
  Fits<keyof Released.AlgorithmAssessment, keyof thiele.AlgorithmAssessment>,
  Fits<keyof Released.Analysis, keyof thiele.Analysis>,
  Fits<keyof Released.AnalyzeOptions, keyof thiele.AnalyzeOptions>,
  Fits<keyof Released.Triangle, keyof thiele.Triangle>,
  Fits<keyof Released.IntegerProgramOptions, keyof thiele.IntegerProgramOptions>,
  Fits<keyof Released.DominanceClass, keyof thiele.DominanceClass>,
  Fits<keyof Released.ScoreDecision, keyof thiele.ScoreDecision>,
  Fits<keyof Released.ScoreDecisionOptions, keyof thiele.ScoreDecisionOptions>,
  Fits<keyof Released.PartialCover, keyof thiele.PartialCover>,
  Fits<keyof Released.PartialCoverOptions, keyof thiele.PartialCoverOptions>,
  Fits<keyof Released.Splitter, keyof thiele.Splitter>,
  Fits<keyof Released.ReportInput, keyof thiele.ReportInput>,
  Fits<keyof Released.ReportOptions, keyof thiele.ReportOptions>,
  Fits<keyof Released.SolveReportOptions, keyof thiele.SolveReportOptions>,
];

export async function useAddedFunctions(): Promise<void> {
  const election = await thiele.parseElection("3: soup, salad\nsoup\n2: pie\n");
  const groups: Released.Group[] = [{ members: ["soup", "pie"], max: 1 }];
  const result = await thiele.solve(election, { k: 2, groups, tieLot: "2027" });
  assert.deepEqual([result.committee, result.withoutGroups?.committee], [["soup", "salad"], [
    "soup",
    "pie",
  ]]);
  assert.equal(result.tieBreaking?.method, "lot");

  const certification = await thiele.certify(election, result, { timeLimit: 60 });
  assert.ok(certification.status === "certified");
  const certificate = thiele.parseCertificate(certification.text);
  for (const form of [certificate, certification.text]) {
    const verdict = await thiele.verify(election, form, { veripb: true });
    assert.ok(verdict.valid && verdict.veripb && verdict.statements.length > 0);
    assert.deepEqual(verdict.claim.committee, result.committee);
  }
  const page = thiele.solveReport(election, result, { certificate: "proof.json" });
  assert.match(page, /proof\.json/);

  const compared = await thiele.compare(election, { rules: ["av", "seqphragmen"], k: [1, 2] });
  assert.equal(compared.length, 4);
  assert.match(thiele.compareReport(election, compared, { title: "Lunch" }), /Lunch/);
  const verdicts = await thiele.checkAxioms(election, ["salad"], {
    axioms: ["jr"],
    quota: "droop",
  });
  assert.equal(verdicts.jr?.holds, true);

  const inspection = await thiele.inspect("Name,Soup,Pie\nV1,x,\nV2,x,x\n");
  assert.deepEqual([inspection.voters, inspection.settled], [2, true]);
  assert.equal([...thiele.generateElections("urn", { count: 3, voters: 5 })].length, 3);
  assert.equal(thiele.listRules()[0].name, "pav");
}
