// The main entry point: validate, reduce, elect, and report whatever else was asked for.

import type { Election } from "../election/election.ts";
import { NotApplicableError } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import type { Rule } from "../rules/catalogue.ts";
import { Clock } from "../solvers/clock.ts";
import { BARRED, type Fixing, restore, restrict } from "../structure/restrict.ts";
import { fixingOf, idsOf, indicesWhere } from "../election/candidates.ts";
import { electOptimal } from "../rules/optimal/elect.ts";
import { validateSolveOptions } from "./options.ts";
import { prepareRule, scaledThreshold, seatsOf } from "../rules/scoring.ts";
import { type Draft, outcomeOf } from "./outcome.ts";
import type { Task, Verdict } from "../rules/contest.ts";
import { reportTies } from "../ties/questions.ts";
import type { SolveOptions, SolveResult } from "./types.ts";

/** Swaps explain a stopped search too, so they get this long after the limit. */
const SECONDS_FOR_LATE_SWAPS = 0.2;

// Asking the runtime for a module that it has already loaded costs as much as a small election.
let sequentialModule: typeof import("../rules/sequential/elect.ts") | undefined;
let swapsModule: typeof import("./swaps.ts") | undefined;

/**
 * Finds a winning committee, and on request its ties, the necessary and possible winners, and what
 * it would cost to seat each loser. The same election and options always give the same committee.
 *
 * It rejects with an `InputError` if the request cannot be met: an `OptionError` if that is so for
 * any election, and a `NotApplicableError` if a named algorithm does not apply.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createElection, solve } from "@thiele/core";
 *
 * const election = createElection({
 *   candidates: ["a", "b", "c"],
 *   ballots: [["a", "b"], ["a", "b"], ["a"], ["c"]],
 * });
 * const result = await solve(election, { k: 2, rule: "pav", all: true });
 * assert.equal(result.status, "exact");
 * assert.equal(String(result.score), "4");
 * assert.deepEqual(result.committees, [["a", "b"], ["a", "c"]]);
 * ```
 */
export async function solve(election: Election, options: SolveOptions = {}): Promise<SolveResult> {
  const rule = validateSolveOptions(options), clock = new Clock(options.timeLimit, options.signal);
  const k = seatsOf(election, options.k), fixing = fixingOf(election, options, k);
  const task = taskOf(election, options, rule, k, fixing, clock);
  const verdict = rule.method === "optimal"
    ? await electOptimal(task)
    : await (sequentialModule ??= await import("../rules/sequential/elect.ts")).electSequential(
      task,
    );
  const result = resultOf(task, verdict, fixing);
  if (options.swaps) {
    const { bestSwaps } = swapsModule ??= await import("./swaps.ts");
    const time = clock.stopped ? new Clock(SECONDS_FOR_LATE_SWAPS) : clock;
    const swaps = await bestSwaps(task, verdict.solution, time);
    if (swaps) result.swaps = swaps;
    else result.status = "stopped";
  }
  return result;
}

function taskOf(
  election: Election,
  options: SolveOptions,
  rule: Rule,
  k: number,
  fixing: Fixing | undefined,
  clock: Clock,
): Task {
  const { algorithm = "auto" } = options, { length } = election.candidates;
  if (rule.method !== "optimal" && algorithm !== "auto") {
    throw new NotApplicableError(
      algorithm,
      `it looks for the best score, but ${rule.name} is counted round by round`,
    );
  }
  const prepared = prepareRule(election, rule, rule.method === "drop" ? length : k);
  const reduction = fixing ? restrict(prepared.problem, fixing) : {
    problem: prepared.problem,
    candidates: election.candidates.map((_, c) => c),
    seated: [],
    offset: 0n,
  };
  const atLeast = options.atLeast === undefined
    ? undefined
    : scaledThreshold(prepared, Rational.from(options.atLeast)) - reduction.offset;
  const seats = k - reduction.seated.length;
  return { election, options, prepared, reduction, seats, atLeast, clock };
}

function resultOf(
  { election, options, prepared, reduction, atLeast }: Task,
  { solution, findings, rounds }: Verdict,
  fixing: Fixing | undefined,
): Draft<SolveResult> {
  const { score, upperBound } = solution, { seated, offset } = reduction;
  const whole = !fixing ? solution : {
    ...solution,
    committee: restore(reduction, solution.committee),
    score: score + offset,
    upperBound: upperBound + offset,
  };
  const algorithm = rounds ? "sequential" : options.algorithm ?? "auto";
  const result: Draft<SolveResult> = outcomeOf(election, prepared, whole, algorithm);
  if (seated.length) result.included = idsOf(election, seated);
  if (fixing?.includes(BARRED)) {
    result.excluded = idsOf(election, indicesWhere(fixing, (each) => each === BARRED));
  }
  if (atLeast !== undefined) {
    result.reachable = score >= atLeast ? true : upperBound < atLeast ? false : null;
  }
  if (findings) reportTies(result, findings, election, reduction, options);
  if (rounds) result.rounds = rounds;
  return result;
}
