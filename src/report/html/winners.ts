// What a page may say of the result of `solve`. It calls a committee elected only when the search
// ran to its end, and a result unique only when that was checked.

import { type Numeric, Rational } from "../../election/rational.ts";
import type { SolveResult } from "../../api/types.ts";
import type { Uniqueness } from "../../ties/report.ts";
import { conditionsOf } from "../group_facts.ts";
import { brief, counted, grouped } from "../text/numbers.ts";
import { theBracket } from "../text/outcome.ts";
import { losersOf } from "../text/solve.ts";
import {
  howItWasBroken,
  isOpen,
  isProvisional,
  sizeOfTie,
  tiesOf,
  undefinedTie,
  unfinishedTieBreak,
} from "../tie_facts.ts";
import type { CandidateDisplay, Role } from "./candidate_display.ts";
import {
  type Claim,
  claimList,
  listFirstIfShort,
  memberList,
  theRule,
  unprovedClaim,
} from "./committee.ts";
import { type Content, type Markup, markup, note, section } from "./markup.ts";

const MOST_LOSERS = 6;

function seatedLabel(result: SolveResult): string {
  return isProvisional(result) ? "Provisional" : "Elected";
}

export function rolesIn(result: SolveResult): (id: string) => Role {
  const seated = new Set(result.committee), contested = new Set(tiesOf(result).contested);
  const included = new Set(result.included), excluded = new Set(result.excluded);
  const label = seatedLabel(result);
  return (id) => {
    if (included.has(id)) return { style: "seated", label: "Seated in advance" };
    if (excluded.has(id)) return { style: "other", label: "Barred" };
    if (!contested.has(id)) return seated.has(id) ? { style: "seated", label } : { style: "other" };
    return seated.has(id)
      ? { style: "seated-tied", label: `${label} in a tie` }
      : { style: "tied", label: "Tied, no seat" };
  };
}

export function winnersSection(
  display: CandidateDisplay,
  result: SolveResult,
  atLeast?: Numeric,
): Markup {
  const { k, committee, reachable } = result, ties = tiesOf(result);
  const heading = isProvisional(result)
    ? "No final result: the committee so far"
    : (k === 1 ? "The winner" : `The ${counted(k, "winner")}`) +
      (ties.unique === false ? ", after a tie" : "");
  return section(
    "result",
    heading,
    listFirstIfShort(committee, [
      memberList(display, committee, seatedLabel(result)),
      losers(display, result),
    ], [
      theRule(display, result),
      claimList([
        reachable !== undefined && answerClaim(reachable, atLeast),
        ...fixedClaims(display, result),
        tieClaim(display, result, ties),
        statusClaim(result),
      ]),
    ]),
  );
}

function answerClaim(reachable: boolean | null, atLeast: Numeric | undefined): Claim {
  const goal = atLeast === undefined
    ? "reaches the score that was asked about"
    : `scores at least ${brief(Rational.from(atLeast))}`;
  if (reachable) return { tone: "good", title: "Target met", text: `This committee ${goal}.` };
  if (reachable === null) {
    return {
      tone: "unknown",
      title: "Target open",
      text: `It is not known if a committee ${goal}.`,
    };
  }
  return { tone: "bad", title: "Target missed", text: `No committee ${goal}.` };
}

function statusClaim(result: SolveResult): Claim {
  const { status, algorithm } = result, open = isOpen(result) && algorithm !== "sequential";
  const bracket = open ? ` ${theBracket(result)}` : "";
  if (status === "stopped") {
    const text = open || algorithm === "sequential"
      ? `The count did not finish, so this committee may not be the winner.${bracket}`
      : "The search found no higher score, but was stopped before all its work was done.";
    return { tone: "bad", title: "Stopped early", text };
  }
  const unproved = unprovedClaim(result);
  if (unproved) return unproved;
  if (isProvisional(result)) {
    const text = "The search ended once that answer was proved, so this committee may not be " +
      `the winner.${bracket}`;
    return { tone: "caution", title: "Not a full count", text };
  }
  const conditions = conditionsOf(result), given = conditions ? `, given ${conditions}` : "";
  const text = algorithm === "sequential"
    ? "Every round was counted without rounding."
    : `It is proved, without rounding, that no other committee does better${given}.`;
  return { tone: "good", title: "Exact", text };
}

