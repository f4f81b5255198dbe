// A program written against commit 8a6ae8e. `deno check` must accept it, and `release_test.ts` runs
// it. Anything may be added to the library: a name, an option, a field, a member of a union.

import assert from "node:assert/strict";
import { main } from "../../cli.ts";
import * as thiele from "../../mod.ts";
import type * as Released from "./recorded/8a6ae8e/types.ts";

/** Compiles only if a `Value` will do wherever a `Wanted` is expected. */
type Fits<Value extends Wanted, Wanted> = [Value, Wanted];

/** A result may name an algorithm that is new. */
type AnyAlgorithm<Result> = Omit<Result, "algorithm"> & { readonly algorithm: string };
type AnyAlgorithms<Analysis> = Omit<Analysis, "algorithms"> & {
  readonly algorithms: readonly AnyAlgorithm<Released.AlgorithmAssessment>[];
};

/** What a program passed then is still taken. */
export type Arguments = [
  Fits<Released.Numeric, thiele.Numeric>,
  Fits<Released.Algorithm, thiele.Algorithm>,
  Fits<Released.ElectionModel, thiele.ElectionModel>,
  Fits<Released.Status, thiele.Status>,
  Fits<Released.BallotInput, thiele.BallotInput>,
  Fits<Released.ElectionInput, thiele.ElectionInput>,
  Fits<Released.InputLocation, thiele.InputLocation>,
  Fits<Released.RuleChoice, thiele.RuleChoice>,
  Fits<Released.ReadOptions, thiele.ReadOptions>,
  Fits<Released.FormatOptions, thiele.FormatOptions>,
  Fits<Released.WriteOptions, thiele.WriteOptions>,
  Fits<Released.GenerateOptions, thiele.GenerateOptions>,
  Fits<Released.RandomOptions, thiele.RandomOptions>,
  Fits<Released.SearchOptions, thiele.SearchOptions>,
  Fits<Released.SolveOptions, thiele.SolveOptions>,
  Fits<Released.AnalyzeOptions, thiele.AnalyzeOptions>,
  Fits<Released.IntegerProgramOptions, thiele.IntegerProgramOptions>,
  Fits<Released.ScoreDecisionOptions, thiele.ScoreDecisionOptions>,
  Fits<Released.PartialCoverOptions, thiele.PartialCoverOptions>,
  Fits<Released.ReportInput, thiele.ReportInput>,
  Fits<Released.ReportOptions, thiele.ReportOptions>,
  Fits<Released.Candidate, thiele.Candidate>,
  Fits<Released.Election, thiele.Election>,
  Fits<Released.ElectionSource, thiele.ElectionSource>,
];

/** What it gets back is still what it expects. */
export type Results = [
  Fits<thiele.Status, Released.Status>,
  Fits<thiele.Candidate, Released.Candidate>,
  Fits<thiele.Election, Released.Election>,
  Fits<thiele.ElectionSource, Released.ElectionSource>,
  Fits<thiele.Ballot, Released.Ballot>,
  Fits<thiele.RuleDescription, Released.RuleDescription>,
  Fits<thiele.FormattedElection, Released.FormattedElection>,
  Fits<thiele.WrittenElection, Released.WrittenElection>,
  Fits<thiele.Progress, Released.Progress>,
  Fits<thiele.Round, Released.Round>,
  Fits<thiele.Support, Released.Support>,
  Fits<thiele.Swap, Released.Swap>,
  Fits<thiele.Uniqueness, Released.Uniqueness>,
  Fits<thiele.Witness, Released.Witness>,
  Fits<thiele.Triangle, Released.Triangle>,
  Fits<thiele.DominanceClass, Released.DominanceClass>,
  Fits<thiele.ScoreDecision, Released.ScoreDecision>,
  Fits<thiele.PartialCover, Released.PartialCover>,
  Fits<thiele.Splitter, Released.Splitter>,
  Fits<thiele.Outcome, AnyAlgorithm<Released.Outcome>>,
  Fits<thiele.SolveResult, AnyAlgorithm<Released.SolveResult>>,
  Fits<thiele.CheckResult, AnyAlgorithm<Released.CheckResult>>,
  Fits<thiele.AlgorithmAssessment, AnyAlgorithm<Released.AlgorithmAssessment>>,
  Fits<thiele.Analysis, AnyAlgorithms<Released.Analysis>>,
  Fits<Released.Outcome["algorithm"], thiele.Outcome["algorithm"]>,
];

