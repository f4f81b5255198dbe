// An election's integer program as text, for a solver of the user's own.

import type { Election } from "../election/election.ts";
import { OptionError } from "../election/errors.ts";
import { ratio } from "../election/integers.ts";
import type { Rational } from "../election/rational.ts";
import { type RuleChoice, ruleOf } from "../rules/catalogue.ts";
import { formatLp, type LpConstraint } from "../formats/lp/writer.ts";
import { type Program, programOf } from "../solvers/ilp/program.ts";
import { dominanceGraphOf } from "../structure/dominance.ts";
import { type Partition, type SeatLimit, splitByGroups } from "../structure/seat_limits.ts";
import { type Group, limitsOf, validateGroups } from "./groups.ts";
import { prepareRule, seatsOf } from "../rules/scoring.ts";

/** Solvers take greater coefficients for infinite, and much smaller ones for zero. */
const GREATEST_POWER = 18, LEAST_POWER = -3;

/** The rule and the committee size of an integer program. */
export interface IntegerProgramOptions extends RuleChoice {
  /** The committee size. The default is the election's own. */
  readonly k?: number;
  /** Limits on the seats of groups, which become constraints. */
  readonly groups?: readonly Group[];
}

/**
 * The election's integer program in LP format. Its optimum is the best score, to the precision of
 * a double. Clones in the same groups share one integer variable, and opening comments say whom each variable counts.
 * Where the weights are so extreme that a solver would misread them, the objective is scaled by a
 * power of ten, which a comment states. Sequential and lexicographic rules have no such program.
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
    const way = rule.method === "tiers"
      ? "ranks committees by several scores"
      : "is counted round by round";
    throw new OptionError(
      `${rule.name} ${way}, so it has no one integer program; choose a rule such as pav`,
    );
  }
  const k = seatsOf(election, options.k), { problem, unit } = prepareRule(election, rule, k);
  if (options.groups !== undefined) validateGroups(options.groups);
  const groups = limitsOf(election, options.groups, k);
  const partition = splitByGroups(
    groups,
    problem.candidateCount,
    dominanceGraphOf(problem).classOf,
  );
  const program = programOf(problem, partition), { classes, gains, limits, seats } = program;
  const power = rescalingOf(gains, unit), ten = 10n ** BigInt(Math.abs(power));
  const top = unit.numerator * (power < 0 ? ten : 1n);
  const bottom = unit.denominator * (power > 0 ? ten : 1n);
  const label = (c: number): string => {
    const { id, name } = election.candidates[c];
    return JSON.stringify(id) + (name === id ? "" : ` (${JSON.stringify(name)})`);
  };
  return formatLp({
    comments: [
      `The best committee of ${seats} under ${rule.name}. Solve it with a relative gap of 0.`,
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
    constraints: [...constraintsOf(program), ...groupConstraints(groups, k, partition)],
  });
}

/** The power of ten to divide the objective by: 0, unless its greatest coefficient is extreme. */
function rescalingOf(gains: readonly bigint[], unit: Rational): number {
  const greatest = gains.reduce((a, b) => a > b ? a : b);
  if (greatest === 0n) return 0;
  const power = String(greatest * unit.numerator).length - String(unit.denominator).length;
  return power > GREATEST_POWER || power < LEAST_POWER ? power : 0;
}

function constraintsOf({ seats, starts, columns, coefficients }: Program): LpConstraint[] {
  return starts.slice(1).map((end, row) => ({
    name: row === 0 ? "seats" : `ballot${row}`,
    terms: columns.slice(starts[row], end).map((
      column,
      i,
    ) => [column, coefficients[starts[row] + i]]),
    relation: row === 0 ? "=" : "<=",
    value: row === 0 ? seats : 0,
  }));
}

function groupConstraints(
  groups: readonly SeatLimit[],
  k: number,
  { classOf }: Partition,
): LpConstraint[] {
  return groups.flatMap(({ members, min, max }, i): LpConstraint[] => {
    const terms = Array.from(new Set(members.map((c) => classOf[c])), (y) => [y, 1] as const);
    return [
      ...min > 0 ? [{ name: `group${i + 1}_min`, terms, relation: ">=", value: min } as const] : [],
      ...max < k ? [{ name: `group${i + 1}_max`, terms, relation: "<=", value: max } as const] : [],
    ];
  });
}
