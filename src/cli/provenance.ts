// What a report needs so that its reader can repeat the count. The command is rebuilt, not copied:
// what was typed can name a folder, or a voter whose column was left out.

import { createHash } from "node:crypto";
import type { Election } from "../election/election.ts";
import { type Argument, spellCommand } from "../report/command.ts";
import type { ReportInput, ReportOptions } from "../report/provenance.ts";
import type { CommandLine } from "./batch/file_job.ts";
import type { InputFile } from "./input.ts";
import { READ_FLAGS } from "./reading_flags.ts";
import { VERSION } from "./version.ts";

export function provenanceOf(
  files: readonly InputFile[],
  { name, typed }: CommandLine,
  { source }: Election,
): ReportOptions {
  // The reading options are spelled as the election records them, with columns by number.
  const flags = typed
    .filter(([spelling]) => !READ_FLAGS.some((each) => each.spelling === spelling))
    .map((
      [spelling, text],
    ): Argument => [spelling.split(/[, ]/)[0], text, spelling.includes("<file")]);
  const inputs = files.map(({ file, content, option }, i): ReportInput => ({
    file,
    sha256: createHash("sha256").update(content).digest("hex"),
    option: option ?? (i > 0 ? "merge" : undefined),
  }));
  return { command: spellCommand(name, inputs, flags, source?.options), version: VERSION, inputs };
}
