// The parts of a result that show the working: tied committees, rounds, and the losers' best swaps.

import type { Round, SolveResult, Swap } from "../../api/types.ts";
import { brief, counted, grouped } from "../text/numbers.ts";
import { closestFirst, lossInWords } from "../text/solve.ts";
import type { Cast } from "./cast.ts";
import { type Content, markup, note, paragraph, section, table } from "./markup.ts";

const MOST_COMMITTEES = 20;
const MOST_ROWS = 200;

function leftOut(total: number, shown: number): Content {
  return total > shown && note(`These are the first ${shown} of ${grouped(total)}.`);
}

export function tiesSection(cast: Cast, { committees = [], complete }: SolveResult): Content {
  if (committees.length < 2) return undefined;
  const shown = committees.slice(0, MOST_COMMITTEES), sets = shown.map((ids) => new Set(ids));
  // The members whom they all share would bury the differences.
  const shared = new Set(shown[0].filter((id) => sets.every((set) => set.has(id))));
  const rows = shown.map((ids, i) => [i + 1, cast.list(ids.filter((id) => !shared.has(id)))]);
  return section(
    "ties",
    "The committees that tie",
    shared.size > 0 && paragraph("Each of these has ", cast.list([...shared]), "."),
    table("numbered", ["No.", shared.size ? "Other members" : "Members"], rows),
    leftOut(committees.length, shown.length),
    !complete && note("The list was cut short: more committees may tie."),
  );
}

export function roundsSection(cast: Cast, rounds: readonly Round[] = []): Content {
  if (rounds.length === 0) return undefined;
  const adding = rounds[0].action === "add";
  const rows = rounds.slice(0, MOST_ROWS).map(({ candidate, value, ties }, i) => [
    i + 1,
    [cast.name(candidate), ties > 0 && markup` <small>tied with ${counted(ties, "other")}</small>`],
    brief(value),
  ]);
  const headings = adding ? ["Seated", "Points added"] : ["Dropped", "Points lost"];
  return section(
    "rounds",
    "Round by round",
    table("numbered figures", ["Round", ...headings], rows),
    leftOut(rounds.length, rows.length),
    rounds.some(({ ties }) => ties > 0) &&
      note(`In a tie, the candidate listed ${adding ? "first is seated" : "last is dropped"}.`),
  );
}

export function swapsSection(cast: Cast, swaps: readonly Swap[] = []): Content {
  if (swaps.length === 0) return undefined;
  const rows = closestFirst(swaps).slice(0, MOST_ROWS)
    .map((swap) => [cast.name(swap.candidate), cast.name(swap.replaces), lossInWords(swap)]);
  return section(
    "swaps",
    "Why not the others?",
    paragraph("The best way to seat each of them in place of one member, and what it would cost."),
    table("figures", ["Candidate", "In place of", "Points lost"], rows),
    leftOut(swaps.length, rows.length),
  );
}
