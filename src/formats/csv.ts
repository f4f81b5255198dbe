// Polls in text files: CSV with any separator, and typed ballots.

import type { Election } from "../election/election.ts";
import { parseDelimited } from "./poll/delimited.ts";
import { readPoll } from "./poll/poll.ts";
import type { Reading } from "./reading.ts";

export function read(reading: Reading): Election {
  const { grid, fault } = parseDelimited(reading.text);
  return readPoll(grid, reading, grid.separator === "\t" ? "TSV" : "CSV", fault);
}
