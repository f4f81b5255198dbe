// The paper's ILP-GT on HiGHS. HiGHS works in floating point, so its optimum is only `numerical`.
// Every score, and every bound short of the optimum, is computed here and is exact.

import { NotApplicableError } from "../../election/errors.ts";
import { ratio } from "../../election/integers.ts";
import { setAsideDominated } from "../../structure/dominance.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import { isFeasible } from "../../structure/rows.ts";
import type { Clock } from "../clock.ts";
import { greedySolution } from "../greedy.ts";
import { solveReduced } from "../run_solver.ts";
import {
  type Assessment,
  bracketedSolution,
  NO_SCORE,
  type Search,
  type Solution,
  type Solver,
} from "../solver.ts";
import { type Ending, type Job, type Listener, runHighs } from "./highs.ts";
import { committeeOf, type Program, programOf, valuesOf } from "./program.ts";

/** More would not fit in the 2 GB that HiGHS has. */
const MOST_APPROVALS = 5e6;
/** A program with no more entries than this is done before a worker could start. */
const MOST_ENTRIES_OF_A_QUICK_RUN = 200;
/** HiGHS's tolerances are absolute, near 10^-7, and it calls greater costs than this excessive. */
const GREATEST_COST = 1_000_000n;
/** HiGHS is not trusted to tell apart two scores that differ by less than one part in this. */
const RESOLUTION = 1_000_000_000n;
const MAXIMISE = -1 as Job["model"]["sense"];

export const solver: Solver = {
  name: "ilp",
  takesRows: true,
  assess,
  solve: (problem, search) => solveReduced(setAsideDominated(problem), search, solve),
};

function assess({ starts, voterCount }: Problem): Assessment {
  const approvals = starts[voterCount];
  if (approvals > MOST_APPROVALS) {
    return { applies: false, reason: `${approvals} approvals are more than HiGHS has memory for` };
  }
  return {
    applies: true,
    seconds: 0.15 + 1e-5 * approvals + 6e-8 * voterCount * voterCount,
    reason: `an integer program for ${voterCount} distinct ballots, solved in floating point`,
  };
}

async function solve(problem: Problem, search: Search): Promise<Solution> {
  const { atLeast, clock, report } = search;
  const start = greedySolution(problem, {}), bound = start.upperBound;
  let { committee, score } = start;
  const decided = (): boolean => atLeast !== undefined && (score >= atLeast || bound < atLeast);
  if (decided() || clock.stopped) return bracketedSolution(committee, score, bound, search);
  report?.(score, bound);

  const program = programOf(problem);
  if (clock.due() && await clock.pause()) return bracketedSolution(committee, score, bound, search);
  const consider = (values: Float64Array): boolean => {
    const found = committeeOf(program, values);
    const foundScore = isFeasible(problem, found) ? scoreOf(problem, found) : NO_SCORE;
    if (foundScore > score) report?.(foundScore, bound);
    if (foundScore > score) [committee, score] = [found, foundScore];
    return decided();
  };
  const { optimum, failure } = await run(jobOf(program, committee), consider, clock);
  if (failure && /infeasible/i.test(failure) && score === NO_SCORE) {
    return { committee, score, upperBound: score, status: "numerical" };
  }
  if (failure) throw new NotApplicableError("ilp", `HiGHS gave up on the program (${failure})`);
  if (optimum) consider(optimum);
  if (!optimum || decided()) return bracketedSolution(committee, score, bound, search);
  if (!isFeasible(problem, committeeOf(program, optimum))) {
    throw new NotApplicableError(
      "ilp",
      "its best set breaks a limit by less than floating point can tell; choose an exact " +
        "algorithm, such as auto",
    );
  }
  if (atLeast !== undefined && (atLeast - score) * RESOLUTION < score) {
    throw new NotApplicableError(
      "ilp",
      "its best committee misses the score asked for by less than one part in 10^9, which " +
        "floating point cannot settle; choose an exact algorithm, such as auto",
    );
  }
  return { committee, score, upperBound: score, status: "numerical" };
}

/** Runs HiGHS where it can be stopped, if it may need to be. The result is the same either way. */
async function run(job: Job, listen: Listener, clock: Clock): Promise<Ending> {
  const mayBeStopped = clock.signal !== undefined || clock.secondsLeft < Infinity;
  if (mayBeStopped && job.model.matrix.indices.length > MOST_ENTRIES_OF_A_QUICK_RUN) {
    try {
      return await (await import("./highs_worker.ts")).runInWorker(job, listen, clock);
    } catch {
      // There is no such worker in a browser or a bundle. HiGHS still keeps to the time limit.
    }
  }
  return runHighs(job, listen, clock.secondsLeft);
}

function jobOf(program: Program, start: readonly number[]): Job {
  const { rows, classes, gains, limits } = program, voterRows = program.starts.length - 1;
  const numCols = gains.length, numRows = rows.length + voterRows;
  const rowLower = new Float64Array(numRows).fill(-Infinity), rowUpper = new Float64Array(numRows);
  const starts = [0], columns: number[] = [], coefficients: number[] = [];
  rows.forEach((row, r) => {
    const top = row.coefficients.reduce((most, each) => each > most ? each : most, GREATEST_COST);
    const scaled = (value: bigint): number => ratio(value * GREATEST_COST, top);
    row.coefficients.forEach((coefficient, y) => {
      if (coefficient === 0n) return;
      columns.push(y);
      coefficients.push(scaled(coefficient));
    });
    starts.push(columns.length);
    if (row.least > 0n) rowLower[r] = scaled(row.least);
    rowUpper[r] = scaled(row.most);
  });
  // Small gains stay whole, so that any two different scores are at least 1 apart.
  const greatest = gains.reduce((most, gain) => gain > most ? gain : most, GREATEST_COST);
  return {
    integers: classes.length,
    start: valuesOf(program, start),
    model: {
      numCols,
      numRows,
      sense: MAXIMISE,
      colCost: Float64Array.from(gains, (gain) => ratio(gain * GREATEST_COST, greatest)),
      colLower: new Float64Array(numCols),
      colUpper: Float64Array.from(limits),
      rowLower,
      rowUpper,
      integrality: new Int32Array(numCols).fill(1, 0, classes.length),
      matrix: {
        format: "csr",
        numRows,
        numCols,
        starts: Int32Array.from(
          starts.concat(program.starts.slice(1).map((i) => i + columns.length)),
        ),
        indices: Int32Array.from(columns.concat(program.columns)),
        values: Float64Array.from(coefficients.concat(program.coefficients)),
      },
    },
  };
}
