// The controls for what the organiser knows of the ballot paper: its options, and how many of them a
// voter could choose.

import { byId, fill } from "../dom.ts";
import type { Reading } from "../protocol.ts";
import type { Corrections } from "./questions.ts";

const list = byId("option-candidates", "textarea"), limit = byId("option-maxApprovals", "input");
/** What the fields were last filled from. They are left alone while that stays the same. */
let shown = "";

/** `source` changes with the ballots, so that a list typed for one poll is not left for the next. */
export function showBallotPaper(
  source: number,
  { options, readWith }: Corrections,
  reading: Reading | undefined,
): void {
  const { candidates = [], maxApprovals = "" } = options;
  if (shown !== (shown = JSON.stringify([source, candidates, maxApprovals]))) {
    [list.value, limit.value] = [candidates.join("\n"), `${maxApprovals}`];
    fill(byId("paper-error"));
  }
  byId("found-names").hidden = !reading?.settled;
  byId("found-names").onclick = () => {
    list.value = reading!.support.map(({ name }) => name).join("\n");
    list.focus();
  };
  byId("paper", "form").onsubmit = (event) => {
    event.preventDefault();
    const isValid = limit.validity.valid;
    fill(byId("paper-error"), !isValid && "The most choices must be a whole number from 1.");
    if (isValid) readWith({ ...options, ...typedPaper() });
  };
}

/** Whether the fields hold something that the ballots have not been read with. */
export function isPaperPending(): boolean {
  const [, candidates = [], maxApprovals = ""] = JSON.parse(shown || "[]");
  return `${typedPaper().candidates}` !== `${candidates}` || limit.value !== `${maxApprovals}` ||
    !limit.validity.valid;
}

function typedPaper(): { candidates: string[]; maxApprovals?: number } {
  // Names that are pasted from a row of a sheet have tabs between them.
  const candidates = list.value.split(/[\t\n]/).map((name) => name.trim()).filter(Boolean);
  return { candidates, maxApprovals: limit.value ? limit.valueAsNumber : undefined };
}
