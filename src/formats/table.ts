// Every format. To add one, write its file and give it an entry here. Each is loaded on first use.

import type { Election } from "../election/election.ts";
import type { Reading } from "./reading.ts";
import type { Writing, Written } from "./writing.ts";

export interface Format {
  /** The words that `--format` takes for it. They count as extensions too. */
  readonly names: readonly string[];
  /** Matches the opening of a file in this format. */
  readonly opening?: RegExp;
  /** The options that only this format has a use for. */
  readonly takes?: readonly string[];
  readonly reader: () => Promise<{ read(reading: Reading): Election | Promise<Election> }>;
  /** The names under which it is written, and what writes it. */
  readonly writes?: readonly string[];
  readonly writer?: () => Promise<{ write(writing: Writing): Written }>;
}

/** The ways to say how a poll is laid out, in a text file or a workbook. */
export const POLL_LAYOUTS: readonly string[] = [
  "matrix",
  "transposed",
  "scores",
  "ranks",
  "choices",
  "choices-joined",
  "long",
  "lines",
];

export const FORMATS: readonly Format[] = [
  {
    names: ["pabulib", "pb"],
    opening: /^\s*"?(META|PROJECTS)"?[ \t;,]*\n\s*"?(key|project_id)\b/i,
    reader: () => import("./pabulib.ts"),
    writes: ["pabulib", "pb"],
    writer: () => import("./pabulib_writer.ts"),
  },
  {
    names: ["preflib", "cat", "soc", "soi", "toc", "toi"],
    opening:
      /^#[ \t]*(FILE NAME|DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+)[ \t]*:|(?<![^])\s*\d+[ \t]*\n\s*[01][ \t]*,[^]*?\n[ \t]*\d+ *, *\d+ *, *\d+[ \t]*$/im,
    takes: ["weights"],
    reader: () => import("./preflib.ts"),
    writes: ["preflib", "cat"],
    writer: () => import("./preflib_writer.ts"),
  },
  {
    names: ["json"],
    opening: /^\s*\{\s*"[^"\n]*"\s*:/,
    reader: () => import("./json.ts"),
    writes: ["json"],
    writer: () => import("./json_writer.ts"),
  },
  {
    names: ["abcvoting", "yaml", "yml"],
    opening: /^["']?profile["']?[ \t]*:/m,
    reader: () => import("./abcvoting.ts"),
    writes: ["abcvoting", "yaml", "yml"],
    writer: () => import("./abcvoting_writer.ts"),
  },
  {
    names: ["poll", "csv", "tsv", "txt", ...POLL_LAYOUTS],
    takes: ["column", "ignoreColumns"],
    reader: () => import("./csv.ts"),
    writes: ["csv", "tsv"],
    writer: () => import("./csv_writer.ts"),
  },
  {
    names: ["xlsx", "xlsm"],
    takes: ["column", "ignoreColumns", "sheet"],
    reader: () => import("./xlsx.ts"),
  },
];
