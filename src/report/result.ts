// The document of `solve`, with a section for each thing that the result holds.

import type { SolveResult } from "../api/types.ts";
import { type Numeric, Rational } from "../election/rational.ts";
import { counted, plural } from "../election/words.ts";
import { categoriesSection, differencesSection, fundedSection } from "./budget.ts";
import { defeatsSection } from "./defeats.ts";
import { type Block, type Claim, type Document, present } from "./document.ts";
import { conditionClaims, groupsSection } from "./groups.ts";
import { fractionAndDecimal } from "./numbers.ts";
import { isProvisional, ruleSection, seatsOf } from "./outcome.ts";
import type { Roster } from "./roster.ts";
import { roundsSection } from "./rounds.ts";
import { swapsSection } from "./swaps.ts";
import { possibleWinnersSection, tieBreakSection, tiedCommitteesSection } from "./tie_details.ts";
import { winnersSection } from "./winners.ts";

/** `atLeast` is the score that was asked about, if one was. */
export function resultDocument(roster: Roster, result: SolveResult, atLeast?: Numeric): Document {
  const { funding, reachable, emptySeats } = result;
  const terms: Block = [
    reachable !== undefined && targetClaim(roster, reachable, atLeast),
    ...conditionClaims(roster, result),
    emptySeats ? emptySeatsClaim(emptySeats) : undefined,
  ];
  const size = funding
    ? `${roster.money(funding.budget)} to spend`
    : counted(seatsOf(result), "seat");
  return {
    kind: `${isProvisional(result) ? "Provisional" : funding ? "Budget" : "Election"} result`,
    sizes: [...roster.sizes(), size],
    sections: present([
      ruleSection(roster, result),
      roundsSection(roster, result),
      (funding ? fundedSection : winnersSection)(roster, result, terms),
      tieBreakSection(roster, result),
      groupsSection(roster, result),
      categoriesSection(roster, result),
      differencesSection(roster, result),
      possibleWinnersSection(roster, result),
      tiedCommitteesSection(roster, result),
      swapsSection(roster, result),
      defeatsSection(roster, result),
    ]),
  };
}

function targetClaim(
  { terms: { committee } }: Roster,
  reachable: boolean | null,
  atLeast?: Numeric,
): Claim {
  const goal = atLeast === undefined
    ? "reaches the score that was asked about."
    : `scores at least ${fractionAndDecimal(Rational.from(atLeast))}.`;
  const [tone, title, answer, who] = reachable === null
    ? ["unknown", "Target open", "unknown", `it is still open whether a ${committee}`] as const
    : reachable
    ? ["good", "Target met", "yes", `this ${committee}`] as const
    : ["bad", "Target missed", "no", `no ${committee}`] as const;
  return { label: "Answer", tone, title, answer, clause: `${who} ${goal}`, lines: [] };
}

function emptySeatsClaim(count: number): Claim {
  return {
    label: "Empty",
    tone: "caution",
    title: plural(count, "An empty seat", "Empty seats"),
    lines: [`The rule leaves ${counted(count, "seat")} unfilled.`],
  };
}
