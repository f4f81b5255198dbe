// One self-contained page about a result, for an organiser to send to the voters. It has no script
// and loads nothing, and the same input always gives the same bytes.

import type { Election } from "../../election/election.ts";
import type { Numeric } from "../../election/rational.ts";
import type { Analysis } from "../../api/analysis.ts";
import type { CheckResult } from "../../api/check_result.ts";
import type { Outcome } from "../../rules/decision.ts";
import type { SolveResult } from "../../api/types.ts";
import { counted, grouped } from "../text/numbers.ts";
import { algorithmsSection, shapeSection } from "./analyzed.ts";
import { CandidateDisplay, isolated, shortened } from "./candidate_display.ts";
import { checkedRoles, checkedSection } from "./checked.ts";
import { theScore } from "./committee.ts";
import { type Content, facts, Markup, markup, paragraph, section } from "./markup.ts";
import { matrixSection } from "./matrix.ts";
import { ballotLengthSection, representationSection } from "./representation.ts";
import { STYLE } from "./style.ts";
import { supportSection } from "./support_chart.ts";
import { isProvisional, rolesIn, winnersSection } from "./winners.ts";
import { roundsSection } from "./rounds.ts";
import { swapsSection, tiesSection } from "./workings.ts";

/** A file that a count read. */
export interface ReportInput {
  /** Its name, as the command gives it. */
  readonly file: string;
  /** The SHA-256 of its bytes, in hexadecimal. */
  readonly sha256: string;
}

/** What a page says beyond the election and the result. Whatever is not given is left out. */
export interface ReportOptions {
  /** The heading. The default is the title that the election's file gives, or else its name. */
  readonly title?: string;
  /** The command that repeats the count. */
  readonly command?: string;
  /** The version of `thiele` that counted. */
  readonly version?: string;
  /** The election's file, and then any file of weights. */
  readonly inputs?: readonly ReportInput[];
  /** The `atLeast` that was given to `solve`, so that the page can name it beside its answer. */
  readonly atLeast?: Numeric;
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
  options: ReportOptions = {},
): string {
  const display = new CandidateDisplay(election, rolesIn(result)),
    provisional = isProvisional(result);
  return page(provisional ? "Provisional result" : "Election result", election, options, result, [
    winnersSection(display, result, options.atLeast),
    tiesSection(display, result),
    supportSection(display),
    representationSection(display, result, provisional ? "member" : "winner"),
    roundsSection(display, result),
    swapsSection(display, result.swaps),
    matrixSection(display),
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

function page(
  kind: string,
  election: Election,
  options: ReportOptions,
  outcome: Outcome | undefined,
  sections: Content,
): string {
  const { voters, candidates, source } = election;
  const title = options.title || source?.title || titleFrom(options.inputs?.[0]?.file ?? "");
  const sizes = [counted(voters, "voter"), counted(candidates.length, "candidate")];
  if (outcome) sizes.push(counted(outcome.k, "seat"));
  const letters = candidates.reduce((most, { name }) => Math.max(most, name.length), 0);
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${shortened(title)}: ${kind.toLowerCase()}</title>
    <style>${new Markup(STYLE)}</style>
    </head>
    <body style="--digits:${grouped(voters).length};--letters:${letters}">
    <header>
    <p class="kind">${kind}</p>
    <h1>${isolated(title)}</h1>
    <p>${sizes.join(" · ")}</p>
    </header>
    <main>
    ${sections}${reproductionSection(election, options, outcome)}</main>
    </body>
    </html>\n`.source;
}

/** "polls/book_club.csv" as "Book club". */
function titleFrom(path: string): string {
  const words = path.replace(/^.*[\\/]/, "").replace(/(\.abc)?\.\w+$/, "").replaceAll("_", " ");
  return /^[-\s]*$/.test(words) ? "Approval election" : words[0].toUpperCase() + words.slice(1);
}

function reproductionSection(
  { source }: Election,
  { command, version, inputs = [] }: ReportOptions,
  outcome: Outcome | undefined,
): Markup {
  const stopped = outcome?.status === "stopped";
  return section(
    "reproduce",
    outcome ? "How to repeat the count" : "How to repeat the analysis",
    command && [
      paragraph(
        "Anyone with the ballot file can run this command.",
        inputs.length > 0 && " The SHA-256 fingerprint shows that their file is the same one.",
        stopped && " Since this count was stopped, theirs may get further.",
      ),
      // Words are kept whole, since a line would otherwise break after an option's dashes.
      markup`<pre><code>${
        command.split(" ").map((word, i) => [i > 0 && " ", markup`<span>${word}</span>`])
      }</code></pre>`,
    ],
    facts([
      ["Program", `thiele ${version ?? ""}`],
      ...inputs.flatMap(({ file, sha256 }): [string, Content][] => [
        ["File", file === "-" ? "standard input" : isolated(file)],
        ["SHA-256", markup`<code>${sha256}</code>`],
      ]),
      ["Read as", source && [`${source.format}.`, ...source.notes].join(" ")],
      ...(source?.warnings ?? []).map((warning) => ["Warning", warning] as const),
      ["Score", outcome && theScore(outcome)],
      ["Method", outcome && [outcome.algorithm, outcome.reason && `: ${outcome.reason}`]],
    ]),
  );
}
