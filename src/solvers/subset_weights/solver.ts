// Few seats and few candidates, with any number of voters. assembly/subsets explains the method. This
// file only estimates, so that `auto` can ask it without loading the rest.

import { binomial } from "../../election/integers.ts";
import { once } from "../../election/once.ts";
import type { Problem } from "../../structure/problem.ts";
import { hasBudget } from "../../structure/rows.ts";
import type { Assessment, Solver, Trial } from "../solver.ts";
import { firstDegreeOf, fullDegreeOf, highestDegreeOf, tableWork } from "./cost.ts";

/** With more sets than this, the bound has not been seen to leave few enough. */
const MOST_SETS = 1e20;
/** What it takes to pass a set in the tables, and to load the kernel, in nanoseconds. */
const WORK_A_SET = 10, LOADING_WORK = 1e7;

const loadRun = once(() => import("./run.ts"));

export const solver: Solver = {
  name: "subset-weights",
  takesRows: true,
  assess,
  solve: async (problem, search) => (await loadRun()).solve(problem, search),
  tieOracle: async (problem, _optimum, { clock }) =>
    assess(problem).applies ? (await loadRun()).tieOracle(problem, clock) : undefined,
};

function assess(problem: Problem): Assessment {
  const { candidateCount, voterCount, seats, starts } = problem;
  let sets = binomial(candidateCount, seats);
  for (let size = 0; hasBudget(problem) && size < seats && sets <= MOST_SETS; size++) {
    sets += binomial(candidateCount, size);
  }
  const choice = `${hasBudget(problem) ? "up to " : ""}${seats} of ${candidateCount} candidates`;
  if (sets > MOST_SETS) return { applies: false, reason: `${choice} make more than 10^20 sets` };
  const degree = highestDegreeOf(problem);
  if (degree === undefined) {
    return { applies: false, reason: `${candidateCount} candidates make its tables too large` };
  }
  // One degree short of the full one, the polynomials are still so close that few sets are rescored.
  const isClose = degree >= fullDegreeOf(problem) - 1;
  const workASet = WORK_A_SET + (isClose ? 0 : 2 * starts[voterCount] / candidateCount);
  const work = workBeforeSearch(problem, degree) + sets * workASet;
  const trial = trialAt(problem, firstDegreeOf(problem), choice);
  return {
    applies: true,
    seconds: 1e-9 * work,
    reason: `chooses ${choice} from tables of subsets`,
    trial,
  };
}

function workBeforeSearch(problem: Problem, degree: number): number {
  return LOADING_WORK + 30 * problem.starts[problem.voterCount] + tableWork(problem, degree);
}

/** The estimate from the shape allows for no pruning. A sample of the search shows how much there is. */
function trialAt(problem: Problem, degree: number, choice: string): Trial {
  const seconds = 1e-9 * (4 * LOADING_WORK + workBeforeSearch(problem, degree));
  return {
    seconds,
    async run(clock) {
      const found = await (await loadRun()).estimate(problem, degree, clock);
      return found && {
        applies: true,
        seconds: seconds + 1e-9 * found.work,
        reason: `chooses ${choice} from tables of subsets; the estimate is from a trial run`,
        trial: found.raisesDegree ? trialAt(problem, degree + 1, choice) : undefined,
      };
    },
  };
}
