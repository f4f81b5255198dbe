import type { Certification } from "../../api/certify.ts";
import type { Election } from "../../election/election.ts";
import { OptionError } from "../../election/errors.ts";
import { validateSolveOptions } from "../../api/options.ts";
import { solve } from "../../api/solve.ts";
import type { SolveOptions, SolveResult } from "../../api/types.ts";
import { counted } from "../../election/words.ts";
import { withReading } from "../../report/text/election.ts";
import { printedDocument } from "../../report/text/solve.ts";
import { runBatch } from "../batch/batch.ts";
import type { Controls } from "../batch/file_job.ts";
import { CONDITION_FLAGS, type NamingFlags, namingOptions, TIE_FLAGS } from "../count_flags.ts";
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
import { READ_FLAGS } from "../reading_flags.ts";
import { type ElectionFlags, electionJob } from "../batch/election_job.ts";

type SolveFlags = ElectionFlags & SearchFlags & NamingFlags & SolveOptions;

const job = electionJob<SolveFlags>({ stoppable: true }, async (election, flags, controls) => {
  const { atLeast, json, report } = flags, start = performance.now();
  const result = await solve(election, {
    ...searchOptions(flags),
    ...controls,
    ...namingOptions(election, flags),
    // Text, reports and certificates always cover ties. Plain JSON skips the check, which takes
    // time.
    uniqueness: !json || (report ?? flags.certificate) !== undefined,
  });
  const document = json ? undefined : await printedDocument(election, result, atLeast);
  const certification = flags.certificate === undefined ? undefined : await certifyInTime(
    election,
    result,
    (flags.timeLimit ?? Infinity) - (performance.now() - start) / 1000,
    controls,
  );
  return {
    result: certification ? { ...result, certified: certification.status === "certified" } : result,
    certification,
    status: result.status,
    text: (file) => withReading(file, election, document!),
    page: async (provenance) => {
      const { solveReport } = await import("../../report/pages.ts");
      return solveReport(election, result, { ...provenance, atLeast });
    },
  };
});

async function expectCertifiable(rule: string, { atLeast }: SolveFlags): Promise<void> {
  if (atLeast !== undefined) {
    throw new OptionError("--certificate proves a winner, which --at-least does not look for");
  }
  const { whyNotCertifiable } = await import("../../api/certify.ts");
  const refusal = whyNotCertifiable(rule);
  if (refusal) throw new OptionError(`${refusal}; count it without --certificate`);
}

async function certifyInTime(
  election: Election,
  result: SolveResult,
  secondsLeft: number,
  { signal, onStatus }: Controls,
): Promise<Certification> {
  const { certify } = await import("../../api/certify.ts");
  return certify(election, result, {
    timeLimit: Math.max(0, secondsLeft),
    signal,
    onProgress: ({ steps, share }) =>
      onStatus?.(
        `proving the result, ${counted(steps, "step")}, roughly ${Math.floor(100 * share)}% done`,
      ),
  });
}

export const solveCommand: Command<SolveFlags> = {
  name: "solve",
  summary: "find the winning committee, or the projects to fund from a budget",
  operands: FILES,
  flags: {
    "The count": [
      ...RULE_FLAGS,
      ...CONDITION_FLAGS,
      {
        spelling: "--at-least <score>",
        help: "only decide whether some committee reaches this score",
      },
    ],
    "Under a budget": BUDGET_RULE_FLAGS,
    "Ties and losers": [
      ...TIE_FLAGS,
      {
        spelling: "--why-not",
        option: "swaps",
        help: "say why each loser lost",
      },
    ],
    "Reading": READ_FLAGS,
    "Output": [...OUTPUT_FLAGS, {
      spelling: "--certificate <file.json>",
      help: "also write a proof of the result, which `thiele verify` checks",
    }],
    "The search": SEARCH_FLAGS,
  },
  examples: {
    "poll.csv -k 3": "Elect three from a form's export",
    "poll.csv --costs projects.csv --budget 20000": "Spend a budget on projects, by Equal Shares",
    "city.pb --rule official": "Recount a city's budget by the city's own rule",
    "poll.xlsx -k 3 --why-not --report result.html": "Explain the result, and make a page to send",
    "poll.csv -k 3 --tie-lot 2027 --group-max 1:Dune,Emma": "Break any tie by lot, and cap a group",
    "poll.csv -k 3 --certificate proof.json": "Write a proof that anyone can check",
    "poll.csv -k 3 --rule seqpav": "Count in rounds that can be followed by hand",
    "poll.csv -k 3 --all --winners": "List the tied committees, and who is in all of them",
    "city.pb -k 20 --rule cc --time-limit 60": "Take the best committee found in a minute",
    "elections/*.abc.yaml --json --jobs 4 > results.jsonl": "Solve many elections on four cores",
  },
  job,
  async run(files, flags, invocation): Promise<number> {
    const rule = validateSolveOptions(searchOptions(flags));
    if (flags.certificate !== undefined) await expectCertifiable(rule.name, flags);
    return await runBatch(job, files, flags, invocation);
  },
};
