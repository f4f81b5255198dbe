// Long computations that can be interrupted. Each is a generator that yields, with no value, at
// least every few milliseconds. Only `finish` looks at the clock.

import type { Clock } from "../../solvers/clock.ts";

export type Work<T = void> = Generator<void, T, void>;

/** Runs the work to its end, or gives nothing if the clock stops first. */
export async function finish<T>(
  work: Work<T>,
  clock: Clock,
  onPause?: () => void,
): Promise<{ readonly value: T } | undefined> {
  for (;;) {
    if (clock.due()) {
      onPause?.();
      if (await clock.pause()) return undefined;
    }
    const step = work.next();
    if (step.done) return step;
  }
}
