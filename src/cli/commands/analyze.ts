import { validateSearchOptions } from "../../api/options.ts";
import { runBatch } from "../batch/batch.ts";
import type { Command } from "../command.ts";
import { FILES, JOBS_FLAG, OUTPUT_FLAGS, RULE_FLAGS, type RuleFlags } from "../flags.ts";
import { READ_FLAGS } from "../reading_flags.ts";
import { type ElectionFlags, electionJob } from "../batch/election_job.ts";

type AnalyzeFlags = ElectionFlags & RuleFlags;

const job = electionJob<AnalyzeFlags>({ stoppable: false }, async (election, flags) => {
  const { analyze } = await import("../../api/analyze.ts");
  const { analyzeText } = await import("../../report/text/analyze.ts");
  const result = await analyze(election, flags);
  return {
    result,
    text: (file) => analyzeText(file, election, result),
    page: async (provenance) => {
      const { analyzeReport } = await import("../../report/html/page.ts");
      return analyzeReport(election, result, provenance);
    },
  };
});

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
  job,
  run(files, flags, invocation): Promise<number> {
    validateSearchOptions(flags);
    return runBatch(job, files, flags, invocation);
  },
};
