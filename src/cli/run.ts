// From the arguments to the exit status. No error leaves here as a stack trace.

import { InputError, OptionError } from "../election/errors.ts";
import { WORKER_MODULE } from "./batch/worker_main.ts";
import { EXIT } from "./exit.ts";
import { parseArguments } from "./parser.ts";
import { type Runtime, useRuntime } from "./terminal/runtime.ts";
import { OutputClosed, print, tell } from "./terminal/streams.ts";

export async function run(args: readonly string[], runtime: Runtime): Promise<number> {
  useRuntime(runtime);
  try {
    const request = await parseArguments(args);
    if ("command" in request) {
      const { command, operands, flags, typed, warnings } = request;
      for (const warning of warnings) tell(`warning: ${warning}`);
      const invocation = { args: { name: command.name, typed }, workerModule: WORKER_MODULE };
      return await command.run(operands, flags as never, invocation);
    }
    await print(request.help);
    return EXIT.done;
  } catch (error) {
    // The program that reads the output has closed it, as `head` does. That is no error.
    if (error instanceof OutputClosed) return EXIT.done;
    tell(`error: ${error instanceof InputError ? error.message : `internal error: ${error}`}`);
    return error instanceof OptionError ? EXIT.badUsage : EXIT.badInput;
  }
}
