// One solver's pass over the elections, and its scores held against ours.

import { basename } from "node:path";
import { Rational } from "../../src/election/rational.ts";
import { type Pass, rounded } from "../runs.ts";
import type { Attempt } from "./abcvoting.ts";

/** Attempts each election in turn, and gives up on the rest once `budget` seconds are spent. */
export async function attemptAll(
  paths: readonly string[],
  attempt: (path: string) => Promise<Attempt>,
  budget: number = Infinity,
  warmUp: string = paths[0],
): Promise<Attempt[]> {
  // Unmeasured, so that neither side is charged for loading its code.
  await attempt(warmUp);
  const attempts: Attempt[] = [];
  for (const path of paths) {
    if (budget < 0) break;
    attempts.push(await attempt(path));
    budget -= attempts.at(-1)!.seconds;
  }
  return attempts;
}

/** Positive if a rival's outcome proves ours wrong, and negative if it is the rival's that is. */
function compareOutcomes(theirs: Attempt, ours: Attempt): number {
  if (!theirs.score || !ours.score) return 0;
  if (!ours.committee) return Rational.from(theirs.score).compare(Rational.from(ours.score));
  return String(theirs.committee) === String(ours.committee) ? 0 : theirs.exact ? 1 : -1;
}

/** Sums up a pass. `better` names the elections on which it beat `ours`: there must be none. */
export function judge(
  solver: string,
  paths: readonly string[],
  attempts: readonly Attempt[],
  ours: readonly Attempt[],
  timeLimit: number,
): { pass: Pass; better: string[] } {
  const worse: string[] = [], better: string[] = [];
  let timeOuts = 0;
  attempts.forEach((attempt, i) => {
    const { seconds, score } = attempt, name = basename(paths[i]);
    const order = compareOutcomes(attempt, ours[i]);
    if (order > 0) better.push(name);
    const fellShort = order < 0 || score === undefined;
    // A solver that watches the clock itself may stop a little early.
    if (seconds >= (fellShort ? 0.9 : 1) * timeLimit) timeOuts++;
    else if (fellShort) worse.push(name);
  });
  const seconds = attempts.map((each) => rounded(Math.min(each.seconds, timeLimit)));
  return { pass: { solver, seconds, timeOuts, worse }, better };
}
