// The parts of a result that show the working: tied committees, and the losers' best swaps.

import type { SolveResult, Swap } from "../../api/types.ts";
import { closestFirst, lossInWords } from "../text/solve.ts";
import type { CandidateDisplay } from "./candidate_display.ts";
import { type Content, leftOut, MOST_ROWS, note, paragraph, section, table } from "./markup.ts";

const MOST_COMMITTEES = 20;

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

export function swapsSection(display: CandidateDisplay, swaps: readonly Swap[] = []): Content {
  if (swaps.length === 0) return undefined;
  const rows = closestFirst(swaps).slice(0, MOST_ROWS)
    .map((swap) => [display.name(swap.candidate), display.name(swap.replaces), lossInWords(swap)]);
  return section(
    "swaps",
    "Why not the others?",
    paragraph("The best way to seat each of them in place of one member, and what it would cost."),
    table("figures", ["Candidate", "In place of", "Points lost"], rows),
    leftOut(swaps.length, rows.length),
  );
}
