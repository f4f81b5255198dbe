// A result that was stored as JSON has its fractions as text. This turns them back.

import type { CheckResult } from "../api/check_result.ts";
import type { ComparedResult } from "../api/compare_result.ts";
import type { Election } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { parsePrintedFraction, Rational } from "../election/rational.ts";

/** The name of every field, at any depth, that holds fractions. */
type FractionFields<T, Field = never> = T extends Rational ? Field
  : T extends readonly (infer Item)[] ? FractionFields<Item, Field>
  : T extends object ? { [Key in keyof T]-?: FractionFields<T[Key], Key> }[keyof T]
  : never;

/** The type checker asks for a line here when a result gains such a field. */
const FRACTIONS: Record<FractionFields<ComparedResult | CheckResult>, true> = {
  amount: true,
  budget: true,
  cost: true,
  coverage: true,
  gap: true,
  gini: true,
  held: true,
  left: true,
  loss: true,
  losses: true,
  maximinSupport: true,
  mean: true,
  meanSatisfaction: true,
  needed: true,
  optimum: true,
  optimumScores: true,
  pavScore: true,
  pavShare: true,
  preferEqualShares: true,
  preferGreedy: true,
  quota: true,
  received: true,
  score: true,
  scores: true,
  sequence: true,
  share: true,
  shareWithNothing: true,
  spent: true,
  step: true,
  threshold: true,
  upperBound: true,
  value: true,
  weight: true,
};

const OUTCOME = ["rule", "k", "status", "algorithm", "score", "upperBound", "committee"];

/** The fields without which a value cannot be that function's result. */
const REQUIRED = {
  solve: OUTCOME,
  check: [...OUTCOME, "optimum", "best", "gap", "jr", "ejrPlus"],
  compare: [...OUTCOME, "coverage", "meanSatisfaction"],
  analyze: ["algorithms", "clones", "dominanceLevels", "unapproved", "meanBallotSize"],
};

/** The result with its fractions as `Rational`s. It throws if that is not what `source` returns. */
export function revived<Result extends object>(
  election: Election,
  result: Result,
  source: keyof typeof REQUIRED,
): Result {
  if (!ArrayBuffer.isView(election?.table?.counts)) {
    throw new InputError("a report needs the election first, from createElection or readElection");
  }
  const missing = REQUIRED[source].find((field) => Object(result)[field] === undefined);
  if (missing) {
    const advice = result instanceof Promise ? "await it first" : `it has no "${missing}"`;
    throw new InputError(`a report needs the result of ${source}, but ${advice}`);
  }
  return revive(result, "") as Result;
}

function revive(value: unknown, field: string): unknown {
  if (value instanceof Rational || value === null || value === undefined) return value;
  if (Array.isArray(value)) return value.map((item) => revive(item, field));
  // A check's `quota` is a name, and a witness's is a fraction.
  if (Object.hasOwn(FRACTIONS, field) && value !== "hare" && value !== "droop") {
    return fractionOf(value, field);
  }
  if (typeof value !== "object" || field === "source") return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, revive(each, key)]));
}

function fractionOf(value: unknown, field: string): Rational {
  // A copy made by `structuredClone` has the two parts, and no class.
  const { numerator, denominator } = Object(value);
  if (typeof numerator === "bigint") return new Rational(numerator, denominator);
  const fraction = parsePrintedFraction(value);
  if (fraction) return fraction;
  throw new InputError(`the result's "${field}" must be a whole number or a fraction such as 7/2`);
}
