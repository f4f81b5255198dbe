// Elects in rounds, and answers the questions about ties and losers.

import { Clock } from "../../solvers/clock.ts";
import { upperBoundFrom } from "../../solvers/greedy.ts";
import { exactSolution, type Solution } from "../../solvers/solver.ts";
import { runSteps } from "../../solvers/stepwise.ts";
import { scoreOf } from "../../structure/problem.ts";
import { lookIntoTies } from "../../ties/questions.ts";
import { needsTies } from "../../ties/report.ts";
import type { Decision, Draft } from "../decision.ts";
import { decisionOf, progressOf } from "../model.ts";
import type { Count } from "./count.ts";
import type { Criterion } from "./criterion.ts";
import { defeatsIn } from "./defeats.ts";
import { Feasibility } from "./feasibility.ts";
import { type RoundRecord, takeRounds } from "./record.ts";
import type { Setup } from "./setup.ts";
import { tiesOfRounds } from "./tied_committees.ts";

/** How long the count at the last share that was reached may take, once the raising has stopped. */
const SECONDS_AFTER_A_STOP = 0.2;

/** `isProvisional` marks a count whose terms are themselves the outcome of a stopped search. */
export async function electInRounds(
  setup: Setup,
  newCriterion: () => Criterion,
  isProvisional: boolean = false,
): Promise<Draft<Decision>> {
  const { model } = setup, { contest: { options, budget, clock }, reduction } = model;
  const start = performance.now(), criterion = newCriterion(), count = setup.newCount(criterion);
  const record: RoundRecord = { rounds: [] };
  const roundsClock = isProvisional ? new Clock(SECONDS_AFTER_A_STOP) : clock;
  const isOver = !!await runSteps(takeRounds(model, count, record), roundsClock);
  const solution = solutionOf(setup, count, isOver, isProvisional);
  const isExact = solution.status !== "stopped";

  let findings;
  if (needsTies(options) || options.uniqueness) {
    const report = progressOf("ties", model), { committee, score } = solution;
    const newCount = (): Count => setup.newCount(newCriterion());
    const paused = (): void => report?.(score, score);
    const ties = isExact ? tiesOfRounds(newCount, committee, paused) : undefined;
    const seconds = (performance.now() - start) / 1000;
    findings = await lookIntoTies(ties, reduction, options, clock, seconds);
  }
  const decision = Object.assign(decisionOf(model, solution, "sequential", findings), record);
  if (!budget && isOver && count.roundsLeft > 0) decision.emptySeats = count.roundsLeft;
  // Swaps explain the losers of a committee under a sequential Thiele rule.
  const goesByScore = model.contest.rule.method === "sequential";
  if (options.whyNot && isExact && (budget || !goesByScore)) {
    const defeats = await runSteps(defeatsIn(model, count, criterion), clock);
    if (defeats) decision.whyNot = defeats;
    else decision.status = "stopped";
  }
  return decision;
}

function solutionOf(setup: Setup, count: Count, isOver: boolean, isProvisional: boolean): Solution {
  const { model: { reduction: { problem } }, seats, caps } = setup;
  // A stopped count fills the seats that it must fill, and otherwise keeps to the rounds it took.
  let committee = isOver || caps ? count.committee() : count.estimatedCommittee();
  if (!isOver && count.limits instanceof Feasibility) {
    committee = count.limits.committeeNear(committee);
  }
  const score = scoreOf(problem, committee);
  if (isOver && !isProvisional) return exactSolution(committee, score);
  const upperBound = upperBoundFrom({ ...problem, seats }, committee);
  return { committee, score, upperBound, status: "stopped" };
}
