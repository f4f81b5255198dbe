// A comparison as tidy CSV: a row for each file, size and rule. pandas and R read numbers as
// numbers, TRUE and FALSE as truth values, and an empty cell as missing.

import type { ComparedResult } from "../api/compare_result.ts";
import type { AxiomName } from "../axioms/axioms.ts";
import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import { printable } from "./text/layout.ts";
import { tiesOf } from "./ties.ts";

export interface ComparisonRow {
  readonly file: string;
  readonly rule: string;
  readonly k: number | undefined;
  readonly election?: Election;
  /** One of these two. */
  readonly result?: ComparedResult;
  readonly error?: string;
}

/** The columns that depend on what was asked. */
export interface CsvShape {
  readonly axioms: readonly AxiomName[];
  /** Whether the tied committees were asked for. */
  readonly ties: boolean;
  readonly measures: boolean;
  /** Whether any row may be of a budget. */
  readonly budgets: boolean;
}

type Cell = string | number | boolean | Rational | null | undefined;

/** What makes a spreadsheet run a cell. One that splits at semicolons starts a cell after each. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

export function csvHeading(shape: CsvShape): string {
  return `${Object.keys(cellsOf({ file: "", rule: "", k: 0 }, shape)).join(",")}\n`;
}

export function csvRow(row: ComparisonRow, shape: CsvShape): string {
  return `${Object.values(cellsOf(row, shape)).map(spell).join(",")}\n`;
}

function cellsOf(
  { file, rule, k, election, result: given, error }: ComparisonRow,
  { axioms, ties, measures, budgets }: CsvShape,
): Record<string, Cell> {
  const result = given?.counted === false ? undefined : given;
  const unique = result && tiesOf(result).unique;
  return {
    // With ./ in front, a path cannot run as a formula, and still names the same file.
    file: file.search(FORMULA) === 0 ? `./${file}` : file,
    rule,
    k,
    voters: election?.voters,
    candidates: election?.candidates.length,
    status: given?.status ?? "error",
    score: result?.score,
    score_exact: result?.score.toString(),
    coverage: result?.coverage,
    mean_satisfaction: result?.meanSatisfaction,
    pav_score: result?.pavScore,
    pav_share: result?.pavShare,
    // R would change a plus in a column's name.
    ...Object.fromEntries(
      axioms.map((name) => [name.replace("+", "_plus"), result?.axioms?.[name]?.holds]),
    ),
    // Programs may read the columns up to `error` by position, so only this can stand among them.
    ...ties && { unique },
    // An id may hold any character, or look like a number. As JSON it comes back as it was.
    committee: result && JSON.stringify(result.committee).replaceAll(";", "\\u003b"),
    error: given && !result ? "not counted: it was stopped before it began" : error,
    unique,
    ...measures && {
      ejr_plus_violations: result?.measures?.ejrPlusViolations,
      maximin_support: result?.measures?.maximinSupport,
    },
    ...budgets && budgetCellsOf(result),
  };
}

function budgetCellsOf(result: ComparedResult | undefined): Record<string, Cell> {
  const { funding, fairness, seats, official } = result ?? {};
  return {
    budget: funding?.budget,
    spent: funding?.spent,
    most_winners: funding && seats,
    voters_with_nothing: fairness?.votersWithNothing,
    share_with_nothing: fairness?.shareWithNothing,
    gini_projects: fairness?.projects.gini,
    mean_money: fairness?.money.mean,
    gini_money: fairness?.money.gini,
    agrees_with_official: official?.agrees,
  };
}

function spell(cell: Cell): string {
  if (cell instanceof Rational) return String(cell.toNumber());
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell !== "string") return String(cell ?? "");
  const text = printable(cell).replace(FORMULA, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
