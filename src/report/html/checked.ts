// What a page says of the result of `check`: how far a committee is from the best, and whether it
// short-changes a group.

import { ruleOf } from "../../rules/catalogue.ts";
import { maximisesScore } from "../../rules/methods.ts";
import type { CheckResult } from "../../api/check_result.ts";
import type { Witness } from "../../axioms/short_changed.ts";
import { brief, counted, grouped } from "../text/numbers.ts";
import type { CandidateDisplay, Role } from "./candidate_display.ts";
import { type Claim, claimList, theRule, unprovedClaim, withMembers } from "./committee.ts";
import { type Markup, markup, note, section } from "./markup.ts";

const MEMBER: Role = { style: "seated", label: "Member" };

export function checkedRoles({ committee, best }: CheckResult): (id: string) => Role {
  const members = new Set(committee), better = new Set(best);
  return (id) => {
    if (members.has(id)) return MEMBER;
    return better.has(id) ? { style: "tied", label: "In a better committee" } : { style: "other" };
  };
}

export function checkedSection(display: CandidateDisplay, result: CheckResult): Markup {
  const { jrWitness, ejrPlusWitness } = result;
  const sequential = !result.sequence && !maximisesScore(ruleOf({ rule: result.rule }));
  return section(
    "result",
    "The committee that was checked",
    withMembers(
      display,
      result.committee,
      MEMBER.label!,
      theRule(display, result),
      sequential && note("The check compares total points only. It does not repeat the rounds."),
      claimList([
        gapClaim(display, result),
        statusClaim(result),
        jrWitness ? failure(display, "A group is left out (JR and EJR+ fail)", jrWitness) : {
          tone: "good",
          title: "No group is left out (JR holds)",
          text:
            "Every group that is large enough for a seat, and agrees on a candidate, includes " +
            "someone who approves a member.",
        },
        !jrWitness &&
        (ejrPlusWitness
          ? failure(display, "A group has too little (EJR+ fails)", ejrPlusWitness)
          : {
            tone: "good",
            title: "Every group has its share (EJR+ holds)",
            text:
              "Every group that agrees on a candidate without a seat includes someone who approves " +
              "as many members as the group’s size deserves.",
          }),
      ]),
    ),
  );
}

function gapClaim(display: CandidateDisplay, result: CheckResult): Claim {
  const { optimal, score, optimum, gap, best, committee, status } = result;
  const scores = `This one scores ${brief(score)}`;
  if (optimal !== false) {
    const ties = "Ties were not checked: another may do equally well.";
    return optimal && status === "exact"
      ? { tone: "good", title: "No committee does better", text: `${scores}. ${ties}` }
      : { tone: "unknown", title: "No better committee was found", text: `${scores}. ${ties}` };
  }
  const without = (ids: readonly string[], others: readonly string[]): string[] => {
    const known = new Set(others);
    return ids.filter((id) => !known.has(id));
  };
  const gain = gap.numerator === 0n
    ? "scores the same at first, and more by a later criterion"
    : `scores ${brief(optimum)}`;
  const text = markup`${scores}. With ${display.list(without(best, committee))} in place of
    ${display.list(without(committee, best))}, it ${gain}.`;
  return { tone: "bad", title: "Another committee does better", text };
}

function statusClaim(result: CheckResult): Claim {
  if (result.status === "stopped") {
    const text = `The best score lies between ${brief(result.optimum)} and ` +
      `${brief(result.upperBound)}.`;
    return { tone: "bad", title: "Stopped early", text };
  }
  return unprovedClaim(result) ??
    { tone: "good", title: "Exact", text: "The best score is proved, without rounding." };
}

function failure(display: CandidateDisplay, title: string, witness: Witness): Claim {
  const { candidate, seats, voters, weight } = witness;
  const share = display.share(weight) + (display.weighted ? " of the weight" : " of all");
  const members = seats === 1 ? "no member" : `fewer than ${grouped(seats)} members`;
  const text = markup`${display.list([candidate])} has no seat, but is approved by a group of
    ${counted(voters, "voter")}. At ${share} that is enough for ${counted(seats, "seat")}, yet each
    of them approves ${members}.`;
  return { tone: "bad", title, text };
}
