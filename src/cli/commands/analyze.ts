import { validateSearchOptions } from "../../api/options.ts";
import { runBatch } from "../batch/batch.ts";
import type { Command } from "../command.ts";
import {
  type BatchFlags,
  FILES,
  JOBS_FLAG,
  OUTPUT_FLAGS,
  RULE_FLAGS,
  type RuleFlags,
  ruleOptions,
} from "../flags.ts";
import { READ_FLAGS } from "../reading_flags.ts";
import type { Task } from "../batch/file_job.ts";

type AnalyzeFlags = BatchFlags & RuleFlags;

export const analyzeCommand: Command<AnalyzeFlags> = {
  name: "analyze",
  summary: "describe an election's structure, and which algorithms apply",
  operands: FILES,
  flags: {
    "The count to estimate": RULE_FLAGS,
    "Reading": READ_FLAGS,
    "Output": [...OUTPUT_FLAGS, {
      ...JOBS_FLAG,
      help: "threads for a batch of files (default: 1)",
    }],
  },
  examples: {
    "city.pb -k 20": "See its structure, and what each algorithm would cost",
    "elections/*.cat --json": "Get the axes and dominance levels in full",
  },
  run(files, flags, args): Promise<number> {
    validateSearchOptions(ruleOptions(flags));
    return runBatch(analyzeTask, files, flags, args);
  },
};

export const analyzeTask: Task<AnalyzeFlags> = {
  name: "analyze",
  stoppable: false,
  async examine(election, flags) {
    const { analyze } = await import("../../api/analyze.ts");
    const { analyzeText } = await import("../../report/text/analyze.ts");
    const result = await analyze(election, ruleOptions(flags));
    return {
      result,
      text: (file) => analyzeText(file, election, result),
      page: async (provenance) => {
        const { analyzeReport } = await import("../../report/html/page.ts");
        return analyzeReport(election, result, provenance);
      },
    };
  },
};
