// What a report needs so that its reader can repeat the count. The command is rebuilt, not copied:
// what was typed can name a folder, or a voter whose column was left out.

import { createHash } from "node:crypto";
import type { Election } from "../election/election.ts";
import { type Argument, spellCommand } from "../report/command.ts";
import type { ReportOptions } from "../report/provenance.ts";
import type { CommandLine } from "./batch/file_job.ts";
import type { InputFile } from "./input.ts";
import { READ_FLAGS } from "./reading_flags.ts";
import { VERSION } from "./version.ts";

export function provenanceOf(
  inputs: readonly InputFile[],
  { name, typed }: CommandLine,
  { source }: Election,
): ReportOptions {
  const flags = typed.flatMap(([spelling, text]): Argument[] => {
    const [flag] = spelling.split(/[, ]/), isPath = spelling.includes("<file");
    const isReading = READ_FLAGS.some((each) => each.spelling === spelling);
    return isReading && !isPath ? [] : [[flag, text, isPath]];
  });
  return {
    command: spellCommand(name, [inputs[0].file], flags, source?.options),
    version: VERSION,
    inputs: inputs.map(({ file, content }) => ({
      file,
      sha256: createHash("sha256").update(content).digest("hex"),
    })),
  };
}
