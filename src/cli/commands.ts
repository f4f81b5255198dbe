import { analyzeCommand } from "./analyze.ts";
import { checkCommand } from "./check.ts";
import type { Command } from "./command.ts";
import { convertCommand } from "./convert.ts";
import { generateCommand } from "./generate.ts";
import { solveCommand } from "./solve.ts";

/** Every command, in the order of the help. */
export const COMMANDS: readonly Command[] = [
  solveCommand,
  checkCommand,
  analyzeCommand,
  generateCommand,
  convertCommand,
];
