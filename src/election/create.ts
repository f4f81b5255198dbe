import { ElectionBuilder } from "./builder.ts";
import type { Election } from "./election.ts";
import { InputError, quote } from "./errors.ts";
import { type Numeric, Rational } from "./rational.ts";
import { parseSequence } from "./sequence.ts";

/** A ballot with a count, a weight or a sequence besides its approvals. */
export interface BallotInput {
  /** The ids of the approved candidates. */
  readonly approves: readonly string[];
  /** How many voters cast it. The default is 1. */
  readonly count?: Numeric;
  /** The weight of each of them. The default is 1. */
  readonly weight?: Numeric;
  /** Their own Thiele sequence, which replaces the rule's. Zeros follow it. */
  readonly sequence?: readonly Numeric[];
}

/** An election as plain data: the content of an election's `.json` file. */
export interface ElectionInput {
  /** The format's version. */
  readonly version?: 1;
  /**
   * Each candidate's id, or an id with a display name and a cost. Where the ballots gave points or
   * ranks, `points` is the candidate's total.
   */
  readonly candidates: readonly (
    | string
    | {
      readonly id: string;
      readonly name?: string;
      readonly cost?: Numeric;
      readonly points?: Numeric;
    }
  )[];
  /** Each ballot, as the approved ids or in full. */
  readonly ballots: readonly (readonly string[] | BallotInput)[];
  /** The committee size. */
  readonly k?: number;
  /** The money to spend on the candidates' costs. */
  readonly budget?: Numeric;
  /** The currency of the costs and the budget, as a code or a symbol. */
  readonly currency?: string;
}

/**
 * Checks plain data and makes an election of it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection } from "@thiele/core";
 *
 * const election = createElection({
 *   candidates: ["a", "b", "c"],
 *   ballots: [["a", "b"], { approves: ["c"], count: 3, weight: "1/2" }],
 * });
 * assert.equal(election.voters, 4);
 * ```
 */
export function createElection(input: ElectionInput): Election {
  expectFields("an election", input, [
    "version",
    "candidates",
    "ballots",
    "k",
    "budget",
    "currency",
  ]);
  const { candidates, ballots, currency } = input;
  const version = unquoted(input.version ?? 1), k = unquoted(input.k);
  if (version !== 1) {
    throw new InputError(`this release reads format version 1, but found ${quote(version)}`);
  }
  if (k !== undefined && !(Number.isSafeInteger(k) && k >= 1)) {
    throw new InputError(`k must be a whole number from 1, but found ${quote(k)}`);
  }
  const budget = amountOf("the budget", input.budget);
  if (currency !== undefined) expectText("the currency", currency);
  expectList("candidates", candidates);
  expectList("ballots", ballots);
  const builder = new ElectionBuilder();
  for (const candidate of candidates) addCandidate(builder, candidate);
  for (let b = 0; b < ballots.length; b++) {
    try {
      addBallot(builder, ballots[b]);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`ballot ${b + 1}: ${error.reason}`)
        : error;
    }
  }
  return builder.build({ k, ...budget && { budget }, ...currency && { currency } });
}

export function addCandidate(
  builder: ElectionBuilder,
  candidate: ElectionInput["candidates"][number],
): void {
  if (typeof candidate === "object") {
    expectFields("a candidate", candidate, ["id", "name", "cost", "points"]);
  }
  const full = typeof candidate === "object" ? candidate : { id: candidate };
  const { id, name = id, cost, points } = full;
  expectText("a candidate's id", id);
  expectText("a candidate's name", name);
  builder.addCandidate(
    id,
    name,
    cost === undefined ? undefined : amountOf(`the cost of ${quote(id)}`, cost),
    points === undefined ? undefined : amountOf(`the points of ${quote(id)}`, points),
  );
}

function amountOf(what: string, value: Numeric | undefined): Rational | undefined {
  if (value === undefined) return undefined;
  let amount: Rational;
  try {
    amount = Rational.from(value);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${what}: ${error.reason}`) : error;
  }
  if (amount.numerator < 0n) {
    throw new InputError(`${what} cannot be negative, but found ${amount}`);
  }
  return amount;
}

export function addBallot(builder: ElectionBuilder, ballot: readonly string[] | BallotInput): void {
  const full = ballot as BallotInput, isList = Array.isArray(ballot);
  if (!isList) {
    expectFields("a ballot", full, ["approves", "count", "weight", "sequence"]);
    expectList("approves", full.approves);
  }
  for (const id of isList ? ballot : full.approves) {
    expectText("a candidate's id", id);
    const candidate = builder.indexOf(id);
    if (candidate === undefined) throw new InputError(`unknown candidate ${quote(id)}`);
    builder.approve(candidate);
  }
  if (isList) return builder.endBallot();
  const count = full.count === undefined ? Rational.ONE : Rational.from(full.count);
  if (count.denominator !== 1n) {
    throw new InputError(`a count of voters must be a whole number, but found ${count}`);
  }
  builder.endBallot(
    Number(count.numerator),
    full.weight === undefined ? Rational.ONE : Rational.from(full.weight),
    full.sequence === undefined ? undefined : parseSequence(full.sequence),
  );
}

/** A file may put any number in quotes. */
function unquoted<T>(value: T): T | number {
  return typeof value === "string" && /^\s*\d{1,15}\s*$/.test(value) ? Number(value) : value;
}

function expectText(what: string, value: unknown): void {
  if (typeof value !== "string") {
    throw new InputError(`${what} must be text, but found ${quote(value)}`);
  }
}

function expectList(field: string, value: unknown): void {
  if (!Array.isArray(value)) {
    throw new InputError(`"${field}" must be a list, but found ${quote(value)}`);
  }
}

// Without this check, a misspelt `weight` would be ignored silently.
function expectFields(what: string, value: unknown, fields: readonly string[]): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new InputError(`expected ${what} with ${fields.join(", ")}, but found ${quote(value)}`);
  }
  for (const field in value) {
    if (!fields.includes(field)) {
      throw new InputError(`${what} has no field ${quote(field)}; expected ${fields.join(", ")}`);
    }
  }
}
