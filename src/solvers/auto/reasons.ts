// Why `auto` ended up with the algorithm that it did. Each clause states only what happened.

import type { Solution } from "../solver.ts";
import type { Route } from "./routes.ts";

/** How far `auto` had got in assessing the other routes when the search ended. */
export interface Comparison {
  /** `some`: only those whose estimates are cheap. `no search`: the reductions left no tree. */
  assessed: "no search" | "none" | "some" | "all";
  /** The cheapest of them that applies. It may be for another problem, so it cannot be taken. */
  alternative?: Pick<Route, "algorithm" | "seconds">;
}

export function reasonForSearching(
  { assessed, alternative }: Comparison,
  { status }: Solution,
): string {
  if (assessed === "no search") return "it needed no search, so no other algorithm was assessed";
  const ended = status === "stopped" ? "was stopped" : "finished";
  if (assessed === "none") return `it is tried first, and ${ended} before any other was assessed`;
  if (alternative) {
    const estimate = `${alternative.algorithm}, estimated at ${duration(alternative.seconds)}`;
    return `it ${ended} before it was worth turning to ${estimate}`;
  }
  return assessed === "all"
    ? "no other exact algorithm is practical for this election"
    : `no algorithm for structured or small elections applies, and it ${ended} before the rest ` +
      "were assessed";
}

/** `grounds` are the route's own. */
export function reasonForRoute(grounds: string, afterSearching: boolean): string {
  return afterSearching
    ? `${grounds}; branch and bound was tried first, and had not finished`
    : `${grounds}; its estimated time was at most twice that of a typical branch and bound`;
}

const UNITS = [["days", 86_400], ["hours", 3600], ["minutes", 60], ["s", 1], ["ms", 1e-3]] as const;

function duration(seconds: number): string {
  if (seconds < 1e-3) return "under 1 ms";
  const [unit, size] = UNITS.find(([, size]) => seconds >= 2 * size) ?? UNITS[4];
  return `${Number((seconds / size).toPrecision(2))} ${unit}`;
}
