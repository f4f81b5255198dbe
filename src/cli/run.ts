// From the arguments to the exit status. No error leaves here as a stack trace.

import { InputError, OptionError } from "../election/errors.ts";
import { COMMANDS } from "./commands.ts";
import { EXIT } from "./command.ts";
import { parsePlainArguments } from "./plain_arguments.ts";
import { type Runtime, useRuntime } from "./terminal/runtime.ts";
import { OutputClosed, print, tell } from "./terminal/streams.ts";

export async function run(args: readonly string[], runtime: Runtime): Promise<number> {
  useRuntime(runtime);
  try {
    const request = parsePlainArguments(COMMANDS, args) ??
      (await import("./parser.ts")).parseArguments(COMMANDS, args);
    if ("command" in request) {
      return await request.command.run(request.operands, request.flags as never, args);
    }
    await print(request.help);
    return EXIT.done;
  } catch (error) {
    // The reader has all that it wants, as `head` soon does.
    if (error instanceof OutputClosed) return EXIT.done;
    tell(`error: ${error instanceof InputError ? error.message : `unexpected ${error}`}`);
    return error instanceof OptionError ? EXIT.badUsage : EXIT.badInput;
  }
}
