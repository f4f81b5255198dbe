// The entry point of the command that the Python package carries.

import { main } from "../cli.ts";

// A Worker may load this module for the code that is bundled into it, and must not run the command.
if (!("WorkerGlobalScope" in globalThis)) Deno.exitCode = await main(Deno.args);
