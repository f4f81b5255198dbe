// The options of every model. Their checks, flags and help all follow from the table here.

import { OptionError, quote } from "../election/errors.ts";
import { LIMITS } from "../election/limits.ts";

/** The size of a random election, and its model's parameters. A model refuses those of others. */
export interface GenerateOptions {
  /** The number of voters. The default is 100. */
  readonly voters?: number;
  /** The number of candidates. The default is 20. */
  readonly candidates?: number;
  /** A committee size for the election to carry. */
  readonly k?: number;
  /** A whole number from 0 to 2^32 - 1. A seed always gives the same election. The default is 1. */
  readonly seed?: number;
  /** Gives each candidate a whole cost, uniform from `minCost` up to this, and the election a budget. */
  readonly maxCost?: number;
  /** The least cost. The default is 1. */
  readonly minCost?: number;
  /** The money to spend. The default is a quarter of the total cost, but at least the greatest cost. */
  readonly budget?: number;
  /** The chance of each approval, and the share of the candidates on a central ballot. */
  readonly probability?: number;
  /** How many candidates every voter approves, in place of `probability` or `radius`. */
  readonly setsize?: number;
  /** How far ballots stray from the central one: 0 for not at all, and 1 for impartial ballots. */
  readonly phi?: number;
  /** For `urn`: the weight with which each ballot goes back in, where a fresh draw has 1. */
  readonly alpha?: number;
  /** For `party-list`: the number of parties, of equal size. */
  readonly parties?: number;
  /** For `disjoint-resampling`: the number of central ballots. */
  readonly groups?: number;
  /** For `noise`: the distance between two ballots. */
  readonly distance?: "hamming" | "jaccard" | "zelinka" | "bunke-shearer";
  /** How far a voter approves; for `voter-candidate-interval`, the greatest of anyone's radii. */
  readonly radius?: number;
  /** The most supporters of a candidate in `voter-interval`, or approvals in `candidate-interval`. */
  readonly degree?: number;
}

export interface Option {
  /** As on the command line. */
  readonly flag: string;
  readonly help: string;
  /** The words that it may be, or the range of its numbers. */
  readonly values: readonly string[] | Range;
}

interface Range {
  readonly least: number;
  readonly most: number;
  readonly isWhole?: true;
  /** It counts candidates, so it cannot be more than there are. */
  readonly ofCandidates?: true;
}

// The limit keeps a written election small enough to be read back.
const MOST_VOTERS = 5_000_000;
export const LAST_SEED = 2 ** 32 - 1;

const whole = (least: number, most: number): Range => ({ least, most, isWhole: true });
const FRACTION: Range = { least: 0, most: 1 };
const AMOUNT: Range = whole(0, 1e9);
const SOME_CANDIDATES: Range = { ...whole(1, LIMITS.candidates), ofCandidates: true };

export const OPTIONS: Readonly<Record<keyof GenerateOptions, Option>> = {
  voters: { flag: "-n, --voters <n>", help: "the number of voters", values: whole(1, MOST_VOTERS) },
  candidates: {
    flag: "-m, --candidates <n>",
    help: "the number of candidates",
    values: whole(1, LIMITS.candidates),
  },
  k: {
    flag: "-k, --seats <n>",
    help: "a committee size for the file to carry",
    values: SOME_CANDIDATES,
  },
  seed: {
    flag: "--seed <n>",
    help: "the same seed gives the same election",
    values: whole(0, LAST_SEED),
  },
  maxCost: {
    flag: "--max-cost <n>",
    help: "draw a whole cost up to n for each candidate, and give the election a budget",
    values: AMOUNT,
  },
  minCost: { flag: "--min-cost <n>", help: "the least cost (default: 1)", values: AMOUNT },
  budget: {
    flag: "--budget <n>",
    help: "the money to spend (default: a quarter of the total cost, or else the greatest cost)",
    values: whole(0, Number.MAX_SAFE_INTEGER),
  },
  probability: { flag: "--probability <p>", help: "the chance of an approval", values: FRACTION },
  setsize: {
    flag: "--setsize <n>",
    help: "how many candidates every voter approves",
    values: SOME_CANDIDATES,
  },
  phi: { flag: "--phi <p>", help: "how far ballots stray from a central one", values: FRACTION },
  alpha: {
    flag: "--alpha <a>",
    help: "how strongly voters copy earlier ones",
    values: { least: 0, most: 1e9 },
  },
  parties: { flag: "--parties <n>", help: "the number of parties", values: SOME_CANDIDATES },
  groups: { flag: "--groups <n>", help: "the number of central ballots", values: SOME_CANDIDATES },
  distance: {
    flag: "--distance <name>",
    help: "the distance between ballots",
    values: ["hamming", "jaccard", "zelinka", "bunke-shearer"],
  },
  radius: { flag: "--radius <r>", help: "how far approval reaches", values: { least: 0, most: 2 } },
  degree: { flag: "--degree <n>", help: "the longest interval", values: whole(1, MOST_VOTERS) },
};

/** The options that every model takes, with their defaults. */
export const COMMON: GenerateOptions = {
  voters: 100,
  candidates: 20,
  k: undefined,
  seed: 1,
  maxCost: undefined,
  minCost: undefined,
  budget: undefined,
};

export function checkOption(name: keyof GenerateOptions, value: unknown, candidates: number): void {
  const { values } = OPTIONS[name];
  if (!("least" in values)) {
    if (values.includes(value as string)) return;
    throw new OptionError(`${name} must be one of ${values.join(", ")}, but found ${quote(value)}`);
  }
  const { least, most, isWhole, ofCandidates } = values, number = value as number;
  if (!(isWhole ? Number.isInteger : Number.isFinite)(value) || number < least || number > most) {
    throw new OptionError(
      `${name} must be a ${isWhole ? "whole " : ""}number from ${least} to ${most}, ` +
        `but found ${quote(value)}`,
    );
  }
  if (ofCandidates && number > candidates) {
    throw new OptionError(`${name} is ${value}, but there are only ${candidates} candidates`);
  }
}
