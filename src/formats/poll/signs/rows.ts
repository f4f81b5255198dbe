// Signs that a row is taken for what it is not: a title, a ballot or a voter.

import { quote } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { counted, type Reading } from "../../reading.ts";
import { type Grid, range } from "../cells/grid.ts";
import { type Header, OPENING_ROWS } from "../headings.ts";
import { statesCosts } from "../plan/cost_cells.ts";
import { isMarksRow, sharesWords } from "../plan/header.ts";
import { isTotals, subheadingKind } from "../plan/rows.ts";
import { isDate } from "../words/dates.ts";
import { namesCost } from "../words/figures.ts";
import { NUMBERED_VOTER } from "../words/headings.ts";
import { isTimeOrAddress } from "../words/identities.ts";
import type { PlannedTable } from "./columns.ts";
import { type Finding, publicFinding } from "./finding.ts";

export interface HeaderSubject {
  readonly grid: Grid;
  readonly header: Header;
  /** The rows below the header that are not ballots. */
  readonly skipped: readonly number[];
  /** The row of costs, which may stand above the header. */
  readonly costRow?: number;
  readonly reading: Reading;
}

export function ballotAboveHeader({ grid, header, costRow }: HeaderSubject): Finding | undefined {
  const { start, end, left } = header;
  const opening = range(end, Math.min(grid.rows, end + OPENING_ROWS));
  const stray = range(0, start).find((row) =>
    row !== costRow && grid.ids(row).length > left + 2 && grid.id(row, left) !== 0 &&
    !isTotals(grid, row, left) &&
    (isMarksRow(grid, row, left) || sharesWords(grid, row, opening, left))
  );
  if (stray === undefined) return;
  const remedy = { options: { headerRows: 1 }, effect: "if the first row is the header" };
  const line = grid.line(stray);
  return publicFinding(
    publishable`Line ${line} looks like a ballot, but stands above the header, and is not counted.`,
    { remedies: start > 1 ? [remedy] : [], isSign: true },
  );
}

/** Neither a label nor a currency says that these numbers are costs. */
export function guessedCosts({ grid, costRow }: HeaderSubject): Finding | undefined {
  if (costRow === undefined || statesCosts(grid, costRow) || namesCost(grid.cell(costRow, 0))) {
    return;
  }
  return publicFinding(
    publishable`Line ${
      grid.line(costRow)
    } has numbers where the other rows have marks, and is taken for the costs.`,
    { advice: 'if it is, label it "Cost"; if it is a ballot, correct it' },
  );
}

/** The row just above the header has several labels, which may name separate questions. */
export function skippedGroupLabels(subject: HeaderSubject): Finding | undefined {
  const { grid, header: { start, end, left }, costRow, reading } = subject, above = start - 1;
  if (start === 0 || above === costRow || reading.options.headerRows !== undefined) return;
  if (grid.followsBlank(start) || grid.id(above, left) !== 0) return;
  if (new Set(grid.cells(above).filter(Boolean)).size < 2) return;
  const options = { headerRows: end - start + 1 };
  return publicFinding(
    publishable`Line ${grid.line(above)} seems to group the columns, but is skipped.`,
    { remedies: [{ options, effect: "if it names separate questions" }] },
  );
}

export function headingCountedAsBallot(subject: HeaderSubject): Finding | undefined {
  const { grid, header, skipped } = subject, { end } = header;
  if (skipped.includes(end) || subheadingKind(grid, header) !== "doubtful") return;
  const remedy = { options: { headerRows: end + 1 }, effect: "to take it as part of the header" };
  const line = grid.line(end);
  return publicFinding(
    publishable`Line ${line} looks like a heading or a row of units, but is counted as a ballot.`,
    { remedies: [remedy], isSign: true },
  );
}

/** With a row per approval, most voters have several. A few may as well have answered twice. */
export function fewRowsPerVoter(
  { table, fields, layout, plan }: PlannedTable,
): Finding | undefined {
  if (plan.layout !== "long" || layout) return;
  const [voter, choice] = ["voter", "choices"].map((role) => fields.find((f) => f.role === role)!);
  if (choice.purpose === "candidate" || voter.purpose !== "name") return;
  if (3 * voter.profile.uses.size < 2 * table.rows.length) return;
  return publicFinding(
    publishable`A few names have several rows, which count as one ballot with several approvals.`,
    {
      remedies: [
        { options: { repeats: "last" }, effect: "if those voters answered again" },
        { options: { repeats: "all" }, effect: "if each row is a voter" },
      ],
    },
  );
}

export function rowsMayBeCandidates(draft: PlannedTable): Finding | undefined {
  const direction = directionOf(draft);
  return direction?.isDoubtful ? direction.finding : undefined;
}

export function rowsTakenForVoters(draft: PlannedTable): Finding | undefined {
  const direction = directionOf(draft);
  return direction?.isDoubtful ? undefined : direction?.finding;
}

/** The marks look the same either way round, so the direction is stated unless a heading shows it. */
function directionOf(draft: PlannedTable): { finding: Finding; isDoubtful: boolean } | undefined {
  const { table: { grid, rows, start, end }, fields, plan, layout, exporter, reading } = draft;
  if (plan.layout !== "matrix" || layout || exporter || reading.paper || plan.costLine) return;
  const [corner] = fields, first = grid.cell(rows[0], corner.index);
  const candidates = fields.filter(({ role }) => role === "candidate").length;
  const headingsShowIt = end !== start + 1 || isDate(fields.at(-1)!.heading) ||
    fields.some(({ purpose, question }) =>
      question !== undefined || /^(voter|id|weight|count)$/.test(`${purpose}`)
    );
  const cellsShowIt = rows.length > Math.max(1000, candidates) || isTimeOrAddress(first) ||
    NUMBERED_VOTER.test(first) || 2 * corner.texts <= rows.length;
  if (headingsShowIt || cellsShowIt) return;
  return {
    finding: {
      text: `Each row${first && `, such as ${quote(first)},`} is read as a voter.`,
      published: publishable`Each row is read as a voter.`,
      remedies: [{ options: { format: "transposed" }, effect: "if the rows are the candidates" }],
    },
    isDoubtful: corner.purpose !== "name" &&
      (candidates > rows.length || isDate(first) && /\d/.test(first)),
  };
}

/** One choice in each row, of which some give no name: a voter may be named on their first row only. */
export function unnamedRows(draft: PlannedTable): Finding | undefined {
  const { table: { grid, rows }, fields, plan, layout, exporter } = draft;
  if (plan.layout !== "choices" || layout || plan.separator || exporter) return;
  const choice = fields.find(({ role }) => role === "choices")!;
  const labels = fields.filter((field) =>
    field !== choice && field.filled > 0 && field.purpose !== "id" &&
    (field.role === "voter" || field === fields[0])
  );
  if (labels.length === 0 || labels.some(({ filled }) => filled === rows.length)) return;
  const isUnnamed = (row: number): boolean =>
    grid.id(row, choice.index) !== 0 && labels.every(({ index }) => grid.id(row, index) === 0);
  const unnamed = rows.filter(isUnnamed).length;
  if (unnamed === 0 || isUnnamed(rows[0])) return;
  return publicFinding(
    publishable`The voter is blank in ${
      counted(unnamed, "row")
    }, and each counts as a voter of its own.`,
    { remedies: [{ options: { format: "long" }, effect: "if they belong to the voter above" }] },
  );
}
