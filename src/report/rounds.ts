// A count in rounds, as a table for each of its phases.

import type { SolveResult } from "../api/types.ts";
import { capitalised, counted, grouped } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import type { Decision } from "../rules/decision.ts";
import type { Round } from "../rules/round.ts";
import type { Rule } from "../rules/rule.ts";
import {
  budgetColumns,
  budgetNotes,
  completionOpening,
  endingOf,
  sharesOpening,
} from "./budget_rounds.ts";
import {
  type Block,
  joined,
  present,
  type Section,
  shortOrFull,
  type Text,
  words,
} from "./document.ts";
import { brief } from "./numbers.ts";
import { seatsOf } from "./outcome.ts";
import type { Roster } from "./roster.ts";

const MOST_PASSED_OVER = 5;

const TITLES: Record<NonNullable<Round["measure"]>, string> = {
  price: "Price",
  load: "Load",
  approvals: "Approvals",
  support: "Support",
  group: "Group",
  unrepresented: "Unrepresented",
};

/** What the values mean, where that does not depend on the count. */
const MEANINGS: Partial<typeof TITLES> = {
  support: "Each voter splits their weight among their winners. Support is that of the least " +
    "supported winner once this one is seated. The highest wins.",
  group:
    "Group is the weight of the largest group that approves the candidate, and whose members " +
    "all have fewer winners than its size deserves. The largest wins.",
  unrepresented: "Unrepresented are the candidate's supporters who had no representative yet. " +
    "The most win.",
};

export function roundsSection(roster: Roster, decision: SolveResult): Section | undefined {
  const { rounds = [] } = decision, rule = ruleOfResult(decision);
  if (rounds.length === 0) return undefined;
  // A phase is a run of rounds whose values mean the same.
  const starts = [...rounds.keys()]
    .filter((i) => i === 0 || rounds[i].measure !== rounds[i - 1].measure);
  const phases = starts.map((start, phase): Block => [
    roster.isBudget
      ? completionOpening(roster, decision, start)
      : openingOf(rule, rounds[start], phase > 0),
    phaseTable(roster, rounds.slice(start, starts[phase + 1]), start + 1),
  ]);
  const notes = (roster.isBudget ? budgetNotes(roster, decision) : notesOn(decision))
    .map((note) => ({ note }));
  return {
    id: "rounds",
    heading: "Round by round",
    blocks: [[
      sharesOpening(roster, decision),
      ...phases.flat(),
      endingOf(roster, decision),
      ...notes,
    ]],
    isWorking: true,
  };
}

function phaseTable(roster: Roster, rounds: readonly Round[], first: number): Block[number] {
  const [{ action, measure }] = rounds, isAdding = action === "add";
  const ids = rounds.map(({ candidate }) => candidate);
  return {
    columns: [
      { title: "Round", cells: rounds.map((_, i) => grouped(first + i)), holds: "number" },
      ...roster.isBudget ? budgetColumns(roster, rounds) : [{
        title: measure ? TITLES[measure] : isAdding ? "Gain" : "Loss",
        cells: rounds.map(({ value }) => brief(value)),
      }],
      ...roster.nameColumns(
        isAdding ? capitalised(roster.terms.seated) : "Dropped",
        ids,
        (_, i) => ({ remark: remarkOn(roster, rounds[i]) }),
      ),
    ],
  };
}

function remarkOn(roster: Roster, { ties, tiedWith, skipped, tooCostly }: Round): Text {
  const names = tiedWith.map((id) => roster.name(id));
  const tie = words`tied with ${{ names, more: ties - names.length }}`;
  return joined([
    ties > 0 && (ties === 1 ? tie : shortOrFull(tie, `tied with ${counted(ties, "other")}`)),
    skipped && words`skipped ${roster.list(skipped, MOST_PASSED_OVER)}`,
    tooCostly &&
    (tooCostly.length > 1
      ? `after ${counted(tooCostly.length, "project")} that did not fit`
      : words`after ${roster.list(tooCostly)}, which did not fit`),
  ], "; ");
}

/** Why the count turned to a phase, unless that is how the rule usually starts. */
function openingOf(rule: Rule, { measure, value }: Round, isLater: boolean): string | undefined {
  if (rule.name === "gjcr" && !measure) {
    return `No group is owed ${isLater ? "another" : "a"} seat, so sequential PAV fills the rest.`;
  }
  if (rule.method === "reference" || !measure || measure === "price") return undefined;
  const [other, seats] = isLater ? ["other ", "the rest"] : ["", "the seats"];
  if (value.numerator === 0n) return `No ${other}candidate has any support.`;
  if (rule.method !== "equal-shares") return undefined;
  if (rule.completion === "increment") {
    return "Too few candidates have support for any budget to fill the seats, so approvals do.";
  }
  const filler = measure === "load" ? "Phragmén's rule fills" : "approvals fill";
  return `No ${other}candidate's supporters can afford a seat, so ${filler} ${seats}.`;
}

/** What a reader needs to follow the tables, a sentence or two each. */
function notesOn(decision: Decision): string[] {
  const k = seatsOf(decision),
    { rounds = [], budget = k } = decision,
    isAdding = rounds[0].action === "add";
  const raised = String(budget) === String(k)
    ? ""
    : decision.completion?.startsWith("add1")
    ? `, raised from ${grouped(k)} a step at a time`
    : `, the least whole sum from ${grouped(k)} that fills the committee`;
  const saved = ruleOfResult(decision).method === "equal-shares"
    ? ", where money left over counts as a negative load"
    : "";
  const isEph = decision.rule === "eph", measures = new Set(rounds.map(({ measure }) => measure));
  return present([
    ...Array.from(measures, (measure) => measure && MEANINGS[measure]),
    measures.has("price") &&
    `A seat costs 1, and the voters shared ${grouped(String(budget))}${raised}. Each supporter ` +
      "pays the price times their weight, or all that they have left. The lowest price wins.",
    measures.has("load") &&
    "A seat is a load of 1. Once it is shared, each supporter carries the load shown times their " +
      `weight${saved}. The lowest load wins.`,
    rounds.some(({ skipped }) => skipped) &&
    `To ${isAdding ? "seat" : "drop"} anyone who was skipped, then or later, would have made the ` +
      "limits on groups impossible to meet.",
    !isEph && rounds.some(({ ties }) => ties > 0) &&
    `In a tie, the ${isAdding ? "first" : "last"} in the order of the tie-break is ` +
      `${isAdding ? "seated" : "dropped"}.`,
  ]);
}
