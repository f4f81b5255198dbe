import type { Format } from "../format.ts";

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

export const POLL: Format = {
  names: ["poll", "csv", "tsv", "txt", ...POLL_LAYOUTS],
  takes: ["column", "ignoreColumns"],
  reader: () => import("./reader.ts"),
  writes: ["csv", "tsv"],
  writer: () => import("./writer.ts"),
};

export const WORKBOOK: Format = {
  names: ["xlsx", "xlsm"],
  takes: ["column", "ignoreColumns", "sheet"],
  reader: () => import("./reader.ts"),
};
