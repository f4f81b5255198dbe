// From a file or its content to an election: check the options, decode, detect, read.

import type { Election } from "../election/election.ts";
import { InputError, locate, OptionError, quote } from "../election/errors.ts";
import { decode } from "./decode.ts";
import { detectFormat, extensionOf, findFormat, formatName, isWorkbook } from "./detect.ts";
import { checkSize, readBytes } from "./files.ts";
import type { Format } from "./formats.ts";

/** What the content of a file cannot tell. Each option matches the command line's. */
export interface ReadOptions {
  /**
   * The format, where detection fails: `pabulib`, `preflib`, `abcvoting`, `json`, `poll` or an
   * extension; or the layout of a poll: `matrix`, `transposed`, `scores`, `ranks`, `choices`,
   * `choices-joined`, `long` or `lines`.
   */
  readonly format?: string;
  /** Approve each voter's first so many ranks, categories or grades, or whatever they list. */
  readonly top?: number | "all";
  /** A PrefLib `.dat` file: its path for `readElection`, and its content for `parseElection`. */
  readonly weights?: string | Uint8Array;
  /** The poll's question to count, by its heading or its number from 1. Several are pooled. */
  readonly column?: string | readonly string[];
  /** The poll's columns to leave out, by their headings or their numbers from 1. */
  readonly ignoreColumns?: readonly string[];
  /** The workbook's sheet, by its name or its number from 1. */
  readonly sheet?: string | number;
  /** The name to use in messages. Its extension helps to tell the format. */
  readonly file?: string;
}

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
  const content = await readBytes(path), { weights, file = path } = options;
  if (typeof weights !== "string") return parseElection(content, { ...options, file });
  return parse(content, { ...options, file, weights: await readBytes(weights) }, weights);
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
  return parse(content, options, "the weights");
}

async function parse(
  content: Uint8Array | string,
  options: ReadOptions,
  weightsFile: string,
): Promise<Election> {
  const top = checkedTop(options.top), extension = extensionOf(options.file);
  const name = options.format === undefined ? undefined : formatName(options.format);
  const notes: string[] = [], warnings: string[] = [];
  try {
    checkSize(content.length);
    const bytes = isWorkbook(content) ? content : undefined;
    const text = bytes ? "" : decode(content, notes);
    if (!bytes && !/\S/.test(text)) throw new InputError("the file is empty");
    const format = bytes
      ? findFormat("xlsx")!
      : name
      ? findFormat(name)!
      : detectFormat(text, extension);
    if (!bytes && format === findFormat("xlsx")) throw new InputError("this is not a workbook");
    checkOptionsApply(options, format, warnings);
    return await (await format.reader()).read({
      text,
      bytes,
      kind: name ?? extension,
      top,
      weights: decodeWeights(options.weights, weightsFile),
      columns: [options.column ?? []].flat().map(String),
      ignoreColumns: [options.ignoreColumns ?? []].flat().map(String),
      sheet: options.sheet?.toString(),
      notes,
      warnings,
    });
  } catch (error) {
    throw locate(error, { file: options.file });
  }
}

function checkOptionsApply(options: ReadOptions, { takes = [] }: Format, warnings: string[]): void {
  if (options.weights !== undefined && !takes.includes("weights")) {
    throw new InputError("--weights goes with a PrefLib file, and this is not one");
  }
  const flags = { column: "--column", ignoreColumns: "--ignore-column", sheet: "--sheet" };
  for (const option of ["column", "ignoreColumns", "sheet"] as const) {
    if (takes.includes(option) || [options[option] ?? []].flat().length === 0) continue;
    warnings.push(`${flags[option]} has no effect on a file in this format.`);
  }
}

function checkedTop(top: ReadOptions["top"]): number | undefined {
  if (top === "all") return Infinity;
  if (top === undefined || Number.isInteger(top) && top >= 1) return top;
  throw new OptionError(`top must be a whole number from 1, or "all", but found ${quote(top)}`);
}

function decodeWeights(
  content: ReadOptions["weights"],
  file: string,
): { text: string; file: string } | undefined {
  if (content === undefined) return undefined;
  try {
    checkSize(content.length);
    return { text: decode(content), file };
  } catch (error) {
    throw locate(error, { file });
  }
}
