// Polls in text files: CSV with any separator, and typed ballots.

import type { Election } from "../../election/election.ts";
import { parseDelimited } from "./delimited.ts";
import { readPoll } from "./poll.ts";
import type { Reading } from "../reading.ts";

export async function read(reading: Reading): Promise<Election> {
  const { grid, fault } = await parseDelimited(reading.text);
  return readPoll(grid, reading, grid.separator === "\t" ? "TSV" : "CSV", fault);
}
