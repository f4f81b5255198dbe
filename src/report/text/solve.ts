// The result of `solve`, for someone who ran a poll: who won, how surely, and whether it was a tie.

import type { Election } from "../../election/election.ts";
import type { Rational } from "../../election/rational.ts";
import type { SolveResult, Swap } from "../../api/types.ts";
import { ruleOfResult } from "../../rules/catalogue.ts";
import { conditionsOf, costOfLimits, groupRows } from "../group_facts.ts";
import { isOpen, isProvisional, tiesOf } from "../tie_facts.ts";
import { Roster, whatWasRead } from "./election.ts";
import type { Block, Part } from "./layout.ts";
import { brief, fractionAndDecimal, grouped } from "./numbers.ts";
import { theBracket, theMethod, theRule, theRulesScore, theStatus } from "./outcome.ts";
import { theRounds } from "./rounds.ts";
import { safeAndPossible, theTieBreak, theTies, tiedCommittees } from "./ties.ts";

const MOST_LOSERS = 5;
const MOST_MEMBERS = 12;

/** `atLeast` is the score that was asked about, if one was. */
export function solveText(
  file: string,
  election: Election,
  result: SolveResult,
  atLeast?: Rational,
): Block[] {
  const roster = new Roster(election), { swaps, excluded } = result;
  return [
    whatWasRead(file, election),
    theRule(election, result),
    theRounds(roster, result),
    theCommittee(roster, result),
    swaps ? [] : nearestLosers(roster, election, result),
    [
      ...atLeast ? [theAnswer(result, atLeast)] : [],
      ...excluded?.length ? [{ label: "Barred", lines: [roster.list(excluded)] }] : [],
      theRulesScore(result),
      theStatus(result, exactClaim(result), stoppedClaim(result)),
      theTies(roster, result),
      theMethod(result),
    ],
    theTieBreak(roster, result),
    theGroups(roster, result),
    ...safeAndPossible(roster, result),
    tiedCommittees(roster, result),
    swaps ? whyNot(roster, swaps, unswappable(election, result)) : [],
  ];
}

function theCommittee(roster: Roster, result: SolveResult): Block {
  const ids = roster.bySupport(result.committee);
  const included = new Set(result.included), contested = new Set(tiesOf(result).contested);
  const title = isProvisional(result) ? "Best so far" : "Elected";
  const remark = (id: string): string | undefined =>
    included.has(id) ? "seated in advance" : contested.has(id) ? "in a tie" : undefined;
  return [{ columns: [...roster.supportColumns(ids), ...roster.nameColumns(title, ids, remark)] }];
}

function nearestLosers(roster: Roster, election: Election, result: SolveResult): Block {
  const losers = roster.bySupport(losersOf(election, result)), ids = losers.slice(0, MOST_LOSERS);
  if (ids.length === 0) return [];
  const contested = new Set(tiesOf(result).contested), rest = losers.length - ids.length;
  const remark = (id: string): string | undefined => contested.has(id) ? "in a tie" : undefined;
  const hint = ruleOfResult(result).scoreNote
    ? ""
    : " Add --why-not to see what seating each would cost.";
  const title = isProvisional(result) ? "No seat so far" : "Not elected";
  return [
    { columns: [...roster.supportColumns(ids), ...roster.nameColumns(title, ids, remark)] },
    ...rest > 0
      ? [
        `  And ${grouped(rest)} more.${hint}`,
      ]
      : [],
  ];
}

/** Those who stood, and have no seat. */
export function losersOf(
  { candidates }: Pick<Election, "candidates">,
  { committee, excluded = [] }: SolveResult,
): string[] {
  const others = new Set([...committee, ...excluded]);
  return candidates.map(({ id }) => id).filter((id) => !others.has(id));
}

/** The losers whom the limits on groups keep from taking any one member's seat. */
export function unswappable(election: Pick<Election, "candidates">, result: SolveResult): string[] {
  const swappable = new Set(result.swaps?.map(({ candidate }) => candidate));
  if (!result.groups || result.included?.length === result.k) return [];
  return losersOf(election, result).filter((id) => !swappable.has(id));
}

function theGroups(roster: Roster, result: SolveResult): Block {
  if (!result.groups) return [];
  const rows = groupRows(result), { sentence, without, within } = costOfLimits(result);
  return [
    { heading: "Limits on groups" },
    {
      columns: [
        { title: "Limit", cells: rows.map(({ limit }) => limit), align: "left" },
        { title: "Seats", cells: rows.map(({ seats }) => grouped(seats)) },
        { title: "Group", cells: rows.map(({ members }) => roster.list(members, MOST_MEMBERS)) },
      ],
    },
    without.length === 0
      ? sentence
      : `${sentence}, with ${roster.list(without)} in place of ${roster.list(within)}.`,
  ];
}

function theAnswer({ reachable }: SolveResult, atLeast: Rational): Part {
  const goal = `at least ${fractionAndDecimal(atLeast)}`;
  const answer = reachable === null
    ? `unknown: it is still open whether a committee scores ${goal}.`
    : reachable
    ? `yes: this committee scores ${goal}.`
    : `no: no committee scores ${goal}.`;
  return { label: "Answer", lines: [answer] };
}

function exactClaim(result: SolveResult): string {
  if (result.algorithm === "sequential") return "every round was counted without rounding.";
  if (isOpen(result)) {
    return `the answer is proved, and the search ended there. ${theBracket(result)}`;
  }
  const conditions = conditionsOf(result);
  return `no committee scores more${conditions ? `, given ${conditions}` : ""}.`;
}

function stoppedClaim(result: SolveResult): string {
  if (result.algorithm === "sequential") {
    return "the count, or the look at its ties, is unfinished.";
  }
  if (isOpen(result)) return `this committee may not be the winner. ${theBracket(result)}`;
  return "no committee scores more, but the look at ties and losers is unfinished.";
}

function whyNot(roster: Roster, swaps: readonly Swap[], blocked: readonly string[]): Block {
  const heading = { heading: "Why not the others?" };
  const limited = blocked.length === 0 ? [] : [
    `No one swap keeps within the limits on groups and seats ${roster.list(blocked)}.`,
  ];
  if (swaps.length === 0) return [heading, limited[0] ?? "Nobody else could take a seat."];
  const rows = closestFirst(swaps), ids = rows.map(({ candidate }) => candidate);
  const remark = (_id: string, row: number): string =>
    `in place of ${roster.label(rows[row].replaces)}`;
  return [
    heading,
    "The best way to seat each of them in place of one member, and what it would cost.",
    {
      columns: [
        ...roster.supportColumns(ids),
        { title: "Score lost", cells: rows.map(lossInWords) },
        ...roster.nameColumns("Not elected", ids, remark),
      ],
    },
    ...limited,
  ];
}

export function closestFirst(swaps: readonly Swap[]): Swap[] {
  return swaps.toSorted((a, b) =>
    (a.losses ?? [a.loss]).reduce(
      (order, loss, i) => order || loss.compare(b.losses?.[i] ?? b.loss),
      0,
    )
  );
}

/** Under a rule with several criteria, the loss by the first that tells the committees apart. */
export function lossInWords({ loss, losses = [loss] }: Swap): string {
  const deciding = Math.max(0, losses.findIndex(({ numerator }) => numerator !== 0n));
  return brief(losses[deciding]) + (deciding ? ` by criterion ${deciding + 1}` : "");
}
