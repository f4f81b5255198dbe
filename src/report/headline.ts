// A result in one line, which can be shown before its report is written.

import type { SolveResult } from "../api/types.ts";
import { isProvisional } from "./outcome.ts";
import { tiesOf } from "./ties.ts";

/** `winners` are their names, as the caller lists them. */
export function headlineOf(result: SolveResult, winners: string): string {
  const { k, funding, tieBreaking } = result, elected = funding ? "Funded" : "Elected";
  const names = k > 0 ? winners : funding ? "nothing" : "nobody";
  if (isProvisional(result)) return `Stopped early. The best so far: ${names}`;
  if (tiesOf(result).unique !== false) return `${elected}: ${names}`;
  return (tieBreaking?.method ?? "arbitrary") === "arbitrary"
    ? `There is a tie. One of the tied outcomes: ${names}`
    : `${elected}, after a tie was broken: ${names}`;
}
