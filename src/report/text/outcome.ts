// What the reports of `solve` and `check` both say: the rule, the score, and what is claimed.

import type { Election } from "../../election/election.ts";
import { ruleOfResult } from "../../rules/catalogue.ts";
import type { Outcome } from "../../rules/decision.ts";
import type { Block, Part } from "./layout.ts";
import { brief, counted, fractionAndDecimal } from "./numbers.ts";

const MOST_CRITERIA = 12;

export function theRule({ table }: Election, outcome: Outcome): Block {
  const { name, title, summary } = ruleOfResult(outcome);
  return [
    { heading: `${title} (${name}), ${counted(outcome.k, "seat")}` },
    summary,
    ...table.sequences ? ["Voters with a sequence of their own are scored by that instead."] : [],
  ];
}

/** Under a rule that maximises no score, it says which one is shown. */
export function theRulesScore(outcome: Outcome): Part {
  const { scoreNote } = ruleOfResult(outcome), { label, lines } = theScore("Score", outcome);
  return { label, lines: scoreNote ? [...lines, scoreNote] : lines };
}

export function theScore(
  label: string,
  { score, scores }: Pick<Outcome, "score" | "scores">,
): Extract<Part, { label: string }> {
  const lines = [fractionAndDecimal(score)];
  if (scores && scores.length > 1) {
    const next = scores.slice(1, MOST_CRITERIA).map(brief).join(", ");
    lines.push(`By the next criteria: ${next}${scores.length > MOST_CRITERIA ? ", ..." : ""}`);
  }
  return { label, lines };
}

/** `exact` and `stopped` are the sentences for those statuses, which depend on what was asked. */
export function theStatus(outcome: Outcome, exact: string, stopped: string): Part {
  const claim = {
    exact: `exact: ${exact}`,
    numerical: "numerical: a floating-point solver found no higher score. Rounding could hide one.",
    probable: `probable: the chance of a wrong answer is at most ${outcome.failureProbability}.`,
    stopped: `stopped early: ${stopped}`,
  }[outcome.status];
  return { label: "Status", lines: [claim] };
}

/** What is known of the best score, where the search has left it open. */
export function theBracket({ score, upperBound, openCriterion: open }: Outcome): string {
  if (!open) return `The best score lies between ${brief(score)} and ${brief(upperBound)}.`;
  const before = open.criterion - 1;
  const settled = ["", "Criterion 1 is settled. "][before] ??
    `Criteria 1 to ${before} are settled. `;
  return `${settled}Criterion ${open.criterion} is still open: by it, the best score lies between ` +
    `${brief(open.score)} and ${brief(open.upperBound)}.`;
}

export function theMethod({ algorithm, reason }: Outcome): Part {
  return { label: "Method", lines: [reason ? `${algorithm}: ${reason}` : algorithm] };
}
