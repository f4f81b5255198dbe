// One self-contained page about a result, for an organiser to send to the voters. It has no script
// and loads nothing, and the same input always gives the same bytes.

import type { Election } from "../../election/election.ts";
import type { Analysis } from "../../api/analysis.ts";
import type { CheckResult } from "../../api/check_result.ts";
import type { SolveResult } from "../../api/types.ts";
import { solveCommandOf } from "../command.ts";
import { isProvisional } from "../tie_facts.ts";
import { algorithmsSection, shapeSection } from "./analyzed.ts";
import { CandidateDisplay } from "./candidate_display.ts";
import { certificateSection } from "./certificate.ts";
import { checkedRoles, checkedSection } from "./checked.ts";
import { page, type ReportOptions } from "./frame.ts";
import { matrixSection } from "./matrix.ts";
import { fileNameOf } from "./published.ts";
import { ballotLengthSection, representationSection } from "./representation.ts";
import { supportSection } from "./support_chart.ts";
import { rolesIn, winnersSection } from "./winners.ts";
import { roundsSection } from "./rounds.ts";
import { groupsSection, swapsSection, tieBreakSection, tiesSection } from "./workings.ts";

/** What the page of a count says beyond the election and the result. */
export interface SolveReportOptions extends Omit<ReportOptions, "command"> {
  /** The command that repeats the count. `true` spells it from the result and `inputs`. */
  readonly command?: string | true;
}

/**
 * The result of `solve` as an HTML page. Ask `solve` for `uniqueness`, or the page says that ties
 * were not checked.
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
  given: SolveReportOptions = {},
): string {
  const files = (given.inputs ?? []).map(({ file }) => fileNameOf(file));
  const command = given.command === true ? solveCommandOf(election, result, files) : given.command;
  const options = { ...given, command };
  const display = new CandidateDisplay(election, rolesIn(result)),
    provisional = isProvisional(result);
  return page(provisional ? "Provisional result" : "Election result", election, options, result, [
    winnersSection(display, result, options.atLeast),
    tieBreakSection(display, result),
    tiesSection(display, result),
    groupsSection(display, result),
    supportSection(display),
    representationSection(display, result, provisional ? "member" : "winner"),
    roundsSection(display, result),
    swapsSection(display, result),
    matrixSection(display),
    certificateSection(result, options),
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
  const display = new CandidateDisplay(election, checkedRoles(result));
  return page("Committee check", election, options, result, [
    checkedSection(display, result),
    supportSection(display),
    representationSection(display, result, "member"),
    matrixSection(display),
  ]);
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
  const display = new CandidateDisplay(election, () => ({ style: "plain" }));
  return page("Election analysis", election, options, undefined, [
    shapeSection(display, analysis),
    supportSection(display),
    ballotLengthSection(display),
    matrixSection(display),
    algorithmsSection(analysis),
  ]);
}