/** An optional field that has gone would still fit, so the names are compared too. */
export type FieldNames = [
  Fits<keyof Released.BallotInput, keyof thiele.BallotInput>,
  Fits<keyof Released.ElectionInput, keyof thiele.ElectionInput>,
  Fits<keyof Released.InputLocation, keyof thiele.InputLocation>,
  Fits<keyof Released.RuleChoice, keyof thiele.RuleChoice>,
  Fits<keyof Released.ReadOptions, keyof thiele.ReadOptions>,
  Fits<keyof Released.FormatOptions, keyof thiele.FormatOptions>,
  Fits<keyof Released.WriteOptions, keyof thiele.WriteOptions>,
  Fits<keyof Released.GenerateOptions, keyof thiele.GenerateOptions>,
  Fits<keyof Released.RandomOptions, keyof thiele.RandomOptions>,
  Fits<keyof Released.SearchOptions, keyof thiele.SearchOptions>,
  Fits<keyof Released.SolveOptions, keyof thiele.SolveOptions>,
  Fits<keyof Released.AnalyzeOptions, keyof thiele.AnalyzeOptions>,
  Fits<keyof Released.IntegerProgramOptions, keyof thiele.IntegerProgramOptions>,
  Fits<keyof Released.ScoreDecisionOptions, keyof thiele.ScoreDecisionOptions>,
  Fits<keyof Released.PartialCoverOptions, keyof thiele.PartialCoverOptions>,
  Fits<keyof Released.ReportInput, keyof thiele.ReportInput>,
  Fits<keyof Released.ReportOptions, keyof thiele.ReportOptions>,
  Fits<keyof Released.Candidate, keyof thiele.Candidate>,
  Fits<keyof Released.Election, keyof thiele.Election>,
  Fits<keyof Released.ElectionSource, keyof thiele.ElectionSource>,
  Fits<keyof Released.Ballot, keyof thiele.Ballot>,
  Fits<keyof Released.RuleDescription, keyof thiele.RuleDescription>,
  Fits<keyof Released.FormattedElection, keyof thiele.FormattedElection>,
  Fits<keyof Released.WrittenElection, keyof thiele.WrittenElection>,
  Fits<keyof Released.Progress, keyof thiele.Progress>,
  Fits<keyof Released.Round, keyof thiele.Round>,
  Fits<keyof Released.Support, keyof thiele.Support>,
  Fits<keyof Released.Swap, keyof thiele.Swap>,
  Fits<keyof Released.Uniqueness, keyof thiele.Uniqueness>,
  Fits<keyof Released.Witness, keyof thiele.Witness>,
  Fits<keyof Released.Triangle, keyof thiele.Triangle>,
  Fits<keyof Released.DominanceClass, keyof thiele.DominanceClass>,
  Fits<keyof Released.ScoreDecision, keyof thiele.ScoreDecision>,
  Fits<keyof Released.PartialCover, keyof thiele.PartialCover>,
  Fits<keyof Released.Splitter, keyof thiele.Splitter>,
  Fits<keyof Released.Outcome, keyof thiele.Outcome>,
  Fits<keyof Released.SolveResult, keyof thiele.SolveResult>,
  Fits<keyof Released.CheckResult, keyof thiele.CheckResult>,
  Fits<keyof Released.AlgorithmAssessment, keyof thiele.AlgorithmAssessment>,
  Fits<keyof Released.Analysis, keyof thiele.Analysis>,
];

