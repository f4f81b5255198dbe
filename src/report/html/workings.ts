// The parts of a result that show the working: the tie-break, limits on groups, tied
// committees, and the losers' best swaps.

import type { SolveResult } from "../../api/types.ts";
import { costOfLimits, groupRows } from "../group_facts.ts";
import { closestFirst, lossInWords, unswappable } from "../text/solve.ts";
import { placesIn, useOfPlaces } from "../tie_facts.ts";
import type { CandidateDisplay } from "./candidate_display.ts";
import {
  type Content,
  leftOut,
  markup,
  MOST_ROWS,
  note,
  paragraph,
  section,
  table,
} from "./markup.ts";

const MOST_COMMITTEES = 20;

export function tieBreakSection(display: CandidateDisplay, result: SolveResult): Content {
  const places = placesIn(result), shown = places.slice(0, MOST_ROWS);
  if (places.length === 0) return undefined;
  const isLot = places[0].lot !== undefined;
  const rows = shown.map(({ id, elected, unnamed, lot }, i) => [
    i + 1,
    [
      markup`<b>${display.name(id)}</b>`,
      unnamed && markup` <small>was not named, so stands as in the ballot file</small>`,
      lot &&
      markup`<code class="line">${lot.hash}</code><code class="line command">${lot.command}</code>`,
    ],
    elected ? "Elected" : "No seat",
  ]);
  return section(
    "tie-break",
    isLot ? "The lot" : "The order that breaks the tie",
    paragraph(useOfPlaces(result).join(" ")),
    table("numbered places", ["No.", "Candidate", "Result"], rows),
    leftOut(places.length, shown.length),
    isLot && note(
      "To redo the lot, run the command under each number in a terminal. On a Mac, write ",
      markup`<code>shasum -a 256</code> for <code>sha256sum</code>.`,
    ),
  );
}

export function groupsSection(display: CandidateDisplay, result: SolveResult): Content {
  if (!result.groups) return undefined;
  const groups = groupRows(result), { sentence, without, within } = costOfLimits(result);
  const rows = groups.slice(0, MOST_ROWS)
    .map(({ members, limit, seats }) => [display.list(members, MOST_ROWS), limit, seats]);
  return section(
    "groups",
    "Limits on groups",
    table("figures limits", ["Group", "Seats allowed", "Seats won"], rows),
    leftOut(groups.length, rows.length),
    paragraph(
      sentence,
      without.length > 0 &&
        markup`, with ${display.list(without)} in place of ${display.list(within)}.`,
    ),
  );
}

export function tiesSection(
  display: CandidateDisplay,
  { committees = [], complete }: SolveResult,
): Content {
  if (committees.length < 2) return undefined;
  const shown = committees.slice(0, MOST_COMMITTEES), sets = shown.map((ids) => new Set(ids));
  // The members whom they all share would bury the differences.
  const shared = new Set(shown[0].filter((id) => sets.every((set) => set.has(id))));
  const rows = shown.map((ids, i) => [i + 1, display.list(ids.filter((id) => !shared.has(id)))]);
  return section(
    "ties",
    "The committees that tie",
    shared.size > 0 && paragraph("Each of these has ", display.list([...shared]), "."),
    table("numbered", ["No.", shared.size ? "Other members" : "Members"], rows),
    leftOut(committees.length, shown.length),
    !complete && note("The list was cut short: more committees may tie."),
  );
}

export function swapsSection(display: CandidateDisplay, result: SolveResult): Content {
  const { swaps } = result, blocked = swaps ? unswappable(display.election, result) : [];
  if (!swaps || swaps.length + blocked.length === 0) return undefined;
  const rows = closestFirst(swaps).slice(0, MOST_ROWS)
    .map((swap) => [display.name(swap.candidate), display.name(swap.replaces), lossInWords(swap)]);
  return section(
    "swaps",
    "Why not the others?",
    paragraph("The best way to seat each of them in place of one member, and what it would cost."),
    rows.length > 0 && table("figures", ["Candidate", "In place of", "Points lost"], rows),
    leftOut(swaps.length, rows.length),
    blocked.length > 0 &&
      paragraph(
        "No one swap keeps within the limits on groups and seats ",
        display.list(blocked),
        ".",
      ),
  );
}
