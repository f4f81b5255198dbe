// What the text and the page both say of a comparison of rules.

import type { ComparedResult } from "../api/compare.ts";
import { someAxiomStopped } from "../axioms/verdicts.ts";
import { Rational } from "../election/rational.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import { percent } from "./text/numbers.ts";
import { tiesOf } from "./tie_facts.ts";

/** A candidate's part in one result. `tied` ones are in some winning committees, but not all. */
export type Seat = "elected" | "elected-tied" | "tied" | "none";

/** The results of each size, in their order. */
export function bySize<Result extends ComparedResult>(results: readonly Result[]): Result[][] {
  return [...new Set(results.map(({ k }) => k))]
    .map((size) => results.filter(({ k }) => k === size));
}

/** As the command line names the rule, or its sequence. */
export function ruleLabel({ rule, sequence }: Pick<ComparedResult, "rule" | "sequence">): string {
  return sequence ? `(${sequence.join(", ") || 0})` : rule;
}

export function ruleTitle(result: ComparedResult): string {
  return ruleOfResult(result).title + (result.sequence ? ` ${ruleLabel(result)}` : "");
}

export function seatsIn(result: ComparedResult): (id: string) => Seat {
  const elected = new Set(result.committee), tied = new Set(tiesOf(result).contested);
  return (id) =>
    elected.has(id) ? (tied.has(id) ? "elected-tied" : "elected") : tied.has(id) ? "tied" : "none";
}

/** Those who are elected or tied under some rule. */
export function contenders(results: readonly ComparedResult[]): string[] {
  return [...new Set(results.flatMap((each) => [...each.committee, ...tiesOf(each).contested]))];
}

/** What the count established, in a word or two. */
export function standingOf(result: ComparedResult): string {
  const { status, committees, complete } = result, { unique } = tiesOf(result);
  if (status === "stopped") return status;
  const ties = unique === null
    ? "ties unknown"
    : unique
    ? "unique"
    : committees
    ? `${committees.length}${complete ? "" : "+"} tie`
    : "tied";
  return status === "exact" ? ties : `${status}, ${ties}`;
}

/** A share of 1 as a percentage. Rounding never makes it look like nothing or everything. */
export function shareText(share: Rational, places: number): string {
  const text = percent(share, Rational.ONE, places), value = parseFloat(text);
  if (share.denominator === 1n) return `${value}%`;
  if (value === 100) return `>99.${"9".repeat(places)}%`;
  return value === 0 ? `<${(10 ** -places).toFixed(places)}%` : text;
}

/** Whether the time ran out for the count, or for any measure of its committee. */
export function isUnfinished({ status, pavShare, axioms }: ComparedResult): boolean {
  return status === "stopped" || pavShare === null || someAxiomStopped(axioms);
}
