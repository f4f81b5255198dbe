import { validateAxiomOptions } from "../../api/check_axioms.ts";
import {
  DEFAULT_RULES,
  eachCount,
  rulesOf,
  sizesOf,
  validateCompareOptions,
} from "../../api/compare.ts";
import {
  type ComparedResult,
  type CompareOptions,
  isUnfinished,
  type RefusedCount,
} from "../../api/compare_result.ts";
import { OptionError } from "../../election/errors.ts";
import {
  type ComparisonRow,
  csvHeading,
  csvRow,
  type CsvShape,
} from "../../report/comparison_csv.ts";
import { comparisonDocument, comparisonRosterOf, ruleLabel } from "../../report/comparison.ts";
import { withReading } from "../../report/text/election.ts";
import { ruleOf, RULES_IN_BRIEF } from "../../rules/catalogue.ts";
import { AXIOM_FLAGS, type AxiomFlags, axiomOptions, commaList } from "../axiom_flags.ts";
import { runBatch } from "../batch/batch.ts";
import { type ElectionFlags, electionJob } from "../batch/election_job.ts";
import { describeFailure, type FileJob, jsonLine } from "../batch/file_job.ts";
import { withStatus } from "../batch/status.ts";
import type { Command } from "../command.ts";
import { CONDITION_FLAGS, type NamingFlags, namingOptions, TIE_FLAGS } from "../count_flags.ts";
import { EXIT } from "../exit.ts";
import { flagNamed, withHelp } from "../flag_lookup.ts";
import { number } from "../flag_values.ts";
import {
  BUDGET_RULE_FLAGS,
  FILES,
  OUTPUT_FLAGS,
  RULE_FLAGS,
  SEARCH_FLAGS,
  type SearchFlags,
  searchOptions,
} from "../flags.ts";
import { nameOf } from "../operands.ts";
import { READ_FLAGS } from "../reading_flags.ts";

interface CompareFlags
  extends
    ElectionFlags,
    Omit<SearchFlags, "k" | "rule" | "sequence">,
    NamingFlags,
    AxiomFlags,
    Pick<CompareOptions, "all" | "maxCommittees" | "winners"> {
  /** Each has a list for each time that its flag is given. */
  readonly sizes?: number[][];
  readonly rules?: string[][];
  readonly sequences?: string[][];
  readonly skipTies?: boolean;
}

const job: FileJob<CompareFlags> = {
  stoppable: true,
  heading: (flags) => flags.csv ? csvHeading(shapeOf(flags)) : "",
  async run(file, batch, controls, printout): Promise<void> {
    const { flags } = batch, refused: RefusedCount[] = [];
    try {
      await comparisonJob(refused).run(file, batch, controls, printout);
    } catch (error) {
      if (flags.json || flags.csv) {
        printout.output ||= linesOf(errorRows(file, flags, error), flags);
      }
      throw error;
    }
    if (refused.length === 0) return;
    const reasons = new Set(refused.map(({ error }) => describeFailure(error, nameOf(file))));
    printout.notices.push(...[...reasons].map((reason) => `error: ${reason}`));
    printout.exit = EXIT.badInput;
  },
};

export const compareCommand: Command<CompareFlags> = {
  name: "compare",
  summary: "count under several rules or committee sizes, and compare the winners",
  operands: FILES,
  flags: {
    "The counts": [
      {
        spelling: "-r, --rule <a,b>",
        option: "rules",
        help: `any of ${RULES_IN_BRIEF} (default: ${
          DEFAULT_RULES.committee.join(", ")
        }; or under a budget ${DEFAULT_RULES.budget.join(", ")})`,
        parse: commaList,
        repeats: true,
      },
      {
        spelling: "-k, --seats <5,10>",
        option: "sizes",
        help: "the committee sizes (default: the file's, if it has one)",
        parse: (text, flag) => commaList(text, flag).map((size) => number(size, flag)),
        repeats: true,
      },
      { ...flagNamed(RULE_FLAGS, "--sequence"), option: "sequences", repeats: true },
      flagNamed(RULE_FLAGS, "--budget"),
      ...CONDITION_FLAGS,
    ],
    "Under a budget": BUDGET_RULE_FLAGS,
    "Axioms": AXIOM_FLAGS,
    "Ties": TIE_FLAGS,
    "Reading": READ_FLAGS,
    "Output": [
      { spelling: "--json", help: "one JSON object a line for each file, size and rule" },
      { spelling: "--csv", help: "a heading, and a row for each file, size and rule" },
      { spelling: "--skip-ties", help: "save the time of checking whether each result is tied" },
      flagNamed(OUTPUT_FLAGS, "--report"),
      flagNamed(OUTPUT_FLAGS, "--title"),
    ],
    "The search": withHelp(SEARCH_FLAGS, {
      "--time-limit": "the time allowed for each count, and again for its axioms",
    }),
  },
  examples: {
    "poll.csv -k 3": "See whether the rule matters",
    "city.pb -r official,equal-shares": "See what Equal Shares would have funded",
    "city.pb -r av,pav,equal-shares -k 10,20 --axioms all --report rules.html":
      "Make a page with charts of the comparison",
    "elections/ -r pav,seqphragmen -k 5 --csv --jobs 4 > results.csv":
      "Make a table for pandas or R",
  },
  job,
  run(files, flags, invocation): Promise<number> {
    if (flags.json && flags.csv) throw new OptionError("give --json or --csv, but not both");
    validateCompareOptions(compareOptions(flags));
    return runBatch(job, files, flags, invocation);
  },
};

