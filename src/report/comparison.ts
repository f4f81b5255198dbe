// The document of `compare`: for each size, who wins under which rule, and how each committee
// serves the voters. A rule also goes by a letter, so that a dozen of them fit across a phone.

import { type ComparedResult, sizeAskedFor } from "../api/compare_result.ts";
import type { Election } from "../election/election.ts";
import { capitalised, counted } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import { type AxiomFact, axiomFacts } from "./axioms.ts";
import {
  axiomsGrid,
  type Lettered,
  ruleLabel,
  rulesNamed,
  ruleTitle,
  winnersGrid,
} from "./comparison_grids.ts";
import { measuresBlock } from "./comparison_measures.ts";
import {
  type Column,
  type Document,
  joined,
  type Section,
  shortOrFull,
  type Text,
  words,
} from "./document.ts";
import { conditionsOf, votingNotes } from "./outcome.ts";
import { Roster } from "./roster.ts";
import { tiesOf } from "./ties.ts";

export { ruleLabel };

/** Past this many letters in all, a terminal heads the rules' columns by their letters. */
const WIDEST_HEADINGS = 52;

export function comparisonRosterOf(election: Election, results: readonly ComparedResult[]): Roster {
  return new Roster(election, { isBudget: results.some(({ funding }) => funding) });
}

export function comparisonDocument(roster: Roster, results: readonly ComparedResult[]): Document {
  const nameOf = (result: ComparedResult): string =>
    `${ruleLabel(result)} ${ruleOfResult(result).summary}`;
  const names = [...new Set(results.map(nameOf))];
  const lettered = results.map((each) => ({
    ...each,
    letter: letterOf(names.indexOf(nameOf(each))),
  }));
  const sizes = [...new Set(results.map(sizeAskedFor))]
    .map((size) => lettered.filter((each) => sizeAskedFor(each) === size));
  const rules = names.map((name) => lettered.find((each) => nameOf(each) === name)!);
  return {
    kind: "Comparison of rules",
    sizes: roster.sizes(),
    sections: [...sizes.map((alike) => sizeSection(roster, alike)), rulesSection(roster, rules)],
  };
}

function letterOf(index: number): string {
  return (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) +
    String.fromCharCode(65 + index % 26);
}

function sizeSection(roster: Roster, results: readonly Lettered[]): Section {
  const [first] = results, size = sizeAskedFor(first), conditions = conditionsOf(first);
  const budget = results.find(({ funding }) => funding)?.funding?.budget;
  const done = results.filter((result) => result.counted !== false);
  const stopped = done.filter(({ status }) => status === "stopped");
  const byLetter = results.map(ruleLabel).join("  ").length > WIDEST_HEADINGS;
  const rules: Column[] = [
    ...byLetter
      ? [{ title: "", cells: results.map(({ letter }) => letter), only: "terminal" as const }]
      : [],
    {
      title: "Rule",
      cells: results.map((result) => {
        const standing = standingOf(result);
        const label = standing === "unique" ? undefined : capitalised(standing);
        const text = shortOrFull(ruleLabel(result), ruleTitle(result));
        return { text, key: result.letter, role: { colour: "caution", label } };
      }),
      align: "left",
      holds: "subject",
    },
  ];
  const verdicts: Column[] = [
    { title: "Result", cells: results.map(standingOf), align: "left" },
    ...done[0]?.axioms
      ? [{
        title: "Axioms",
        cells: results.map((each) => axiomSummary(roster, each)),
        align: "left" as const,
      }]
      : [],
  ];
  return {
    id: size === undefined ? "budget" : `seats-${size}`,
    heading: !budget ? counted(size!, "seat") : `A budget of ${roster.money(budget)}` +
      (size === undefined ? "" : `, for at most ${counted(size, "project")}`),
    blocks: [
      [
        joined([agreementOf(roster, done), conditions && `Every count keeps to ${conditions}.`]),
        officialAgreement(done),
        stopped.length > 0 && {
          label: "Stopped",
          tone: "bad",
          title: "Stopped early",
          lines: [
            words`The ${roster.terms.committee} under ${
              rulesNamed(stopped)
            } is provisional, and may not
 be the rule's.`,
          ],
        },
      ],
      ...measuresBlock(roster, results, rules, verdicts),
      winnersGrid(roster, done, byLetter),
      axiomsGrid(roster, done),
    ],
  };
}

/** What the count established, in a word or two. */
function standingOf(result: ComparedResult): string {
  const { status, committees, complete } = result, { unique } = tiesOf(result);
  if (result.counted === false) return "not counted";
  if (status === "stopped") return status;
  const ties = unique === null
    ? "ties unknown"
    : unique
    ? "unique"
    : committees
    ? `${committees.length}${complete ? "" : "+"} tie`
    : "tied";
  return status === "exact" ? ties : `${status}, ${ties}`;
}

function agreementOf({ isBudget, terms }: Roster, results: readonly Lettered[]): string {
  const { length } = results;
  if (length < 2) return `${length ? "One" : "No"} rule was counted.`;
  const outcomes = new Set(results.map(({ committee }) => JSON.stringify(committee))).size;
  const verb = isBudget ? "fund" : "elect", all = length === 2 ? "both" : `all ${length}`;
  if (outcomes === 1) {
    return `${capitalised(all)} rules ${verb} the same ${isBudget ? "projects" : "committee"}.`;
  }
  const committees = results.map(({ committee }) => new Set(committee));
  const agreed = results[0].committee.filter((id) => committees.every((each) => each.has(id)));
  const who = agreed.length > 0 ? counted(agreed.length, terms.candidate) : `No ${terms.candidate}`;
  return `The ${length} rules ${verb} ${outcomes} different ${terms.committee}s. ` +
    `${who} ${agreed.length > 1 ? "are" : "is"} ${terms.elected} under ${all}.`;
}

function officialAgreement(results: readonly Lettered[]): Text | undefined {
  const compared = results.filter(({ official, status }) => official && status !== "stopped");
  const agreeing = compared.filter(({ official }) => official!.agrees);
  if (compared.length === 0) return undefined;
  const none = compared.length < results.length ? "No rule that finished" : "None of these rules";
  const which = agreeing.length > 0 ? words`The count under ${rulesNamed(agreeing)}` : none;
  return words`${which} gives the winners that the file records.`;
}

function axiomSummary(roster: Roster, { axioms, quota }: ComparedResult): string {
  const facts = axiomFacts(roster, axioms, quota);
  const those = (verdict: string, test: (fact: AxiomFact) => boolean): string[] => {
    const titles = facts.filter(test).map(({ axiom }) => axiom.title);
    return titles.length > 0 ? [`${verdict} ${titles.join(", ")}`] : [];
  };
  return [
    ...those("fails", ({ holds }) => holds === false),
    ...those("stopped on", ({ holds }) => holds === null),
  ].join("; ") || (facts.length > 0 ? "none fails" : "-");
}

function rulesSection(roster: Roster, rules: readonly Lettered[]): Section {
  const axioms = axiomFacts(roster, rules[0].axioms)
    .map(({ axiom }) => words`${{ strong: `${axiom.title}.` }} ${capitalised(axiom.promise)}.`);
  const items = rules.map((rule) => ({
    key: rule.letter,
    text: words`${{ strong: `${ruleTitle(rule)}.` }} ${ruleOfResult(rule).summary}`,
  }));
  return {
    id: "rules",
    heading: "The rules",
    blocks: [
      [{ items }, ...votingNotes(roster)],
      axioms.length > 0 ? [{ heading: "What each axiom asks" }, { items: axioms }] : [],
    ],
    only: "page",
  };
}
