// The document of `solve`: who won, how surely, and whether it was a tie. It calls a committee
// elected only when the search ran to its end, and unique only when that was checked.

import type { SolveResult } from "../api/types.ts";
import type { Election } from "../election/election.ts";
import { option } from "../election/message.ts";
import { type Numeric, Rational } from "../election/rational.ts";
import { capitalised, counted, grouped } from "../election/words.ts";
import {
  type Block,
  type Cell,
  type Claim,
  type Column,
  type Document,
  only,
  present,
  type Section,
  words,
} from "./document.ts";
import { conditionClaims, givenConditions, groupsSection } from "./groups.ts";
import { fractionAndDecimal } from "./numbers.ts";
import {
  bracketOf,
  isOpen,
  isProvisional,
  methodFact,
  ownScoreFact,
  ruleSection,
  statusClaim,
} from "./outcome.ts";
import { except, type Member, Roster } from "./roster.ts";
import { roundsSection } from "./rounds.ts";
import { swapsSection } from "./swaps.ts";
import {
  possibleWinnersSection,
  tieBreakSection,
  tieClaim,
  tiedCommitteesSection,
  tiesOf,
} from "./ties.ts";

const MOST_LOSERS = 6;

/** `atLeast` is the score that was asked about, if one was. */
export function resultDocument(roster: Roster, result: SolveResult, atLeast?: Numeric): Document {
  return {
    kind: isProvisional(result) ? "Provisional result" : "Election result",
    sizes: [...roster.sizes(), counted(result.k, "seat")],
    sections: present([
      ruleSection(roster, result),
      roundsSection(roster, result),
      winnersSection(roster, result, atLeast),
      tieBreakSection(roster, result),
      groupsSection(roster, result),
      possibleWinnersSection(roster, result),
      tiedCommitteesSection(roster, result),
      swapsSection(roster, result),
    ]),
  };
}

/** The election's roster, with the part that each candidate has in this result. */
export function rosterOf(election: Election, result: SolveResult): Roster {
  const seated = new Set(result.committee), contested = new Set(tiesOf(result).contested);
  const included = new Set(result.included), excluded = new Set(result.excluded);
  const label = isProvisional(result) ? "Provisional" : "Elected";
  const roleOf = (id: string): Member["role"] => {
    if (included.has(id)) return { colour: "seated", label: "Seated in advance" };
    if (excluded.has(id)) return { colour: "other", label: "Barred" };
    if (!contested.has(id)) {
      return seated.has(id) ? { colour: "seated", label } : { colour: "other" };
    }
    return seated.has(id)
      ? { colour: "seated-tied", label: `${label} in a tie` }
      : { colour: "tied", label: "Tied, no seat" };
  };
  return new Roster(election, { roleOf, isBudget: result.funding !== undefined });
}

function winnersSection(roster: Roster, result: SolveResult, atLeast?: Numeric): Section {
  const { k, reachable } = result, ids = roster.rank(result.committee);
  const heading = isProvisional(result)
    ? "No final result: the committee so far"
    : (k === 1 ? "The winner" : `The ${counted(k, "winner")}`) +
      (tiesOf(result).unique === false ? ", after a tie" : "");
  const title = isProvisional(result) ? "Best so far" : capitalised(roster.terms.elected);
  return {
    id: "result",
    heading: only("page", heading),
    blocks: [
      [{ columns: candidateColumns(roster, result, title, ids), look: "members" }],
      nearestLosers(roster, result),
      [
        reachable !== undefined && targetClaim(reachable, atLeast),
        ...conditionClaims(roster, result),
        { ...ownScoreFact(result), only: "terminal" },
        resultStatus(roster, result),
        tieClaim(roster, result),
        { ...methodFact(result), only: "terminal" },
      ],
    ],
  };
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

/** The most approved of those who lost, whom everyone asks about first. */
function nearestLosers(roster: Roster, result: SolveResult): Block {
  const { committee, included = [], excluded = [], swaps, whyNot } = result;
  const losers = except(roster.ranked.map(({ id }) => id), [...committee, ...excluded]);
  if (losers.length === 0) return [];
  const ids = losers.slice(0, MOST_LOSERS), rest = losers.length - ids.length;
  const title = isProvisional(result) ? "No seat so far" : `Not ${roster.terms.elected}`;
  const weakest = roster.rank(except(committee, included)).at(-1);
  const isPassedOver = weakest !== undefined && !isProvisional(result) &&
    roster.get(ids[0]).weight.compare(roster.get(weakest).weight) > 0;
  // With the reasons, a terminal lists every loser further down.
  const medium = swaps || whyNot ? "page" : undefined;
  const hint = only("terminal", words` Add ${option("whyNot")} to see why each lost.`);
  return [
    { columns: candidateColumns(roster, result, title, ids), look: "others", only: medium },
    rest > 0 && {
      note: words`${{ link: "support", text: `And ${grouped(rest)} more` }}.${hint}`,
      only: medium,
    },
    isPassedOver && {
      note: words`${roster.list([ids[0]])} had more support than ${roster.list([weakest])}, but
        this count does not go by approvals alone.`,
      only: "page",
    },
  ];
}

function targetClaim(reachable: boolean | null, atLeast: Numeric | undefined): Claim {
  const goal = atLeast === undefined
    ? "reaches the score that was asked about."
    : `scores at least ${fractionAndDecimal(Rational.from(atLeast))}.`;
  const [tone, title, answer, who] = reachable === null
    ? ["unknown", "Target open", "unknown", "it is still open whether a committee"] as const
    : reachable
    ? ["good", "Target met", "yes", "this committee"] as const
    : ["bad", "Target missed", "no", "no committee"] as const;
  return { label: "Answer", tone, title, answer, clause: `${who} ${goal}`, lines: [] };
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
