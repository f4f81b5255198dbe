// The criterion that takes the candidates by falling points. A candidate's key is minus their
// points.

import { lcm } from "../../election/integers.ts";
import { Rational } from "../../election/rational.ts";
import type { Model } from "../model.ts";
import type { Criterion, Key } from "../rounds/criterion.ts";
import { type Electorate, supportFor } from "../rounds/electorate.ts";
import { PerCost } from "../rounds/per_cost.ts";
import type { Setup } from "../rounds/setup.ts";

/** The points of each candidate of the reduced problem, as whole multiples of `unit`. */
export interface PointTable {
  readonly points: readonly bigint[];
  readonly unit: Rational;
}

/** A point for each unit of weight that approves a candidate. */
export function approvalsOf(electorate: Electorate): PointTable {
  const length = electorate.problem.candidateCount;
  const points = Array.from({ length }, (_, c) => supportFor(electorate, c));
  return { points, unit: electorate.weightUnit };
}

/** The points that the ballots gave, or the approvals where they gave none. */
export function pointTableOf({ contest, reduction }: Model, electorate: Electorate): PointTable {
  const approvals = approvalsOf(electorate);
  const given = reduction.candidates.map((c) => contest.election.candidates[c].points);
  if (!given.some(Boolean)) return approvals;
  const all = given.map((each, c) =>
    each ?? new Rational(approvals.points[c]).multiply(approvals.unit)
  );
  const scale = all.reduce((common, each) => lcm(common, each.denominator), 1n);
  const points = all.map(({ numerator, denominator }) => numerator * (scale / denominator));
  return { points, unit: new Rational(1n, scale) };
}

/** The greedy order. Under the utility `count` it goes by the points for each unit of cost. */
export function byPoints({ model, funds }: Setup, table: PointTable, stops?: boolean): Criterion {
  const { budget, rule } = model.contest, points = new Points(table, stops);
  return budget && rule.utility === "count" ? new PerCost(points, funds) : points;
}

export class Points implements Criterion {
  readonly measure = "approvals";
  readonly dependsOnOrder = false;
  readonly boundsAreExact: boolean;
  readonly stops: boolean;
  readonly #table: PointTable;

  constructor(table: PointTable, stops: boolean = false) {
    this.#table = table;
    this.stops = stops;
    this.boundsAreExact = table.points.every((each) => Number.isSafeInteger(Number(each)));
  }

  /** The nearest double. Rounding keeps the order, so that serves as bound and as ceiling. */
  bound(c: number): number {
    return Math.min(-Number(this.#table.points[c]), Number.MAX_VALUE);
  }

  key(c: number, bound: number): Key {
    const ceiling = Math.max(bound, -Number.MAX_VALUE);
    return { numerator: -this.#table.points[c], denominator: 1n, ceiling };
  }

  roundValue({ numerator, denominator }: Key): Rational {
    return new Rational(-numerator, denominator).multiply(this.#table.unit);
  }

  step(): void {}

  undo(): void {}

  changesWithin(): boolean {
    return false;
  }
}
