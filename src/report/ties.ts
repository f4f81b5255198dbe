// Ties. A result always says whether its winner is unique, or else that nobody knows.

import type { SolveResult } from "../api/types.ts";
import { option } from "../election/message.ts";
import { capitalised, counted, grouped } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import { definesTies } from "../rules/methods.ts";
import type { Uniqueness } from "../ties/report.ts";
import { type Claim, joined, only, type Text, words } from "./document.ts";
import { givenConditions } from "./outcome.ts";
import type { Roster } from "./roster.ts";

/** What is known of ties, from whichever of the questions about them were asked. */
export function tiesOf(result: SolveResult): Uniqueness {
  const { uniqueness, necessary, possible = [], undecided = [], committees = [] } = result;
  const contested = new Set(uniqueness?.contested);
  const notContested = new Set([...necessary ?? [], ...undecided]);
  for (const id of possible) if (!notContested.has(id)) contested.add(id);
  for (const [id, count] of appearancesIn(committees)) {
    if (count < committees.length) contested.add(id);
  }
  const complete = !result.tieElsewhere &&
    !!(uniqueness?.complete || result.complete || (necessary && !result.undecided));
  return { unique: contested.size ? false : complete || null, contested: [...contested], complete };
}

export function appearancesIn(committees: readonly (readonly string[])[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of committees.flat()) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

export function tieClaim(roster: Roster, result: SolveResult): Claim {
  const { unique, contested } = tiesOf(result), { committee } = roster.terms, label = "Ties";
  if (unique === null) return { label, ...openTie(roster, result) };
  if (unique) {
    const isSure = result.status === "exact";
    return {
      label,
      tone: isSure ? "good" : "unknown",
      title: isSure ? "No tie" : "No tie found",
      answer: isSure ? "none" : "none found",
      clause: isSure
        ? `the winning ${committee} is unique${givenConditions(result)}.`
        : "that is as sure as the search was.",
      lines: [],
    };
  }
  const count = result.complete ? grouped(result.committees!.length) : "several";
  const hints = [
    !result.committees && words`${option("all")} to list the tied ${committee}s`,
    !result.necessary && words`${option("winners")} to see who is safe`,
  ];
  return {
    label,
    tone: "caution",
    title: "Tied",
    answer: `yes: this ${committee} is not unique. Others win equally`,
    lines: [
      words`${sizeOfTie(roster, result)}: ${roster.list(contested)}.`,
      only(
        "page",
        `This is one of ${count} ${committee}s that ` +
          `${result.rounds ? "can come out of the count" : "do equally well"}, and the ballots ` +
          "do not decide between them.",
      ),
      ...howItWasBroken(result),
      hints.some(Boolean) && only("terminal", words`Add ${joined(hints, ", or ")}.`),
    ],
  };
}

/** Where it is not known whether another committee ties. */
function openTie(roster: Roster, result: SolveResult): Omit<Claim, "label"> {
  const { status, uniqueness, reachable } = result, { committee } = roster.terms;
  const isUndefined = uniqueness?.unique === null && !definesTies(ruleOfResult(result));
  if (status !== "stopped" && (isUndefined || result.tieElsewhere)) {
    return {
      tone: "caution",
      title: "Perhaps tied",
      answer: "perhaps",
      clause:
        "a round was tied during the count, and it is not known whether that changed the result.",
      lines: howItWasBroken(result),
    };
  }
  const why = reachable === undefined ? ", since that would take much longer than the count" : "";
  return {
    tone: "unknown",
    title: "Ties not checked",
    answer: `not checked${status === "stopped" ? ", since the count was stopped" : why}`,
    lines: [
      only("page", `Another ${committee} may do equally well.`),
      status === "stopped"
        ? unfinishedTieBreak(result)
        : only("terminal", words`Add ${option("winners")} to check.`),
    ],
  };
}

/** "3 candidates tied for 1 seat". */
function sizeOfTie(roster: Roster, result: SolveResult): string {
  const { contested, complete } = tiesOf(result), seated = new Set(result.committee);
  const least = complete ? "" : "at least ";
  if (roster.isBudget) return `The tie affects ${least}${counted(contested.length, "project")}`;
  const seats = counted(contested.filter((id) => seated.has(id)).length, "seat");
  return capitalised(`${least}${counted(contested.length, "candidate")} tied for ${least}${seats}`);
}

/** A stopped count may not have come to the way of breaking ties that was chosen. */
function unfinishedTieBreak({ status, tieBreaking }: SolveResult): string | undefined {
  if (status !== "stopped" || !tieBreaking || tieBreaking.method === "arbitrary") return undefined;
  const method = tieBreaking.method === "lot" ? "lot" : "order of the tie-break";
  return `The count was stopped, so this need not be the committee that the ${method} picks.`;
}

/** In sentences that name no candidate. */
export function howItWasBroken(result: SolveResult): Text[] {
  const { tieBreaking, rounds } = result, unfinished = unfinishedTieBreak(result);
  if (unfinished) return [unfinished];
  switch (tieBreaking?.method ?? "arbitrary") {
    case "arbitrary":
      return [
        rounds
          ? "No way to break it was chosen. It went by the file's order of candidates, which is arbitrary."
          : "No way to break it was chosen, so the choice among them is arbitrary.",
        words`To break it by lot or by an agreed order, count with ${option("tieLot")} or
          ${option("tieOrder")}.`,
      ];
    case "file-order":
      return [
        "It was broken by the file's order of candidates. In a form's export, that can be the " +
        "order in which people happened to answer.",
      ];
    case "order":
      return ["It was broken by an order of the candidates that was given for this count."];
    case "lot":
      return [
        words`It was broken by a lot, drawn from the text “${{ name: tieBreaking!.seed! }}”.`,
      ];
  }
}
