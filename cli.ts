/**
 * The `thiele` command. Run this module with `--help`, or call {@linkcode main}.
 *
 * @module
 */

import { run } from "./src/cli/run.ts";
import type { Runtime, Stream } from "./src/cli/terminal/runtime.ts";

/**
 * Runs the command line on the process's standard streams. It resolves to the exit status: 0 done,
 * 1 bad input or an algorithm that does not apply, 2 bad usage, 3 stopped early.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { main } from "@thiele/core/cli";
 *
 * assert.equal(await main(["generate", "impartial", "--voters", "3"]), 0);
 * ```
 */
export async function main(args: readonly string[]): Promise<number> {
  if ("Deno" in globalThis) return run(args, denoRuntime());
  return run(args, (await import("./src/cli/terminal/node_runtime.ts")).nodeRuntime);
}

// Deno could use the Node runtime too, but loading `node:process` and `node:fs` takes it longer
// than a small count does. This is the package's only use of `Deno`.
function denoRuntime(): Runtime {
  return {
    stdout: denoStream(Deno.stdout),
    stderr: denoStream(Deno.stderr),
    exit: Deno.exit,
    files: {
      sizeOf(path: string): number | undefined {
        const { isFile, size } = Deno.statSync(path);
        return isFile ? size : undefined;
      },
      read: Deno.readFileSync,
    },
    onInterrupt(listener: () => void): () => void {
      Deno.addSignalListener("SIGINT", listener);
      return () => Deno.removeSignalListener("SIGINT", listener);
    },
  };
}

function denoStream(stream: typeof Deno.stdout): Stream {
  return {
    isTerminal: stream.isTerminal(),
    columns: () => Deno.consoleSize().columns,
    async write(text: string): Promise<void> {
      for (let rest = new TextEncoder().encode(text); rest.length > 0;) {
        try {
          rest = rest.subarray(stream.writeSync(rest));
        } catch (error) {
          // Another process may have made a shared pipe non-blocking.
          if (!(error instanceof Deno.errors.WouldBlock)) throw error;
          await new Promise((resume) => setTimeout(resume, 5));
        }
      }
    },
  };
}

if (import.meta.main && "Deno" in globalThis) Deno.exitCode = await main(Deno.args);
