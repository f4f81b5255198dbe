// The result of `solve`, for someone who ran a poll: who won, how surely, and whether it was a tie.

import type { Election } from "../../election/election.ts";
import type { Rational } from "../../election/rational.ts";
import type { SolveResult, Swap } from "../../api/types.ts";
import { Roster, whatWasRead } from "./election.ts";
import type { Block, Part } from "./layout.ts";
import { brief, fractionAndDecimal } from "./numbers.ts";
import { theMethod, theRule, theScore, theStatus } from "./outcome.ts";
import { theRounds } from "./rounds.ts";
import { contestedIn, safeAndPossible, theTies, tiedCommittees } from "./ties.ts";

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
    [
      ...atLeast ? [theAnswer(result, atLeast)] : [],
      ...excluded?.length ? [{ label: "Barred", lines: [roster.list(excluded)] }] : [],
      theScore("Score", result),
      theStatus(result, exactClaim(result), stoppedClaim(result)),
      theTies(roster, result),
      theMethod(result),
    ],
    ...safeAndPossible(roster, result),
    tiedCommittees(roster, result),
    swaps ? whyNot(roster, swaps) : [],
  ];
}

function isOpen({ score, upperBound }: SolveResult): boolean {
  return score.compare(upperBound) < 0;
}

function theCommittee(roster: Roster, result: SolveResult): Block {
  const ids = roster.bySupport(result.committee);
  const included = new Set(result.included), contested = new Set(contestedIn(result));
  const title = result.status === "stopped" || isOpen(result) ? "Best so far" : "Elected";
  const remark = (id: string): string | undefined =>
    included.has(id) ? "seated in advance" : contested.has(id) ? "in a tie" : undefined;
  return [{ columns: [...roster.supportColumns(ids), ...roster.nameColumns(title, ids, remark)] }];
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
    return `the answer is proved, and the search ended there. ${bracket(result)}`;
  }
  const fixed = result.included?.length || result.excluded?.length;
  return `no committee scores more${fixed ? ", given who was seated or barred in advance" : ""}.`;
}

function stoppedClaim(result: SolveResult): string {
  if (result.algorithm === "sequential") {
    return "the count, or the look at its ties, is unfinished.";
  }
  if (isOpen(result)) return `this committee may not be the winner. ${bracket(result)}`;
  return "no committee scores more, but the look at ties and losers is unfinished.";
}

function bracket({ score, upperBound }: SolveResult): string {
  return `The best score lies between ${brief(score)} and ${brief(upperBound)}.`;
}

function whyNot(roster: Roster, swaps: readonly Swap[]): Block {
  const heading = { heading: "Why not the others?" };
  if (swaps.length === 0) return [heading, "Nobody else could take a seat."];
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
