// Solves the connected components of an election apart. A part's optimum is not concave in its
// seats, so a knapsack shares them out. It does so by upper bounds, and a part is solved only for a
// share that the knapsack asks for. Once every share that it asks for is solved, it is optimal.

import { descending } from "../election/integers.ts";
import { type Problem, scoreOf } from "../structure/problem.ts";
import { PartBounds } from "./components/bounds.ts";
import { shareSeats, type Sharing } from "./components/knapsack.ts";
import { type Component, componentsOf, withSeats } from "./components/split.ts";
import { greedyCommittee, greedySolution } from "./greedy.ts";
import { solveReduced, solveTrivial } from "./run_solver.ts";
import { bracketedSolution, type Search, type Solution } from "./solver.ts";

export { type Component, componentsOf };

/** Any exact solve. It is given only connected problems with something to choose. */
export type SolvePart = (problem: Problem, search: Search) => Solution | Promise<Solution>;

/** With no more candidates than this, solving a part costs no more than tightening its bounds. */
const MOST_CANDIDATES_OF_A_SMALL_PART = 12;

type Known = Pick<Solution, "committee" | "score">;

class ComponentSearch {
  readonly component: Component;
  readonly bounds: PartBounds;
  /** The best committee so far for each share that has been looked at. */
  readonly known: (Known | undefined)[] = [{ committee: [], score: 0n }];

  constructor(component: Component) {
    this.component = component;
    this.bounds = new PartBounds(component.problem);
  }

  isSettled(share: number): boolean {
    return this.known[share]?.score === this.bounds.curve[share];
  }

  /** The first look at a share of a large part only bounds it. Any other settles it. */
  async refine(share: number, search: Search, solvePart: SolvePart): Promise<void> {
    const problem = withSeats(this.component.problem, share), { bounds, known } = this;
    const trivial = solveTrivial(problem);
    if (!trivial && !known[share] && problem.candidateCount > MOST_CANDIDATES_OF_A_SMALL_PART) {
      const committee = greedyCommittee(problem), score = scoreOf(problem, committee);
      known[share] = { committee, score };
      bounds.applyCommittee(committee);
      if (!this.isSettled(share)) await bounds.tighten(committee, score, search.clock);
      return;
    }
    const solution = trivial ?? await solvePart(problem, search);
    if (solution.status !== "exact" && !search.clock.stopped) {
      throw new Error(`A component needs an exact solution, but got a ${solution.status} one`);
    }
    if (solution.score >= (known[share]?.score ?? 0n)) known[share] = solution;
    bounds.applyBound(share, solution.upperBound);
    bounds.applyCommittee(solution.committee);
  }
}

/** As for any solver, there must be a seat, and more approved candidates than seats. */
export async function solveByComponents(
  problem: Problem,
  search: Search,
  solvePart: SolvePart,
): Promise<Solution> {
  const components = componentsOf(problem), { clock, jobs, report } = search;
  if (components.length === 1) {
    return solveReduced({ ...components[0], seated: [], offset: 0n }, search, solvePart);
  }
  let { committee, score, upperBound } = greedySolution(problem, search);
  const soFar = (): Solution => bracketedSolution(committee, score, upperBound, search);
  const mustStop = async (): Promise<boolean> => {
    report?.(score, upperBound);
    return await clock.pause();
  };
  if (soFar().status !== "stopped") return soFar();
  const partSearch = { clock, jobs, report: report && (() => report(score, upperBound)) };
  const parts: ComponentSearch[] = [];
  for (const component of components) {
    parts.push(new ComponentSearch(component));
    if (clock.due() && await mustStop()) return soFar();
  }

  let shares: readonly number[] = sharesOf(committee, components), sharing: Sharing | undefined;
  for (let round = 0;; round++) {
    const tasks = Array.from(shares.entries()).filter(([i, share]) => !parts[i].isSettled(share));
    // Ruling out similar parts one a round would be slow, so each round tries more of them.
    const further = sharing && round > 2 ? runnersUp(parts, sharing, score) : [];
    for (const [i, share] of tasks.concat(further.slice(0, 2 ** (round - 3)))) {
      await parts[i].refine(share, partSearch, solvePart);
      if (clock.due() && await mustStop()) break;
    }
    const chosen = parts.map((part, i) => part.known[shares[i]]);
    const total = chosen.reduce((sum, each) => sum + (each?.score ?? 0n), 0n);
    if (total > score && chosen.every(Boolean)) {
      score = total;
      committee = chosen.flatMap((each, i) =>
        each!.committee.map((c) => components[i].candidates[c])
      )
        .sort((a, b) => a - b);
    }
    if (clock.stopped || soFar().status !== "stopped") return soFar();
    sharing = await shareSeats(parts.map((part) => part.bounds.curve), problem.seats, clock);
    if (!sharing) return soFar();
    if (sharing.total < upperBound) upperBound = sharing.total;
    if (soFar().status !== "stopped") return soFar();
    shares = sharing.shares;
  }
}

function sharesOf(committee: readonly number[], components: readonly Component[]): number[] {
  const seated = new Set(committee);
  return components.map(({ candidates }) => candidates.filter((c) => seated.has(c)).length);
}

/** For each part settled at its share, the likeliest other share that could beat `score`. */
function runnersUp(
  parts: readonly ComponentSearch[],
  sharing: Sharing,
  score: bigint,
): [number, number][] {
  const allowance = sharing.allowanceFor(score + 1n);
  return parts.flatMap((part, i) => {
    if (!part.isSettled(sharing.shares[i])) return [];
    return Array.from(part.bounds.curve.keys()).filter((share) => !part.isSettled(share))
      .map((share) => ({ i, share, loss: sharing.lossOf(i, share) }))
      .filter(({ loss }) => loss <= allowance).sort(byLoss).slice(0, 1);
  }).sort(byLoss).map(({ i, share }) => [i, share]);
}

function byLoss(a: { loss: bigint }, b: { loss: bigint }): number {
  return descending(b.loss, a.loss);
}
