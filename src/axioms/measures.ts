// Figures on how a committee, or a set of funded projects, serves the voters.

import { Rational } from "../election/rational.ts";
import type { Clock } from "../solvers/clock.ts";
import { tightestMarket, wholeWeightsOf, winnersByVoter } from "../solvers/maximin_support.ts";
import { runSteps } from "../solvers/stepwise.ts";
import type { Audit } from "./audit.ts";
import type { Money } from "./money.ts";
import { shortChangedLosers } from "./short_changed.ts";

/** How something is spread over the voters, by weight. Empty ballots count too. */
export interface Spread {
  /** What a voter has, on average. */
  readonly mean: Rational;
  /** The Gini coefficient: 0 if all have the same, and near 1 if one voter has everything. */
  readonly gini: Rational;
}

/** How evenly the funded projects serve the voters. */
export interface Fairness {
  /** The number of voters who approve no funded project. Voters of weight 0 are not counted. */
  readonly votersWithNothing: number;
  /** Their share of all the weight, from 0 to 1. */
  readonly shareWithNothing: Rational;
  /** The number of funded projects that a voter approves. */
  readonly projects: Spread;
  /** The total cost of the funded projects that a voter approves. */
  readonly money: Spread;
}

/** How far a committee is from proportional, where an axiom says only yes or no. */
export interface Measures {
  /** The number of losers who witness a failure of EJR+. It is 0 exactly when EJR+ holds. */
  readonly ejrPlusViolations: number;
  /**
   * The weight behind the least supported member, when each voter splits their weight among their
   * winners so as to make that greatest. Null if the time ran out. It is absent under a budget, and
   * for a committee with no members.
   */
  readonly maximinSupport?: Rational | null;
}

export function fairnessOf(audit: Audit, money: Money): Fairness {
  const { rowUtilities, rowWeights, totalWeight } = audit, { counts } = audit.election.table;
  const projects = weightByValue(audit, rowUtilities);
  const { mean, gini } = spreadOf(weightByValue(audit, money.rowAmounts), totalWeight);
  return {
    votersWithNothing: counts.reduce(
      (sum, count, b) => rowUtilities[b] === 0 && rowWeights[b] ? sum + count : sum,
      0,
    ),
    shareWithNothing: new Rational(projects.get(0n) ?? 0n, totalWeight || 1n),
    projects: spreadOf(projects, totalWeight),
    money: { mean: mean.multiply(money.amountOf(1n)), gini },
  };
}

/** The share of the weight that has a winner, and the mean number of winners. */
export function satisfactionOf(audit: Audit): { coverage: Rational; meanSatisfaction: Rational } {
  const { totalWeight } = audit, weights = weightByValue(audit, audit.rowUtilities);
  return {
    coverage: new Rational(totalWeight - (weights.get(0n) ?? 0n), totalWeight || 1n),
    meanSatisfaction: spreadOf(weights, totalWeight).mean,
  };
}

export async function measuresOf(audit: Audit, clock: Clock): Promise<Measures> {
  const ejrPlusViolations = shortChangedLosers(audit).size;
  if (audit.money || audit.committee.length === 0) return { ejrPlusViolations };
  return { ejrPlusViolations, maximinSupport: await maximinSupportOf(audit, clock) };
}

async function maximinSupportOf(audit: Audit, clock: Clock): Promise<Rational | null> {
  const { profile, committee } = audit;
  const winnersOf = winnersByVoter(profile, committee);
  const market = await runSteps(
    tightestMarket(winnersOf, wholeWeightsOf(profile), committee.length),
    clock,
  );
  return market ? audit.weightOf(market.price).divide(Rational.from(market.scarce.length)) : null;
}

/** The whole weight of the rows that have each value, by rising value. */
function weightByValue(
  { rowWeights }: Audit,
  values: ArrayLike<number | bigint>,
): Map<bigint, bigint> {
  // The weights are all doubles or all BigInts, and doubles add far more quickly.
  const totals = new Map<number | bigint, number>(), weights = rowWeights as ArrayLike<number>;
  for (let b = 0; b < values.length; b++) {
    const total = totals.get(values[b]);
    totals.set(values[b], total === undefined ? weights[b] : total + weights[b]);
  }
  const rising = [...totals].sort(([a], [b]) => a < b ? -1 : 1);
  return new Map(rising.map(([value, weight]) => [BigInt(value), BigInt(weight)]));
}

/** The Gini coefficient is the mean difference between two voters, over twice the mean. */
function spreadOf(weights: ReadonlyMap<bigint, bigint>, totalWeight: bigint): Spread {
  let weightBelow = 0n, sum = 0n, differences = 0n;
  for (const [value, weight] of weights) {
    differences += weight * (value * weightBelow - sum);
    weightBelow += weight;
    sum += value * weight;
  }
  return {
    mean: new Rational(sum, totalWeight || 1n),
    gini: new Rational(differences, sum * totalWeight || 1n),
  };
}
