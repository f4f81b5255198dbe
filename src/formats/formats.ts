// Every format. To add one, give it a folder with an `entry.ts`, and a line here.

import { ABCVOTING } from "./abcvoting/entry.ts";
import { ABIF } from "./abif/entry.ts";
import { BETTERVOTING } from "./bettervoting/entry.ts";
import { BLT } from "./blt/entry.ts";
import type { Format } from "./format.ts";
import { JSON_FORMAT } from "./json/entry.ts";
import { PABULIB } from "./pabulib/entry.ts";
import { POLL, WORKBOOK } from "./poll/entry.ts";
import { PREFLIB } from "./preflib/entry.ts";
import { RANKINGS } from "./rankings/entry.ts";

export type { Format };
export { POLL_LAYOUTS } from "./poll/entry.ts";

/** The first that recognises a file reads it. ABIF may open as JSON does, so it comes before. */
export const FORMATS: readonly Format[] = [
  PABULIB,
  PREFLIB,
  ABIF,
  JSON_FORMAT,
  BETTERVOTING,
  ABCVOTING,
  BLT,
  RANKINGS,
  POLL,
  WORKBOOK,
];

/** The names of the formats that are written. */
export const WRITTEN_AS: readonly string[] = FORMATS.flatMap(({ writes = [] }) => writes);
