// The document that `solve` prints. A plain count does not load the sections that it lacks.

import type { SolveResult } from "../../api/types.ts";
import type { Election } from "../../election/election.ts";
import type { Numeric } from "../../election/rational.ts";
import type { Document } from "../document.ts";
import { ruleSection } from "../outcome.ts";
import { rosterOf, winnersSection } from "../winners.ts";

/** The fields of a result that its rule and its winners tell in full. */
const PLAIN_FIELDS: readonly string[] = [
  "rule",
  "sequence",
  "k",
  "status",
  "algorithm",
  "reason",
  "score",
  "scores",
  "upperBound",
  "committee",
  "names",
  "uniqueness",
] satisfies (keyof SolveResult)[];

export async function printedDocument(
  election: Election,
  result: SolveResult,
  atLeast?: Numeric,
): Promise<Pick<Document, "sections">> {
  const roster = rosterOf(election, result);
  if (Object.keys(result).every((field) => PLAIN_FIELDS.includes(field))) {
    return { sections: [ruleSection(roster, result), winnersSection(roster, result)] };
  }
  return (await import("../result.ts")).resultDocument(roster, result, atLeast);
}
