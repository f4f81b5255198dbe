// What the text and the page both say of a tie: who was in it, for how many seats, and how it was
// broken.

import type { SolveResult } from "../api/types.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import { definesTies } from "../rules/methods.ts";
import type { Uniqueness } from "../ties/report.ts";
import { lotCommand } from "./shell.ts";
import { counted } from "./text/numbers.ts";

/** What is known of ties, from whichever of the questions about them were asked. */
export function tiesOf(result: SolveResult): Uniqueness {
  const { uniqueness, necessary, possible = [], undecided = [], committees = [] } = result;
  const contested = new Set(uniqueness?.contested);
  const notContested = new Set([...necessary ?? [], ...undecided]);
  for (const id of possible) if (!notContested.has(id)) contested.add(id);
  const seats = new Map<string, number>();
  for (const id of committees.flat()) seats.set(id, (seats.get(id) ?? 0) + 1);
  for (const [id, count] of seats) if (count < committees.length) contested.add(id);
  const complete = !!(uniqueness?.complete || result.complete || (necessary && !result.undecided));
  return { unique: contested.size ? false : complete || null, contested: [...contested], complete };
}

/** Whether another committee may yet score more, by any criterion. */
export function isOpen({ score, upperBound, openCriterion }: SolveResult): boolean {
  return score.compare(upperBound) < 0 || openCriterion !== undefined;
}

/** Whether the search ended with no winner established. */
export function isProvisional(result: SolveResult): boolean {
  return result.status === "stopped" || isOpen(result);
}

/** Under a rule that does not define its ties, what can be said once a round has been tied. */
export function undefinedTie(result: SolveResult): string[] | undefined {
  if (definesTies(ruleOfResult(result))) return undefined;
  if (result.status === "stopped" || result.uniqueness?.unique !== null) return undefined;
  return [
    "This rule does not define its tied committees, but a round was tied under one of the budgets that it tried.",
    ...howItWasBroken(result),
  ];
}

/** "3 candidates tied for 1 seat". There must be a tie. */
export function sizeOfTie(result: SolveResult): string {
  const { contested, complete } = tiesOf(result), seated = new Set(result.committee);
  const seats = counted(contested.filter((id) => seated.has(id)).length, "seat");
  const least = complete ? "" : "at least ";
  const sentence = `${least}${counted(contested.length, "candidate")} tied for ${least}${seats}`;
  return sentence[0].toUpperCase() + sentence.slice(1);
}

/** A stopped count may not have come to the way of breaking ties that was chosen. */
export function unfinishedTieBreak({ status, tieBreaking }: SolveResult): string[] {
  if (status !== "stopped" || !tieBreaking || tieBreaking.method === "arbitrary") return [];
  const method = tieBreaking.method === "lot" ? "lot" : "order of the tie-break";
  return [`The count was stopped, so this need not be the committee that the ${method} picks.`];
}

/** In sentences that name no candidate. */
export function howItWasBroken(result: SolveResult): string[] {
  const { tieBreaking, rounds } = result, unfinished = unfinishedTieBreak(result);
  if (unfinished.length > 0) return unfinished;
  switch (tieBreaking?.method ?? "arbitrary") {
    case "arbitrary":
      return [
        rounds
          ? "No way to break it was chosen. It went by the file's order of candidates, which is arbitrary."
          : "No way to break it was chosen, so the choice among them is arbitrary.",
        "To break it by lot or by an agreed order, count with --tie-lot or --tie-order.",
      ];
    case "file-order":
      return [
        "It was broken by the file's order of candidates. In a form's export, that can be the " +
        "order in which people happened to answer.",
      ];
    case "order":
      return ["It was broken by an order of the candidates that was given for this count."];
    case "lot":
      return [`It was broken by a lot, drawn from the text “${tieBreaking!.seed}”.`];
  }
}

/** A tied candidate's place in the order that broke the tie. */
export interface Place {
  readonly id: string;
  readonly elected: boolean;
  /** The given order did not name them, so they stand as in the file. */
  readonly unnamed: boolean;
  readonly lot?: { readonly hash: string; readonly command: string };
}

/** Those whose place in a given or drawn order mattered, the most favoured first. */
export function placesIn(result: SolveResult): Place[] {
  const { tieBreaking, rounds = [], committee } = result, { unique, contested } = tiesOf(result);
  if (!tieBreaking?.order || unique || result.status === "stopped") return [];
  const { order, named = Infinity, seed, hashes } = tieBreaking, seated = new Set(committee);
  const inRounds = rounds.flatMap((each) => each.ties ? [each.candidate, ...each.tiedWith] : []);
  const tied = new Set([...contested, ...inRounds]);
  return order.flatMap((id, i) =>
    !tied.has(id) ? [] : [{
      id,
      elected: seated.has(id),
      unnamed: i >= named,
      lot: hashes && { hash: hashes[i], command: lotCommand(seed!, id) },
    }]
  );
}

/** How the places come about, and how they settle a tie. */
export function useOfPlaces({ tieBreaking, rounds }: SolveResult): string[] {
  const settling = !rounds
    ? "Going down the list, each is elected if a winning committee holds both them and those " +
      "elected before them."
    : rounds[0]?.action === "drop"
    ? "Of those who tie in a round, the last in the list is dropped."
    : "Of those who tie in a round, the first in the list is seated.";
  if (tieBreaking?.method !== "lot") return [settling];
  return [
    "Each candidate's number is the SHA-256 hash of the lot's text, a colon and their id. " +
    "The lowest comes first, with 0 to 9 before a to f.",
    settling,
  ];
}
