// A column per candidate and a row per voter. The cells are marks, or else scores or ranks.

import type { ElectionBuilder } from "../../election/builder.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { Rational } from "../../election/rational.ts";
import { counted, describeTop, needsTop, type Reading } from "../reading.ts";
import { Amounts, numberReader } from "./amounts.ts";
import { candidateColumns } from "./candidates.ts";
import { argumentFor, type Column, labelOf, noteLeftOut } from "./columns.ts";
import { expectEvenRows, type Table } from "./table.ts";
import { CROSSES, Kind, TICKS } from "./words.ts";

export function readMatrix(
  builder: ElectionBuilder,
  table: Table,
  columns: Column[],
  reading: Reading,
): void {
  expectEvenRows(table);
  const candidates = candidateColumns(table, columns, reading);
  addCandidates(builder, table, candidates, reading);
  leaveOutRowTotals(table, columns, candidates, reading);
  const amounts = new Amounts(table, columns, reading.notes);
  noteLeftOut(reading.notes, columns, [...candidates, ...amounts.columns]);
  const isGraded = reading.kind === "scores" || reading.kind === "ranks";
  refuseOtherCells(table, candidates, isGraded);
  (isGraded ? readGrades : readMarks)(builder, table, candidates, amounts, reading);
}

function addCandidates(
  builder: ElectionBuilder,
  { grid, start, end, rows }: Table,
  candidates: Column[],
  { notes, warnings }: Reading,
): void {
  const { question } = candidates[0] ?? {};
  const isGrid = question !== undefined && candidates.every((c) => c.question === question);
  if (isGrid && question) notes.push(`The question is ${quote(question)}.`);
  if (start === end) warnings.push("The table has no header, so its candidates are numbered.");
  candidates.forEach((column, c) => {
    const name = isGrid || column.question === undefined ? column.name : column.heading;
    try {
      if (name === "" && start < end) {
        const row = rows.find((row) => grid.id(row, column.index) !== 0)!;
        throw new InputError(
          `${labelOf(column)} has no heading, but holds ${
            quote(grid.cell(row, column.index))
          } on ` +
            `line ${grid.line(row, column.index)}: name it, or pass --ignore-column ${
              column.index + 1
            }`,
        );
      }
      builder.addCandidate(name || `${c + 1}`);
    } catch (error) {
      throw locate(error, { line: grid.line(start, column.index) });
    }
  });
}

/** "Count" to the right of the marks may merely count each row's ticks. */
function leaveOutRowTotals(
  { grid, rows }: Table,
  columns: Column[],
  candidates: Column[],
  { warnings }: Reading,
): void {
  const ticks = (row: number): number =>
    candidates.filter(({ index }) => grid.kind(grid.id(row, index)) === Kind.Yes).length;
  for (const column of columns) {
    if (column.role !== "count" || column.isIgnored) continue;
    const isTotal = (row: number): boolean => Number(grid.cell(row, column.index)) === ticks(row);
    // To the left, "Count" is what we write ourselves, and never a total.
    if (column.index < candidates[0]?.index && /^count$/i.test(column.heading)) continue;
    if (!rows.every(isTotal)) continue;
    column.isIgnored = true;
    warnings.push(
      `${labelOf(column)} equals each row's number of approvals, and is left out. ` +
        'If it is a number of voters, call it "Weight".',
    );
  }
}

function refuseOtherCells({ grid, rows }: Table, candidates: Column[], isGraded: boolean): void {
  const odd = candidates.filter(({ texts, numbers }) => texts > 0 || numbers > 0 && !isGraded);
  if (odd.length === 0) return;
  for (const row of rows) {
    for (const column of odd) {
      const id = grid.id(row, column.index), kind = grid.kind(id);
      if (kind !== Kind.Text && (kind !== Kind.Number || isGraded)) continue;
      const graded = kind === Kind.Number
        ? "If the cells are scores or ranks, pass --format scores or --format ranks, with --top. "
        : "";
      throw grid.fault(
        `expected ${isGraded ? "a number" : "a mark such as 1, 0, x, yes or no"} under ` +
          `${labelOf(column)}, but found ${quote(grid.text(id))}. ${graded}` +
          `If it is not a candidate, pass --ignore-column ${argumentFor(column)}`,
        row,
        column.index,
      );
    }
  }
}

