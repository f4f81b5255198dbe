// A count in rounds, as a table, and the words about it that the page shares.

import { ruleOfResult } from "../../rules/catalogue.ts";
import type { Decision } from "../../rules/decision.ts";
import type { Round } from "../../rules/round.ts";
import type { Rule } from "../../rules/rule.ts";
import type { Roster } from "./election.ts";
import type { Block } from "./layout.ts";
import { brief, grouped } from "./numbers.ts";

const MOST_SKIPPED_NAMED = 10;

const TITLES = {
  price: "Price",
  load: "Load",
  approvals: "Approvals",
  support: "Support",
  group: "Group",
  unrepresented: "Unrepresented",
} as const;

/** Rounds in a row whose values mean the same. */
export interface Phase {
  /** The number of its first round, from 1. */
  readonly first: number;
  readonly rounds: Round[];
  /** The heading of its values, unless they are a Thiele rule's gains or losses. */
  readonly title?: string;
  /** Why the count turned to it, unless it is the rule's usual start. */
  readonly opening?: string;
}

export function phasesOf(decision: Decision): Phase[] {
  const { rounds = [] } = decision, rule = ruleOfResult(decision), phases: Phase[] = [];
  rounds.forEach((round, i) => {
    const { measure } = round;
    if (i > 0 && measure === rounds[i - 1].measure) return phases.at(-1)!.rounds.push(round);
    const opening = openingOf(rule, round, i > 0);
    phases.push({ first: i + 1, rounds: [round], title: measure && TITLES[measure], opening });
  });
  return phases;
}

function openingOf(rule: Rule, { measure, value }: Round, isLater: boolean): string | undefined {
  if (!measure || measure === "price") return undefined;
  const [other, seats] = isLater ? ["other ", "the rest"] : ["", "the seats"];
  if (value.numerator === 0n) return `No ${other}candidate has any support.`;
  if (rule.method !== "equal-shares") return undefined;
  if (rule.completion === "increment") {
    return "Too few candidates have support for any budget to fill the seats, so approvals do.";
  }
  const filler = measure === "load" ? "Phragmén's rule fills" : "approvals fill";
  return `No ${other}candidate's supporters can afford a seat, so ${filler} ${seats}.`;
}

/** What a reader needs to follow the table, a sentence or two each. */
export function notesOnRounds(decision: Decision): string[] {
  const { rounds = [], k, budget = k } = decision, adding = rounds[0].action === "add";
  const has = (test: (round: Round) => unknown): boolean => rounds.some(test);
  const raised = String(budget) === String(k)
    ? ""
    : `, the least whole sum from ${grouped(k)} that fills the committee`;
  const saved = ruleOfResult(decision).method === "equal-shares"
    ? ", where money left over counts as a negative load"
    : "";
  return [
    has(({ measure }) => measure === "price") &&
    `A seat costs 1, and the voters shared ${grouped(String(budget))}${raised}. Each supporter ` +
      "pays the price times their weight, or all that they have left. The lowest price wins.",
    has(({ measure }) => measure === "load") &&
    "A seat is a load of 1. Once it is shared, each supporter carries the load shown times their " +
      `weight${saved}. The lowest load wins.`,
    has(({ skipped }) => skipped) &&
    `To ${adding ? "seat" : "drop"} anyone who was skipped, then or later, would have made the ` +
      "limits on groups impossible to meet.",
    has(({ ties }) => ties > 0) &&
    `In a tie, the ${adding ? "first" : "last"} in the order of the tie-break is ` +
      `${adding ? "seated" : "dropped"}.`,
  ].filter((note) => note !== false);
}

export function theRounds(roster: Roster, decision: Decision): Block {
  if (!decision.rounds?.length) return [];
  const adding = decision.rounds[0].action === "add";
  const tables = phasesOf(decision).flatMap(({ first, rounds, title, opening }): Block => {
    const ids = rounds.map(({ candidate }) => candidate);
    const columns = [
      { title: "Round", cells: rounds.map((_, i) => grouped(first + i)) },
      {
        title: title ?? (adding ? "Gain" : "Loss"),
        cells: rounds.map(({ value }) => brief(value)),
      },
      ...roster.nameColumns(
        adding ? "Seated" : "Dropped",
        ids,
        (_, i) => remark(roster, rounds[i]),
      ),
    ];
    return [...opening ? [`  ${opening}`] : [], { columns }];
  });
  return [...tables, ...notesOnRounds(decision).map((note) => `  ${note}`)];
}

function remark(roster: Roster, { ties, tiedWith, skipped }: Round): string {
  const rest = ties - tiedWith.length;
  return [
    ties > 0 && `tied with ${roster.list(tiedWith)}${rest ? ` and ${grouped(rest)} more` : ""}`,
    skipped && `skipped ${roster.list(skipped, MOST_SKIPPED_NAMED)}`,
  ].filter(Boolean).join("; ");
}
