// The details of a tie: the order or lot that broke it, who is safe, and the committees that tie.

import type { SolveResult } from "../api/types.ts";
import { option, shellWord } from "../election/message.ts";
import { counted, grouped } from "../election/words.ts";
import { lotText } from "../ties/order.ts";
import { type Block, joined, only, type Section, words } from "./document.ts";
import type { Roster } from "./roster.ts";
import { appearancesIn, tiesOf } from "./ties.ts";

const MOST_PLACES = 200;
const MOST_COMMITTEES_ON_PAGE = 20;

/** Characters that would not survive being shown and copied. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]|[^\S ]/gu;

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
    text: roster.label(id),
    remark: (elected ? wins : `not ${wins}`) +
      (unnamed ? "; not named, so in the file's order" : ""),
    below: lot && [{ verbatim: lot.hash }, { verbatim: lot.command }],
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
    { items: ids.map((id) => roster.label(id)) },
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
