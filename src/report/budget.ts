// The result of a budget: what is funded, what is left, and how that compares with the file's record.

import type { SolveResult } from "../api/types.ts";
import type { OfficialRecord } from "../election/election.ts";
import { option } from "../election/message.ts";
import { Rational } from "../election/rational.ts";
import { counted, grouped, plural } from "../election/words.ts";
import type { Funding } from "../rules/budget.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import type { GreedyComparison } from "../rules/decision.ts";
import { goesByScore } from "../rules/methods.ts";
import { groupBudgetFlag } from "./command.ts";
import {
  type Block,
  type Claim,
  only,
  type Section,
  shortOrFull,
  type Stacks,
  type Table,
  words,
} from "./document.ts";
import { decimal, fraction, shareText } from "./numbers.ts";
import { isProvisional, ownScoreFact } from "./outcome.ts";
import type { Roster } from "./roster.ts";
import { afterATie, certaintyOf, nearestLosers, winnerColumns } from "./winners.ts";

const MOST_DIFFERENCES = 5;
/** More projects than this would cut the bar of the spending into slivers. */
const MOST_PIECES = 40;

type Category = NonNullable<OfficialRecord["categories"]>[number];

/** `terms` are the claims about the terms of the count. */
export function fundedSection(roster: Roster, result: SolveResult, terms: Block): Section {
  const { k, funding, comparison, officialRule, maxWinners } = result;
  const heading = isProvisional(result)
    ? "No final result: the selection so far"
    : k === 0
    ? "No project is funded"
    : `${counted(k, "project")} ${plural(k, "is", "are")} funded`;
  const spending = spendingOf(roster, funding!);
  return {
    id: "result",
    heading: only("page", heading + afterATie(result)),
    blocks: [
      [only("page", `${plural(k, "It costs", "They cost")} ${spending}`), meter(roster, result)]
        .filter(() => k > 0),
      [
        k > 0
          ? { columns: winnerColumns(roster, result), look: "projects" }
          : only("terminal", `${heading}.`),
      ],
      nearestLosers(roster, result),
      [
        { label: "Spent", lines: [spending], only: "terminal" },
        maxWinners !== undefined && {
          label: "Limit",
          tone: "unknown",
          title: "A limit on their number",
          lines: [`At most ${counted(maxWinners, "project")} could be funded.`],
        },
        ...terms,
        comparison && comparisonClaim(roster, comparison),
        officialRule?.ignoresExclusions && EXCLUSIONS_IGNORED,
        unappliedCategories(roster, result).length > 0 && CATEGORIES_IGNORED,
        officialClaim(roster, result),
        goesByScore(ruleOfResult(result)) && { ...ownScoreFact(result), only: "terminal" },
        ...certaintyOf(roster, result),
      ],
    ],
  };
}

function spendingOf(roster: Roster, { budget, spent }: Funding): string {
  const left = budget.subtract(spent);
  if (left.numerator === 0n) return `${roster.money(spent)}, which is the whole budget.`;
  return `${roster.money(spent)} of ${roster.money(budget)} (${shareText(spent, budget, 1)}), ` +
    `which leaves ${roster.money(left)}.`;
}

/** The budget as a bar, with a piece for each funded project. */
function meter(roster: Roster, { committee, funding }: SolveResult): Stacks {
  const { budget, spent } = funding!, left = budget.subtract(spent);
  const amounts = committee.length > MOST_PIECES
    ? [spent]
    : roster.rank(committee).map((id) => roster.cost(id));
  const pieces = amounts.map((amount, i) => ({
    size: fraction(amount, budget),
    colour: "seated" as const,
    label: i === 0 ? `Spent: ${roster.money(spent)}` : undefined,
  }));
  const rest = { size: fraction(left, budget), label: `Left: ${roster.money(left)}` };
  return { chart: "stacks", bars: [{ pieces: [...pieces, { ...rest, colour: "other" }] }] };
}

