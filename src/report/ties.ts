// Ties. A result always says whether its winner is unique, or else that nobody knows.

import type { SolveResult } from "../api/types.ts";
import { option, shellWord } from "../election/message.ts";
import { capitalised, counted, grouped } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import { definesTies } from "../rules/methods.ts";
import { lotText } from "../ties/order.ts";
import type { Uniqueness } from "../ties/report.ts";
import {
  type Block,
  type Claim,
  joined,
  only,
  type Section,
  type Text,
  words,
} from "./document.ts";
import { givenConditions } from "./groups.ts";
import type { Roster } from "./roster.ts";

const MOST_PLACES = 200;
const MOST_COMMITTEES_ON_PAGE = 20;

/** Characters that would not survive being shown and copied. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]|[^\S ]/gu;

/** What is known of ties, from whichever of the questions about them were asked. */
export function tiesOf(result: SolveResult): Uniqueness {
  const { uniqueness, necessary, possible = [], undecided = [], committees = [] } = result;
  const contested = new Set(uniqueness?.contested);
  const notContested = new Set([...necessary ?? [], ...undecided]);
  for (const id of possible) if (!notContested.has(id)) contested.add(id);
  for (const [id, count] of appearancesIn(committees)) {
    if (count < committees.length) contested.add(id);
  }
  const complete = !!(uniqueness?.complete || result.complete || (necessary && !result.undecided));
  return { unique: contested.size ? false : complete || null, contested: [...contested], complete };
}

