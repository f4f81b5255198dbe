// The verdict of `check` on a committee: its distance from the best, and whom it short-changes.

import type { Election } from "../../election/election.ts";
import type { CheckResult } from "../../api/check_result.ts";
import { describeSeats } from "../../api/groups.ts";
import { ruleOfResult } from "../../rules/catalogue.ts";
import { maximisesScore } from "../../rules/methods.ts";
import {
  type AxiomFact,
  axiomFacts,
  except,
  spellOut,
  verdictsOf,
  whatAGroupDeserves,
} from "../axiom_facts.ts";
import { Roster, whatWasRead } from "./election.ts";
import type { Block, Part } from "./layout.ts";
import { brief, counted, fractionAndDecimal, grouped, percent } from "./numbers.ts";
import { theBracket, theMethod, theRule, theRulesScore, theScore, theStatus } from "./outcome.ts";

const MOST_BALLOTS = 10;
const MOST_NAMED = 12;

export function checkText(file: string, election: Election, result: CheckResult): Block[] {
  const roster = new Roster(election), ids = roster.bySupport(result.committee);
  const { optimum, optimumScores, groups, quota, k } = result;
  const weighted = election.table.weights !== undefined;
  const facts = axiomFacts(verdictsOf(result), quota);
  const bracket = theBracket({ ...result, score: optimum });
  return [
    whatWasRead(file, election),
    [
      ...theRule(election, result),
      ...maximisesScore(ruleOfResult(result))
        ? []
        : ["The check compares scores only. It does not repeat the rounds."],
    ],
    [{ columns: [...roster.supportColumns(ids), ...roster.nameColumns("Member", ids)] }],
    [
      ...groups ? [{ label: "Limits", lines: theLimits(roster, result) }] : [],
      theRulesScore(result),
      theScore("Best", { score: optimum, scores: optimumScores }),
      { label: "Gap", lines: theGap(roster, result) },
      theStatus(
        result,
        `the best score${groups ? " within the limits" : ""} is proved.`,
        bracket[0].toLowerCase() + bracket.slice(1),
      ),
      theMethod(result),
    ],
    [
      ...groups ? ["The axioms take no account of the limits."] : [],
      ...quota ? [{ label: "Quota", lines: [whatAGroupDeserves(quota, k, weighted)] }] : [],
      ...facts.map((fact, i) => theAxiom(roster, weighted, fact, facts[i - 1])),
    ],
  ];
}

function theLimits(roster: Roster, { brokenGroups = [] }: CheckResult): string[] {
  if (brokenGroups.length === 0) return ["met: every group has a number of seats that is allowed."];
  return brokenGroups.map((group) =>
    `broken: ${describeSeats(group)} of ${roster.list(group.members, MOST_NAMED)} ` +
    `${group.seats < (group.min ?? 0) ? "must" : "may"} win, but they have ` +
    `${counted(group.seats, "seat")}.`
  );
}

function theGap(roster: Roster, result: CheckResult): string[] {
  const { gap, optimum, optimal, best, committee, groups, brokenGroups, status } = result;
  const within = groups ? " within the limits" : "";
  if (optimal) return [`0: no committee${within} does better.`];
  if (optimal === null) return [`0 so far: no better committee${within} was found in time.`];
  const swap = `seat ${roster.list(except(best, committee))} in place of ` +
    `${roster.list(except(committee, best))}.`;
  if (brokenGroups?.length) {
    return [
      `${brief(gap)}, but this committee cannot win, since it breaks a limit.`,
      `For the best within the limits${status === "stopped" ? " so far" : ""}, ${swap}`,
    ];
  }
  return [
    gap.numerator === 0n
      ? "0, but another committee does better by a later criterion."
      : `${fractionAndDecimal(gap)}, or ${percent(gap, optimum, 2)} of the best score${within}.`,
    `To close it, ${swap}`,
  ];
}

function theAxiom(roster: Roster, weighted: boolean, fact: AxiomFact, above?: AxiomFact): Part {
  const { axiom: { title: label, promise }, holds, complaint, ballots, sameGroupAs } = fact;
  if (holds) return { label, lines: [`holds: ${promise}.`] };
  if (!complaint) return { label, lines: ["stopped early: it is not known whether it holds."] };
  if (sameGroupAs) {
    const follows = sameGroupAs === (above?.sameGroupAs ?? above);
    const which = follows ? "" : ` as ${sameGroupAs.axiom.title}`;
    return { label, lines: [`fails too, for the same group${which}.`] };
  }
  const words = spellOut(complaint, weighted, (ids) => roster.list(ids, MOST_NAMED));
  return { label, lines: [`fails: ${words.join("")}`, ...ballots ? [theBallots(ballots)] : []] };
}

function theBallots(ballots: readonly number[]): string {
  const numbers = ballots.slice(0, MOST_BALLOTS).map((b) => b + 1).join(", ");
  const rest = ballots.length - MOST_BALLOTS;
  return `Their ballots, counted from 1: ${numbers}${
    rest > 0 ? ` and ${grouped(rest)} more` : ""
  }.`;
}