function officialClaim(roster: Roster, result: SolveResult): Claim | undefined {
  const { official, officialRule } = result, label = "Official";
  if (!official || isProvisional(result)) return undefined;
  if (official.agrees) {
    return {
      label,
      tone: "good",
      title: "Same as the official result",
      answer: "agrees",
      clause: "these are the winners that the file records.",
      lines: [],
    };
  }
  const those = (ids: readonly string[], where: string): Claim["lines"][number] => {
    const text = `${counted(ids.length, "project")} ${
      plural(ids.length, "is", "are")
    } funded ${where}`;
    const names = roster.list(roster.rank(ids), MOST_DIFFERENCES);
    return ids.length > 0 &&
      shortOrFull(words`${text}: ${names}.`, words`${{ link: "official", text }}.`);
  };
  return {
    label,
    // Another rule may well give other winners, but the file's own should not.
    tone: officialRule ? "caution" : "unknown",
    title: "Not the official result",
    answer: "differs",
    clause: officialRule
      ? "the winners that the file records are not those that its rule gives here."
      : "the file records other winners.",
    lines: [
      those(official.missing, "officially, but not here"),
      those(official.extra, "here, but not officially"),
    ],
  };
}

/** A terminal names the projects that differ in the claim itself. */
export function differencesSection(roster: Roster, result: SolveResult): Section | undefined {
  const { official } = result;
  if (!official || official.agrees || isProvisional(result)) return undefined;
  const table = (title: string, ids: readonly string[]): Table => {
    const ranked = roster.rank(ids);
    return { columns: [...roster.supportColumns(ranked), ...roster.nameColumns(title, ranked)] };
  };
  return {
    id: "official",
    heading: "Differences from the official result",
    blocks: [[
      table("Funded officially, but not here", official.missing),
      table("Funded here, but not officially", official.extra),
    ]],
    isWorking: true,
    only: "page",
  };
}

function comparisonClaim({ isWeighted }: Roster, comparison: GreedyComparison): Claim {
  const { preferGreedy, preferEqualShares, taken } = comparison;
  const voters = (weight: Rational): string =>
    isWeighted ? `a weight of ${grouped(decimal(weight))}` : counted(weight.toNumber(), "voter");
  return {
    label: "Compared",
    tone: "unknown",
    title: "Compared with the greedy rule",
    lines: [
      `Equal Shares funds more of the approved projects of ${voters(preferEqualShares)}, and the ` +
      `greedy rule more of those of ${voters(preferGreedy)}. So the result of ` +
      `${taken === "greedy" ? "the greedy rule is taken instead" : "Equal Shares stands"}.`,
    ],
  };
}

const EXCLUSIONS_IGNORED: Claim = {
  label: "Warning",
  tone: "caution",
  title: "Exclusions not applied",
  lines: [
    "Some projects exclude each other, but only the file's comment says which, so this count " +
    "ignores that.",
    only("terminal", words`Add ${option("groupMax", "1:a,b")} for each such set.`),
  ],
};

const CATEGORIES_IGNORED: Claim = {
  label: "Warning",
  tone: "caution",
  title: "Category budgets not applied",
  lines: [
    words`The file gives ${{ link: "categories", text: "categories of projects" }} their own
      budgets, which this count does not apply.`,
  ],
};

/** The file's categories whose budget no limit of the count enforces. */
function unappliedCategories(roster: Roster, { groups = [] }: SolveResult): Category[] {
  const limits = groups.map(({ members, budget }) => ({ members: new Set(members), budget }));
  return (roster.election.official?.categories ?? []).filter((category) =>
    category.members.length > 0 &&
    !limits.some(({ members, budget }) =>
      budget !== undefined && Rational.from(budget).compare(category.budget) <= 0 &&
      category.members.every((id) => members.has(id))
    )
  );
}

export function categoriesSection(roster: Roster, result: SolveResult): Section | undefined {
  const categories = roster.isBudget ? unappliedCategories(roster, result) : [];
  if (categories.length === 0) return undefined;
  const funded = new Set(result.committee);
  const spent = categories.map(({ members }) =>
    roster.costOfAll(members.filter((id) => funded.has(id)))
  );
  const names = categories.map(({ name, budget }, i) => ({
    text: words`${{ name }}`,
    remark: spent[i].compare(budget) > 0 && "over its budget",
  }));
  const flags = categories.map(({ members, budget }) => groupBudgetFlag(budget, members));
  return {
    id: "categories",
    heading: "Category budgets that were not applied",
    blocks: [[
      {
        columns: [
          { title: "Budget", cells: categories.map(({ budget }) => roster.money(budget)) },
          { title: "Spent", cells: spent.map((amount) => roster.money(amount)) },
          { title: "Category", cells: names, align: "left", holds: "subject" },
        ],
      },
      {
        summary: "How to apply them",
        parts: ["To apply them, count again with these options.", { verbatim: flags.join(" ") }],
      },
    ]],
  };
}
