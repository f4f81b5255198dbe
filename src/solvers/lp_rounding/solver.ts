// Every linearly consistent election, and so every Voter-Candidate Interval one, by its linear program.
// Floating point proposes shares and prices. The shares are rounded to a committee with no loss, and
// the count ends only when the prices, in whole numbers, prove that no committee scores more.

import { NotApplicableError } from "../../election/errors.ts";
import { bitLength, ratio } from "../../election/integers.ts";
import { consistencyOf, type SizeLimit } from "../../structure/linear_consistency.ts";
import { countsOf, highestScoreOf, type Problem, scoreOf } from "../../structure/problem.ts";
import { greedyCommittee } from "../greedy.ts";
import type { Assessment, Solver } from "../solver.ts";
import { solveStepwise, type Steps } from "../stepwise.ts";
import { FRACTION_BITS, Prices } from "./prices.ts";
import { PrimalDual } from "./primal_dual.ts";
import { programOf } from "./program.ts";
import { roundShares } from "./rounding.ts";

const NOT_CONSISTENT = "not linearly consistent";
/** The solver needs no orders, so only as many ballots are tested as take a few milliseconds. */
const SAMPLE: SizeLimit = { candidates: 500, approvals: 20_000 };
const STEPS_A_ROUND = 100;
/** The balance is kept within about this factor of 1, so that no step is lost to rounding. */
const BALANCE_RANGE = 1e6;

export const solver: Solver = {
  name: "lp-rounding",
  assess,
  solve: (problem, search) => solveStepwise(problem, search, bestCommittee(problem)),
};

function assess(problem: Problem): Assessment {
  const { orders, inconsistent } = consistencyOf(problem, SAMPLE);
  if (inconsistent) return { applies: false, reason: NOT_CONSISTENT };
  // A fit to generated elections. A round gains about ten bits of the score.
  const { voterCount, starts } = problem, rounds = 4 + bitLength(highestScoreOf(problem)) / 20;
  return {
    applies: true,
    seconds: 1e-9 * rounds * (2e5 + 5000 * voterCount + 30 * starts[voterCount]),
    reason: orders
      ? "linearly consistent"
      : "it may be linearly consistent: a partial test found no counterexample",
  };
}

function* bestCommittee(problem: Problem): Steps<number[]> {
  let best = greedyCommittee(problem), score = scoreOf(problem, best);
  const prices = marginalPrices(problem, best);
  const shares = new Float64Array(problem.candidateCount), firstBalance = 1 / problem.voterCount;
  for (const c of best) shares[c] = 1;
  let effort = 1, balance = firstBalance, gapToHalve: bigint | undefined;
  // Scores are whole numbers, so a gap below 1 leaves no room for a better committee.
  for (let gap; (gap = prices.gapOf(best)) >> FRACTION_BITS > 0n;) {
    // The method converges on the whole program, so a stall is met with more candidates and steps.
    const hasHalved = gapToHalve === undefined || 2n * gap <= gapToHalve;
    effort = hasHalved ? Math.max(1, effort / 1.2) : 1.5 * effort;
    if (hasHalved) gapToHalve = gap;

    const program = programOf(problem, prices, shares, gap, effort);
    const openShares = Float64Array.from(program.open, (c) => shares[c]);
    const method = new PrimalDual(program, prices, openShares, balance);
    yield* method.run(STEPS_A_ROUND * effort);
    prices.move(method.changes, gap);
    program.open.forEach((c, index) => shares[c] = openShares[index]);
    balance = Math.max(firstBalance / BALANCE_RANGE, Math.min(method.balance, BALANCE_RANGE));

    const rounded = yield* roundShares(problem, shares);
    if (!rounded) throw new NotApplicableError(solver.name, NOT_CONSISTENT);
    const roundedScore = scoreOf(problem, rounded);
    if (roundedScore > score) [best, score] = [rounded, roundedScore];
  }
  return best;
}

/** Prices halfway between each voter's last gain from the committee and their next. */
function marginalPrices(problem: Problem, committee: number[]): Prices {
  const prices = new Prices(problem), unit = highestScoreOf(problem) << FRACTION_BITS;
  const changes = Float64Array.from(
    countsOf(problem, committee),
    (count, v) =>
      ratio(prices.excess(v, Math.max(0, count - 1)) + prices.excess(v, count), 2n * unit),
  );
  prices.move(changes, unit);
  return prices;
}
