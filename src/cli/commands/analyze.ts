import { validateSearchOptions } from "../../api/options.ts";
import { Roster } from "../../report/roster.ts";
import { withReading } from "../../report/text/election.ts";
import { RULES_IN_BRIEF } from "../../rules/catalogue.ts";
import { runBatch } from "../batch/batch.ts";
import type { Command } from "../command.ts";
import { withHelp } from "../flag_lookup.ts";
import { FILES, JOBS_FLAG, OUTPUT_FLAGS, RULE_FLAGS, type RuleFlags } from "../flags.ts";
import { READ_FLAGS } from "../reading_flags.ts";
import { type ElectionFlags, electionJob } from "../batch/election_job.ts";

type AnalyzeFlags = ElectionFlags & RuleFlags;

const job = electionJob<AnalyzeFlags>({ stoppable: false }, async (election, flags) => {
  const { analyze } = await import("../../api/analyze.ts");
  const { analysisDocument } = await import("../../report/analysis.ts");
  const result = await analyze(election, flags);
  return {
    result,
    text: (file) =>
      withReading(file, election, analysisDocument(new Roster(election), result, true)),
    page: async (provenance) => {
      const { analyzeReport } = await import("../../report/pages.ts");
      return analyzeReport(election, result, provenance);
    },
  };
});

export const analyzeCommand: Command<AnalyzeFlags> = {
  name: "analyze",
  summary: "describe an election's structure, and which algorithms apply",
  operands: FILES,
  flags: {
    "The count to estimate": withHelp(RULE_FLAGS, {
      "--seats": "the committee size (default: the file's, if it has one)",
      "--rule": `${RULES_IN_BRIEF} (default: pav)`,
      "--budget": "read the file as a budget count would; the estimates are still for a committee",
    }),
    "Reading": READ_FLAGS,
    "Output": [...OUTPUT_FLAGS, {
      ...JOBS_FLAG,
      help: "threads for a batch of files (default: 1)",
    }],
  },
  examples: {
    "city.pb -k 20": "See an election's structure, and how long each algorithm would take",
    "elections/*.cat --json": "Get the axes and dominance levels in full",
  },
  job,
  run(files, flags, invocation): Promise<number> {
    validateSearchOptions(flags);
    return runBatch(job, files, flags, invocation);
  },
};
