// An election from a file or its content.

import type { Election } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { MOST_HINTS } from "./doubt.ts";
import { Examiner } from "./examine.ts";
import { readBytes } from "./files.ts";
import { type ProjectCost, type ReadOptions, SIDE_FILES, type SideFileNames } from "./options.ts";

export type { ProjectCost, ReadOptions };

/**
 * Reads an election from a file in any supported format. `source` in the result says how it was
 * read. A file that is malformed or ambiguous gives an `InputError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { mkdtemp, rm, writeFile } from "node:fs/promises";
 * import { tmpdir } from "node:os";
 * import { readElection } from "@thiele/core";
 *
 * const folder = await mkdtemp(`${tmpdir()}/poll-`);
 * await writeFile(`${folder}/lunch.csv`, "Name,Soup,Salad\nVoter 1,x,\nVoter 2,x,x\n");
 * assert.equal((await readElection(`${folder}/lunch.csv`)).voters, 2);
 * await rm(folder, { recursive: true });
 * ```
 */
export async function readElection(path: string, options: ReadOptions = {}): Promise<Election> {
  const content = await readBytes(path), names: SideFileNames = {};
  const withContents = { ...options, file: options.file ?? path };
  for (const name of SIDE_FILES) {
    const given = options[name];
    if (typeof given === "string") withContents[name] = await readBytes(names[name] = given);
  }
  return parseNamed(content, withContents, names, true);
}

/**
 * Reads an election from the bytes or text of a file. It needs no permission, except that the
 * YAML library, which reads styles that abcvoting does not write, looks at the environment.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseElection } from "@thiele/core";
 *
 * const election = await parseElection("3: Soup, Salad\nSalad\n");
 * assert.equal(election.voters, 4);
 * assert.deepEqual(election.candidates.map(({ id }) => id), ["Soup", "Salad"]);
 * ```
 */
export function parseElection(
  content: Uint8Array | string,
  options: ReadOptions = {},
): Promise<Election> {
  return parseNamed(content, options, {});
}

/**
 * As `parseElection`, with the names by which messages call the other files. Spare bytes
 * may be emptied.
 */
export async function parseNamed(
  content: Uint8Array | string,
  options: ReadOptions,
  names: SideFileNames,
  isSpare: boolean = false,
): Promise<Election> {
  const { outcome } = await new Examiner(content, names, isSpare).examine(options, MOST_HINTS);
  if (outcome instanceof InputError) throw outcome;
  return outcome;
}
