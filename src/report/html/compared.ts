// A page that sets rules side by side: who wins under which, and how each committee serves the
// voters. A rule goes by a letter, so that a dozen of them fit across a phone.

import type { ComparedResult } from "../../api/compare.ts";
import type { Election } from "../../election/election.ts";
import { InputError } from "../../election/errors.ts";
import { Rational } from "../../election/rational.ts";
import { ruleOfResult } from "../../rules/catalogue.ts";
import { axiomFacts, whatAGroupDeserves } from "../axiom_facts.ts";
import {
  bySize,
  contenders,
  ruleLabel,
  ruleTitle,
  type Seat,
  seatsIn,
  shareText,
  standingOf,
} from "../comparison_facts.ts";
import { conditionsOf } from "../group_facts.ts";
import { counted, grouped } from "../text/numbers.ts";
import { howItWasBroken, tiesOf } from "../tie_facts.ts";
import { axiomClaims, capitalised } from "./axiom_claims.ts";
import { CandidateDisplay, fraction } from "./candidate_display.ts";
import { claimList, ICONS } from "./committee.ts";
import { COMPARED_STYLE } from "./compared_style.ts";
import { page, type ReportOptions } from "./frame.ts";
import {
  bar,
  type Content,
  details,
  leftOut,
  type Markup,
  markup,
  MOST_ROWS,
  note,
  paragraph,
  section,
  table,
} from "./markup.ts";

/** A result, and the letter of its rule. */
interface Lettered extends ComparedResult {
  readonly letter: string;
}

const SEATS: Record<Seat, { style: string; label: string }> = {
  "elected": { style: "seated", label: "Elected" },
  "elected-tied": { style: "seated-tied", label: "Elected in a tie" },
  "tied": { style: "tied", label: "Tied, not elected" },
  "none": { style: "other", label: "Not elected" },
};

/** Past this many, those whom every rule elects are folded away. */
const MOST_AGREED = 12;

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
    axioms && axiomsPart(display, results),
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

function grid(heading: Content, results: readonly Lettered[], rows: readonly Content[][]): Markup {
  const headings = results.map((each) =>
    markup`<abbr title="${ruleTitle(each)}" class="key">${each.letter}</abbr><small>${
      ruleLabel(each)
    }</small>`
  );
  return markup`<div class="sideways" style="--rules:${results.length}">${
    table("marks", [heading, ...headings], rows)
  }</div>`;
}

function mark(style: string, label: string, inside: Markup): Markup {
  return markup`<svg class="mark ${style}" viewBox="0 0 20 20" role="img" aria-label="${label}">${inside}</svg>`;
}

/** The shapes differ as well as the colours: full, half full, hollow, or a dot. */
function seatMark(seat: Seat): Markup {
  const { style, label } = SEATS[seat];
  const circle = markup`<circle cx="10" cy="10" r="${seat === "none" ? 2 : 8}"/>`;
  const half = markup`<circle cx="10" cy="10" r="8" fill="none"/><path d="M10 2a8 8 0 0 0 0 16z"/>`;
  return mark(style, label, seat === "elected-tied" ? half : circle);
}

function winnersGrid(display: CandidateDisplay, results: readonly Lettered[]): Content {
  const seats = results.map(seatsIn), ranked = display.rank(contenders(results));
  const agreed = ranked.filter(({ id }) => seats.every((seatOf) => seatOf(id) === "elected"));
  const folded = new Set(agreed.length > MOST_AGREED ? agreed : []);
  const rest = ranked.filter((each) => !folded.has(each)), shown = rest.slice(0, MOST_ROWS);
  const used = new Set(shown.flatMap(({ id }) => seats.map((seatOf) => seatOf(id))));
  const tied = results.find((each) => tiesOf(each).unique === false);
  return [
    folded.size > 0 && details(
      `${grouped(folded.size)} candidates win under every rule, and are left out here`,
      paragraph(display.list(agreed.map(({ id }) => id), MOST_ROWS), "."),
    ),
    shown.length > 0 && [
      grid(
        "Candidate, and approvals",
        results,
        shown.map(({ id, voters }) => [
          markup`<div><span>${display.name(id)}</span><small>${grouped(voters)}</small></div>`,
          ...seats.map((seatOf) => seatMark(seatOf(id))),
        ]),
      ),
      markup`<ul class="legend">${
        (Object.keys(SEATS) as Seat[]).filter((seat) => used.has(seat))
          .map((seat) => markup`<li>${seatMark(seat)}${SEATS[seat].label}</li>`)
      }</ul>`,
    ],
    leftOut(rest.length, shown.length),
    tied &&
    note(
      "Under some rule there is a tie. ",
      howItWasBroken({ ...tied, rounds: undefined }).join(" "),
    ),
  ];
}

function axiomsPart(display: CandidateDisplay, results: readonly Lettered[]): Content {
  const facts = results.map(({ axioms, quota }) => axiomFacts(axioms, quota));
  const [{ k, quota = "hare" }] = results;
  const verdictMark = (holds: boolean | null): Markup => {
    const tone = holds ? "good" : holds === null ? "unknown" : "bad";
    const label = holds ? "Holds" : holds === null ? "Not decided in time" : "Fails";
    return mark(
      tone,
      label,
      markup`<circle cx="10" cy="10" r="9"/><path class="sign" d="${ICONS[tone]}"/>`,
    );
  };
  const failures = results.flatMap((result, i) => {
    const claims = axiomClaims(display, facts[i].filter(({ holds }) => !holds));
    return claims.length > 0
      ? [markup`<h4>${result.letter}: ${ruleTitle(result)}</h4>${claimList(claims)}`]
      : [];
  });
  return facts[0].length > 0 && [
    markup`<h3>Which axioms each committee satisfies</h3>`,
    grid(
      "Axiom",
      results,
      facts[0].map((
        { axiom },
        row,
      ) => [axiom.title, ...facts.map((each) => verdictMark(each[row].holds))]),
    ),
    facts[0].some(({ axiom }) => axiom.usesQuota) &&
    note(whatAGroupDeserves(quota, k, display.weighted)),
    failures.length > 0 &&
    details("Why each failure is one", markup`<div class="complaints">${failures}</div>`),
  ];
}

function rulesSection(display: CandidateDisplay, rules: readonly Lettered[]): Markup {
  const axioms = axiomFacts(rules[0].axioms).map(({ axiom }) => axiom);
  return section(
    "rules",
    axioms.length > 0 ? "The rules and the axioms" : "The rules",
    markup`<ul class="rules">${
      rules.map((rule) =>
        markup`<li>${
          keyed(rule, markup`<b>${ruleTitle(rule)}.</b> `, ruleOfResult(rule).summary)
        }</li>`
      )
    }${
      axioms.map(({ title, promise }) => markup`<li><b>${title}.</b> ${capitalised(promise)}.</li>`)
    }</ul>`,
    display.weighted && note("Voters have weights, and each counts in proportion to theirs."),
    display.election.origin?.format.startsWith("Pabulib") &&
      note("Here each project takes one seat, whatever it costs."),
  );
}
