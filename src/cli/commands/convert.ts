import { asCommitteeElection } from "../../election/costs.ts";
import { locate, OptionError } from "../../election/errors.ts";
import { validateSearchOptions } from "../../api/options.ts";
import { seatsOf } from "../../rules/scoring.ts";
import { WRITTEN_AS } from "../../formats/formats.ts";
import { howItWasRead } from "../../report/text/election.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit.ts";
import { READ_FLAGS, type ReadFlags } from "../reading_flags.ts";
import { RULE_FLAGS, type RuleFlags } from "../flags.ts";
import { GROUP_FLAGS, type GroupFlags, groupsOf } from "../group_flags.ts";
import { asOneElection, loadElection, pathsOf, readStandardInput, warningsOf } from "../input.ts";
import { nameOf } from "../operands.ts";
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
      ...RULE_FLAGS,
      ...GROUP_FLAGS,
    ],
  },
  examples: {
    "poll.xlsx poll.abc.yaml -k 3": "Hand a poll to abcvoting",
    "ranks.soi approvals.csv --top 3": "Turn rankings into a table of approvals",
    "city.pb city.lp -k 20 --rule cc": "Write the integer program for another solver",
  },
  async run(operands, given): Promise<number> {
    const [source, flags] = await asOneElection(operands.slice(0, -1), given);
    const target = operands.at(-1)!;
    const options = { k: flags.k, rule: flags.rule, sequence: flags.sequence },
      isProgram = /(^|\.)lp$/i.test(flags.to ?? target);
    validateSearchOptions(options);
    if (!isProgram && (flags.rule ?? flags.sequence) !== undefined) {
      throw new OptionError("a rule is no part of an election's file; only an .lp file takes one");
    }
    if (!isProgram && (flags.groupMax ?? flags.groupMin) !== undefined) {
      throw new OptionError(
        "groups are no part of an election's file; only an .lp file takes them",
      );
    }
    const { saveElection, saveProgram } = await import("../save.ts");
    const standardInput = await readStandardInput(operands.slice(0, -1));
    const election = await loadElection(source, flags, standardInput),
      inputs = pathsOf(source, flags);
    warningsOf(source, election).forEach(tell);
    try {
      const kept = flags.k === undefined
        ? election
        : asCommitteeElection(election, seatsOf(election, flags.k));
      const written = isProgram
        ? await saveProgram(
          election,
          target,
          { ...options, groups: groupsOf(election, flags) },
          inputs,
        )
        : await saveElection(kept, target, {
          format: flags.to,
          inputs,
        });
      howItWasRead(election).forEach(tell);
      if (written.length > 0) tell(`Wrote ${written.join(" and ")}.`);
    } catch (error) {
      throw locate(error, { file: nameOf(source) });
    }
    return EXIT.done;
  },
};
