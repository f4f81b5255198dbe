// A comparison as tidy CSV: a row for each file, size and rule. pandas and R read numbers as
// numbers, TRUE and FALSE as truth values, and an empty cell as missing.

import type { ComparedResult } from "../api/compare.ts";
import type { AxiomName } from "../axioms/axioms.ts";
import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import { printable } from "./text/layout.ts";
import { tiesOf } from "./tie_facts.ts";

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
  readonly ties: boolean;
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
  { file, rule, k, election, result, error }: ComparisonRow,
  { axioms, ties }: CsvShape,
): Record<string, Cell> {
  return {
    // So led, a path is no formula, and still opens the file.
    file: file.search(FORMULA) === 0 ? `./${file}` : file,
    rule,
    k,
    voters: election?.voters,
    candidates: election?.candidates.length,
    status: result?.status ?? "error",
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
    ...ties && { unique: result && tiesOf(result).unique },
    // An id may hold any character, or look like a number. As JSON it comes back as it was.
    committee: result && JSON.stringify(result.committee).replaceAll(";", "\\u003b"),
    error,
  };
}

function spell(cell: Cell): string {
  if (cell instanceof Rational) return String(cell.toNumber());
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell !== "string") return String(cell ?? "");
  const text = printable(cell).replace(FORMULA, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
