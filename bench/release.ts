// The released library, unpacked from the repository's history, to be timed beside today's.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as thiele from "../mod.ts";
import { ROOT, ToolError } from "./runs.ts";

export const RELEASE = "8a6ae8e";

/** What the benchmarks call, in either version. */
export type Library = Pick<typeof thiele, "readElection" | "solve">;

/** Its files last until the process ends, since it loads some of them on demand. */
export async function loadRelease(commit: string = RELEASE): Promise<Library> {
  const folder = mkdtempSync(join(tmpdir(), "thiele-release-")), archive = join(folder, "all.tar");
  addEventListener("unload", () => rmSync(folder, { recursive: true }));
  run("git", ["archive", "--output", archive, commit, "mod.ts", "src"], ROOT);
  run("tar", ["-xf", archive], folder);
  return await import(pathToFileURL(join(folder, "mod.ts")).href);
}

function run(command: string, args: string[], cwd: string): void {
  let fault: string;
  try {
    const { success, stderr } = new Deno.Command(command, { args, cwd }).outputSync();
    if (success) return;
    fault = new TextDecoder().decode(stderr).trim();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    fault = `${command} is not installed`;
  }
  throw new ToolError(`cannot unpack a released commit, which needs a full clone: ${fault}`);
}
