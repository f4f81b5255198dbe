// Writes an integer program in the LP format of CPLEX, which HiGHS, CBC, SCIP and Gurobi read.
// Variables have made-up names. Users' text stands only in comments, as printable ASCII.

/** Some readers take no line of more than 255 characters. */
const LINE_LENGTH = 100;
const LONGEST_COMMENT = 240;

export interface LpVariable {
  readonly name: string;
  readonly gain: number;
  /** The variable lies between 0 and this. */
  readonly limit: number;
  readonly integer: boolean;
}

export interface LpConstraint {
  readonly name: string;
  /** Positions in the list of variables, each with its coefficient. */
  readonly terms: readonly (readonly [variable: number, coefficient: number | bigint])[];
  readonly relation: "=" | "<=" | ">=";
  readonly value: number | bigint;
}

/** A maximisation. */
export interface LpModel {
  readonly comments: readonly string[];
  readonly variables: readonly LpVariable[];
  readonly constraints: readonly LpConstraint[];
}

export function formatLp({ comments, variables, constraints }: LpModel): string {
  const term = (variable: number, coefficient: number | bigint): string => {
    const size = String(coefficient < 0 ? -coefficient : coefficient);
    return `${coefficient < 0 ? "-" : "+"} ${size === "1" ? "" : `${size} `}${
      variables[variable].name
    }`;
  };
  return [
    comments.flatMap(commentLines),
    "Maximize",
    wrap(["score:", ...variables.map(({ gain }, i) => term(i, gain))]),
    "Subject To",
    constraints.flatMap(({ name, terms, relation, value }) =>
      wrap([`${name}:`, ...terms.map(([i, each]) => term(i, each)), `${relation} ${value}`])
    ),
    "Bounds",
    variables.map(({ name, limit }) => ` 0 <= ${name} <= ${limit}`),
    "Generals",
    wrap(variables.filter(({ integer }) => integer).map(({ name }) => name)),
    "End\n",
  ].flat().join("\n");
}

function commentLines(comment: string): string[] {
  const text = comment.replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const lines: string[] = [];
  for (let at = 0; at === 0 || at < text.length; at += LONGEST_COMMENT) {
    lines.push(`\\ ${text.slice(at, at + LONGEST_COMMENT)}`.trimEnd());
  }
  return lines;
}

function wrap(words: readonly string[]): string[] {
  const lines = [""];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= LINE_LENGTH) lines.push("  ");
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}
