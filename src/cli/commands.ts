import { analyzeCommand } from "./commands/analyze.ts";
import { checkCommand } from "./commands/check.ts";
import type { Command } from "./command.ts";
import { compareCommand } from "./commands/compare.ts";
import { convertCommand } from "./commands/convert.ts";
import { generateCommand } from "./commands/generate.ts";
import { inspectCommand } from "./commands/inspect.ts";
import { pipeCommand } from "./commands/pipe.ts";
import { solveCommand } from "./commands/solve.ts";
import { verifyCommand } from "./commands/verify.ts";

/** Every command, in the order of the help. */
export const COMMANDS: readonly Command[] = [
  solveCommand,
  inspectCommand,
  verifyCommand,
  checkCommand,
  compareCommand,
  analyzeCommand,
  generateCommand,
  convertCommand,
  pipeCommand,
];
