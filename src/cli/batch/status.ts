// Keeps the status line going through work that reports no score, such as a search for a witness.

import type { Controls } from "./file_job.ts";

const TICK_MILLISECONDS = 250;

/** Shows `describe()` whenever the work has gone a while without reporting its own progress. */
export async function withStatus<Result>(
  controls: Controls,
  describe: () => string,
  work: (controls: Controls) => Promise<Result>,
): Promise<Result> {
  const { onStatus, onProgress } = controls;
  if (!onStatus) return await work(controls);
  let reported = false;
  const ticks = setInterval(() => {
    if (!reported) onStatus(describe());
    reported = false;
  }, TICK_MILLISECONDS);
  try {
    return await work({
      ...controls,
      onProgress(progress): void {
        reported = true;
        onProgress?.(progress);
      },
    });
  } finally {
    clearInterval(ticks);
  }
}