function readMarks(
  builder: ElectionBuilder,
  table: Table,
  candidates: Column[],
  amounts: Amounts,
  { top = 1, notes }: Reading,
): void {
  const { grid, rows } = table, refusals = crossesBesideTicks(table, candidates);
  if (refusals.size > 0) notes.push("A tick is an approval, and a cross is not.");
  const places = Int32Array.from(candidates, ({ index }) => index);
  let maybes = 0;
  for (const row of rows) {
    const ids = grid.ids(row);
    for (let c = 0; c < places.length && places[c] < ids.length; c++) {
      const id = ids[places[c]], kind = grid.kind(id);
      if (kind === Kind.Blank || kind === Kind.No || refusals.has(id)) continue;
      if (kind === Kind.Maybe) maybes++;
      if (kind !== Kind.Maybe || top > 1) builder.approve(c);
    }
    amounts.endBallot(builder, row);
  }
  noteMaybes(notes, maybes, top);
}

export function noteMaybes(notes: string[], maybes: number, top: number): void {
  if (maybes === 0) return;
  const answers = counted(maybes, '"if need be" answer');
  notes.push(
    top > 1 ? `Counted as approvals: ${answers}.` : `Not counted: ${answers}. --top 2 counts them.`,
  );
}

/** The crosses that mean no, as they may in a table that has ticks too. */
function crossesBesideTicks({ grid, rows }: Table, candidates: Column[]): Set<number> {
  const crosses = new Set(grid.idsMatching(CROSSES)), ticks = new Set(grid.idsMatching(TICKS));
  if (crosses.size === 0 || ticks.size === 0) return new Set();
  const marksIn = (row: number): number[] => candidates.map(({ index }) => grid.id(row, index));
  const has = (row: number, ids: Set<number>): boolean => marksIn(row).some((id) => ids.has(id));
  if (!rows.some((row) => has(row, ticks)) || !rows.some((row) => has(row, crosses))) {
    return new Set();
  }
  const saysNo = (id: number): boolean => id === 0 || grid.kind(id) === Kind.No;
  const isLetter = [...crosses].some((id) => /x/i.test(grid.text(id)));
  if (!isLetter || !rows.some((row) => marksIn(row).some(saysNo))) return crosses;
  // Beside blanks, an "x" is a tick in another hand; unless a voter uses it in place of blanks.
  const doubtful = rows.find((row) =>
    has(row, ticks) && has(row, crosses) && !marksIn(row).some(saysNo)
  );
  if (doubtful === undefined) return new Set();
  throw grid.fault(
    'the row has both a tick and an "x", which could mean yes or no: replace each "x" by 1 or 0',
    doubtful,
  );
}

function readGrades(
  builder: ElectionBuilder,
  table: Table,
  candidates: Column[],
  amounts: Amounts,
  { top, kind, notes }: Reading,
): void {
  if (top === undefined) throw needsTop(kind);
  notes.push(describeTop(top), `Equal ${kind} are one rank, and 0 or a blank is no approval.`);
  const { grid } = table, readers = candidates.map((column) => numberReader(table, column));
  const order = kind === "scores" ? -1 : 1;
  for (const row of table.rows) {
    const grades = candidates.map(({ index }, c) => ({
      c,
      grade: [Kind.Blank, Kind.No].includes(grid.kind(grid.id(row, index)))
        ? Rational.ZERO
        : readers[c](row),
    })).filter(({ grade }) => grade.numerator > 0n).sort((a, b) =>
      order * a.grade.compare(b.grade)
    );
    let rank = 0;
    for (const [i, { c, grade }] of grades.entries()) {
      if ((i === 0 || grade.compare(grades[i - 1].grade) !== 0) && ++rank > top) break;
      builder.approve(c);
    }
    amounts.endBallot(builder, row);
  }
}