function compareOptions(flags: CompareFlags): CompareOptions {
  const { sizes, rules = [], sequences = [], skipTies } = flags;
  const choices = [...rules.flat(), ...sequences.map((sequence) => ({ sequence }))];
  return {
    ...searchOptions(flags),
    ...axiomOptions(flags),
    rules: choices.length > 0 ? choices : undefined,
    k: sizes?.flat(),
    uniqueness: !skipTies,
  };
}

/** Adds to `refused` the counts that the election does not allow. */
function comparisonJob(refused: RefusedCount[]): FileJob<CompareFlags> {
  return electionJob<CompareFlags>({ stoppable: true }, async (election, flags, controls) => {
    const options = { ...compareOptions(flags), ...namingOptions(election, flags) };
    const counts: (ComparedResult | RefusedCount)[] = [], results: ComparedResult[] = [];
    let step = "";
    await withStatus(controls, () => step, async (watched) => {
      const onStep = (doing: string, rule: string): void => void (step = `${doing} ${rule}`);
      for await (const count of eachCount(election, { ...options, ...watched }, onStep)) {
        counts.push(count);
        if ("error" in count) refused.push(count);
        else results.push(count);
      }
    });
    if (results.length === 0 && !flags.json && !flags.csv) throw refused[0].error;
    const rowOf = (file: string, count: ComparedResult | RefusedCount): ComparisonRow => ({
      file,
      election,
      rule: ruleLabel(count),
      // Under a budget, k is the number funded, which a count that never began does not have.
      k: "counted" in count && count.funding ? undefined : count.k,
      ..."error" in count
        ? { error: describeFailure(count.error, nameOf(file)) }
        : { result: count },
    });
    return {
      result: results,
      status: results.some(isUnfinished) ? "stopped" : undefined,
      lines: (file) => linesOf(counts.map((count) => rowOf(file, count)), flags),
      text: (file) =>
        withReading(
          file,
          election,
          comparisonDocument(comparisonRosterOf(election, results), results),
        ),
      page: async (provenance) => {
        if (results.length === 0) throw refused[0].error;
        const { compareReport } = await import("../../report/pages.ts");
        return compareReport(election, results, provenance);
      },
    };
  });
}

/** A file that cannot be used still has all its rows, so that a table keeps its shape. */
function errorRows(file: string, flags: CompareFlags, failure: unknown): ComparisonRow[] {
  const error = describeFailure(failure, nameOf(file));
  // The default rules depend on the kinds of limit. Their members cannot be named without the file.
  const { groupMin = [], groupMax = [], groupBudget = [] } = flags;
  const groups = [
    ...groupMin.map(({ seats }) => ({ members: [], min: seats })),
    ...[...groupMax, ...groupBudget].map(() => ({ members: [] })),
  ];
  const options = { ...compareOptions(flags), groups };
  const isPabulib = flags.format === "pabulib" || /\.pb$/i.test(file);
  const hasBudget = flags.budget !== undefined || isPabulib && flags.sizes === undefined;
  return sizesOf(options).flatMap((k) =>
    rulesOf(options, hasBudget).map(({ rule, sequence }) => {
      const { name, custom } = ruleOf({ rule, sequence });
      return { file, rule: ruleLabel({ rule: name, sequence: custom }), k, error };
    })
  );
}

function linesOf(rows: readonly ComparisonRow[], flags: CompareFlags): string {
  const shape = shapeOf(flags);
  return rows.map((row) => {
    const { file, election, result, ...failure } = row;
    if (flags.csv) return csvRow({ ...row, file: nameOf(file) }, shape);
    return jsonLine(result ? { file, ...result, source: election!.source } : { file, ...failure });
  }).join("");
}

function shapeOf(flags: CompareFlags): CsvShape {
  const { all, maxCommittees, winners, measures = false, budget, sizes } = flags;
  return {
    axioms: validateAxiomOptions(axiomOptions(flags)),
    ties: Boolean(all || maxCommittees || winners),
    measures,
    // The heading is written before any file is read, and without a size any file may be a budget.
    budgets: budget !== undefined || sizes === undefined,
  };
}
