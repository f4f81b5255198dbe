// A count in rounds, as a table.

import type { Decision } from "../../rules/decision.ts";
import type { Round } from "../../rules/round.ts";
import { brief, counted } from "../text/numbers.ts";
import { notesOnRounds, phasesOf } from "../text/rounds.ts";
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

const MOST_SKIPPED_NAMED = 5;

export function roundsSection(display: CandidateDisplay, decision: Decision): Content {
  const { rounds: all = [] } = decision, shown = all.slice(0, MOST_ROWS);
  if (all.length === 0) return undefined;
  const [who, points] = all[0].action === "add"
    ? ["Seated", "Points added"]
    : ["Dropped", "Points lost"];
  const tables = phasesOf({ ...decision, rounds: shown }).map((phase) => {
    const rows = phase.rounds
      .map((round, i) => [phase.first + i, candidateOf(display, round), brief(round.value)]);
    return [
      phase.opening && paragraph(phase.opening),
      table("numbered figures", ["Round", who, phase.title ?? points], rows),
    ];
  });
  return section(
    "rounds",
    "Round by round",
    tables,
    leftOut(all.length, shown.length),
    notesOnRounds(decision).map((text) => note(text)),
  );
}

function candidateOf(display: CandidateDisplay, { candidate, ties, skipped }: Round): Content {
  return [
    display.name(candidate),
    ties > 0 && markup` <small>tied with ${counted(ties, "other")}</small>`,
    skipped && markup`<br><small>Skipped: ${display.list(skipped, MOST_SKIPPED_NAMED)}</small>`,
  ];
}
