// The document of `compare`: for each size, who wins under which rule, and how each committee
// serves the voters. A rule also goes by a letter, so that a dozen of them fit across a phone.

import { type ComparedResult, sizeAskedFor } from "../api/compare_result.ts";
import type { Election } from "../election/election.ts";
import { capitalised, counted, grouped, listed, plural } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import { axiomClaims, type AxiomFact, axiomFacts, whatAGroupDeserves } from "./axioms.ts";
import { measuresBlock } from "./comparison_measures.ts";
import {
  type Block,
  type Cell,
  type Column,
  type Document,
  joined,
  only,
  type Section,
  shortOrFull,
  words,
} from "./document.ts";
import { conditionsOf, votingNotes } from "./outcome.ts";
import { Roster } from "./roster.ts";
import { howItWasBroken, tiesOf } from "./ties.ts";

/** Past this many letters in all, a terminal heads the rules' columns by their letters. */
const WIDEST_HEADINGS = 52;
/** Past this many, those whom every rule elects are left out of the grid. */
const MOST_AGREED = 8;

interface Lettered extends ComparedResult {
  readonly letter: string;
}

/** As the command line names the rule, or its sequence. */
export function ruleLabel({ rule, sequence }: Pick<ComparedResult, "rule" | "sequence">): string {
  return sequence ? `(${sequence.join(", ") || 0})` : rule;
}

