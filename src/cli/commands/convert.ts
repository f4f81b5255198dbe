import { asCommitteeElection, withCurrencyOf } from "../../election/costs.ts";
import type { Election } from "../../election/election.ts";
import { budgetOf } from "../../api/budget.ts";
import { extensionOf } from "../../formats/detect.ts";
import { locate, OptionError } from "../../election/errors.ts";
import { validateSearchOptions } from "../../api/options.ts";
import { seatsOf } from "../../rules/scoring.ts";
import { WRITTEN_AS } from "../../formats/formats.ts";
import { howItWasRead } from "../../report/text/election.ts";
import type { Command } from "../command.ts";
import { withHelp } from "../flag_lookup.ts";
import { EXIT } from "../exit.ts";
import { READ_FLAGS, type ReadFlags, readOptions } from "../reading_flags.ts";
import { RULE_FLAGS, type RuleFlags } from "../flags.ts";
import { GROUP_FLAGS, type GroupFlags, groupsOf } from "../group_flags.ts";
import {
  asOneElection,
  type InputFile,
  parseInputs,
  pathsOf,
  readInputs,
  readStandardInput,
  warningsOf,
} from "../input.ts";
import { nameOf, STANDARD_STREAM } from "../operands.ts";
import { tell } from "../terminal/streams.ts";

interface ConvertFlags extends ReadFlags, RuleFlags, GroupFlags {
  readonly to?: string;
}

export const convertCommand: Command<ConvertFlags> = {
  name: "convert",
  summary: "write an election in another format, or as an integer program",
  operands: {
    "<in...>": "an election in any format, or several with --merge; - is standard input",
    "<out>": "a file that ends in .json, .cat, .abc.yaml, .pb, .csv, .tsv or .lp; " +
      "- is standard output",
  },
  flags: {
    "Reading": READ_FLAGS,
    "Writing": [
      {
        spelling: "--to <format>",
        help: `${WRITTEN_AS.join(", ")} or lp (default: by the extension, or json for -)`,
      },
      ...withHelp(RULE_FLAGS, {
        "--seats": "the committee size to store, or to write the integer program for",
        "--rule": "for an .lp file, a Thiele rule such as pav, cc or av (default: pav)",
        "--budget": "the budget to store, or to write the integer program for",
      }),
      ...GROUP_FLAGS,
    ],
  },
  examples: {
    "poll.xlsx poll.abc.yaml -k 3": "Hand a poll to abcvoting",
    "ranks.soi approvals.csv --top 3": "Turn rankings into a table of approvals",
    "form.csv form.pb --costs projects.xlsx --budget 20000": "Put ballots and costs in one file",
    "city.pb city.lp -k 20 --rule cc": "Write the integer program for another solver",
  },
  async run(operands, given): Promise<number> {
    const [source, flags] = await asOneElection(operands.slice(0, -1), given);
    const target = operands.at(-1)!;
    const { k, rule, sequence, budget } = flags, options = { k, rule, sequence, budget };
    const format = (flags.to ?? extensionOf(target)).toLowerCase().replace(/^\./, "");
    const isProgram = format === "lp";
    validateSearchOptions(options);
    if (!isProgram && (rule ?? sequence) !== undefined) {
      throw new OptionError("a rule is no part of an election's file; only an .lp file takes one");
    }
    if (!isProgram && (flags.groupMax ?? flags.groupMin ?? flags.groupBudget) !== undefined) {
      throw new OptionError(
        "groups are no part of an election's file; only an .lp file takes them",
      );
    }
    const { saveElection, saveProgram } = await import("../save.ts");
    const { checkOutput, inputsOf } = await import("../outputs.ts");
    if (target !== STANDARD_STREAM) await checkOutput(target, "election", inputsOf(source, flags));
    const standardInput = await readStandardInput(operands.slice(0, -1));
    const files = await readInputs(source, flags, standardInput), inputs = pathsOf(source, flags);
    const election = await readForFormat(files, flags, format);
    warningsOf(source, election).forEach(tell);
    try {
      const written = isProgram
        ? await saveProgram(
          election,
          target,
          { ...options, groups: groupsOf(election, flags) },
          inputs,
        )
        : await saveElection(withTerms(election, flags), target, { format: flags.to, inputs });
      howItWasRead(election).forEach(tell);
      if (written.length > 0) tell(`Wrote ${written.join(" and ")}.`);
    } catch (error) {
      throw locate(error, { file: nameOf(source) });
    }
    return EXIT.done;
  },
};

/** A copy of a Pabulib file keeps its ranks and points, so it alone needs no `--top`. */
async function readForFormat(
  files: InputFile[],
  flags: ConvertFlags,
  format: string,
): Promise<Election> {
  const options = readOptions(flags);
  if (/^(pb|pabulib)$/.test(format) && flags.k === undefined) {
    const { originalOf } = await import("../../formats/pabulib/original.ts");
    const election = await parseInputs(files, { ...options, byPoints: true });
    if (originalOf(election) || !election.source?.options?.byPoints) return election;
  }
  return parseInputs(files, options);
}

/** `-k` alone asks for a committee's election, which has no costs. */
function withTerms(election: Election, { k, budget, costs }: ConvertFlags): Election {
  const seats = k === undefined ? undefined : seatsOf(election, k);
  if (budget !== undefined) {
    return {
      ...withCurrencyOf(election, budget),
      k: seats,
      budget: budgetOf(election, { budget })!.amount,
    };
  }
  if (seats === undefined) return election;
  return costs === undefined ? asCommitteeElection(election, seats) : { ...election, k: seats };
}
