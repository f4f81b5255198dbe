import type { Election } from "../election/election.ts";
import { locate, OptionError } from "../election/errors.ts";
import { validateSearchOptions } from "../outcome/options.ts";
import { seatsOf } from "../outcome/prepare.ts";
import { whatWasRead } from "../report/text/election.ts";
import { layOut, PLAIN } from "../report/text/layout.ts";
import { type Command, EXIT } from "./command.ts";
import { READ_FLAGS, type ReadFlags, RULE_FLAGS, type RuleFlags, ruleOptions } from "./flags.ts";
import {
  loadElection,
  nameOf,
  pathsOf,
  readStandardInput,
  STANDARD_STREAM,
  warningsOf,
} from "./input.ts";
import { tell } from "./terminal.ts";

interface ConvertFlags extends ReadFlags, RuleFlags {
  readonly to?: string;
}

export const convertCommand: Command<ConvertFlags> = {
  name: "convert",
  summary: "write an election in another format, or as an integer program",
  operands: {
    "<in>": "an election in any format; - is standard input",
    "<out>": "a file that ends in .json, .cat, .abc.yaml, .pb, .csv, .tsv or .lp; " +
      "- is standard output",
  },
  flags: {
    "Reading": READ_FLAGS,
    "Writing": [
      {
        spelling: "--to <format>",
        help: "json, cat, yaml, pb, csv, tsv or lp (default: by the extension, or json for -)",
      },
      ...RULE_FLAGS,
    ],
  },
  examples: {
    "poll.xlsx poll.abc.yaml -k 3": "Hand a poll to abcvoting",
    "ranks.soi approvals.csv --top 3": "Turn rankings into a table of approvals",
    "city.pb city.lp -k 20 --rule cc": "Write the integer program for another solver",
  },
  async run([source, target], flags): Promise<number> {
    const isProgram = /(^|\.)lp$/i.test(flags.to ?? target);
    validateSearchOptions(ruleOptions(flags));
    if (!isProgram && (flags.rule ?? flags.sequence) !== undefined) {
      throw new OptionError("a rule is no part of an election's file; only an .lp file takes one");
    }
    const { election, inputs } = await loadElection(
      source,
      flags,
      await readStandardInput([source]),
    );
    warningsOf(source, election).forEach(tell);
    try {
      const written = await save(election, target, flags, pathsOf(inputs), isProgram);
      const summary = whatWasRead(nameOf(source), election).slice(1);
      layOut([summary], PLAIN).trimEnd().split("\n").forEach(tell);
      if (target !== STANDARD_STREAM) tell(`Wrote ${written.join(" and ")}.`);
    } catch (error) {
      throw locate(error, { file: nameOf(source) });
    }
    return EXIT.done;
  },
};

async function save(
  election: Election,
  target: string,
  flags: ConvertFlags,
  inputs: readonly string[],
  isProgram: boolean,
): Promise<readonly string[]> {
  const { saveElection } = await import("./save.ts");
  const k = flags.seats === undefined ? election.k : seatsOf(election, flags.seats);
  return saveElection({ ...election, k }, target, { format: flags.to, inputs });
}
