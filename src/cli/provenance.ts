// What a report needs so that its reader can repeat the count.

import { createHash } from "node:crypto";
import type { ReportOptions } from "../report/html/page.ts";
import type { InputFile } from "./input.ts";
import { VERSION } from "./version.ts";

export function provenanceOf(inputs: readonly InputFile[], args: readonly string[]): ReportOptions {
  return {
    command: ["thiele", ...args].map(shellWord).join(" "),
    version: VERSION,
    inputs: inputs.map(({ file, content }) => ({
      file,
      sha256: createHash("sha256").update(content).digest("hex"),
    })),
  };
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
