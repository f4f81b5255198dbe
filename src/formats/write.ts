// From an election to a file or its content.

import type { Election } from "../election/election.ts";
import { InputError, locate, OptionError, quote } from "../election/errors.ts";
import { extensionOf, findFormat, formatName } from "./detect.ts";
import { checkWritable, readBytes, writeWholeFiles } from "./files.ts";
import { FORMATS, WRITTEN_AS } from "./formats.ts";

export { writeWholeFile } from "./files.ts";

/** How to write an election. */
export interface FormatOptions {
  /** `json`, `cat`, `yaml`, `pb`, `csv` or `tsv`. The default goes by the file's extension. */
  readonly format?: string;
  /** The name that the file will have. Some formats state it in their header. */
  readonly file?: string;
}

/** An election as the content of a file. */
export interface FormattedElection {
  /** The content. */
  readonly text: string;
  /** The content of the `.dat` file that goes with a `.cat` whose voters have weights. */
  readonly weights?: string;
  /** What the format could not hold, a sentence each. None of it changes a committee. */
  readonly warnings: readonly string[];
}

/** How to write an election to a file. */
export interface WriteOptions {
  /** `json`, `cat`, `yaml`, `pb`, `csv` or `tsv`. The default goes by the file's extension. */
  readonly format?: string;
  /** Files that must not be overwritten, under whatever name or link. */
  readonly inputs?: readonly string[];
}

/** What `writeElection` did. */
export interface WrittenElection {
  /** The paths written: the one given, and then that of a `.dat` file, if one was needed. */
  readonly files: readonly string[];
  /** What the format could not hold, a sentence each. None of it changes a committee. */
  readonly warnings: readonly string[];
}

/**
 * The content of a file that holds the election. It needs no permission. Where the format cannot
 * hold something that could change the winners, the result is an `InputError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, formatElection } from "@thiele/core";
 *
 * const election = createElection({ candidates: ["a", "b"], ballots: [["a", "b"], ["b"]] });
 * const { text } = await formatElection(election, { format: "csv" });
 * assert.equal(text, "Voter,a,b\n1,1,1\n2,0,1\n");
 * ```
 */
export async function formatElection(
  election: Election,
  { format, file }: FormatOptions,
): Promise<FormattedElection> {
  const kind = format === undefined ? extensionOf(file) : formatName(format);
  const writer = FORMATS.find(({ writes }) => writes?.includes(kind))?.writer;
  if (!writer) {
    const known = WRITTEN_AS.join(", ");
    throw new OptionError(
      `cannot write ${
        quote(format ?? file ?? "")
      }: the format or extension must be one of ${known}`,
    );
  }
  const stem = withoutExtension(file ?? "election").replace(/^.*[\\/]/s, "");
  const warnings: string[] = [];
  try {
    return { ...(await writer()).write({ election, kind, stem, warnings }), warnings };
  } catch (error) {
    throw locate(error, { file });
  }
}

/**
 * Writes the election to a file, whole or not at all. A `.cat` whose voters have weights gets a
 * `.dat` beside it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { mkdtemp, rm } from "node:fs/promises";
 * import { tmpdir } from "node:os";
 * import { createElection, readElection, writeElection } from "@thiele/core";
 *
 * const folder = await mkdtemp(`${tmpdir()}/poll-`);
 * const election = createElection({ candidates: ["a", "b"], ballots: [["a", "b"], ["b"]] });
 * await writeElection(election, `${folder}/poll.cat`);
 * assert.equal((await readElection(`${folder}/poll.cat`)).voters, 2);
 * await rm(folder, { recursive: true });
 * ```
 */
export async function writeElection(
  election: Election,
  path: string,
  { format, inputs }: WriteOptions = {},
): Promise<WrittenElection> {
  const { text, weights, warnings } = await formatElection(election, { format, file: path });
  // Without the mark, Excel takes UTF-8 for a legacy code page.
  const needsMark = /^[ct]sv$/.test(extensionOf(path)) && /[^\0-\x7f]/.test(text);
  const files = [{ path, content: needsMark ? `\ufeff${text}` : text }];
  if (weights !== undefined) {
    if (extensionOf(path) === "dat") {
      throw new OptionError(
        `${quote(path)} is the name for the weights; end the election's in .cat`,
      );
    }
    files.push({ path: `${withoutExtension(path)}.dat`, content: weights });
    await checkWeightsFile(files[1].path, inputs);
  }
  await writeWholeFiles(files, inputs);
  return { files: files.map((file) => file.path), warnings };
}

/** The caller never named this file, so it is replaced only if it holds weights written here. */
async function checkWeightsFile(
  path: string,
  inputs: readonly string[] | undefined,
): Promise<void> {
  if (!await checkWritable(path, inputs)) return;
  const text = new TextDecoder().decode(await readBytes(path)).replaceAll("\r\n", "\n");
  const isOwn = findFormat("cat")!.ownOutput!.test(text) && text.includes("\n# DATA TYPE: dat\n");
  if (isOwn || !/\S/.test(text)) return;
  throw new InputError(
    "the weights would go in this file, but it holds something else, so it is not overwritten: " +
      "choose another name for the election, or delete this file first",
    { file: path },
  );
}

function withoutExtension(path: string): string {
  return path.replace(/(\.abc)?\.[^.\\/]+$/i, "");
}
