// What a Pabulib file says of money, and of how its election was counted officially.

import { deferred } from "../../election/costs.ts";
import type { DeferredFault, Election, OfficialRecord } from "../../election/election.ts";
import { InputError, quote } from "../../election/errors.ts";
import { type Amounts, parseAmounts } from "../../election/money.ts";
import { publishable } from "../../election/publishable.ts";
import type { Rational } from "../../election/rational.ts";
import { lineAt } from "../decode.ts";
import { type Reading, warn } from "../reading.ts";

/** A row of PROJECTS. */
export interface Entry {
  readonly fields: ReadonlyMap<string, string>;
  readonly line: () => number;
}

/** Pabulib gives this cost to a project that was withdrawn. */
const WITHDRAWN = 999999999n;

/** The keys of META that list groups and their budgets, and the column that says who is in which. */
const GROUPINGS = [
  { names: "categories", budgets: "budget_per_category", column: "category" },
  { names: "neighborhoods", budgets: "budget_per_neighborhood", column: "neighborhood" },
];

export type BudgetDetails = Pick<Election, "budget" | "currency" | "official" | "faults">;

export function budgetOfFile(
  reading: Reading,
  meta: ReadonlyMap<string, string>,
  projects: readonly Entry[],
): { costs: Amounts["amounts"]; details: BudgetDetails } {
  const faultAt = (line: number, reason: string): DeferredFault =>
    deferred(new InputError(reason, { file: reading.options.file, line }));
  const faults: { costs?: DeferredFault; budget?: DeferredFault } = {};

  const costs = amountsOf(reading, projects.map(({ fields }) => fields.get("cost") ?? ""));
  if (costs.fault) {
    const { fields, line } = projects[costs.fault.index];
    const name = quote(fields.get("name") || fields.get("project_id"));
    faults.costs = faultAt(line(), `the cost of ${name} ${costs.fault.problem}`);
  }
  const { amounts: [budget], fault } = amountsOf(reading, [meta.get("budget") ?? ""]);
  if (fault && meta.get("budget")) {
    const line = lineAt(reading.text, reading.text.search(/^[ "]*budget\b/im));
    faults.budget = faultAt(line, `the budget ${fault.problem}`);
  }
  const currency = meta.get("currency") || costs.currency;
  const details = {
    ...budget && { budget },
    ...currency && { currency },
    official: officialRecordOf(reading, meta, projects, costs.amounts),
    ...(faults.costs ?? faults.budget) && { faults },
  };
  return { costs: costs.amounts, details };
}

/** The format's decimal mark is a point, but a spreadsheet may have saved the file with another. */
function amountsOf({ options }: Reading, texts: readonly string[]): Amounts {
  const isPlain = texts.every((text) => /^\d*([./]\d+)?$/.test(text));
  return parseAmounts(texts, options.decimalMark ?? (isPlain ? "." : undefined));
}

function officialRecordOf(
  reading: Reading,
  meta: ReadonlyMap<string, string>,
  projects: readonly Entry[],
  costs: readonly (Rational | undefined)[],
): OfficialRecord {
  const idsWhere = (test: (fields: Entry["fields"], index: number) => boolean): string[] =>
    projects.filter(({ fields }, index) => test(fields, index))
      .map(({ fields }) => fields.get("project_id")!);
  const rule = meta.get("rule"), comment = meta.get("comment");
  const stated = meta.get("min_project_score_threshold");
  const threshold = stated ? amountsOf(reading, [stated]).amounts[0] : undefined;
  if (stated && !threshold) {
    warn(reading, publishable`The min_project_score_threshold is not a number, and is left out.`);
  }
  const recordsWinners = projects.some(({ fields }) => fields.get("selected"));
  const winners = idsWhere((fields) => /^1(\.0+)?$/.test(fields.get("selected") ?? ""));
  const withdrawn = idsWhere((_, c) =>
    costs[c]?.numerator === WITHDRAWN && costs[c].denominator === 1n
  );
  const categories = GROUPINGS.flatMap(({ names, budgets, column }) => {
    const groups = itemsOf(meta.get(names)), limits = itemsOf(meta.get(budgets));
    if (limits.length === 0) return [];
    const { amounts, fault } = parseAmounts(limits, ".");
    if (fault || limits.length !== groups.length) {
      warn(reading, publishable`The budgets of the groups of projects do not fit their names.`);
      return [];
    }
    return groups.map((name, i) => {
      const isNamed = (item: string): boolean => item.toLowerCase() === name.toLowerCase();
      const members = idsWhere((fields) => itemsOf(fields.get(column)).some(isNamed));
      return { name, members, budget: amounts[i]! };
    }).filter(({ members }) => members.length > 0);
  });
  return {
    ...rule && { rule },
    ...comment && { comment },
    ...threshold && { threshold },
    ...recordsWinners && { winners },
    ...withdrawn.length > 0 && { withdrawn },
    ...categories.length > 0 && { categories },
  };
}

function itemsOf(list: string = ""): string[] {
  return list.split(",").map((item) => item.trim()).filter(Boolean);
}
