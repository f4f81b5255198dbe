// The increment completion: the least budget, in whole seats from k, with which Equal Shares fills
// the committee by itself.
//
// A larger budget may buy fewer seats, so halving the range would be wrong, and under skewed weights
// the range is vast. But suppose that two budgets give the same winners in the same order, and that
// in each round the same voters have less than its price. Under that pattern every price, every
// budget and all that any candidate can raise is affine in the first budget. So each comparison
// comes out the same for every budget between the two, and those need no count.

import { descending } from "../../election/integers.ts";
import type { Clock } from "../../solvers/clock.ts";
import { type Electorate, supportFor } from "../phragmen/electorate.ts";
import { cloneClassesOf, Count, type CountSetup } from "../rounds/count.ts";
import type { Cost } from "../rounds/criterion.ts";
import { Budgets } from "./budgets.ts";
import { Prices } from "./prices.ts";

export interface Increment {
  /** The budget that fills the seats, or if stopped the last that was tried. */
  readonly budget: bigint;
  /** Whether a round was tied under this budget or a smaller one that might have sufficed. */
  readonly tied: boolean;
}

/** One count without a completion. */
interface BudgetTrial {
  readonly budget: bigint;
  /** Each winner is the first of their clones. */
  readonly rounds: readonly { winner: number; price: Cost }[];
  readonly tied: boolean;
}

/** Nothing, if fewer candidates have supporters than there are seats. */
export async function findBudget(
  electorate: Electorate,
  seats: number,
  clock: Clock,
): Promise<Increment | undefined> {
  const { problem, totalWeight } = electorate, length = problem.candidateCount;
  const support = Array.from({ length }, (_, c) => supportFor(electorate, c)).sort(descending);
  const weakest = support[seats - 1];
  if (weakest === 0n) return undefined;
  // With less, not even the whole budget of their supporters buys that many candidates.
  const least = (totalWeight + weakest - 1n) / weakest;
  const first = least > seats ? least : BigInt(seats);

  const setup = { problem, classes: cloneClassesOf(problem), seats };
  let last = await tryBudget(electorate, setup, first, clock), stride = 1n, { tied } = last;
  while (last.rounds.length < seats && !(clock.due() && await clock.pause())) {
    const next = await tryBudget(electorate, setup, last.budget + stride, clock);
    const alike = havePatternAlike(electorate, last, next);
    if (alike || stride === 1n) {
      last = next;
      tied ||= next.tied;
    }
    stride = alike ? stride * 2n : (stride + 1n) / 2n;
  }
  return { budget: last.budget, tied };
}

async function tryBudget(
  electorate: Electorate,
  setup: Omit<CountSetup, "criterion">,
  budget: bigint,
  clock: Clock,
): Promise<BudgetTrial> {
  const criterion = new Prices(electorate, new Budgets(electorate, budget));
  const count = new Count({ ...setup, criterion }), rounds = [];
  let tied = false;
  while (count.roundsLeft > 0 && !(clock.due() && await clock.pause())) {
    const leaders = count.leaders();
    if (!leaders) break;
    const { classes, cost } = leaders;
    tied ||= count.sizeOf(classes) > 1;
    rounds.push({ winner: count.classes[classes[0]][0], price: cost });
    count.step(classes[0], cost);
  }
  return { budget, rounds, tied };
}

function havePatternAlike(electorate: Electorate, a: BudgetTrial, b: BudgetTrial): boolean {
  if (a.rounds.length !== b.rounds.length) return false;
  if (a.rounds.some(({ winner }, t) => winner !== b.rounds[t].winner)) return false;
  const inA = new Budgets(electorate, a.budget), inB = new Budgets(electorate, b.budget);
  return a.rounds.every(({ winner, price }, t) => {
    const other = b.rounds[t].price;
    for (let v = 0; v < electorate.problem.voterCount; v++) {
      if (inA.compare(v, price) < 0 !== inB.compare(v, other) < 0) return false;
    }
    inA.pay(winner, price);
    inB.pay(winner, other);
    return true;
  });
}
