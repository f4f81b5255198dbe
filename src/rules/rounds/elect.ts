// Elects in rounds, with a record of each. Ties go to the earliest candidate, and in reverse the
// latest is dropped.

import { idsOf } from "../../election/candidates.ts";
import { upperBoundFrom } from "../../solvers/greedy.ts";
import { exactSolution, type Solution } from "../../solvers/solver.ts";
import { scoreOf } from "../../structure/problem.ts";
import { lookIntoTies } from "../../ties/questions.ts";
import { needsTies } from "../../ties/report.ts";
import type { Decision, Draft } from "../decision.ts";
import { decisionOf, type Model, progressOf } from "../model.ts";
import type { Round } from "../round.ts";
import { cloneClassesOf, Count, type Leaders } from "./count.ts";
import type { Criterion } from "./criterion.ts";
import { Feasibility } from "./feasibility.ts";
import { tiesOfRounds } from "./tied_committees.ts";

const MOST_TIED_NAMED = 10;

/** The count ends early, with seats left empty, once no criterion has a candidate for a round. */
export async function electInRounds(
  model: Model,
  newCriterion: () => Criterion,
  drops: boolean = false,
): Promise<Draft<Decision>> {
  const { contest, reduction } = model, { options, clock } = contest, { problem } = reduction;
  const seats = contest.k - reduction.seated.length, start = performance.now();
  const newLimits = (): Feasibility | undefined =>
    contest.limits.length > 0 ? new Feasibility(contest, reduction, drops) : undefined;
  const classes = cloneClassesOf(problem, newLimits());
  const newCount = (): Count =>
    new Count({ problem, classes, seats, drops, limits: newLimits(), criterion: newCriterion() });

  const count = newCount(), rounds: Round[] = [];
  let stopped = false;
  while (count.roundsLeft > 0 && !(stopped = clock.due() && await clock.pause())) {
    const skipped = count.skipped.length, leaders = count.leaders();
    if (!leaders) break;
    rounds.push(roundOf(model, count, leaders, count.skipped.slice(skipped)));
    count.step(leaders.classes[0], leaders.cost);
  }
  const solution = solutionOf(count, seats, !stopped);

  let findings;
  if (needsTies(options) || options.uniqueness) {
    const report = progressOf("ties", model), { committee, score } = solution;
    const ties = solution.status === "stopped"
      ? undefined
      : tiesOfRounds(newCount, committee, () => report?.(score, score));
    const seconds = (performance.now() - start) / 1000;
    findings = await lookIntoTies(ties, reduction, options, clock, seconds);
  }
  const emptySeats = stopped ? 0 : count.roundsLeft;
  const decision = decisionOf(model, solution, "sequential", findings);
  return Object.assign(decision, { rounds }, emptySeats > 0 && { emptySeats });
}

function solutionOf(count: Count, seats: number, finished: boolean): Solution {
  const { problem } = count;
  const committee = finished ? count.committee() : count.estimatedCommittee();
  const score = scoreOf(problem, committee);
  if (finished) return exactSolution(committee, score);
  const upperBound = upperBoundFrom({ ...problem, seats }, committee);
  return { committee, score, upperBound, status: "stopped" };
}

function roundOf(
  { contest: { election }, reduction: { candidates } }: Model,
  count: Count,
  { classes, cost, criterion }: Leaders,
  skipped: readonly number[],
): Round {
  const named = (chosen: number[]): string[] =>
    idsOf(election, chosen.sort((a, b) => a - b).map((c) => candidates[c]));
  const ties = count.sizeOf(classes) - 1;
  const round: Draft<Round> = {
    action: count.drops ? "drop" : "add",
    candidate: election.candidates[candidates[count.nextOf(classes[0])]].id,
    value: criterion.roundValue(cost),
    ties,
    tiedWith: ties > 0 ? named(firstInLine(count, classes, MOST_TIED_NAMED + 1).slice(1)) : [],
  };
  if (criterion.measure) round.measure = criterion.measure;
  if (skipped.length > 0) round.skipped = named(count.waitingIn(skipped));
  return round;
}

/** The first waiting members of the classes, in the order of the tie-break. */
function firstInLine(count: Count, classes: readonly number[], most: number): number[] {
  const line: number[] = [];
  for (const clones of classes.slice(0, most)) {
    const waiting = Math.min(count.waiting[clones], most);
    for (let others = 0; others < waiting; others++) line.push(count.nextOf(clones, others));
  }
  return line.sort((a, b) => count.drops ? b - a : a - b).slice(0, most);
}
