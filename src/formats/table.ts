// Every format. To add one, write its file and give it an entry here. Each is loaded on first use.

import type { Election } from "../election/election.ts";
import type { Reading } from "./reading.ts";

export interface Format {
  /** The words that `--format` takes for it. Those that follow the first are extensions too. */
  readonly names: readonly string[];
  /** Matches the opening of a file in this format. */
  readonly opening?: RegExp;
  /** The options that only this format has a use for. */
  readonly takes?: readonly string[];
  readonly reader: () => Promise<{ read(reading: Reading): Election | Promise<Election> }>;
}

export const FORMATS: readonly Format[] = [
  {
    names: ["pabulib", "pb"],
    opening: /^\s*"?(META|PROJECTS)"?[ \t;,]*\n\s*"?(key|project_id)\b/i,
    reader: () => import("./pabulib.ts"),
  },
  {
    names: ["preflib", "cat", "soc", "soi", "toc", "toi"],
    opening:
      /^#[ \t]*(FILE NAME|DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+)[ \t]*:|(?<![^])\s*\d+[ \t]*\n\s*[01][ \t]*,[^]*?\n[ \t]*\d+ *, *\d+ *, *\d+[ \t]*$/im,
    takes: ["weights"],
    reader: () => import("./preflib.ts"),
  },
  {
    names: ["json"],
    opening: /^\s*\{\s*"[^"\n]*"\s*:/,
    reader: () => import("./json.ts"),
  },
  {
    names: ["abcvoting", "yaml", "yml"],
    opening: /^["']?profile["']?[ \t]*:/m,
    reader: () => import("./abcvoting.ts"),
  },
];
