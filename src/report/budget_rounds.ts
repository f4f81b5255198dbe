// What the table of rounds says differently under a budget, where its values are money.

import type { SolveResult } from "../api/types.ts";
import type { Rational } from "../election/rational.ts";
import { grouped } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import type { Decision } from "../rules/decision.ts";
import type { Round } from "../rules/round.ts";
import { type Column, present, type Text, words } from "./document.ts";
import { decimal } from "./numbers.ts";
import type { Roster } from "./roster.ts";

/** The figures of some rounds whose values all mean the same. */
export function budgetColumns(roster: Roster, rounds: readonly Round[]): Column[] {
  const [{ measure }] = rounds, isMoney = measure === "price" || measure === "load";
  const title = measure === "price"
    ? "Each pays"
    : measure === "load"
    ? "Load"
    : !measure
    ? "Gain"
    : supportNoun(roster) === "point"
    ? "Points"
    : "Approvals";
  return [
    { title: "Cost", cells: rounds.map(({ cost }) => roster.money(cost!)) },
    {
      title,
      cells: rounds.map(({ value }) => isMoney ? roster.roughly(value) : grouped(decimal(value))),
    },
    { title: "Left", cells: rounds.map(({ left }) => roster.money(left!)) },
  ];
}

/** What the greedy rule counts. */
export function supportNoun({ election, isWeighted }: Roster): "point" | "approval" {
  return isWeighted || election.candidates.some(({ points }) => points) ? "point" : "approval";
}

function countsByShares(decision: Decision): boolean {
  return ruleOfResult(decision).method === "equal-shares" &&
    decision.comparison?.taken !== "greedy";
}

/** Under Equal Shares: the money, its even split for each unit of weight, and the share used. */
export function sharesIn(
  roster: Roster,
  { funding, included = [] }: SolveResult,
): Record<"shared" | "equal" | "share", Rational> {
  const shared = funding!.budget.subtract(roster.costOfAll(included));
  const equal = shared.divide(roster.totalWeight);
  return { shared, equal, share: funding!.share ?? equal };
}

export function sharesOpening(roster: Roster, decision: SolveResult): string | undefined {
  if (!roster.isBudget || !countsByShares(decision) || roster.totalWeight.numerator === 0n) return;
  const { shared, equal, share } = sharesIn(roster, decision);
  const each = roster.isWeighted ? "each unit of weight" : "each voter";
  const opening = `Shared equally, ${roster.money(shared)} gives ${each} ${roster.money(equal)}.`;
  if (share.compare(equal) === 0) return opening;
  const steps = decision.step ? `in steps of ${roster.money(decision.step)}` : "a step at a time";
  return share.compare(equal) < 0
    ? `${opening} The count rounds that down to a whole step, and uses ${roster.money(share)}.`
    : `${opening} To spend more of the budget, the share was raised ${steps}, to ` +
      `${roster.money(share)}. These rounds use that share.`;
}

/** Why Equal Shares turned to its completion in the round at `start`. */
export function completionOpening(
  roster: Roster,
  decision: Decision,
  start: number,
): string | undefined {
  const { measure, left, cost } = decision.rounds![start];
  if (measure === "price" || !countsByShares(decision)) return undefined;
  return `No ${start > 0 ? "other " : ""}project can be paid for from its supporters' shares. ` +
    `${measure === "load" ? "Phragmén's rule" : "The greedy rule"} goes on with the ` +
    `${roster.money(left!.add(cost!))} that is left.`;
}

export function endingOf(roster: Roster, { endedAt, funding }: Decision): Text | undefined {
  if (!endedAt || !funding) return undefined;
  return words`The count ended at ${roster.list([endedAt.candidate])}, which came next but costs
    ${roster.money(roster.cost(endedAt.candidate))}, when
    ${roster.money(funding.budget.subtract(funding.spent))} was left.`;
}

/** What a reader needs to follow the tables. */
export function budgetNotes(roster: Roster, decision: Decision): string[] {
  const { rounds = [], utility } = decision,
    measures = new Set(rounds.map(({ measure }) => measure));
  const byWeight = roster.isWeighted ? " for each unit of their weight" : "";
  const perCost = rounds.some(({ measure, perCost }) => measure === "approvals" && perCost);
  const saved = countsByShares(decision) ? ", less what they had left of their share" : "";
  return present([
    measures.has("price") &&
    `Each supporter pays the amount shown${byWeight}, or all that they have left if that is ` +
      `less. A round goes to the project for which that amount is ${
        utility === "count" ? "lowest" : "the smallest part of its cost"
      }.`,
    measures.has("load") &&
    `A project's cost is spread over its supporters. The load is what each then carries in ` +
      `all${byWeight}${saved}, and the lowest wins.`,
    (measures.has("price") || measures.has("load")) &&
    "Those amounts are rounded here, but not in the count.",
    measures.has("approvals") &&
    `The greedy rule takes the project with the most ${supportNoun(roster)}s${
      perCost ? " for its cost" : ""
    }.`,
    measures.has(undefined) &&
    "The gain is what a project adds to the score. Of those that fit, the greatest gain for its " +
      "cost wins.",
    rounds.some(({ skipped }) => skipped) &&
    "To fund a project that was skipped would have broken a limit on a group.",
    rounds.some(({ ties }) => ties > 0) &&
    "In a tie, the first in the order of the tie-break is funded.",
  ]);
}
