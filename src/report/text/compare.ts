// A comparison of rules: for each size, who wins under which, and how each committee does.

import type { ComparedResult } from "../../api/compare.ts";
import type { Election } from "../../election/election.ts";
import { axiomFacts, whatAGroupDeserves } from "../axiom_facts.ts";
import {
  bySize,
  contenders,
  ruleLabel,
  type Seat,
  seatsIn,
  shareText,
  standingOf,
} from "../comparison_facts.ts";
import { howItWasBroken } from "../tie_facts.ts";
import { conditionsOf } from "../group_facts.ts";
import { Roster, whatWasRead } from "./election.ts";
import type { Block, Column } from "./layout.ts";
import { counted } from "./numbers.ts";

const MARKS: Record<Seat, string> = {
  "elected": "x",
  "elected-tied": "x*",
  "tied": "*",
  "none": ".",
};

/** Past this many letters in all, the rules head their columns by number. */
const WIDEST_HEADINGS = 52;

export function compareText(
  file: string,
  election: Election,
  results: readonly ComparedResult[],
): Block[] {
  const roster = new Roster(election);
  return [
    whatWasRead(file, election),
    ...bySize(results).flatMap((alike) => theSize(election, roster, alike)),
    results.length > 0 ? theKey(election, results) : [],
  ];
}

function theSize(election: Election, roster: Roster, results: readonly ComparedResult[]): Block[] {
  const labels = results.map(ruleLabel), numbered = labels.join("  ").length > WIDEST_HEADINGS;
  const numbers = results.map((_, i) => `${i + 1}`), [{ k, quota, axioms }] = results;
  const inSome = new Set(contenders(results));
  const ids = roster.bySupport(
    election.candidates.map(({ id }) => id).filter((id) => inSome.has(id)),
  );
  const seats = results.map((result, i): Column => {
    const seatOf = seatsIn(result), title = (numbered ? numbers : labels)[i];
    return { title, cells: ids.map((id) => MARKS[seatOf(id)]), align: "left" };
  });
  const column = (title: string, cellOf: (result: ComparedResult) => string): Column => ({
    title,
    cells: results.map(cellOf),
  });
  return [
    [{ heading: counted(k, "seat") }, {
      columns: [
        ...numbered ? [{ title: "#", cells: numbers }] : [],
        { title: "Rule", cells: labels, align: "left" },
        column("Coverage", ({ coverage }) => shareText(coverage, 1)),
        column("Satisfaction", ({ meanSatisfaction }) => meanSatisfaction.toFixed(2)),
        column("PAV share", ({ pavShare }) => pavShare ? shareText(pavShare, 2) : "stopped"),
        { ...column("Result", standingOf), align: "left" },
        ...axioms ? [column("Axioms", theAxioms)] : [],
      ],
    }],
    quota && axioms ? [whatAGroupDeserves(quota, k, election.table.weights !== undefined)] : [],
    [{
      columns: [...seats, roster.supportColumns(ids)[0], ...roster.nameColumns("Candidate", ids)],
    }],
  ];
}

function theAxioms({ axioms, quota }: ComparedResult): string {
  const facts = axiomFacts(axioms, quota);
  const those = (verdict: string, holds: boolean | null): string[] => {
    const titles = facts.filter((fact) => fact.holds === holds).map(({ axiom }) => axiom.title);
    return titles.length > 0 ? [`${verdict} ${titles.join(", ")}`] : [];
  };
  return [...those("fails", false), ...those("stopped on", null)].join("; ") || "none fails";
}

function theKey({ table }: Election, results: readonly ComparedResult[]): Block {
  const tied = results.find((result) => contenders([result]).length > result.k);
  const titles = axiomFacts(results[0].axioms).map(({ axiom }) => axiom.title);
  const conditions = conditionsOf(results[0]), byWeight = table.weights ? ", by weight" : "";
  return [
    "x is a seat." +
    (tied
      ? " * marks a tie among candidates who are in some of a rule's winning committees, but not in all."
      : ""),
    ...tied ? howItWasBroken({ ...tied, rounds: undefined }) : [],
    ...results.some(({ status }) => status === "stopped")
      ? ["The committee of a stopped count is provisional, and may not be the rule's."]
      : [],
    `Coverage is the share of voters with a winner, and satisfaction their mean number of ` +
    `winners${byWeight}.`,
    "PAV share is the committee's PAV score, as a share of the best.",
    ...conditions ? [`Every count, and that best score, keeps to ${conditions}.`] : [],
    ...conditions && titles.length > 0 ? ["The axioms take no account of that."] : [],
    ...titles.length > 0
      ? [`Axioms tested: ${titles.join(", ")}. "thiele check" says why one fails.`]
      : [],
  ];
}
