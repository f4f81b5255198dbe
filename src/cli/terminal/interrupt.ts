import { runtime } from "./runtime.ts";

/**
 * A launcher such as `npx` repeats the Ctrl-C from the terminal, so two this close count as one.
 */
const ECHO_MILLISECONDS = 500;
const KILLED_BY_SIGINT = 130;

/** Until the returned function is called, Ctrl-C calls `stop`, and a second one ends the process. */
export function onInterrupt(stop: () => void): () => void {
  let first: number | undefined;
  return runtime.onInterrupt(() => {
    if (first === undefined) stop();
    first ??= performance.now();
    if (performance.now() - first > ECHO_MILLISECONDS) runtime.exit(KILLED_BY_SIGINT);
  });
}
