// Takes the rounds of a count, and records each. A tie goes to the earliest candidate, and in
// reverse the latest is dropped.

import { idsOf } from "../../election/candidates.ts";
import { inLowestTerms, type Rational } from "../../election/rational.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import type { Draft } from "../decision.ts";
import type { Model } from "../model.ts";
import type { Round } from "../round.ts";
import { type Count, type Leaders, ownKey } from "./count.ts";
import { inCurrency } from "./funds.ts";

const MOST_TIED_NAMED = 10;

export interface RoundRecord {
  readonly rounds: Round[];
  endedAt?: Round;
}

/** Adds each round to `record` as it is taken, so that an interrupted count keeps them. */
export function* takeRounds(model: Model, count: Count, record: RoundRecord): Steps<true> {
  for (let leaders; (leaders = yield* count.leaders());) {
    const first = leaders.classes[0];
    const value = yield* inLowestTerms(leaders.criterion.roundValue(ownKey(leaders, first)));
    const round = roundOf(model, count, leaders, value), step = count.step(first, leaders);
    if (model.contest.budget) {
      round.cost = inCurrency(count.funds, count.costOf(step.clones));
      round.left = inCurrency(count.funds, count.moneyLeft);
    }
    if (step === count.stop) record.endedAt = round;
    else record.rounds.push(round);
  }
  return true;
}

function roundOf(
  { contest: { election }, reduction: { candidates } }: Model,
  count: Count,
  { classes, criterion }: Leaders,
  value: Rational,
): Draft<Round> {
  const named = (chosen: number[]): string[] =>
    idsOf(election, chosen.sort((a, b) => a - b).map((c) => candidates[c]));
  const ties = count.sizeOf(classes) - 1;
  const round: Draft<Round> = {
    action: count.drops ? "drop" : "add",
    candidate: election.candidates[candidates[count.nextOf(classes[0])]].id,
    value,
    ties,
    tiedWith: ties > 0 ? named(firstInLine(count, classes, MOST_TIED_NAMED + 1).slice(1)) : [],
  };
  if (criterion.measure) round.measure = criterion.measure;
  if (criterion.keyToTie) round.perCost = true;
  if (count.skipped.length === 0) return round;
  const skips = count.skipped.slice(count.steps.at(-1)?.skipped ?? 0);
  for (const field of ["skipped", "tooCostly"] as const) {
    const some = skips.filter(({ obstacle }) => (obstacle === "money") === (field === "tooCostly"));
    if (some.length > 0) round[field] = named(count.waitingIn(some.map(({ clones }) => clones)));
  }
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
