// Seeded random elections: checks the options, draws from a model, and shuffles the result so that
// no axis shows in the order of the voters or the candidates.

import { ElectionBuilder } from "../election/builder.ts";
import type { Election } from "../election/election.ts";
import { OptionError, quote } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { Rational } from "../election/rational.ts";
import type { Draw } from "./model.ts";
import { type ElectionModel, MODELS } from "./models.ts";
import { checkOption, COMMON, type GenerateOptions, LAST_SEED } from "./options.ts";
import { Random } from "./random.ts";

export type { ElectionModel, GenerateOptions };

/** The names of the models. */
export const ELECTION_MODELS: readonly ElectionModel[] = Object.keys(MODELS) as ElectionModel[];

// The limit keeps a written election small enough to be read back.
const MOST_APPROVALS = 20_000_000;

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
  const { seed, k, minCost = 1, maxCost, budget, ...settings } = withDefaults(model, options);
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
  // Costs are drawn last, so that a seed gives the same ballots with them as without.
  const costs = Array.from(
    { length: maxCost === undefined ? 0 : candidates },
    () => minCost + random.below(maxCost! - minCost + 1),
  );
  for (let c = 0; c < candidates; c++) {
    builder.addCandidate(
      `c${c + 1}`,
      undefined,
      c < costs.length ? Rational.from(costs[c]) : undefined,
    );
  }
  for (const voter of voterAt) {
    for (let i = latest[voter]; i; i = earlier[i]) builder.approve(approved[i]);
    builder.endBallot();
  }
  const money = costs.length > 0 && { budget: Rational.from(budget ?? usualBudget(costs)) };
  return builder.build({ k, ...money, isSynthetic: true });
}

/** The default budget: a quarter of the total cost, but enough for any one project. */
function usualBudget(costs: readonly number[]): number {
  const total = costs.reduce((sum, cost) => sum + cost);
  return costs.reduce((most, cost) => Math.max(most, cost), Math.ceil(total / 4));
}

/**
 * Draws `count` elections, from `seed` and the seeds that follow it, each when it is asked for.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { generateElection, generateElections } from "@thiele/core";
 *
 * const [, second] = generateElections("urn", { count: 2, seed: 7, alpha: 0.5 });
 * assert.deepEqual(second, generateElection("urn", { seed: 8, alpha: 0.5 }));
 * ```
 */
export function generateElections(
  model: ElectionModel,
  { count, ...options }: GenerateOptions & { readonly count: number },
): Iterable<Election> {
  const { seed } = withDefaults(model, options), most = LAST_SEED - seed + 1;
  if (!Number.isInteger(count) || count < 1 || count > most) {
    throw new OptionError(
      `count must be a whole number from 1 to ${most}, where the seeds end, but found ${
        quote(count)
      }`,
    );
  }
  return {
    *[Symbol.iterator](): Iterator<Election> {
      for (let i = 0; i < count; i++) yield generateElection(model, { ...options, seed: seed + i });
    },
  };
}

type Settings = GenerateOptions & Pick<Draw, "voters" | "candidates"> & { readonly seed: number };

/** The options, checked, with the defaults filled in. */
function withDefaults(model: ElectionModel, options: GenerateOptions): Settings {
  if (!ELECTION_MODELS.includes(model)) {
    throw new OptionError(`unknown model ${quote(model)}; expected ${ELECTION_MODELS.join(", ")}`);
  }
  const { defaults, setsizeReplaces } = MODELS[model];
  const known = { ...COMMON, ...defaults, ...(setsizeReplaces && { setsize: undefined }) };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings = { ...known, ...Object.fromEntries(given) } as Settings;
  checkOption("candidates", settings.candidates, Infinity);
  for (const [name, value] of given) {
    if (!Object.hasOwn(known, name)) {
      const names = Object.keys(known).join(", ");
      throw new OptionError(`the ${model} model has no option ${quote(name)}; it takes ${names}`);
    }
    checkOption(name as keyof GenerateOptions, value, settings.candidates);
  }
  if (setsizeReplaces && options.setsize !== undefined && options[setsizeReplaces] !== undefined) {
    throw new OptionError(`setsize takes the place of ${setsizeReplaces}, so give only one`);
  }
  const { minCost, maxCost, budget } = options;
  if (maxCost === undefined ? (minCost ?? budget) !== undefined : maxCost < (minCost ?? 1)) {
    throw new OptionError(
      message`costs need a ${option("maxCost")} that is at least the least cost, ${minCost ?? 1}`,
    );
  }
  return settings;
}
