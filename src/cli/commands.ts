import type { Command } from "./command.ts";

/** Every command, in the order of the help. A run loads only the one that it names. */
export const COMMANDS: ReadonlyMap<string, () => Promise<Command>> = new Map(Object.entries({
  solve: async () => (await import("./commands/solve.ts")).solveCommand,
  inspect: async () => (await import("./commands/inspect.ts")).inspectCommand,
  verify: async () => (await import("./commands/verify.ts")).verifyCommand,
  check: async () => (await import("./commands/check.ts")).checkCommand,
  compare: async () => (await import("./commands/compare.ts")).compareCommand,
  analyze: async () => (await import("./commands/analyze.ts")).analyzeCommand,
  generate: async () => (await import("./commands/generate.ts")).generateCommand,
  convert: async () => (await import("./commands/convert.ts")).convertCommand,
  pipe: async () => (await import("./commands/pipe.ts")).pipeCommand,
}));

export function allCommands(): Promise<Command[]> {
  return Promise.all([...COMMANDS.values()].map((load) => load()));
}
