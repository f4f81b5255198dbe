import { WRITTEN_AS } from "../../formats/formats.ts";
import { type ElectionModel, MODELS } from "../../generate/models.ts";
import { COMMON, type GenerateOptions, OPTIONS } from "../../generate/options.ts";
import type { Command, Flag } from "../command.ts";
import { EXIT } from "../exit.ts";
import { number } from "../flag_values.ts";
import { STANDARD_STREAM } from "../operands.ts";

interface GenerateFlags extends GenerateOptions {
  readonly count?: number;
  readonly output?: string;
  readonly to?: string;
}

type Name = keyof GenerateOptions;

const NAMES = Object.keys(OPTIONS) as Name[];

function flagFor(name: Name): Flag {
  const { flag, help, values } = OPTIONS[name], isNumber = "least" in values;
  const fallback = name in COMMON ? COMMON[name] && `default: ${COMMON[name]}` : usesOf(name);
  return {
    spelling: flag,
    option: name,
    help: help + (isNumber ? "" : `: ${values.join(", ")}`) + (fallback ? ` (${fallback})` : ""),
    parse: isNumber ? number : undefined,
  };
}

/** The models that take an option, by their default. */
function usesOf(name: Name): string {
  const modelsByDefault = new Map<unknown, string[]>();
  for (const [model, { defaults, setsizeReplaces }] of Object.entries(MODELS)) {
    if (!(name in defaults) && !(name === "setsize" && setsizeReplaces)) continue;
    modelsByDefault.set(defaults[name], [...modelsByDefault.get(defaults[name]) ?? [], model]);
  }
  return [...modelsByDefault].map(([value, models]) =>
    `${value === undefined ? "optional" : `default: ${value}`} for ${models.join(", ")}`
  ).join("; ");
}

export const generateCommand: Command<GenerateFlags> = {
  name: "generate",
  summary: "draw random elections from seeds",
  operands: { "<model>": Object.keys(MODELS).join(", ") },
  flags: {
    "The election": NAMES.filter((name) => name in COMMON).map(flagFor),
    "The model": NAMES.filter((name) => !(name in COMMON)).map(flagFor),
    "Output": [
      {
        spelling: "--count <n>",
        help: "this many elections, from consecutive seeds: a file or a line of JSON each",
        parse: number,
      },
      {
        spelling: "-o, --output <file>",
        help: "write this file; with --count a folder, or a name to which each seed is added " +
          "(default: standard output)",
      },
      {
        spelling: "--to <format>",
        help: `${WRITTEN_AS.join(", ")} (default: by the file's extension, or else json)`,
      },
    ],
  },
  examples: {
    "impartial -n 500 -m 40 -k 8 | thiele solve -": "Solve a random election",
    "resampling -n 500 -m 40 --max-cost 1000 | thiele solve -": "Spend a random budget",
    "voter-interval -n 10000 -m 5000 --degree 5 --seed 7 -o vi.json":
      "Save a Voter Interval election",
    "urn --setsize 5 --alpha 0.2 -k 8 --count 1000 -o elections/":
      "Fill a folder for an experiment",
  },
  async run([name], { count, output = STANDARD_STREAM, to: format, ...options }): Promise<number> {
    const { generateElection, generateElections } = await import("../../generate/generate.ts");
    const model = name as ElectionModel;
    if (count === undefined) {
      const { saveElection } = await import("../save.ts");
      const { checkOutput } = await import("../outputs.ts");
      if (output !== STANDARD_STREAM) await checkOutput(output, "election", []);
      await saveElection(generateElection(model, options), output, { format });
    } else {
      const { saveSeries } = await import("../save_series.ts");
      const series = { stem: model, firstSeed: options.seed ?? COMMON.seed!, count, format };
      await saveSeries(generateElections(model, { ...options, count }), output, series);
    }
    return EXIT.done;
  },
};
