// The verdict of `check` on a committee: its distance from the best, and whom it short-changes.

import type { Election } from "../../election/election.ts";
import type { CheckResult } from "../../api/check_result.ts";
import type { Witness } from "../../axioms/short_changed.ts";
import { Roster, whatWasRead } from "./election.ts";
import type { Block, Part } from "./layout.ts";
import { brief, counted, fractionAndDecimal, grouped, percent } from "./numbers.ts";
import { theMethod, theRule, theScore, theStatus } from "./outcome.ts";

const MOST_BALLOTS = 10;

export function checkText(file: string, election: Election, result: CheckResult): Block[] {
  const roster = new Roster(election), ids = roster.bySupport(result.committee);
  const { optimum, optimumScores, upperBound, jrWitness, ejrPlusWitness } = result;
  const axiom = (label: string, promise: string, witness?: Witness): Part => ({
    label,
    lines: witness ? shortChanged(roster, election, witness) : [`holds: ${promise}`],
  });
  return [
    whatWasRead(file, election),
    theRule(election, result),
    [{ columns: [...roster.supportColumns(ids), ...roster.nameColumns("Member", ids)] }],
    [
      theScore("Score", result),
      theScore("Best", { score: optimum, scores: optimumScores }),
      { label: "Gap", lines: theGap(roster, result) },
      theStatus(
        result,
        "the best score is proved.",
        `the best score lies between ${brief(optimum)} and ${brief(upperBound)}.`,
      ),
      theMethod(result),
    ],
    [
      axiom(
        "JR",
        "no group that is large enough for a seat, and agrees on a candidate, goes without.",
        jrWitness,
      ),
      jrWitness ? { label: "EJR+", lines: ["fails too, for the same group."] } : axiom(
        "EJR+",
        "no group that agrees on a loser has fewer winners than its size deserves.",
        ejrPlusWitness,
      ),
    ],
  ];
}

function theGap(roster: Roster, { gap, optimum, optimal, best, committee }: CheckResult): string[] {
  if (optimal) return ["0: no committee does better."];
  if (optimal === null) return ["0 so far: no better committee was found in time."];
  const without = (ids: string[], others: string[]): string => {
    const known = new Set(others);
    return roster.list(ids.filter((id) => !known.has(id)));
  };
  return [
    gap.numerator === 0n
      ? "0, but another committee does better by a later criterion."
      : `${fractionAndDecimal(gap)}, or ${percent(gap, optimum, 2)} of the best score.`,
    `To close it, seat ${without(best, committee)} in place of ${without(committee, best)}.`,
  ];
}

function shortChanged(roster: Roster, { table }: Election, witness: Witness): string[] {
  const { candidate, seats, voters, weight, quota, ballots } = witness;
  const group = counted(voters, "voter") + (table.weights ? ` of weight ${brief(weight)}` : "");
  const winners = seats === 1 ? "no winner" : `fewer than ${grouped(seats)} winners`;
  const numbers = ballots.slice(0, MOST_BALLOTS).map((b) => b + 1).join(", ");
  const rest = ballots.length - MOST_BALLOTS;
  return [
    `fails: a group of ${group} approves ${roster.label(candidate)}, who has no seat, and each ` +
    `of them approves ${winners}. It takes ${brief(quota)} to deserve ${counted(seats, "seat")}.`,
    `Their ballots, counted from 1: ${numbers}${rest > 0 ? ` and ${grouped(rest)} more` : ""}.`,
  ];
}
