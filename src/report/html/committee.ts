// The top of a page about a committee: its members, what is claimed of it, and by which rule.

import { describeRule } from "../../rules/catalogue.ts";
import type { Outcome } from "../../rules/decision.ts";
import { brief, counted, fractionAndDecimal } from "../text/numbers.ts";
import { type CandidateDisplay, tag } from "./candidate_display.ts";
import { type Content, type Markup, markup, note } from "./markup.ts";

const MOST_CARDS = 8;
const MOST_BEFORE_STATEMENTS = 20;
const MOST_CRITERIA = 8;
const LONGEST_FRACTION = 120;

/** One thing that a reader must know about the result. */
export interface Claim {
  readonly tone: "good" | "caution" | "bad" | "unknown";
  readonly title: string;
  readonly text: Content;
}

export const ICONS: Record<Claim["tone"], string> = {
  good: "M6 10.4l2.7 2.7L14 7.4",
  caution: "M10 5.6v5.2m0 3.4v.1",
  bad: "M7 7l6 6m0-6l-6 6",
  unknown: "M6.5 10h7",
};

export function claimList(claims: readonly (Claim | false | undefined)[]): Markup {
  return markup`<ul class="claims">${
    claims.map((claim) =>
      claim && markup`<li class="${claim.tone}">
        <svg viewBox="0 0 20 20" aria-hidden="true"><circle cx="10" cy="10" r="10"/><path d="${
        ICONS[claim.tone]
      }"/></svg>
        <p><strong>${claim.title}.</strong> ${claim.text}</p></li>`
    )
  }</ul>`;
}

/** `usual` is the label that goes without saying. */
export function withMembers(
  display: CandidateDisplay,
  committee: readonly string[],
  usual: string,
  ...statements: Content[]
): Content {
  return listFirstIfShort(committee, memberList(display, committee, usual), statements);
}

/** A long list comes last, to bury nothing. */
export function listFirstIfShort(
  committee: readonly string[],
  list: Content,
  statements: Content,
): Content {
  return committee.length <= MOST_BEFORE_STATEMENTS ? [list, statements] : [statements, list];
}

export function memberList(
  display: CandidateDisplay,
  committee: readonly string[],
  usual: string,
): Markup {
  const cards = committee.length <= MOST_CARDS, members = display.rank(committee);
  const isMixed = members.some(({ role }) => role.label !== usual);
  const items = members.map(({ id, role, voters, weight }) => {
    const name = markup`<span class="name">${display.name(id)}</span>`;
    if (!cards) {
      return markup`<li class="${role.style}"><div>${name}${
        role.label !== usual && tag(role)
      }</div></li>\n`;
    }
    // If one card has a badge they all do, so that their lines stay level.
    const share = display.share(weight) + (display.weighted ? " of the weight" : "");
    return markup`<li class="${role.style}">${name}
      <small>${counted(voters, "approval")} · ${share}</small>${isMixed && tag(role)}</li>\n`;
  });
  return markup`<ul class="members ${cards ? "cards" : "roll"}${
    isMixed && " mixed-roles"
  }">${items}</ul>`;
}

export function theRule({ election, weighted }: CandidateDisplay, choice: Outcome): Content {
  const { title, summary } = describeRule(choice);
  return [
    markup`<p class="rule"><strong>${title}.</strong> ${summary}</p>`,
    election.origin?.format.startsWith("Pabulib") && note(
      "Here each project takes one seat, whatever it costs, so this need not be the official outcome.",
    ),
    weighted && note("Voters have weights, and each counts in proportion to theirs."),
    election.table.sequences &&
    note("Some voters have a scale of points of their own, which replaces the rule’s for them."),
  ];
}

/** The claim of a result that rests on something short of proof, if it does. */
export function unprovedClaim({ status, failureProbability }: Outcome): Claim | undefined {
  if (status === "numerical") {
    const text = "The search rounded its numbers, so it may have missed a slightly better " +
      "committee. The score shown is exact.";
    return { tone: "caution", title: "Numerical, not proved", text };
  }
  if (status !== "probable") return undefined;
  const text = "The search was random. The chance that it missed a better committee is at most " +
    `${failureProbability}.`;
  return { tone: "caution", title: "Probable, not proved", text };
}

export function theScore({ score, scores = [] }: Pick<Outcome, "score" | "scores">): string {
  if (scores.length < 2) {
    return String(score).length <= LONGEST_FRACTION ? fractionAndDecimal(score) : brief(score);
  }
  const next = scores.slice(1, MOST_CRITERIA).map(brief).join(", ");
  return `${brief(score)}; by the next criteria, ${next}${
    scores.length > MOST_CRITERIA ? ", …" : ""
  }`;
}
