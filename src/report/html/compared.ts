// A page that sets rules side by side: who wins under which, and how each committee serves the
// voters. A rule goes by a letter, so that a dozen of them fit across a phone.

import type { ComparedResult } from "../../api/compare.ts";
import type { Election } from "../../election/election.ts";
import { InputError } from "../../election/errors.ts";
import { Rational } from "../../election/rational.ts";
import { ruleOfResult } from "../../rules/catalogue.ts";
import { axiomFacts } from "../axiom_facts.ts";
import { bySize, ruleLabel, ruleTitle, shareText, standingOf } from "../comparison_facts.ts";
import { conditionsOf } from "../group_facts.ts";
import { counted } from "../text/numbers.ts";
import { capitalised } from "./axiom_claims.ts";
import { CandidateDisplay, fraction } from "./candidate_display.ts";
import { claimList } from "./committee.ts";
import { axiomsGrid, type Lettered, winnersGrid } from "./compared_grids.ts";
import { COMPARED_STYLE } from "./compared_style.ts";
import { page, type ReportOptions } from "./frame.ts";
import {
  bar,
  type Content,
  type Markup,
  markup,
  note,
  paragraph,
  section,
  table,
} from "./markup.ts";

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
  if (results.length === 0) throw new InputError("there are no results to compare");
  const display = new CandidateDisplay(election, () => ({ style: "plain" }));
  const labels = [...new Set(results.map(ruleLabel))];
  const lettered = results.map((each) => ({
    ...each,
    letter: letterOf(labels.indexOf(ruleLabel(each))),
  }));
  const rules = labels.map((label) => lettered.find((each) => ruleLabel(each) === label)!);
  const sections = bySize(lettered).map((alike) => sizeSection(display, alike));
  sections.push(rulesSection(display, rules));
  return page("Comparison of rules", election, options, undefined, sections, COMPARED_STYLE);
}

function letterOf(index: number): string {
  return (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) +
    String.fromCharCode(65 + index % 26);
}

function keyed({ letter }: Lettered, ...text: Content[]): Markup {
  return markup`<div class="keyed"><span class="key">${letter}</span><span>${text}</span></div>`;
}

function sizeSection(display: CandidateDisplay, results: readonly Lettered[]): Markup {
  const [{ k, axioms }] = results, conditions = conditionsOf(results[0]);
  const stopped = results.filter(({ status }) => status === "stopped");
  return section(
    `seats-${k}`,
    counted(k, "seat"),
    paragraph(agreement(results), conditions && ` Every count keeps to ${conditions}.`),
    stopped.length > 0 && claimList([{
      tone: "bad",
      title: "Stopped early",
      text: `The committee under ${stopped.map(ruleTitle).join(", and under ")} is provisional.`,
    }]),
    measuresTable(display, results),
    markup`<h3>Who wins under which rule</h3>`,
    winnersGrid(display, results),
    axioms && axiomsGrid(display, results),
  );
}

function agreement(results: readonly Lettered[]): string {
  const { length } = results,
    committees = new Set(results.map((each) => JSON.stringify(each.committee)));
  if (length === 1) return "One rule was counted.";
  const all = length === 2 ? "Both" : `All ${length}`;
  if (committees.size === 1) return `${all} rules elect the same committee.`;
  const agreed = electedByAll(results).size;
  return `The ${length} rules elect ${committees.size} different committees. ` +
    `${
      agreed ? capitalised(counted(agreed, "candidate has", "candidates have")) : "Nobody has"
    } a seat ` +
    `under ${length === 2 ? "both" : "all of them"}.`;
}

function electedByAll(results: readonly Lettered[]): Set<string> {
  const committees = results.map(({ committee }) => new Set(committee));
  return new Set(results[0].committee.filter((id) => committees.every((each) => each.has(id))));
}

function measuresTable(display: CandidateDisplay, results: readonly Lettered[]): Content {
  const most = results.map((each) => each.meanSatisfaction).reduce((a, b) =>
    a.compare(b) < 0 ? b : a
  );
  const figure = (text: string, part: Rational, whole: Rational = Rational.ONE): Content => [
    text,
    bar(fraction(part, whole), "seated"),
  ];
  return table(
    "measures",
    [
      "Rule",
      `${display.weighted ? "Weight" : "Voters"} with a winner`,
      "Winners per voter",
      "Share of the best PAV score",
    ],
    results.map((result) => {
      const { coverage, meanSatisfaction, pavShare } = result, standing = standingOf(result);
      return [
        keyed(
          result,
          ruleTitle(result),
          standing !== "unique" &&
            markup` <span class="tag caution">${capitalised(standing)}</span>`,
        ),
        figure(shareText(coverage, 1), coverage),
        figure(meanSatisfaction.toFixed(2), meanSatisfaction, most),
        pavShare ? figure(shareText(pavShare, 2), pavShare) : "Not found in time",
      ];
    }),
  );
}

function rulesSection(display: CandidateDisplay, rules: readonly Lettered[]): Markup {
  const axioms = axiomFacts(rules[0].axioms).map(({ axiom: { title, promise } }) =>
    markup`<li><b>${title}.</b> ${capitalised(promise)}.</li>`
  );
  const items = rules.map((rule) =>
    markup`<li>${keyed(rule, markup`<b>${ruleTitle(rule)}.</b> `, ruleOfResult(rule).summary)}</li>`
  );
  const { origin, table: { sequences } } = display.election;
  return section(
    "rules",
    "The rules",
    markup`<ul class="rules">${items}</ul>`,
    display.weighted && note("Voters have weights, and each counts in proportion to theirs."),
    sequences &&
      note(
        "Some voters have a scale of points of their own, which replaces a rule’s, and PAV’s too.",
      ),
    origin?.format.startsWith("Pabulib") &&
      note("Here each project takes one seat, whatever it costs."),
    axioms.length > 0 && markup`<h3>What each axiom asks</h3><ul class="rules">${axioms}</ul>`,
  );
}
