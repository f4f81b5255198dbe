import { validateAxiomOptions } from "../../api/check_axioms.ts";
import { validateSearchOptions } from "../../api/options.ts";
import { someAxiomStopped } from "../../axioms/verdicts.ts";
import { withReading } from "../../report/text/election.ts";
import { AXIOM_FLAGS, type AxiomFlags, axiomOptions } from "../axiom_flags.ts";
import { runBatch } from "../batch/batch.ts";
import { withStatus } from "../batch/status.ts";
import { splitCandidates } from "../candidate_list.ts";
import type { Command } from "../command.ts";
import {
  BUDGET_RULE_FLAGS,
  FILES,
  OUTPUT_FLAGS,
  RULE_FLAGS,
  SEARCH_FLAGS,
  type SearchFlags,
  searchOptions,
} from "../flags.ts";
import { flagNamed, withHelp } from "../flag_lookup.ts";
import { GROUP_FLAGS, type GroupFlags, groupsOf } from "../group_flags.ts";
import { READ_FLAGS } from "../reading_flags.ts";
import { type ElectionFlags, electionJob } from "../batch/election_job.ts";

interface CheckFlags extends ElectionFlags, SearchFlags, GroupFlags, AxiomFlags {
  readonly committee: string[];
}

/** The flags whose defaults are not those of `solve`. */
const OWN_HELP = {
  "--seats": "the number of seats, if the committee leaves some empty (default: its size)",
  "--budget": "test the winners as projects funded from this money (default: no budget)",
  "--rule": "the rule whose score is compared with the best (default: pav, or under a budget av " +
    "with --utility cost)",
};

const job = electionJob<CheckFlags>({ stoppable: true }, async (election, flags, controls) => {
  const { check } = await import("../../api/check.ts");
  const { checkDocument, checkedRosterOf } = await import("../../report/check.ts");
  const committee = splitCandidates(election, flags.committee);
  const options = {
    ...searchOptions(flags),
    ...axiomOptions(flags),
    groups: groupsOf(election, flags),
  };
  const result = await withStatus(
    controls,
    () => "checking the committee",
    (watched) => check(election, committee, { ...options, ...watched }),
  );
  return {
    result,
    status: someAxiomStopped(result.axioms) || result.measures?.maximinSupport === null
      ? "stopped"
      : result.status,
    text: (file) =>
      withReading(file, election, checkDocument(checkedRosterOf(election, result), result, true)),
    page: async (provenance) => {
      const { checkReport } = await import("../../report/pages.ts");
      return checkReport(election, result, provenance);
    },
  };
});

export const checkCommand: Command<CheckFlags> = {
  name: "check",
  summary: "score given winners, and test them for axioms such as JR and the core",
  operands: FILES,
  flags: {
    "The count": [
      {
        spelling: "--committee <a,b,c>",
        help: "the members or the funded projects, by id or name",
        repeats: true,
        required: true,
      },
      ...withHelp(RULE_FLAGS, OWN_HELP),
      flagNamed(BUDGET_RULE_FLAGS, "--utility"),
      ...GROUP_FLAGS,
    ],
    "Axioms, besides JR and EJR+": AXIOM_FLAGS,
    "Reading": READ_FLAGS,
    "Output": OUTPUT_FLAGS,
    "The search": SEARCH_FLAGS,
  },
  examples: {
    'poll.csv --committee "Dune,Emma,The Hobbit"': "See whether a committee is fair",
    "city.pb --committee 4,17,23 --axioms all --time-limit 60": "Test a committee for every axiom",
    "city.pb --committee 4,17,23 --budget file": "See how fairly these projects spend the budget",
    "city.pb --committee 4,17,23 --rule cc --json":
      "See how far its score is below the best, as JSON",
  },
  job,
  run(files, flags, invocation): Promise<number> {
    validateSearchOptions(searchOptions(flags));
    validateAxiomOptions(axiomOptions(flags));
    return runBatch(job, files, flags, invocation);
  },
};
