// An election's integer program as text, for a solver of the user's own.

import type { Election } from "../election/election.ts";
import { InputError, OptionError } from "../election/errors.ts";
import { ratio } from "../election/integers.ts";
import type { Numeric, Rational } from "../election/rational.ts";
import { type RuleChoice, ruleOf } from "../rules/catalogue.ts";
import { formatLp, type LpConstraint } from "../formats/lp/writer.ts";
import { type Program, programOf } from "../solvers/ilp/program.ts";
import type { Row } from "../structure/rows.ts";
import { searchModelOf } from "../rules/optimal/model.ts";
import { contestOf } from "./contest.ts";
import type { Group } from "./groups.ts";

/** Solvers take greater coefficients for infinite, and much smaller ones for zero. */
const GREATEST_POWER = 18, LEAST_POWER = -3;

/** The rule and the committee size of an integer program. */
export interface IntegerProgramOptions extends RuleChoice {
  /** The committee size. The default is the election's own. */
  readonly k?: number;
  /** The money to spend, as in `solve`. With a budget, `k` is the most winners. */
  readonly budget?: Numeric | "file";
  /** A project with fewer points is left out. */
  readonly threshold?: Numeric;
  /** Limits on the seats or money of groups, which become constraints. */
  readonly groups?: readonly Group[];
}

/**
 * The election's integer program in LP format. Its optimum is the best score, to the precision of
 * a double. Clones in the same groups share one integer variable, and opening comments say whom
 * each variable counts. Where the weights are so extreme that a solver would misread them, the
 * objective is scaled by a power of ten, which a comment states. Sequential and lexicographic rules
 * have no such program.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, formatIntegerProgram } from "@thiele/core";
 *
 * const election = createElection({ candidates: ["a", "b", "c"], ballots: [["a", "b"], ["c"]] });
 * assert.match(formatIntegerProgram(election, { k: 2 }), /seats: \+ y1 \+ y2 = 2/);
 * ```
 */
export function formatIntegerProgram(
  election: Election,
  options: IntegerProgramOptions = {},
): string {
  const rule = ruleOf(options);
  if (rule.method !== "optimal") {
    if (rule.method === "reference") {
      throw new OptionError(
        `integer programs are written for Thiele rules, and ${rule.name} is not one`,
      );
    }
    const way = rule.method === "tiers"
      ? "ranks committees by several scores"
      : "is counted round by round";
    throw new OptionError(
      `${rule.name} ${way}, so it has no one integer program; choose a rule such as pav`,
    );
  }
  const { k, budget, groups, threshold, sequence, utility } = options;
  const contest = contestOf(election, {
    rule: options.rule,
    sequence,
    utility,
    k,
    budget,
    groups,
    threshold,
  });
  const { prepared: { unit }, reduction: { problem, candidates } } = searchModelOf(contest);
  if (candidates.length === 0) {
    throw new InputError("no project can be funded, so there is no program");
  }
  const program = programOf(problem), { classes, gains, limits } = program;
  const power = rescalingOf(gains, unit), ten = 10n ** BigInt(Math.abs(power));
  const top = unit.numerator * (power < 0 ? ten : 1n);
  const bottom = unit.denominator * (power > 0 ? ten : 1n);
  const label = (c: number): string => {
    const { id, name } = election.candidates[candidates[c]];
    return JSON.stringify(id) + (name === id ? "" : ` (${JSON.stringify(name)})`);
  };
  const sought = contest.budget ? "set of projects within the budget" : `committee of ${contest.k}`;
  const [first, ...further] = program.rows.map((row) => rowConstraints(row, problem.seats));
  return formatLp({
    comments: [
      `The best ${sought} under ${rule.name}. Solve it with a relative gap of 0.`,
      ...contest.budget
        ? ["Each row of money counts in the greatest common divisor of its costs."]
        : [],
      power === 0 ? "The objective is the score." : `The score is the objective times 1e${power}.`,
      "Each x is a gain that a ballot claims. Each y counts the winners among these candidates:",
      ...classes.map((members, y) => `y${y + 1}: ${members.map(label).join(", ")}`),
    ],
    variables: gains.map((gain, i) => ({
      name: i < classes.length ? `y${i + 1}` : `x${i + 1 - classes.length}`,
      gain: ratio(gain * top, bottom),
      limit: limits[i],
      integer: i < classes.length,
    })),
    constraints: [...first, ...ballotConstraints(program), ...further.flat()],
  });
}

/** The power of ten to divide the objective by: 0, unless its greatest coefficient is extreme. */
function rescalingOf(gains: readonly bigint[], unit: Rational): number {
  const greatest = gains.reduce((a, b) => a > b ? a : b);
  if (greatest === 0n) return 0;
  const power = String(greatest * unit.numerator).length - String(unit.denominator).length;
  return power > GREATEST_POWER || power < LEAST_POWER ? power : 0;
}

function rowConstraints(
  { name, coefficients, least, most }: Row,
  seats: number,
): LpConstraint[] {
  const terms = [...coefficients.entries()].filter(([, coefficient]) => coefficient > 0n);
  // A constraint needs a term, even where all the members are barred.
  if (terms.length === 0) terms.push([0, 0n]);
  if (name === "seats" && least === most) return [{ name, terms, relation: "=", value: most }];
  if (!/^group\d+$/.test(name)) return [{ name, terms, relation: "<=", value: most }];
  return [
    ...least > 0n ? [{ name: `${name}_min`, terms, relation: ">=", value: least } as const] : [],
    ...most < seats ? [{ name: `${name}_max`, terms, relation: "<=", value: most } as const] : [],
  ];
}

function ballotConstraints({ starts, columns, coefficients }: Program): LpConstraint[] {
  return starts.slice(1).map((end, row) => ({
    name: `ballot${row + 1}`,
    terms: columns.slice(starts[row], end)
      .map((column, i) => [column, coefficients[starts[row] + i]]),
    relation: "<=",
    value: 0,
  }));
}
