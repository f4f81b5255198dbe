// Times one count, or a set of them, under a time limit, and sets two such times side by side.

import type { Election, ReadOptions, SolveOptions, SolveResult } from "../mod.ts";
import type { Library } from "./release.ts";
import { formatRatio, formatSeconds } from "./runs.ts";

/** A quick count is repeated, within this many seconds, and its best time is taken. */
const REPEAT_SECONDS = 1.5;
const MOST_REPEATS = 15;

export interface Timed {
  readonly seconds: number;
  /** Whether the limit cut any count short, so that it would have taken longer. */
  readonly stopped: boolean;
  readonly results: readonly SolveResult[];
}

export interface Counts {
  readonly paths: readonly string[];
  readonly reading?: ReadOptions;
  readonly options: SolveOptions;
}

/** Reading is not timed. The limit is for each count. */
export async function timeCounts(
  library: Library,
  { paths, reading, options }: Counts,
  timeLimit: number,
): Promise<Timed> {
  const elections = [];
  for (const path of paths) elections.push(await library.readElection(path, reading));
  return timeElections(library, elections, { ...options, timeLimit });
}

export async function timeElections(
  { solve }: Library,
  elections: readonly Election[],
  options: SolveOptions,
): Promise<Timed> {
  let best: Timed | undefined;
  for (let run = 0, spent = 0; run < MOST_REPEATS && spent < REPEAT_SECONDS; run++) {
    const start = performance.now(), results = [];
    for (const election of elections) results.push(await solve(election, options));
    const seconds = (performance.now() - start) / 1000;
    const stopped = results.some(({ status }) => status === "stopped");
    if (!best || seconds < best.seconds) best = { seconds, stopped, results };
    spent += seconds;
  }
  return best!;
}

export function describeTime({ seconds, stopped }: Timed): string {
  return `${stopped ? "stopped at " : ""}${formatSeconds(seconds)}`;
}

/** How many times as long `time` is as `base`. */
export function describeRatio(time: Timed, base: Timed): string {
  if (time.stopped && base.stopped) return "unknown";
  const side = time.stopped ? "over " : base.stopped ? "under " : "";
  return side + formatRatio(time.seconds / base.seconds);
}

/** Throws if two exact results differ in any score. */
export function assertSameScores(label: string, first: Timed, second: Timed): void {
  first.results.forEach((result, i) => {
    const pair = [result, second.results[i]];
    const [ours, theirs] = pair.map(({ score, scores }) => String(scores ?? score));
    if (ours !== theirs && pair.every(({ status }) => status === "exact")) {
      throw new Error(`${label}: the exact scores ${ours} and ${theirs} differ`);
    }
  });
}
