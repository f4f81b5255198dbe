// Seeded random elections: checks the options, draws from a model, and shuffles the result so that
// no axis shows in the order of the voters or the candidates.

import { ElectionBuilder } from "../election/builder.ts";
import type { Election } from "../election/election.ts";
import { OptionError, quote } from "../election/errors.ts";
import { LIMITS } from "../election/limits.ts";
import { type Draw, type ElectionModel, MODELS } from "./models.ts";
import { Random } from "./random.ts";

export type { ElectionModel };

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
  /** For `impartial` and `resampling`: the chance of each approval. The default is 0.2. */
  readonly probability?: number;
  /** For `resampling`: the chance of deciding on a candidate afresh. The default is 0.5. */
  readonly phi?: number;
  /** For `party-list`: the number of parties, of equal size. The default is 4. */
  readonly parties?: number;
  /** For `euclidean-1d` and `euclidean-2d`: how far a voter approves. By default 0.1 and 0.25. */
  readonly radius?: number;
  /**
   * For `voter-interval`, the most supporters of a candidate; for `candidate-interval`, the longest
   * ballot. The default is 5.
   */
  readonly degree?: number;
}

/** The names of the models. */
export const ELECTION_MODELS: readonly ElectionModel[] = Object.keys(MODELS) as ElectionModel[];

// As many as fit, written out, in a file that can be read back.
const MOST_VOTERS = 5_000_000;
const MOST_APPROVALS = 20_000_000;

const RANGES: Record<keyof GenerateOptions, { least: number; most: number; whole?: true }> = {
  voters: { least: 1, most: MOST_VOTERS, whole: true },
  candidates: { least: 1, most: LIMITS.candidates, whole: true },
  k: { least: 1, most: LIMITS.candidates, whole: true },
  seed: { least: 0, most: 2 ** 32 - 1, whole: true },
  probability: { least: 0, most: 1 },
  phi: { least: 0, most: 1 },
  parties: { least: 1, most: LIMITS.candidates, whole: true },
  radius: { least: 0, most: 2 },
  degree: { least: 1, most: MOST_VOTERS, whole: true },
};

/**
 * Draws a random election, with candidates `c1`, `c2`, ... Voters and candidates are shuffled.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { analyze, generateElection } from "@thiele/core";
 *
 * const election = generateElection("voter-interval", { voters: 50, degree: 3, seed: 7 });
 * const { voterInterval, maxSupporters } = await analyze(election);
 * assert.ok(voterInterval && maxSupporters <= 3);
 * ```
 */
export function generateElection(model: ElectionModel, options: GenerateOptions = {}): Election {
  const { seed, k, ...settings } = settle(model, options);
  const { voters, candidates } = settings, random = new Random(seed);
  const voterAt = random.permutation(voters), candidateAt = random.permutation(candidates);
  // Each voter's approvals form a linked list: entry i is followed by earlier[i], or by 0 for none.
  const latest = new Int32Array(voters), earlier = [0], approved = [0];
  MODELS[model].draw({
    ...settings,
    random,
    approve(voter: number, candidate: number): void {
      if (approved.length > MOST_APPROVALS) {
        throw new OptionError(
          `the election would hold more than the limit of ${MOST_APPROVALS} approvals; ` +
            "ask for fewer voters or shorter ballots",
        );
      }
      earlier.push(latest[voter]);
      latest[voter] = approved.push(candidateAt[candidate]) - 1;
    },
  });

  const builder = new ElectionBuilder();
  for (let c = 1; c <= candidates; c++) builder.addCandidate(`c${c}`);
  for (const voter of voterAt) {
    for (let i = latest[voter]; i; i = earlier[i]) builder.approve(approved[i]);
    builder.endBallot();
  }
  return builder.build({ k });
}

type Settings = Omit<Draw, "random" | "approve"> & { seed: number; k?: number };

/** The options, checked, with the defaults filled in. */
function settle(model: ElectionModel, options: GenerateOptions): Settings {
  if (!ELECTION_MODELS.includes(model)) {
    throw new OptionError(`unknown model ${quote(model)}; expected ${ELECTION_MODELS.join(", ")}`);
  }
  const settings = { voters: 100, candidates: 20, k: undefined, seed: 1 } as Settings;
  Object.assign(settings, MODELS[model].defaults);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(settings, name)) {
      const known = Object.keys(settings).join(", ");
      throw new OptionError(`the ${model} model has no option ${quote(name)}; it takes ${known}`);
    }
    const { least, most, whole } = RANGES[name as keyof GenerateOptions];
    if (!(whole ? Number.isInteger : Number.isFinite)(value) || value < least || value > most) {
      throw new OptionError(
        `${name} must be a ${whole ? "whole " : ""}number from ${least} to ${most}, ` +
          `but found ${quote(value)}`,
      );
    }
    Object.assign(settings, { [name]: value });
  }
  for (const name of ["k", "parties"] as const) {
    if ((options[name] ?? 0) > settings.candidates) {
      throw new OptionError(
        `${name} is ${options[name]}, but there are only ${settings.candidates} candidates`,
      );
    }
  }
  return settings;
}
