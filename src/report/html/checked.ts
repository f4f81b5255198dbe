// What a page says of the result of `check`: how far a committee is from the best, and whether it
// short-changes a group.

import { ruleOfResult } from "../../rules/catalogue.ts";
import { maximisesScore } from "../../rules/methods.ts";
import type { CheckResult } from "../../api/check_result.ts";
import { describeSeats } from "../../api/groups.ts";
import { axiomFacts, except, verdictsOf, whatAGroupDeserves } from "../axiom_facts.ts";
import { brief, counted } from "../text/numbers.ts";
import { theBracket } from "../text/outcome.ts";
import { axiomClaims } from "./axiom_claims.ts";
import type { CandidateDisplay, Role } from "./candidate_display.ts";
import { type Claim, claimList, theRule, unprovedClaim, withMembers } from "./committee.ts";
import { type Markup, markup, note, section } from "./markup.ts";

const MEMBER: Role = { style: "seated", label: "Member" };

export function checkedRoles({ committee, best, brokenGroups }: CheckResult): (id: string) => Role {
  const members = new Set(committee), better = new Set(best);
  const label = brokenGroups?.length ? "In a permitted committee" : "In a better committee";
  return (id) => {
    if (members.has(id)) return MEMBER;
    return better.has(id) ? { style: "tied", label } : { style: "other" };
  };
}

export function checkedSection(display: CandidateDisplay, result: CheckResult): Markup {
  const { quota, k } = result, rule = ruleOfResult(result);
  return section(
    "result",
    "The committee that was checked",
    withMembers(
      display,
      result.committee,
      MEMBER.label!,
      theRule(display, result),
      !maximisesScore(rule) && note(
        "The check compares total points only. It does not repeat the rounds.",
        rule.scoreNote && ` ${rule.scoreNote}`,
      ),
      claimList([
        ...limitClaims(display, result),
        gapClaim(display, result),
        statusClaim(result),
        ...axiomClaims(display, axiomFacts(verdictsOf(result), quota)),
      ]),
      result.groups && note("The axioms take no account of the limits."),
      quota && note(whatAGroupDeserves(quota, k, display.weighted)),
    ),
  );
}

function limitClaims(display: CandidateDisplay, { brokenGroups }: CheckResult): Claim[] {
  if (!brokenGroups) return [];
  if (brokenGroups.length === 0) {
    const text = "It is compared only with the committees that meet them too.";
    return [{ tone: "good", title: "The limits on groups are met", text }];
  }
  return brokenGroups.map((group) => ({
    tone: "bad",
    title: "A limit is broken",
    text: markup`Of ${display.list(group.members)}, ${describeSeats(group)}
      ${group.seats < (group.min ?? 0) ? "must" : "may"} win, but they have
      ${counted(group.seats, "seat")}.`,
  }));
}

function gapClaim(display: CandidateDisplay, result: CheckResult): Claim {
  const { optimal, score, optimum, gap, best, committee, status, groups, brokenGroups } = result;
  const scores = `This one scores ${brief(score)}`, within = groups ? " within the limits" : "";
  if (optimal !== false) {
    const text = `${scores}. Ties were not checked: another may do equally well.`;
    return optimal && status === "exact"
      ? { tone: "good", title: `No committee${within} does better`, text }
      : { tone: "unknown", title: `No better committee${within} was found`, text };
  }
  const gain = brokenGroups?.length
    ? `meets the limits, and scores ${brief(optimum)}`
    : gap.numerator === 0n
    ? "scores the same at first, and more by a later criterion"
    : `scores ${brief(optimum)}`;
  const text = markup`${scores}. With ${display.list(except(best, committee))} in place of
    ${display.list(except(committee, best))}, it ${gain}.`;
  const title = brokenGroups?.length
    ? "This committee cannot win"
    : `Another committee${within} does better`;
  return { tone: "bad", title, text };
}

function statusClaim(result: CheckResult): Claim {
  if (result.status === "stopped") {
    const text = theBracket({ ...result, score: result.optimum });
    return { tone: "bad", title: "Stopped early", text };
  }
  return unprovedClaim(result) ??
    { tone: "good", title: "Exact", text: "The best score is proved, without rounding." };
}
