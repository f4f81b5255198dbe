// Who won, and how surely. A committee is called elected only when the search ran to its end, and
// unique only when that was checked.

import type { SolveResult } from "../api/types.ts";
import type { Election } from "../election/election.ts";
import { option } from "../election/message.ts";
import { capitalised, counted, grouped } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import {
  type Block,
  type Cell,
  type Claim,
  type Column,
  only,
  type Section,
  words,
} from "./document.ts";
import {
  bracketOf,
  givenConditions,
  isOpen,
  isProvisional,
  methodFact,
  ownScoreFact,
  statusClaim,
} from "./outcome.ts";
import { except, type Member, Roster } from "./roster.ts";
import { tieClaim, tiesOf } from "./ties.ts";

const MOST_LOSERS = 6;

/** The election's roster, with the part that each candidate has in this result. */
export function rosterOf(election: Election, result: SolveResult): Roster {
  const { committee, included, excluded = [], barred = [], funding } = result;
  const winners = new Set(committee), contested = new Set(tiesOf(result).contested);
  const fixed = new Set(included);
  const ruledOut = new Set([...excluded, ...barred.map(({ candidate }) => candidate)]);
  const label = isProvisional(result) ? "Provisional" : funding ? "Funded" : "Elected";
  const roleOf = (id: string): Member["role"] => {
    if (fixed.has(id)) {
      return { colour: "seated", label: `${funding ? "Funded" : "Seated"} in advance` };
    }
    if (ruledOut.has(id)) return { colour: "other", label: "Barred" };
    if (!contested.has(id)) {
      return winners.has(id) ? { colour: "seated", label } : { colour: "other" };
    }
    return winners.has(id)
      ? { colour: "seated-tied", label: `${label} in a tie` }
      : { colour: "tied", label: funding ? "Tied, not funded" : "Tied, no seat" };
  };
  const byPoints = ruleOfResult(result).method === "greedy";
  return new Roster(election, { roleOf, byPoints, isBudget: funding !== undefined });
}

/** The winners of a committee election. `terms` are the claims about the terms of the count. */
export function winnersSection(roster: Roster, result: SolveResult, terms: Block = []): Section {
  const { k } = result;
  const heading = isProvisional(result)
    ? "No final result: the committee so far"
    : k === 0
    ? "Nobody is elected"
    : k === 1
    ? "The winner"
    : `The ${counted(k, "winner")}`;
  return {
    id: "result",
    heading: only("page", heading + afterATie(result)),
    blocks: [
      [k > 0 && { columns: winnerColumns(roster, result), look: "members" }],
      nearestLosers(roster, result),
      [
        ...terms,
        withdrawnClaim(roster, result),
        { ...ownScoreFact(result), only: "terminal" },
        ...certaintyOf(roster, result),
      ],
    ],
  };
}

/** Only a budget bars the projects that a file marks as withdrawn. */
function withdrawnClaim(roster: Roster, { committee }: SolveResult): Claim | false {
  const withdrawn = new Set(roster.election.official?.withdrawn);
  const ids = committee.filter((id) => withdrawn.has(id));
  return ids.length > 0 && {
    label: "Warning",
    tone: "caution",
    title: "A withdrawn project has a seat",
    lines: [words`The file marks ${roster.list(ids)} as withdrawn.`],
    // A terminal has this among the warnings.
    only: "page",
  };
}

export function afterATie(result: SolveResult): string {
  return !isProvisional(result) && tiesOf(result).unique === false ? ", after a tie" : "";
}

/** How sure the result is, whether it is tied, and how it was found. */
export function certaintyOf(roster: Roster, result: SolveResult): Block {
  return [
    resultStatus(roster, result),
    tieClaim(roster, result),
    { ...methodFact(result), only: "terminal" },
  ];
}

export function winnerColumns(roster: Roster, result: SolveResult): Column[] {
  const title = isProvisional(result) ? "Best so far" : capitalised(roster.terms.elected);
  return candidateColumns(roster, result, title, roster.rank(result.committee));
}

function candidateColumns(
  roster: Roster,
  result: SolveResult,
  title: string,
  ids: readonly string[],
): Column[] {
  const included = new Set(result.included);
  const extras = (id: string): Omit<Cell, "text"> => {
    const { role } = roster.get(id), isTied = role.colour.endsWith("tied");
    const remark = isTied ? "in a tie" : included.has(id) && `${roster.terms.seated} in advance`;
    // The usual label goes without saying.
    return remark ? { role, remark: only("terminal", remark) } : { role: { colour: role.colour } };
  };
  return [...roster.supportColumns(ids), ...roster.nameColumns(title, ids, extras)];
}

/** The best supported of those who lost, whom everyone asks about first. */
export function nearestLosers(roster: Roster, result: SolveResult): Block {
  const { committee, included = [], excluded = [], barred = [], swaps, whyNot } = result;
  const ruledOut = [...excluded, ...barred.map(({ candidate }) => candidate)];
  const losers = except(roster.ranked.map(({ id }) => id), [...committee, ...ruledOut]);
  if (losers.length === 0) return [];
  const ids = losers.slice(0, MOST_LOSERS), rest = losers.length - ids.length;
  const title = !isProvisional(result)
    ? `Not ${roster.terms.elected}`
    : roster.isBudget
    ? "Not funded so far"
    : "No seat so far";
  // With the reasons, a terminal lists every loser further down.
  const medium = swaps || whyNot ? "page" : undefined;
  const hint = ruleOfResult(result).method !== "reference" &&
    only("terminal", words` Add ${option("whyNot")} to see why each lost.`);
  const weakest = roster.rank(except(committee, included)).at(-1);
  const isPassedOver = weakest !== undefined && !isProvisional(result) &&
    roster.get(ids[0]).points.compare(roster.get(weakest).points) > 0;
  return [
    { columns: candidateColumns(roster, result, title, ids), look: "others", only: medium },
    rest > 0 && {
      note: words`${{ link: "support", text: `And ${grouped(rest)} more` }}.${hint}`,
      only: medium,
    },
    isPassedOver && {
      note: words`${roster.list([ids[0]])} had more support than ${roster.list([weakest])}, but
        this count does not go by ${roster.isBudget ? "support" : "approvals"} alone.`,
      only: "page",
    },
  ];
}

function resultStatus({ terms: { committee } }: Roster, result: SolveResult): Claim {
  if (result.algorithm === "sequential") {
    return statusClaim(result, {
      exact: "every round was counted without rounding.",
      stopped: `the count or its check for ties is unfinished, so this ${committee} may not be ` +
        "the winner.",
    });
  }
  if (!isOpen(result)) {
    return statusClaim(result, {
      exact: `no ${committee} scores more${givenConditions(result)}.`,
      stopped: "the search found no higher score, but its check of ties and losers is unfinished.",
    });
  }
  const doubt = `this ${committee} may not be the winner. ${bracketOf(result)}`;
  const claim = statusClaim(result, {
    exact: `the search ended once the answer was proved, so ${doubt}`,
    stopped: doubt,
  });
  return claim.tone === "good" ? { ...claim, tone: "caution", title: "Not a full count" } : claim;
}