/** Counts one election with every function, each given every argument that it took. */
export async function useEveryFunction(folder: string): Promise<void> {
  const input: Released.ElectionInput = {
    version: 1,
    k: 2,
    candidates: ["soup", "salad", { id: "pie", name: "Apple pie" }],
    ballots: [{ approves: ["soup", "salad"], count: 3 }, ["soup"], {
      approves: ["pie"],
      weight: 2n,
    }],
  };
  const election: thiele.Election = thiele.createElection(input);
  const ballots: Released.Ballot[] = thiele.ballotsOf(election);
  assert.deepEqual(ballots.map(({ count }) => count), [3, 1, 1]);
  assert.deepEqual([...election.table.starts, ...election.table.approvals], [
    0,
    2,
    3,
    4,
    0,
    1,
    0,
    2,
  ]);
  const support: Released.Support[] = thiele.supportOf(election);
  assert.deepEqual(support.map(({ voters, weight }) => `${voters} ${weight}`), [
    "4 4",
    "3 3",
    "1 2",
  ]);
  const rule: Released.RuleDescription = thiele.describeRule({ rule: "cc" });
  assert.deepEqual([rule.name, thiele.describeRule().name], ["cc", "pav"]);

  await countAndReport(election);
  await writeAndRead(election, folder);
  await useBuildingBlocks(election);
  assert.equal(thiele.generateElection("impartial").voters, 100);
  assert.equal(thiele.generateElection("party-list", { voters: 7, parties: 2, k: 3 }).k, 3);
  const status: number = await main(["generate", "impartial", "-o", `${folder}/main.json`]);
  assert.equal(status, 0);
}

async function countAndReport(election: thiele.Election): Promise<void> {
  const { signal } = new AbortController(), onProgress = (_: Released.Progress): void => {};
  const search: Released.SearchOptions = { k: 2, timeLimit: 60, jobs: 1, signal, onProgress };
  const result: thiele.SolveResult = await thiele.solve(election, { ...search, uniqueness: true });
  assert.deepEqual([result.committee, result.names], [["soup", "pie"], ["soup", "Apple pie"]]);
  assert.deepEqual([result.status, `${result.score}`], ["exact", "6"]);
  assert.equal(result.uniqueness?.unique, true);
  assert.ok((await thiele.solve(election)).upperBound instanceof thiele.Rational);

  const checked: thiele.CheckResult = await thiele.check(election, ["soup", "salad"], search);
  assert.deepEqual([`${checked.gap}`, checked.optimal, checked.jr], ["1/2", false, true]);
  assert.equal((await thiele.check(election, ["soup", "Apple pie"])).optimal, true);
  const analysis: thiele.Analysis = await thiele.analyze(election, { k: 2, rule: "cc" });
  assert.deepEqual([analysis.voters, (await thiele.analyze(election)).maxSupporters], [5, 4]);

  const inputs = [{ file: "lunch.json", sha256: "0".repeat(64) }];
  const options: Released.ReportOptions = { title: "Lunch", command: "a", version: "1", inputs };
  const pages: string[] = [
    thiele.solveReport(election, result, options),
    thiele.checkReport(election, checked, options),
    thiele.analyzeReport(election, analysis, options),
  ];
  for (const page of pages) assert.match(page, /^<!doctype html>.*Lunch/is);
  assert.match(thiele.solveReport(election, result), /Apple pie/);
  assert.match(thiele.checkReport(election, checked), /Apple pie/);
  assert.match(thiele.analyzeReport(election, analysis), /Apple pie/);
}

