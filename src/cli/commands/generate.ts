import type { ElectionModel, GenerateOptions } from "../../generate/generate.ts";
import { MODELS } from "../../generate/models.ts";
import type { Command, Flag } from "../command.ts";
import { EXIT } from "../exit.ts";
import { number } from "../flag_values.ts";
import { STANDARD_STREAM } from "../operands.ts";

interface GenerateFlags extends Omit<GenerateOptions, "k"> {
  readonly seats?: number;
  readonly output?: string;
  readonly to?: string;
}

function numeric(spelling: string, help: string): Flag {
  return { spelling, help, parse: number };
}

export const generateCommand: Command<GenerateFlags> = {
  name: "generate",
  summary: "draw a random election from a seed",
  operands: { "<model>": Object.keys(MODELS).join(", ") },
  flags: {
    "The election": [
      numeric("-n, --voters <n>", "the number of voters (default: 100)"),
      numeric("-m, --candidates <n>", "the number of candidates (default: 20)"),
      numeric("-k, --seats <n>", "a committee size for the file to carry"),
      numeric("--seed <n>", "the same seed gives the same election (default: 1)"),
    ],
    "The model": [
      numeric(
        "--probability <p>",
        "impartial, resampling: the chance of an approval (default: 0.2)",
      ),
      numeric("--phi <p>", "resampling: the chance of deciding afresh (default: 0.5)"),
      numeric("--parties <n>", "party-list: the number of parties (default: 4)"),
      numeric("--radius <r>", "euclidean-1d, -2d: how far a voter approves (default: 0.1, 0.25)"),
      numeric(
        "--degree <n>",
        "voter-interval: the most supporters of a candidate; " +
          "candidate-interval: the longest ballot (default: 5)",
      ),
    ],
    "Output": [
      { spelling: "-o, --output <file>", help: "write this file (default: standard output)" },
      {
        spelling: "--to <format>",
        help: "json, cat, yaml, pb, csv or tsv (default: by the file's extension, or else json)",
      },
    ],
  },
  examples: {
    "impartial -n 500 -m 40 -k 8 | thiele solve -": "Solve a random election",
    "voter-interval -n 10000 -m 5000 --degree 5 --seed 7 -o vi.json": "Save a structured one",
  },
  async run([model], { seats, output = STANDARD_STREAM, to, ...parameters }): Promise<number> {
    const { generateElection } = await import("../../generate/generate.ts");
    const { saveElection } = await import("../save.ts");
    const election = generateElection(model as ElectionModel, { ...parameters, k: seats });
    await saveElection(election, output, { format: to });
    return EXIT.done;
  },
};
