// From an election and a choice of rule to the problem that solvers see, and from the problem's
// whole scores back to the rule's.

import type { Election } from "../election/election.ts";
import { InputError, OptionError, quote } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { Rational } from "../election/rational.ts";
import { type RuleChoice, ruleOf } from "./catalogue.ts";
import type { Rule } from "./rule.ts";
import type { Problem } from "../structure/problem.ts";
import { scaleElection } from "../structure/scale.ts";
import { packTiers, type Tier } from "./tiers/packing.ts";

export interface Prepared {
  /** Over all the election's candidates. A sequential rule gives the problem of its sequence. */
  readonly problem: Problem;
  /** What 1 in the problem's scores is worth. Later tiers add a remainder that `readScore` drops. */
  readonly unit: Rational;
  readonly rule: Rule;
  /** Under a lexicographic rule, where each criterion lies within a score of the problem. */
  readonly tiers?: readonly Tier[];
}

export function prepare(election: Election, options: RuleChoice & { k?: number }): Prepared {
  return prepareRule(election, ruleOf(options), seatsOf(election, options.k));
}

export function prepareRule(election: Election, rule: Rule, seats: number): Prepared {
  const { problem, unit } = scaleElection(election, rule, seats);
  if (rule.method !== "tiers") return { problem, unit, rule };
  if (election.table.sequences) {
    throw new InputError(
      `some voters have a sequence of their own, but ${rule.name} ranks committees by several ` +
        "scores and so has no one sequence for theirs to replace; choose another rule",
    );
  }
  return { ...packTiers(problem, unit, rule.opensTier), rule };
}

/** The committee size: the one asked for, or else the election's own. */
export function seatsOf(election: Election, asked: number | undefined): number {
  if (!election?.table) {
    throw new InputError(
      `expected an election from createElection or readElection, but found ${quote(election)}`,
    );
  }
  expectCount("k", asked);
  const k = asked ?? election.k, { length } = election.candidates;
  if (k === undefined) {
    const hasCosts = election.candidates.some(({ cost }) => cost);
    const orBudget = hasCosts ? message`, or the money to spend with ${option("budget")}` : "";
    throw new InputError(
      message`the election does not say how many seats there are: give k (-k)${orBudget}`,
    );
  }
  if (k > length) {
    const candidates = length === 1 ? "is only 1 candidate" : `are only ${length} candidates`;
    throw new InputError(`k is ${k}, but there ${candidates}`);
  }
  return k;
}

export function expectCount(option: string, value: number | undefined): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= 1)) {
    throw new OptionError(`${option} must be a whole number from 1, but found ${quote(value)}`);
  }
}

/** A score of the problem, or a bound on one, as the rule reports it. */
export function readScore({ unit, tiers }: Prepared, scaled: bigint): Rational {
  if (tiers) return times(tiers[0].unit, scaled >> tiers[0].shift);
  return times(unit, scaled);
}

/** A committee's score by each criterion of a lexicographic rule. Each includes those before it. */
export function readScores(tiers: readonly Tier[], scaled: bigint): Rational[] {
  let total = Rational.ZERO;
  return tiers.map(({ unit, shift }) => {
    const digit = scaled >> shift;
    scaled -= digit << shift;
    return total = total.add(times(unit, digit));
  });
}

/** The least score of the problem that reads as `score` or more. */
export function scaledThreshold({ unit, tiers }: Prepared, score: Rational): bigint {
  if (score.numerator <= 0n) return 0n;
  const { numerator, denominator } = score.divide(tiers?.[0].unit ?? unit);
  return (numerator + denominator - 1n) / denominator << (tiers?.[0].shift ?? 0n);
}

function times(unit: Rational, count: bigint): Rational {
  return new Rational(unit.numerator * count, unit.denominator);
}