function tieClaim(display: CandidateDisplay, result: SolveResult, ties: Uniqueness): Claim {
  const conditions = conditionsOf(result);
  const undefinable = undefinedTie(result);
  if (undefinable) {
    return {
      tone: "caution",
      title: "Perhaps tied",
      text: withOptionsAsCode(undefinable.join(" ")),
    };
  }
  if (ties.unique === null) {
    const text = ["Another committee may do equally well.", ...unfinishedTieBreak(result)].join(
      " ",
    );
    return { tone: "unknown", title: "Ties not checked", text };
  }
  if (ties.unique && result.status !== "exact") {
    return { tone: "unknown", title: "No tie found", text: "That is as sure as the search was." };
  }
  if (ties.unique) {
    const text = result.rounds
      ? "No other way of breaking ties would change who wins"
      : conditions
      ? "Every other committee that was allowed does worse"
      : "Every other committee does worse";
    return {
      tone: "good",
      title: "No tie",
      text: `${text}${conditions ? `, given ${conditions}` : ""}.`,
    };
  }
  const count = result.complete ? grouped(result.committees!.length) : "several";
  const text = markup`${sizeOfTie(result)}: ${display.list(ties.contested)}.
    This is one of ${count} committees that
    ${
    result.rounds ? "can come out of the count" : "do equally well"
  }, and the ballots do not decide
    between them. ${withOptionsAsCode(howItWasBroken(result).join(" "))}`;
  return { tone: "caution", title: "Tied", text };
}

/** A line would otherwise break after an option's dashes. */
function withOptionsAsCode(text: string): Content {
  return text.split(/(--tie-[a-z]+)/)
    .map((part, i) => i % 2 ? markup`<code class="word">${part}</code>` : part);
}

function fixedClaims(display: CandidateDisplay, result: SolveResult): Claim[] {
  const { included, excluded, groups } = result, tone = "unknown";
  const claims: (Claim | undefined)[] = [
    included && {
      tone,
      title: "Seated in advance",
      text: markup`${display.list(included)} had ${
        included.length > 1 ? "seats" : "a seat"
      } whatever the ballots said.`,
    },
    excluded && {
      tone,
      title: "Barred in advance",
      text: markup`${display.list(excluded)} could not win a seat.`,
    },
    groups && {
      tone,
      title: "Limits on groups",
      text: markup`Only a committee within <a href="#groups">${
        groups.length > 1 ? "these limits" : "this limit"
      }</a> could win.`,
    },
  ];
  return claims.filter((claim) => claim !== undefined);
}

/** The most approved of those without a seat, whom everyone asks about first. */
function losers(display: CandidateDisplay, result: SolveResult): Content {
  const all = display.rank(losersOf(display.election, result)), shown = all.slice(0, MOST_LOSERS);
  if (all.length === 0) return undefined;
  const included = new Set(result.included);
  const weakest = display.rank(result.committee).findLast(({ id }) => !included.has(id));
  const passedOver = weakest && !isProvisional(result) && all[0].weight.compare(weakest.weight) > 0;
  return markup`<div class="losers"><h3>${
    isProvisional(result) ? "No seat so far" : "Not elected"
  }</h3>
    <ul>${
    shown.map(({ id, voters, role }) =>
      markup`<li><span>${display.name(id)}</span> <small>${counted(voters, "approval")}${
        role.label && markup` · <b>tied</b>`
      }</small></li>`
    )
  }${
    all.length > shown.length &&
    markup`<li><a href="#support">and ${grouped(all.length - shown.length)} more</a></li>`
  }</ul>${
    passedOver && note(
      markup`${display.list([all[0].id])} had more support than ${display.list([weakest.id])}, but
        this count does not go by approvals alone.`,
    )
  }</div>`;
}