function appearancesIn(committees: readonly (readonly string[])[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of committees.flat()) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

export function tieClaim(roster: Roster, result: SolveResult): Claim {
  const { unique, contested } = tiesOf(result), { committee } = roster.terms, label = "Ties";
  if (unique === null) return { label, ...openTie(roster, result) };
  if (unique) {
    const isSure = result.status === "exact";
    return {
      label,
      tone: isSure ? "good" : "unknown",
      title: isSure ? "No tie" : "No tie found",
      answer: isSure ? "none" : "none found",
      clause: isSure
        ? `the winning ${committee} is unique${givenConditions(result)}.`
        : "that is as sure as the search was.",
      lines: [],
    };
  }
  const count = result.complete ? grouped(result.committees!.length) : "several";
  const hints = [
    !result.committees && words`${option("all")} to list the tied ${committee}s`,
    !result.necessary && words`${option("winners")} to see who is safe`,
  ];
  return {
    label,
    tone: "caution",
    title: "Tied",
    answer: `yes: this ${committee} is not unique. Others win equally`,
    lines: [
      words`${sizeOfTie(roster, result)}: ${roster.list(contested)}.`,
      only(
        "page",
        `This is one of ${count} ${committee}s that ` +
          `${result.rounds ? "can come out of the count" : "do equally well"}, and the ballots ` +
          "do not decide between them.",
      ),
      ...howItWasBroken(result),
      hints.some(Boolean) && only("terminal", words`Add ${joined(hints, ", or ")}.`),
    ],
  };
}

/** Where it is not known whether another committee ties. */
function openTie(roster: Roster, result: SolveResult): Omit<Claim, "label"> {
  const { status, uniqueness, reachable } = result, { committee } = roster.terms;
  if (status !== "stopped" && uniqueness?.unique === null && !definesTies(ruleOfResult(result))) {
    return {
      tone: "caution",
      title: "Perhaps tied",
      answer: "perhaps",
      clause:
        "a round was tied during the count, and it is not known whether that changed the result.",
      lines: howItWasBroken(result),
    };
  }
  const why = reachable === undefined ? ", since that would take much longer than the count" : "";
  return {
    tone: "unknown",
    title: "Ties not checked",
    answer: `not checked${status === "stopped" ? ", since the count was stopped" : why}`,
    lines: [
      only("page", `Another ${committee} may do equally well.`),
      status === "stopped"
        ? unfinishedTieBreak(result)
        : only("terminal", words`Add ${option("winners")} to check.`),
    ],
  };
}

/** "3 candidates tied for 1 seat". */
function sizeOfTie(roster: Roster, result: SolveResult): string {
  const { contested, complete } = tiesOf(result), seated = new Set(result.committee);
  const least = complete ? "" : "at least ";
  if (roster.isBudget) return `The tie affects ${least}${counted(contested.length, "project")}`;
  const seats = counted(contested.filter((id) => seated.has(id)).length, "seat");
  return capitalised(`${least}${counted(contested.length, "candidate")} tied for ${least}${seats}`);
}

/** A stopped count may not have come to the way of breaking ties that was chosen. */
function unfinishedTieBreak({ status, tieBreaking }: SolveResult): string | undefined {
  if (status !== "stopped" || !tieBreaking || tieBreaking.method === "arbitrary") return undefined;
  const method = tieBreaking.method === "lot" ? "lot" : "order of the tie-break";
  return `The count was stopped, so this need not be the committee that the ${method} picks.`;
}

/** In sentences that name no candidate. */
export function howItWasBroken(result: SolveResult): Text[] {
  const { tieBreaking, rounds } = result, unfinished = unfinishedTieBreak(result);
  if (unfinished) return [unfinished];
  switch (tieBreaking?.method ?? "arbitrary") {
    case "arbitrary":
      return [
        rounds
          ? "No way to break it was chosen. It went by the file's order of candidates, which is arbitrary."
          : "No way to break it was chosen, so the choice among them is arbitrary.",
        words`To break it by lot or by an agreed order, count with ${option("tieLot")} or
          ${option("tieOrder")}.`,
      ];
    case "file-order":
      return [
        "It was broken by the file's order of candidates. In a form's export, that can be the " +
        "order in which people happened to answer.",
      ];
    case "order":
      return ["It was broken by an order of the candidates that was given for this count."];
    case "lot":
      return [
        words`It was broken by a lot, drawn from the text “${{ name: tieBreaking!.seed! }}”.`,
      ];
  }
}

/** A tied candidate's place in the order that broke the tie. */
export interface Place {
  readonly id: string;
  readonly elected: boolean;
  /** The given order did not name them, so they stand as in the file. */
  readonly unnamed: boolean;
  readonly lot?: { readonly hash: string; readonly command: string };
}

/** The first `most` of those whose place in a given or drawn order mattered. */
export function placesIn(result: SolveResult, most: number = Infinity): Place[] {
  const { tieBreaking, rounds = [], committee } = result, { unique, contested } = tiesOf(result);
  if (!tieBreaking?.order || unique || result.status === "stopped") return [];
  const { order, named = Infinity, seed, hashes } = tieBreaking, seated = new Set(committee);
  const inRounds = rounds.flatMap((each) => each.ties ? [each.candidate, ...each.tiedWith] : []);
  const tied = new Set([...contested, ...inRounds]);
  return [...order.keys()].filter((i) => tied.has(order[i])).slice(0, most).map((i) => ({
    id: order[i],
    elected: seated.has(order[i]),
    unnamed: i >= named,
    lot: hashes && { hash: hashes[i], command: lotCommand(seed!, order[i]) },
  }));
}

/** A command for a POSIX shell that prints a candidate's hash in a lot. */
function lotCommand(seed: string, id: string): string {
  const text = lotText(seed, id);
  if (text.search(UNSEEN) < 0) return `printf %s ${shellWord(text)} | sha256sum`;
  const octal = (byte: number): string => `\\0${byte.toString(8).padStart(3, "0")}`;
  const escaped = text.replaceAll("\\", "\\\\")
    .replace(UNSEEN, (unseen) => Array.from(new TextEncoder().encode(unseen), octal).join(""));
  return `printf %b ${shellWord(escaped)} | sha256sum`;
}

export function tieBreakSection(roster: Roster, result: SolveResult): Section | undefined {
  const places = placesIn(result, MOST_PLACES + 1), { rounds } = result;
  if (places.length === 0) return undefined;
  const { elected: wins, seated, committee } = roster.terms, isLot = places[0].lot !== undefined;
  const items = places.slice(0, MOST_PLACES).map(({ id, elected, unnamed, lot }) => ({
    text: roster.list([id]),
    remark: (elected ? wins : `not ${wins}`) +
      (unnamed ? "; not named, so in the file's order" : ""),
    verbatim: lot && [lot.hash, lot.command],
  }));
  const drawing = "Each candidate's number is the SHA-256 hash of the lot's text, a colon and " +
    "their id. The lowest comes first, with 0 to 9 before a to f.";
  const settling = !rounds
    ? `Going down the list, each is ${wins} if a winning ${committee} holds both them and ` +
      `those ${wins} before them.`
    : rounds[0]?.action === "drop"
    ? "Of those who tie in a round, the last in the list is dropped."
    : `Of those who tie in a round, the first in the list is ${seated}.`;
  return {
    id: "tie-break",
    heading: isLot ? "The lot" : "The order that breaks the tie",
    blocks: [[
      joined([isLot && drawing, settling]),
      { items, isNumbered: true },
      places.length > MOST_PLACES &&
      { note: `These are the first ${MOST_PLACES}. The result's JSON has the whole order.` },
      isLot && {
        note: words`To redo the lot, run the command under each number in a terminal. On a Mac,
          write ${{ code: "shasum -a 256" }} for ${{ code: "sha256sum" }}.`,
        only: "page",
      },
    ]],
  };
}

export function possibleWinnersSection(roster: Roster, result: SolveResult): Section | undefined {
  const { necessary, possible = [], undecided } = result;
  if (!necessary) return undefined;
  const settled = new Set([...necessary, ...undecided ?? []]);
  const listing = (heading: string, ids: readonly string[]): Block => [
    { heading: `${heading}: ${ids.length ? grouped(ids.length) : "none"}` },
    { items: ids.map((id) => roster.list([id])) },
  ];
  return {
    id: "possible",
    blocks: [
      listing(`Necessary winners, in every winning ${roster.terms.committee}`, necessary),
      listing(
        "Other possible winners, in some but not all",
        possible.filter((id) => !settled.has(id)),
      ),
      undecided ? listing("Undecided when the count was stopped", undecided) : [],
    ],
    // A page marks the same on its lists of candidates.
    only: "terminal",
  };
}

export function tiedCommitteesSection(roster: Roster, result: SolveResult): Section | undefined {
  const { committees, complete, status } = result, noun = `winning ${roster.terms.committee}`;
  if (!committees) return undefined;
  if (committees.length === 0) {
    return { id: "ties", blocks: [[`No ${noun} was known when the count stopped.`]] };
  }
  // The members whom they all share would bury the differences.
  const appearances = appearancesIn(committees);
  const isShared = (id: string): boolean =>
    committees.length > 1 && appearances.get(id) === committees.length;
  const shared = committees[0].filter(isShared);
  const cutShort = status === "stopped"
    ? "The count was stopped, so there may be more."
    : words`There are more.${
      only("terminal", words` Raise ${option("maxCommittees")} to see them.`)
    }`;
  return {
    id: "ties",
    heading: counted(committees.length, noun) + (complete ? " in all" : ""),
    blocks: [[
      shared.length > 0 && words`Each has ${roster.list(shared, Infinity)}.`,
      {
        columns: [
          { title: "No.", cells: committees.map((_, i) => grouped(i + 1)), holds: "number" },
          {
            title: shared.length ? "Other members" : "Members",
            cells: committees.map((ids) =>
              roster.list(ids.filter((id) => !isShared(id)), Infinity)
            ),
            align: "left",
            holds: "subject",
          },
        ],
        mostOnPage: MOST_COMMITTEES_ON_PAGE,
      },
      !complete && { note: cutShort },
    ]],
    only: committees.length < 2 ? "terminal" : undefined,
  };
}
