import { validateSearchOptions } from "../../api/options.ts";
import { runBatch } from "../batch/batch.ts";
import { splitCandidates } from "../candidate_list.ts";
import type { Command } from "../command.ts";
import {
  FILES,
  OUTPUT_FLAGS,
  RULE_FLAGS,
  SEARCH_FLAGS,
  type SearchFlags,
  searchOptions,
} from "../flags.ts";
import { READ_FLAGS } from "../reading_flags.ts";
import { type ElectionFlags, electionJob } from "../batch/election_job.ts";

interface CheckFlags extends ElectionFlags, SearchFlags {
  readonly committee: string[];
}

const [SEATS_FLAG, ...OTHER_RULE_FLAGS] = RULE_FLAGS;

const job = electionJob<CheckFlags>({ stoppable: true }, async (election, flags, controls) => {
  const { check } = await import("../../api/check.ts");
  const { checkText } = await import("../../report/text/check.ts");
  const committee = splitCandidates(election, flags.committee);
  const result = await check(election, committee, { ...searchOptions(flags), ...controls });
  return {
    result,
    status: result.status,
    text: (file) => checkText(file, election, result),
    page: async (provenance) => {
      const { checkReport } = await import("../../report/html/page.ts");
      return checkReport(election, result, provenance);
    },
  };
});

export const checkCommand: Command<CheckFlags> = {
  name: "check",
  summary: "score a given committee, and test it for JR and EJR+",
  operands: FILES,
  flags: {
    "The count": [
      {
        spelling: "--committee <a,b,c>",
        help: "its members, by id or name",
        repeats: true,
        required: true,
      },
      { ...SEATS_FLAG, help: "if given, it must be the committee's size" },
      ...OTHER_RULE_FLAGS,
    ],
    "Reading": READ_FLAGS,
    "Output": OUTPUT_FLAGS,
    "The search": SEARCH_FLAGS,
  },
  examples: {
    'poll.csv --committee "Dune,Emma,The Hobbit"': "See whether a committee is fair",
    "city.pb --committee 4,17,23 --rule cc --json": "Find its gap to the best, for a program",
  },
  job,
  run(files, flags, invocation): Promise<number> {
    validateSearchOptions(searchOptions(flags));
    return runBatch(job, files, flags, invocation);
  },
};
