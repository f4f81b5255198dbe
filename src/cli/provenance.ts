// What a report needs so that its reader can repeat the count. The command is rebuilt, not copied:
// what was typed can name a folder, or a voter whose column was left out.

import { createHash } from "node:crypto";
import type { Election } from "../election/election.ts";
import { spellCommand } from "../report/command.ts";
import type { ReportOptions } from "../report/html/frame.ts";
import { fileNameOf } from "../report/html/published.ts";
import type { CommandLine } from "./batch/file_job.ts";
import type { InputFile } from "./input.ts";
import { READ_FLAGS } from "./reading_flags.ts";
import { VERSION } from "./version.ts";

export function provenanceOf(
  inputs: readonly InputFile[],
  { name, typed }: CommandLine,
  { source }: Election,
): ReportOptions {
  const words = typed.flatMap(([spelling, text]) => {
    const [flag] = spelling.split(/[, ]/), isPath = spelling.includes("<file");
    if (isPath) return [flag, fileNameOf(text!)];
    if (READ_FLAGS.some((each) => each.spelling === spelling)) return [];
    return text === undefined ? [flag] : [flag, text];
  });
  return {
    command: spellCommand(name, fileNameOf(inputs[0].file), words, source?.options),
    version: VERSION,
    inputs: inputs.map(({ file, content }) => ({
      file,
      sha256: createHash("sha256").update(content).digest("hex"),
    })),
  };
}
