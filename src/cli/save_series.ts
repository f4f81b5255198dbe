// Writes the elections of consecutive seeds, for `generate --count`.

import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { Election } from "../election/election.ts";
import { InputError, OptionError } from "../election/errors.ts";
import { extensionFor, extensionOf, formatName } from "../formats/detect.ts";
import { formatElection, writeElection } from "../formats/write.ts";
import { STANDARD_STREAM } from "./operands.ts";
import { checkOutput } from "./outputs.ts";
import { print, tell } from "./terminal/streams.ts";

/** How the files of a series of elections are named. */
export interface Series {
  /** Starts the names of the files in a folder. */
  readonly stem: string;
  readonly firstSeed: number;
  readonly count: number;
  readonly format?: string;
}

/** Standard output gets a line of JSON for each election, and anything else a file for each. */
export async function saveSeries(
  elections: Iterable<Election>,
  target: string,
  series: Series,
): Promise<void> {
  if (target === STANDARD_STREAM) {
    if (formatName(series.format ?? "json") !== "json") {
      throw new OptionError("standard output takes a series only as JSON: name a folder with -o");
    }
    for (const election of elections) {
      const { text } = await formatElection(election, { format: "json" });
      await print(`${text.replace(/\n */g, "")}\n`);
    }
    return;
  }
  const { firstSeed, count, format } = series, pathOf = pathsOfSeries(target, series);
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    if (existsSync(pathOf(seed))) await checkOutput(pathOf(seed), "election", []);
  }
  const told = new Set<string>();
  let seed = firstSeed;
  for (const election of elections) {
    const path = pathOf(seed++);
    // A format that cannot be written is refused before any folder is made.
    if (seed === firstSeed + 1) await formatElection(election, { format, file: path });
    makeFolderFor(path);
    const { warnings } = await writeElection(election, path, { format });
    for (const warning of warnings) if (!told.has(warning)) tell(`warning: ${path}: ${warning}`);
    for (const warning of warnings) told.add(warning);
  }
  tell(`Wrote ${pathOf(firstSeed)}${count > 1 ? ` to ${pathOf(seed - 1)}` : ""}.`);
}

/** The seed replaces `{seed}`, or else ends the name, padded so that the files sort in order. */
function pathsOfSeries(
  target: string,
  { stem, firstSeed, count, format = "json" }: Series,
): (seed: number) => string {
  if (target.includes("{seed}")) return (seed) => target.replaceAll("{seed}", `${seed}`);
  const isFolder = extensionOf(target) === "" || existsSync(`${target}/`);
  const path = isFolder
    ? `${target.replace(/[\\/]$/, "")}/${stem}.${extensionFor(format)}`
    : target;
  const digits = `${firstSeed + count - 1}`.length;
  return (seed) => path.replace(/(\.abc)?\.[^.]+$/i, `-${`${seed}`.padStart(digits, "0")}$&`);
}

function makeFolderFor(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw new InputError(`cannot make its folder: ${(error as Error).message}`, { file: path });
  }
}
