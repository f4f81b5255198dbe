// The grids of a comparison, which have a column for each rule: who wins, and which axioms hold.

import { type ComparedResult, sizeAskedFor } from "../api/compare_result.ts";
import { capitalised, counted, listed, plural } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import {
  axiomClaims,
  type AxiomFact,
  axiomFacts,
  untestedNote,
  whatAGroupDeserves,
} from "./axioms.ts";
import {
  type Block,
  type Cell,
  type Column,
  joined,
  only,
  shortOrFull,
  type Table,
  type Text,
  words,
} from "./document.ts";
import { conditionsOf } from "./outcome.ts";
import type { Roster } from "./roster.ts";
import { howItWasBroken, tiesOf } from "./ties.ts";

/** Past this many, a page folds away those whom every rule elects. */
const MOST_AGREED = 8;
const MOST_ROWS = 300;

/** A result, and the letter of its rule. */
export interface Lettered extends ComparedResult {
  readonly letter: string;
}

/** As the command line names the rule, or its sequence. */
export function ruleLabel({ rule, sequence }: Pick<ComparedResult, "rule" | "sequence">): string {
  return sequence ? `(${sequence.join(", ") || 0})` : rule;
}

export function ruleTitle(result: ComparedResult): string {
  const { title } = ruleOfResult(result);
  if (result.officialRule) return `Official: ${title}`;
  return result.sequence ? `${title} ${ruleLabel(result)}` : title;
}

/** "av and pav" on a terminal, and "rules A and B" on a page. */
export function rulesNamed(results: readonly Lettered[]): Text {
  const letters = listed(results.map(({ letter }) => letter), Infinity, "and");
  const labels = listed(results.map(ruleLabel), Infinity, "and");
  return shortOrFull(labels, `${plural(results.length, "rule")} ${letters}`);
}

/** Who wins under which rule. A tied candidate is in some of its winning committees, but not all. */
export function winnersGrid(
  roster: Roster,
  results: readonly Lettered[],
  byLetter: boolean,
): Block {
  const { candidate, committee, elected } = roster.terms;
  const sets = results.map((each) => [new Set(each.committee), new Set(tiesOf(each).contested)]);
  const contenders = roster.rank(sets.flatMap(([winners, tied]) => [...winners, ...tied]));
  const isAgreed = (id: string): boolean =>
    sets.every(([winners, tied]) => winners.has(id) && !tied.has(id));
  const agreed = contenders.filter(isAgreed);
  const folds = results.length > 1 && agreed.length > MOST_AGREED;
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
  const gridOf = (ids: readonly string[]): Table => {
    const marks = results.map((result, i): Column => ({
      title: shortOrFull(byLetter ? result.letter : ruleLabel(result), ruleLabel(result)),
      key: result.letter,
      cells: ids.map((id) => markOf(sets[i][0].has(id), sets[i][1].has(id))),
      align: "left",
    }));
    const figures = roster.supportColumns(ids).slice(0, roster.isBudget ? 2 : 1);
    const names = roster.nameColumns(capitalised(candidate), ids);
    return { columns: [...marks, ...figures, ...names], look: "marks", mostOnPage: MOST_ROWS };
  };
  const tied = results.filter((each) => tiesOf(each).unique === false);
  const key = `x is ${elected}.` + (tied.length === 0 ? "" : ` * marks a tie among ${candidate}s ` +
    `that are in some of a rule's winning ${committee}s, but not in all.`);
  return contenders.length === 0 ? [] : [
    { heading: `${roster.isBudget ? "What is funded" : "Who wins"} under which rule` },
    { ...gridOf(contenders), only: folds ? "terminal" : undefined },
    only("terminal", key),
    folds && { ...gridOf(contenders.filter((id) => !isAgreed(id))), only: "page" },
    folds && {
      summary: `Show the ${counted(agreed.length, candidate)} ${elected} under every rule`,
      parts: [gridOf(agreed)],
      only: "page",
    },
    tied.length > 0 && {
      note: joined([
        words`There is a tie under ${rulesNamed(tied)}.`,
        ...howItWasBroken({ ...tied[0], rounds: undefined }),
      ]),
    },
  ];
}

/** A terminal has the verdicts in the table of measures, and so gets only the notes from here. */
export function axiomsGrid(roster: Roster, results: readonly Lettered[]): Block {
  const facts = results.map(({ axioms, quota }) => axiomFacts(roster, axioms, quota));
  if (!results[0]?.axioms) return [];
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
    untestedNote(first.axioms),
    !roster.isBudget && facts[0].some(({ axiom }) => axiom.usesQuota) &&
    { note: whatAGroupDeserves(roster, first.quota ?? "hare", sizeAskedFor(first)!) },
    conditions && { note: `The axioms take no account of ${conditions}.` },
    failures.length > 0 && { summary: "Why they fail", parts: failures, only: "page" },
  ];
}