async function writeAndRead(election: thiele.Election, folder: string): Promise<void> {
  const path = `${folder}/lunch.cat`, weights = `${folder}/lunch.dat`;
  const written: Released.WrittenElection = await thiele.writeElection(election, path);
  assert.deepEqual(written.files, [path, weights]);
  await assert.rejects(thiele.writeElection(election, path, { inputs: [path] }), thiele.InputError);
  const formatted: Released.FormattedElection = await thiele.formatElection(election, {
    format: "cat",
    file: "lunch.cat",
  });
  const copies: thiele.Election[] = [
    await thiele.readElection(path, { weights, format: "preflib", top: 1 }),
    await thiele.parseElection(formatted.text, { weights: formatted.weights }),
    await thiele.parseElection(new TextEncoder().encode("3: a, b\na\n2: c\n")),
  ];
  for (const copy of copies) {
    assert.equal(thiele.supportOf(copy).map(({ weight }) => weight).join(), "4,3,2");
    const { notes, warnings }: Released.ElectionSource = copy.source!;
    for (const line of [...notes, ...warnings]) assert.equal(typeof line, "string");
  }
  assert.equal((await thiele.readElection(path)).voters, 5);
}

async function useBuildingBlocks(election: thiele.Election): Promise<void> {
  const program: string = thiele.formatIntegerProgram(election, { k: 2, sequence: [1, "1/2"] });
  for (const text of [program, thiele.formatIntegerProgram(election)]) {
    assert.match(text, /^Maximize$/im);
  }
  const classes: Released.DominanceClass[] = thiele.dominanceOf(election);
  const salad = classes.find(({ members }) => members.includes("salad"))!;
  assert.deepEqual(salad.dominatedBy.map((i) => classes[i].members), [["soup"]]);
  const decision: Released.ScoreDecision = await thiele.decideByScore(election, "13/2", { k: 2 });
  assert.equal(decision.reachable, false);
  assert.equal((await thiele.decideByScore(election, 6)).reachable, true);
  const sets = [[1, 2], new Set([2, 3]), [1, 2, 3]];
  const cover: Released.PartialCover | null = await thiele.partialSetCover(sets, 3, {
    weights: [1, 1, 3],
  });
  assert.deepEqual([cover?.sets, `${cover?.weight}`], [[0, 1], "2"]);
  assert.equal(await thiele.partialSetCover(sets, 4), null);
  const splitter: Released.Splitter = thiele.createSplitter(6, 2);
  assert.equal([...splitter].length, splitter.size);
}

export async function useEveryClass(): Promise<void> {
  const { Rational, InputError, OptionError, NotApplicableError } = thiele;
  const half: thiele.Rational = new Rational(2n, 4n), third = Rational.from("1/3");
  const parts: bigint[] = [half.numerator, half.denominator, new Rational(3n).numerator];
  assert.deepEqual(parts, [1n, 2n, 3n]);
  const results: thiele.Rational[] = [
    half.add(third),
    half.subtract(third),
    half.multiply(third),
    half.divide(third),
    Rational.ZERO,
    Rational.ONE,
  ];
  assert.equal(results.join(" "), "5/6 1/6 1/6 3/2 0 1");
  const numbers: number[] = [half.compare(third), half.toNumber()];
  const texts: string[] = [third.toFixed(2), third.toString(), third.toJSON()];
  assert.deepEqual([numbers, texts], [[1, 0.5], ["0.33", "1/3", "1/3"]]);

  const error: thiele.InputError = new InputError("why", { file: "a.csv", line: 3 });
  const place: [string, string | undefined, number | undefined] = [
    error.reason,
    error.file,
    error.line,
  ];
  assert.deepEqual(place, ["why", "a.csv", 3]);
  const errors: thiele.InputError[] = [
    new InputError("why"),
    new OptionError("why"),
    new NotApplicableError("matching", "why"),
  ];
  assert.ok(errors.every((one) => one instanceof InputError && one instanceof Error));
  assert.equal(errors.map(({ name }) => name).join(), "InputError,OptionError,NotApplicableError");

  const election = thiele.generateElection("impartial", { probability: 0.5, k: 3 });
  await assert.rejects(thiele.solve(election, { k: 21 }), { name: "InputError" });
  await assert.rejects(thiele.solve(election, { rule: "none such" }), OptionError);
  await assert.rejects(thiele.solve(election, { algorithm: "matching" }), NotApplicableError);
  await assert.rejects(thiele.parseElection('{"ballots": [\n}', { file: "a.json" }), {
    file: "a.json",
    line: 2,
  });
}
