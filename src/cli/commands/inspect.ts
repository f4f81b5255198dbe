import { layOut } from "../../report/text/layout.ts";
import { runBatch } from "../batch/batch.ts";
import { type BatchFlags, type FileJob, jsonLine } from "../batch/file_job.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit.ts";
import { FILES } from "../flags.ts";
import { readInputs, withContents } from "../input.ts";
import { nameOf } from "../operands.ts";
import { READ_FLAGS, type ReadFlags, readOptions } from "../reading_flags.ts";

type InspectFlags = BatchFlags & ReadFlags;

const job: FileJob<InspectFlags> = {
  stoppable: false,
  async run(file, { flags, style, standardInput }, _, printout): Promise<void> {
    const { inspect } = await import("../../api/inspect.ts");
    const { inspectText } = await import("../../report/text/inspect.ts");
    const inputs = await readInputs(file, flags, standardInput), name = nameOf(file);
    const options = { ...withContents(readOptions(flags), inputs), file: name };
    const inspection = await inspect(inputs[0].content, options);
    printout.output = flags.json
      ? jsonLine({ file, ...inspection, election: undefined })
      : layOut(inspectText(name, inspection), style);
    if (!inspection.settled) printout.exit = EXIT.badInput;
  },
};

export const inspectCommand: Command<InspectFlags> = {
  name: "inspect",
  summary: "show how a file is read and what is unclear in it, without counting",
  operands: FILES,
  flags: {
    "Reading": READ_FLAGS.filter(({ spelling }) => spelling !== "--merge"),
    "Output": [{ spelling: "--json", help: "one JSON object a line for each file" }],
  },
  examples: {
    "answers.csv": "See each column's role, the first ballots and each candidate's approvals",
    "answers.csv --column dishes": "Try an option before counting with it",
    "answers.csv --costs projects.csv": "See the cost that each project gets",
  },
  job,
  run: (files, flags, invocation) => runBatch(job, files, flags, invocation),
};
