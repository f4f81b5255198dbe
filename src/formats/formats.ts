// Every format. To add one, write its file and give it an entry here. Each is loaded on first use.

import type { Election } from "../election/election.ts";
import type { Reading } from "./reading.ts";
import type { Writing, Written } from "./writing.ts";

export interface Format {
  /** The words that `--format` takes for it. They count as extensions too. */
  readonly names: readonly string[];
  /** Whether a file that opens with this text is in this format. */
  readonly recognises?: (opening: string) => boolean;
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
    recognises: (opening) =>
      /^[\s;,]*"?(META|PROJECTS)"?[\s;,]*\n\s*"?(key|project_id)\b/i.test(opening),
    reader: () => import("./pabulib/reader.ts"),
    writes: ["pabulib", "pb"],
    writer: () => import("./pabulib/writer.ts"),
  },
  {
    names: ["preflib", "cat", "soc", "soi", "toc", "toi"],
    recognises: (opening) =>
      /^# *(FILE NAME|DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+) *:/im.test(
        splitComments(opening)[0],
      ) || isOldPreflib(opening),
    takes: ["weights"],
    reader: () => import("./preflib/reader.ts"),
    writes: ["preflib", "cat"],
    writer: () => import("./preflib/writer.ts"),
  },
  {
    names: ["json"],
    recognises: (opening) => /^\s*\{\s*"[^"\n]*"\s*:/.test(opening),
    reader: () => import("./json/reader.ts"),
    writes: ["json"],
    writer: () => import("./json/writer.ts"),
  },
  {
    names: ["abcvoting", "yaml", "yml"],
    recognises: (opening) => {
      const [comments, rest] = splitComments(opening);
      return /^# candidate \d+: "/.test(comments) ||
        /^(---|%YAML|(profile|description|num_cand|committeesize|voter_weights|compute) *:)/.test(
            rest,
          ) && /^profile *:/m.test(rest);
    },
    reader: () => import("./abcvoting/reader.ts"),
    writes: ["abcvoting", "yaml", "yml"],
    writer: () => import("./abcvoting/writer.ts"),
  },
  {
    names: ["poll", "csv", "tsv", "txt", ...POLL_LAYOUTS],
    takes: ["column", "ignoreColumns"],
    reader: () => import("./poll/reader.ts"),
    writes: ["csv", "tsv"],
    writer: () => import("./poll/writer.ts"),
  },
  {
    names: ["xlsx", "xlsm"],
    takes: ["column", "ignoreColumns", "sheet"],
    reader: () => import("./poll/reader.ts"),
  },
];

/** The comments and blank lines with which a text opens, and the rest. */
function splitComments(text: string): [string, string] {
  const end = /^(?:\s|#[^\n]*)*/.exec(text)![0].length;
  return [text.slice(0, end), text.slice(end)];
}

/** The number of alternatives, that many lines of `id,name`, and then three totals. */
function isOldPreflib(opening: string): boolean {
  const size = /^\s*(\d+)[ \t]*\n\s*[01] *,.*[^\d\s,]/.exec(opening)?.[1];
  if (size === undefined) return false;
  const lines = opening.split("\n").filter((line) => line.trim() !== "");
  return /^\s*\d+ *, *\d+ *, *\d+\s*$/.test(lines[Number(size) + 1] ?? "") ||
    lines.length > 100 &&
      lines.slice(1, 100).every((line, i) => parseInt(line) - parseInt(lines[1]) === i);
}