function ruleTitle(result: ComparedResult): string {
  const { title } = ruleOfResult(result);
  if (result.officialRule) return `Official: ${title}`;
  return result.sequence ? `${title} ${ruleLabel(result)}` : title;
}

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
  const stopped = done.filter(({ status }) => status === "stopped").map(ruleLabel);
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
        ...officialAgreement(done),
        stopped.length > 0 && {
          label: "Stopped",
          tone: "bad",
          title: "Stopped early",
          lines: [
            `The ${roster.terms.committee} under ${listed(stopped, Infinity, "and")} is ` +
            "provisional, and may not be the rule's.",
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

function officialAgreement(results: readonly Lettered[]): Block {
  const compared = results.filter(({ official, status }) => official && status !== "stopped");
  const agreeing = compared.filter(({ official }) => official!.agrees).map(ruleLabel);
  if (compared.length === 0) return [];
  const which = listed(agreeing, Infinity, "and") ||
    (compared.length < results.length ? "none of the rules that finished" : "none of these rules");
  return [`The winners that the file records are those of ${which}.`];
}

/** Who wins under which rule. A tied candidate is in some of its winning committees, but not all. */
function winnersGrid(roster: Roster, results: readonly Lettered[], byLetter: boolean): Block {
  const { candidate, committee, elected } = roster.terms;
  const sets = results.map((each) => [new Set(each.committee), new Set(tiesOf(each).contested)]);
  const contenders = roster.rank(sets.flatMap(([winners, tied]) => [...winners, ...tied]));
  const isAgreed = (id: string): boolean =>
    sets.every(([winners, tied]) => winners.has(id) && !tied.has(id));
  const agreed = contenders.filter(isAgreed);
  const folds = results.length > 1 && agreed.length > MOST_AGREED;
  const ids = folds ? contenders.filter((id) => !isAgreed(id)) : contenders;
  const markOf = (wins: boolean, isTied: boolean): Cell => {
    const [text, colour, label] = wins
      ? isTied
        ? ["x*", "seated-tied", `${elected} in a tie`] as const
        : ["x", "seated", elected] as const
      : isTied
      ? ["*", "tied", `tied, not ${elected}`] as const
      : [".", "other", `not ${elected}`] as const;
    return { text, role: { colour, label: capitalised(label) } };
  };
  const marks = results.map((result, i): Column => ({
    title: shortOrFull(byLetter ? result.letter : ruleLabel(result), ruleLabel(result)),
    key: result.letter,
    cells: ids.map((id) => markOf(sets[i][0].has(id), sets[i][1].has(id))),
    align: "left",
  }));
  const figures = roster.supportColumns(ids).slice(0, roster.isBudget ? 2 : 1);
  const names = roster.nameColumns(capitalised(candidate), ids);
  const tied = results.filter((each) => tiesOf(each).unique === false);
  const key = `x is ${elected}.` + (tied.length === 0 ? "" : ` * marks a tie among ${candidate}s ` +
    `that are in some of a rule's winning ${committee}s, but not in all.`);
  return contenders.length === 0 ? [] : [
    { heading: `${roster.isBudget ? "What is funded" : "Who wins"} under which rule` },
    folds && {
      summary: `${
        grouped(agreed.length)
      } ${candidate}s win under every rule, and are left out here`,
      parts: [words`Under every rule: ${roster.list(agreed, Infinity)}.`],
    },
    ids.length > 0 &&
    { columns: [...marks, ...figures, ...names], look: "marks" },
    ids.length > 0 && only("terminal", key),
    tied.length > 0 && {
      note: joined([
        `There is a tie under ${listed(tied.map(ruleLabel), Infinity, "and")}.`,
        ...howItWasBroken({ ...tied[0], rounds: undefined }),
      ]),
    },
  ];
}

function axiomSummary(roster: Roster, { axioms, quota }: ComparedResult): string {
  const facts = axiomFacts(roster, axioms, quota);
  const those = (verdict: string, test: (fact: AxiomFact) => boolean): string[] => {
    const titles = facts.filter(test).map(({ axiom }) => axiom.title);
    return titles.length > 0 ? [`${verdict} ${titles.join(", ")}`] : [];
  };
  return [
    ...those("fails", ({ holds }) => holds === false),
    ...those("stopped on", ({ status }) => status === "stopped"),
  ].join("; ") || (axioms ? "none fails" : "-");
}

/** A terminal has the verdicts in the table of measures, and so gets only the notes from here. */
function axiomsGrid(roster: Roster, results: readonly Lettered[]): Block {
  const all = results.map(({ axioms, quota }) => axiomFacts(roster, axioms, quota));
  if (!all[0]?.length) return [];
  const facts = all.map((each) => each.filter(({ status }) => status !== "not-applicable"));
  const untested = all[0].filter((fact) => !facts[0].includes(fact)).map(({ axiom }) =>
    axiom.title
  );
  const [first] = results, conditions = conditionsOf(first);
  const titles = facts[0].map(({ axiom }) => axiom.title);
  const markOf = ({ holds }: AxiomFact): Cell => ({
    text: "",
    role: holds === null
      ? { colour: "unknown", label: "Not decided in time" }
      : { colour: holds ? "good" : "bad", label: holds ? "Holds" : "Fails" },
  });
  const marks = results.map((result, i) => ({
    title: ruleLabel(result),
    key: result.letter,
    cells: facts[i].map(markOf),
  }));
  const failures = results.flatMap((result, i): Block => {
    const claims = axiomClaims(roster, facts[i].filter(({ holds }) => !holds));
    return claims.length ? [{ heading: `${result.letter}: ${ruleTitle(result)}` }, ...claims] : [];
  });
  const tested: Block = [
    { heading: `Which axioms each ${roster.terms.committee} satisfies`, only: "page" },
    {
      columns: [...marks, { title: "Axiom", cells: titles, holds: "subject" }],
      look: "marks",
      only: "page",
    },
    only("terminal", `Axioms tested: ${titles.join(", ")}. "thiele check" says why one fails.`),
  ];
  return [
    ...titles.length > 0 ? tested : [],
    untested.length > 0 && {
      note: `${listed(untested, Infinity, "and")} ${plural(untested.length, "is", "are")} ` +
        "defined for committees only, and not tested.",
    },
    !roster.isBudget && facts[0].some(({ axiom }) => axiom.usesQuota) &&
    { note: whatAGroupDeserves(roster, first.quota ?? "hare", sizeAskedFor(first)!) },
    conditions && { note: `The axioms take no account of ${conditions}.` },
    failures.length > 0 && { summary: "Why they fail", parts: failures, only: "page" },
  ];
}

function rulesSection(roster: Roster, rules: readonly Lettered[]): Section {
  const axioms = axiomFacts(roster, rules[0].axioms)
    .filter(({ status }) => status !== "not-applicable")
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
