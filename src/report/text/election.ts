// How the file was read. It opens a terminal's output, so that a misread shows before any result
// does. It is no part of a document, since the reader's notes can name a voter.

import type { Election } from "../../election/election.ts";
import { counted } from "../../election/words.ts";
import type { Block, Document } from "../document.ts";
import { blocksOf } from "./layout.ts";

/** All that a terminal shows of one file. `remarks` say more about how it was read. */
export function withReading(
  file: string,
  election: Election,
  document: Pick<Document, "sections">,
  remarks: Block = [],
): Block[] {
  const title = election.source?.title, heading = title ? `${file}: ${title}` : file;
  return [[{ heading }, ...howItWasRead(election), ...remarks], ...blocksOf(document)];
}

export function howItWasRead({ source, voters, candidates, table }: Election): string[] {
  const size = `${counted(voters, table.weights ? "weighted voter" : "voter")} and ` +
    counted(candidates.length, "candidate");
  return [`Read ${size}${source ? ` (${source.format})` : ""}.`, ...source?.notes ?? []];
}
