// Monroe's rule (1995): every winner represents an equal number of voters, and the committee wins
// under which the most voters approve their own representative.

import { Rational } from "../../election/rational.ts";
import { bracketedSolution, type TieAnswer } from "../../solvers/solver.ts";
import { runSteps, runToEnd } from "../../solvers/stepwise.ts";
import type { Clock } from "../../solvers/clock.ts";
import type { Problem } from "../../structure/problem.ts";
import type { Fixing } from "../../structure/restrict.ts";
import { classify } from "../../ties/classify.ts";
import { Explorer } from "../../ties/explorer.ts";
import { listInOrder } from "../../ties/list.ts";
import { lookIntoTies, type Ties } from "../../ties/questions.ts";
import { needsTies } from "../../ties/report.ts";
import type { WinnerSets } from "../../ties/winner_sets.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { decisionOf, modelOf, progressOf } from "../model.ts";
import { type Districts, districtsOf, monroeScore, withWholeVoters } from "./monroe_score.ts";
import { MonroeSearch } from "./monroe_search.ts";

export async function elect(given: Contest): Promise<Decision> {
  const contest = withWholeVoters(given), { election, k, options, clock } = contest;
  // A winner who is seated in advance still competes for voters, so nobody is taken out.
  const model = modelOf({ ...contest, fixing: undefined });
  const { problem } = model.reduction, districts = districtsOf(election, k);
  const fixing = contest.fixing ?? new Int8Array(problem.candidateCount);
  const search = new MonroeSearch(problem, districts), report = progressOf("search", model);
  const start = performance.now();
  await runSteps(
    search.run(fixing),
    clock,
    () => report?.(BigInt(Math.max(0, search.score)), BigInt(search.upperBound)),
  );
  if (search.score < 0) search.guess(fixing);
  const solution = bracketedSolution(
    search.best,
    BigInt(search.score),
    BigInt(search.upperBound),
    {},
  );
  if (!needsTies(options) && !options.uniqueness) {
    return decisionOf(model, solution, "branch-and-bound");
  }

  const ties = solution.status === "exact" ? tiesOf(problem, districts, fixing, search) : undefined;
  const seconds = (performance.now() - start) / 1000;
  const findings = await lookIntoTies(ties, model.reduction, options, clock, seconds);
  const committee = findings.listing?.committees[0] ?? solution.committee;
  return decisionOf(model, { ...solution, committee }, "branch-and-bound", findings);
}

export function scoresOf(given: Contest, committee: readonly number[]): Pick<Decision, "score"> {
  const contest = withWholeVoters(given), { problem } = modelOf(contest).prepared;
  const districts = districtsOf(contest.election, contest.k);
  return { score: Rational.from(runToEnd(monroeScore(problem, districts, committee))) };
}

function tiesOf(
  problem: Problem,
  districts: Districts,
  fixing: Fixing,
  { best, score }: MonroeSearch,
): Ties {
  const explore = (sets: WinnerSets, clock: Clock): Explorer => {
    const find = async (fixing: Fixing): Promise<TieAnswer> => {
      const search = new MonroeSearch(problem, districts, score);
      await runSteps(search.run(fixing), clock);
      return search.score === score ? search.best : search.upperBound < score ? "none" : "stopped";
    };
    sets.witness(best);
    fixing.forEach((state, c) => sets.proved[c] ||= state);
    const explorer = new Explorer(problem, { settled: fixing, find, close() {} }, clock);
    // The explorer would first try swaps that keep the problem's score, which is not Monroe's.
    explorer.flip = (_witness, _c, fixing) => find(fixing);
    return explorer;
  };
  return {
    classify: (sets, clock) => classify(explore(sets, clock), best, sets),
    async list(limit, sets, clock) {
      const listing = await listInOrder(explore(sets, clock), best, sets.proved, limit);
      for (const committee of listing.committees) sets.witness(committee);
      return listing;
    },
  };
}
