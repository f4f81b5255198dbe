import type { SolveResult } from "../../api/types.ts";
import type { Election } from "../../election/election.ts";
import type { Rational } from "../../election/rational.ts";
import type { Block } from "../document.ts";
import { resultDocument, rosterOf } from "../result.ts";
import { withReading } from "./election.ts";

export function solveText(
  file: string,
  election: Election,
  result: SolveResult,
  atLeast?: Rational,
): Block[] {
  return withReading(file, election, resultDocument(rosterOf(election, result), result, atLeast));
}
