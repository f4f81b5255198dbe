// One self-contained page about a result, for an organiser to send to the voters. It has no script
// and loads nothing, and the same input always gives the same bytes.

import type { Analysis } from "../api/analysis.ts";
import type { CheckResult } from "../api/check_result.ts";
import type { ComparedResult } from "../api/compare_result.ts";
import type { SolveResult } from "../api/types.ts";
import type { Election } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { analysisDocument } from "./analysis.ts";
import { checkDocument, checkedRosterOf } from "./check.ts";
import { flagsOf, spellCommand } from "./command.ts";
import { comparisonDocument, comparisonRosterOf } from "./comparison.ts";
import { type Document, type Nothing, present, type Section } from "./document.ts";
import { layOutPage } from "./html/layout.ts";
import { matrixSection } from "./matrix.ts";
import { isProvisional } from "./outcome.ts";
import {
  certificateSection,
  type ReportOptions,
  reproductionSection,
  titleOf,
} from "./provenance.ts";
import { ballotLengthSection, representationSection } from "./representation.ts";
import { resultDocument } from "./result.ts";
import { revived } from "./revive.ts";
import { Roster } from "./roster.ts";
import { costSection, supportSection } from "./support.ts";
import { rosterOf } from "./winners.ts";

/** What the page of a count says beyond the election and the result. */
export interface SolveReportOptions extends Omit<ReportOptions, "command"> {
  /** The command that repeats the count. `true` spells it from the result and `inputs`. */
  readonly command?: string | true;
}

/**
 * The result of `solve` as an HTML page. Ask `solve` for `uniqueness`, or the page says that ties
 * were not checked. The result may have been through JSON.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, solve, solveReport } from "@thiele/core";
 *
 * const election = createElection({ candidates: ["Tea", "Coffee"], ballots: [["Tea"]] });
 * const result = await solve(election, { k: 1, uniqueness: true });
 * assert.match(solveReport(election, result, { title: "Drinks" }), /<title>Drinks/);
 * ```
 */
export function solveReport(
  election: Election,
  result: SolveResult,
  options: SolveReportOptions = {},
): string {
  result = revived(election, result, "solve");
  const roster = rosterOf(election, result), { isBudget, terms } = roster;
  const command = options.command === true
    ? spellCommand(
      "solve",
      options.inputs ?? [],
      flagsOf(result, options.atLeast),
      election.source?.options,
    )
    : options.command;
  const given = { ...options, command };
  const noun = !isProvisional(result) ? terms.winner : isBudget ? "selected project" : "member";
  return page(titleOf(roster, given), resultDocument(roster, result, options.atLeast), [
    costSection(roster),
    supportSection(roster),
    representationSection(roster, result, noun),
  ], [
    matrixSection(roster),
    certificateSection(roster, result, given),
    reproductionSection(roster, given, result),
  ]);
}

/**
 * The result of `check` as an HTML page.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { check, checkReport, createElection } from "@thiele/core";
 *
 * const election = createElection({ candidates: ["Tea", "Coffee"], ballots: [["Tea"]] });
 * const page = checkReport(election, await check(election, ["Coffee"]));
 * assert.match(page, /Another committee does better/);
 * ```
 */
export function checkReport(
  election: Election,
  result: CheckResult,
  options: ReportOptions = {},
): string {
  result = revived(election, result, "check");
  const roster = checkedRosterOf(election, result);
  return page(titleOf(roster, options), checkDocument(roster, result), [
    costSection(roster),
    supportSection(roster),
    representationSection(roster, result, roster.isBudget ? roster.terms.winner : "member"),
  ], [matrixSection(roster), reproductionSection(roster, options, result)]);
}

/**
 * The results of `compare` as an HTML page. Ask `compare` for `uniqueness`, or the page says that
 * ties are unknown.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { compare, compareReport, createElection } from "@thiele/core";
 *
 * const election = createElection({ candidates: ["Tea", "Coffee"], ballots: [["Tea"]] });
 * const results = await compare(election, { k: 1, rules: ["av", "pav"], uniqueness: true });
 * assert.match(compareReport(election, results), /Both rules elect the same committee/);
 * ```
 */
export function compareReport(
  election: Election,
  results: readonly ComparedResult[],
  options: ReportOptions = {},
): string {
  if (!Array.isArray(results) || results.length === 0) {
    throw new InputError("there are no results to compare: give the list that compare returns");
  }
  results = results.map((result) => revived(election, result, "compare"));
  const roster = comparisonRosterOf(election, results);
  const closing = [reproductionSection(roster, options)];
  return page(titleOf(roster, options), comparisonDocument(roster, results), [], closing);
}

/**
 * The findings of `analyze` as an HTML page.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { analyze, analyzeReport, generateElection } from "@thiele/core";
 *
 * const election = generateElection("voter-interval", { voters: 30, candidates: 12 });
 * assert.match(analyzeReport(election, await analyze(election)), /class="triangle"/);
 * ```
 */
export function analyzeReport(
  election: Election,
  analysis: Analysis,
  options: ReportOptions = {},
): string {
  analysis = revived(election, analysis, "analyze");
  const roster = new Roster(election);
  return page(titleOf(roster, options), analysisDocument(roster, analysis), [
    supportSection(roster),
    ballotLengthSection(roster),
    matrixSection(roster),
  ], [reproductionSection(roster, options)]);
}

/** The findings come first, then the `charts`, then the working, and last the `closing` sections. */
function page(
  title: string,
  document: Document,
  charts: readonly (Section | Nothing)[],
  closing: readonly (Section | Nothing)[],
): string {
  const sections = present([
    ...document.sections.filter(({ isWorking }) => !isWorking),
    ...charts,
    ...document.sections.filter(({ isWorking }) => isWorking),
    ...closing,
  ]);
  return layOutPage(title, { ...document, sections });
}
