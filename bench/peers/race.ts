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
): Promise<Attempt[]> {
  // Unmeasured, so that neither side is charged for loading its code.
  await attempt(paths[0]);
  const attempts: Attempt[] = [];
  for (const path of paths) {
    if (budget < 0) break;
    attempts.push(await attempt(path));
    budget -= attempts.at(-1)!.seconds;
  }
  return attempts;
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
  attempts.forEach(({ seconds, score }, i) => {
    const name = basename(paths[i]), best = ours[i].score;
    const order = score && best ? Rational.from(score).compare(Rational.from(best)) : 0;
    if (order > 0) better.push(name);
    const fellShort = order < 0 || score === undefined;
    // A solver that watches the clock itself may stop a little early.
    if (seconds >= (fellShort ? 0.9 : 1) * timeLimit) timeOuts++;
    else if (fellShort) worse.push(name);
  });
  const seconds = attempts.map((each) => rounded(Math.min(each.seconds, timeLimit)));
  return { pass: { solver, seconds, timeOuts, worse }, better };
}
