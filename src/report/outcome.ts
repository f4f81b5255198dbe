// What the documents of `solve` and `check` both say: the rule, the score, and how sure it is.

import type { SolveResult } from "../api/types.ts";
import { counted, plural } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import type { Decision, Outcome } from "../rules/decision.ts";
import { type Block, type Claim, type Fact, only, type Section, words } from "./document.ts";
import { brief, fractionAndDecimal, readable } from "./numbers.ts";
import type { Roster } from "./roster.ts";

const MOST_CRITERIA = 12;

/** The algorithms whose option value is not already their name in words. */
const METHODS: Partial<Record<Outcome["algorithm"], string>> = {
  "auto": "none needed: the terms leave no choice",
  "branch-and-bound": "branch and bound",
  "triangle-dp": "dynamic programming along the voters' axis",
  "interval-flow": "minimum-cost flow along the candidates' axis",
  "matching": "weighted matching",
  "subset-weights": "tables of the weights of subsets",
  "lp-rounding": "rounding a linear program",
  "ilp": "an integer program, solved by HiGHS",
  "components": "each independent part of the election on its own",
  "score-split": "a case split on the score",
  "sequential": "round by round",
};

export function ruleSection(roster: Roster, outcome: Outcome, ...more: Block): Section {
  const { name, title, summary } = ruleOfResult(outcome);
  const seats = outcome.funding ? "" : `, ${counted(seatsOf(outcome), "seat")}`;
  const official = outcome.officialRule &&
    words`This is the rule that the file names: “${{ name: outcome.officialRule.stated }}”.`;
  return {
    id: "rule",
    heading: words`${title}${only("terminal", ` (${name})${seats}`)}`,
    blocks: [[summary, official && { note: official }, ...votingNotes(roster), ...more]],
  };
}

/** A rule may leave some seats empty. */
export function seatsOf({ k, emptySeats = 0 }: Pick<Decision, "k" | "emptySeats">): number {
  return k + emptySeats;
}

/** What holds under any rule, and a voter might not expect. */
export function votingNotes({ election, isBudget, isWeighted }: Roster): Block {
  const overvotes = election.origin?.overvotes ?? 0;
  const hasCosts = election.origin?.format.startsWith("Pabulib") ||
    election.candidates.some(({ cost }) => cost);
  return [
    hasCosts && !isBudget && {
      note: "Here each project takes one seat, whatever it costs, so this is not a count of " +
        "the budget.",
    },
    // A terminal has this among the reader's notes.
    overvotes > 0 && {
      note: `${counted(overvotes, "ballot")} approved more than the limit allows, and ` +
        `${plural(overvotes, "counts", "count")} as blank.`,
      only: "page",
    },
    isWeighted && { note: "Voters have weights, and each counts in proportion to theirs." },
    election.table.sequences &&
    { note: "Some voters have their own sequence of points, which replaces the rule's for them." },
  ];
}

/** Under a rule that maximises no score, it says which one is shown. */
export function ownScoreFact(outcome: Outcome): Fact {
  const { label, lines } = scoreFact("Score", outcome);
  return { label, lines: [...lines, ruleOfResult(outcome).scoreNote] };
}

export function scoreFact(
  label: string,
  { score, scores = [], funding }: Pick<Outcome, "score" | "scores" | "funding">,
): Fact {
  const next = scores.slice(1, MOST_CRITERIA).map(brief).join(", ") +
    (scores.length > MOST_CRITERIA ? ", ..." : "");
  return {
    label,
    lines: [
      (funding ? readable : fractionAndDecimal)(score),
      next && `By the next criteria: ${next}`,
    ],
  };
}

/** Why `auto` chose the algorithm is left to the JSON, and to `analyze`. */
export function methodFact({ algorithm, jobsIgnored }: Outcome): Fact {
  const threads = jobsIgnored ? ", on one thread, since no more can be started here" : "";
  const method = METHODS[algorithm] ?? algorithm.replaceAll("-", " ");
  return { label: "Method", lines: [method + threads] };
}

/** The clauses for the statuses `exact` and `stopped` depend on what was asked. */
export function statusClaim(
  { status, failureProbability }: Outcome,
  clauses: { readonly exact: string; readonly stopped: string },
): Claim {
  const claims = {
    exact: { tone: "good", title: "Exact", answer: "exact", clause: clauses.exact },
    numerical: {
      tone: "caution",
      title: "Numerical, not proved",
      answer: "numerical",
      clause: "a floating-point solver found no higher score. Rounding could hide one.",
    },
    probable: {
      tone: "caution",
      title: "Probable, not proved",
      answer: "probable",
      clause: "the search was random, and the chance of a wrong answer is at most " +
        `${failureProbability}.`,
    },
    stopped: {
      tone: "bad",
      title: "Stopped early",
      answer: "stopped early",
      clause: clauses.stopped,
    },
  } as const;
  return { label: "Status", ...claims[status], lines: [], isConclusion: true };
}

/** What is known of the best score, where the search has left it open. */
export function bracketOf({ score, upperBound, openCriterion: open, funding }: Outcome): string {
  const spell = funding ? readable : brief;
  if (!open) return `The best score lies between ${spell(score)} and ${spell(upperBound)}.`;
  const before = open.criterion - 1;
  const settled = ["", "Criterion 1 is settled. "][before] ??
    `Criteria 1 to ${before} are settled. `;
  return `${settled}Criterion ${open.criterion} is still open: by it, the best score lies between ` +
    `${spell(open.score)} and ${spell(open.upperBound)}.`;
}

/** Whether another committee may yet score more, by any criterion. */
export function isOpen({ score, upperBound, openCriterion }: Outcome): boolean {
  return score.compare(upperBound) < 0 || openCriterion !== undefined;
}

/** Whether the search ended with no winner established. */
export function isProvisional(outcome: Outcome): boolean {
  return outcome.status === "stopped" || isOpen(outcome);
}

/** "the limits on groups and who was seated in advance", or nothing if the count was free. */
export function conditionsOf(result: SolveResult): string | undefined {
  const { included, excluded, groups, funding } = result;
  const [who, seated] = funding ? ["what", "funded"] : ["who", "seated"];
  const fixed = [included && seated, excluded && "barred"].filter(Boolean).join(" or ");
  const conditions = [groups && "the limits on groups", fixed && `${who} was ${fixed} in advance`];
  return conditions.filter(Boolean).join(" and ") || undefined;
}

/** ", given the limits on groups", to qualify a claim. */
export function givenConditions(result: SolveResult): string {
  const conditions = conditionsOf(result);
  return conditions ? `, given ${conditions}` : "";
}
