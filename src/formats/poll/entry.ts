import type { Format } from "../format.ts";
import { POLL_LAYOUTS } from "./layouts.ts";

export { POLL_LAYOUTS };

export const POLL: Format = {
  names: ["poll", "csv", "tsv", "txt", ...POLL_LAYOUTS],
  takes: ["column", "ignoreColumns"],
  reader: () => import("./reader.ts"),
  writes: ["csv", "tsv"],
  ownOutput: /^Voter([,\t])[^]*?\n1\1([^\n]*\1)?[01]\n(2\1|$)/,
  writer: () => import("./writer.ts"),
};

export const WORKBOOK: Format = {
  names: ["xlsx", "xlsm"],
  takes: ["column", "ignoreColumns", "sheet"],
  reader: () => import("./reader.ts"),
};
