// The model of a rule that maximises a score. Its problem holds the budget and the limits, as rows.

import type { Election } from "../../election/election.ts";
import { InputError } from "../../election/errors.ts";
import { auto } from "../../solvers/algorithms.ts";
import { Clock } from "../../solvers/clock.ts";
import { upperBoundFrom } from "../../solvers/greedy.ts";
import { runSolver } from "../../solvers/run_solver.ts";
import { bracketedSolution, NO_SCORE, type Solution } from "../../solvers/solver.ts";
import type { Approved } from "../../structure/exhaustive.ts";
import { scoreOf } from "../../structure/problem.ts";
import { BARRED, type Fixing, OPEN, project } from "../../structure/restrict.ts";
import type { Row } from "../../structure/rows.ts";
import { tryToMeetLimits } from "../../structure/seat_limits.ts";
import type { Contest } from "../contest.ts";
import { type Model, modelFrom } from "../model.ts";
import { prepareRule } from "../scoring.ts";
import { prepareKnapsack } from "./knapsack.ts";
import { mostThatFit, rowsOfContest } from "./rows.ts";

/** A stopped count must still show a feasible set, so it gets this long after the limit to find one. */
const SECONDS_AFTER_A_STOP = 0.2;

export interface SearchModel extends Model {
  /** Under a budget, which candidates of the reduced problem have an approval. */
  readonly approved?: Approved;
}

/** No set meets the limits on groups, or unless that `isProved`, none was found in the time. */
export class UnmetLimitsError extends InputError {
  constructor(set: string, readonly isProved: boolean) {
    super(
      isProved
        ? `the limits on groups cannot be met: no ${set} meets them all`
        : `the count was stopped before it found any ${set} that meets the limits on groups`,
    );
  }
}

export function searchModelOf(contest: Contest): SearchModel {
  if (!contest.budget) return modelWithRows(contest, contest.k, rowsOfContest(contest));
  const approved = approvedIn(contest.election), fixing = fixingUnderBudget(contest, approved);
  const narrowed = { ...contest, fixing }, rows = rowsOfContest(narrowed)!;
  const model = modelWithRows(narrowed, Math.min(contest.k, mostThatFit(rows[0], fixing)), rows);
  return { ...model, approved: Uint8Array.from(model.reduction.candidates, (c) => approved[c]) };
}

function modelWithRows(contest: Contest, seats: number, rows: readonly Row[] | undefined): Model {
  const plain = prepareKnapsack(contest, seats) ??
    prepareRule(contest.election, contest.rule, seats);
  return modelFrom(contest, rows ? { ...plain, problem: { ...plain.problem, rows } } : plain);
}

/** Also bars each project that nobody approves, unless a group's minimum may need it. */
export function fixingUnderBudget(
  { election, limits, fixing }: Contest,
  approved: Approved = approvedIn(election),
): Fixing {
  const mayBeNeeded = new Set(limits.flatMap(({ members, min }) => min > 0 ? members : []));
  return Int8Array.from(approved, (isApproved, c) => {
    const state = fixing?.[c] ?? OPEN;
    return state === OPEN && !isApproved && !mayBeNeeded.has(c) ? BARRED : state;
  });
}

function approvedIn({ candidates, table }: Election): Approved {
  const { starts, approvals, counts, weights } = table;
  const approved = new Uint8Array(candidates.length);
  for (let b = 0; b < counts.length; b++) {
    if (counts[b] === 0 || weights?.[b].numerator === 0n) continue;
    for (let i = starts[b]; i < starts[b + 1]; i++) approved[approvals[i]] = 1;
  }
  return approved;
}

/** A search that ended early may have found no feasible set. This gives it one, or says why not. */
export async function withFeasibleSet(model: Model, found: Solution): Promise<Solution> {
  if (found.score !== NO_SCORE) return found;
  const { problem } = model.reduction, committee = await anyFeasibleSet(model, found);
  const score = scoreOf(problem, committee);
  if (found.status === "numerical" || found.status === "probable") {
    // Its claim that nothing is feasible is now refuted, so only a bound of our own will do.
    const upperBound = upperBoundFrom(problem, committee);
    return { ...found, committee, score, upperBound, status: "stopped" };
  }
  return { ...found, ...bracketedSolution(committee, score, found.upperBound, model) };
}

async function anyFeasibleSet(
  { contest, reduction }: Model,
  found: Solution,
): Promise<readonly number[]> {
  const { limits, k, budget, election, fixing = new Int8Array(election.candidates.length) } =
    contest;
  const byFlow = budget ? undefined : tryToMeetLimits(limits, k, fixing);
  if (Array.isArray(byFlow)) return project(reduction, byFlow);
  const clock = contest.clock.stopped ? new Clock(SECONDS_AFTER_A_STOP) : contest.clock;
  const { committee, score, status } = found.status === "exact"
    ? found
    : await runSolver(auto, reduction.problem, { clock, atLeast: 0n });
  if (score !== NO_SCORE) return committee;
  const set = budget ? "set of projects within the budget" : `committee of ${k}`;
  throw new UnmetLimitsError(set, status !== "stopped");
}
