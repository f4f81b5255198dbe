// A count in rounds, as a table.

import type { Decision } from "../../rules/decision.ts";
import { brief, counted } from "../text/numbers.ts";
import type { CandidateDisplay } from "./candidate_display.ts";
import { type Content, leftOut, markup, MOST_ROWS, note, section, table } from "./markup.ts";

export function roundsSection(display: CandidateDisplay, { rounds = [] }: Decision): Content {
  if (rounds.length === 0) return undefined;
  const adding = rounds[0].action === "add";
  const rows = rounds.slice(0, MOST_ROWS).map(({ candidate, value, ties }, i) => [
    i + 1,
    [
      display.name(candidate),
      ties > 0 && markup` <small>tied with ${counted(ties, "other")}</small>`,
    ],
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
