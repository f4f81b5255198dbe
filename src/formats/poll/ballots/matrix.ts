// A column per candidate and a row per voter. The cells are marks, or else scores or ranks.

import { InputError, locate, quote } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { publishable } from "../../../election/publishable.ts";
import { Rational } from "../../../election/rational.ts";
import { Unsettled } from "../../doubt.ts";
import { counted, needsTop, note } from "../../reading.ts";
import { labelOf } from "../table.ts";
import { Kind } from "../words/marks.ts";
import { numberReader } from "./amounts.ts";
import { type Following, Marks, supersededRows, topOf } from "./following.ts";

export function readMatrix(following: Following): void {
  const { builder, table: { grid, rows }, plan, amounts, reading } = following;
  const candidates = following.columns.candidate, marks = new Marks(following);
  addCandidates(following);
  const superseded = supersededRows(following);
  const approveBest = plan.layout === "scores" || plan.layout === "ranks"
    ? gradesReader(following)
    : undefined;
  let blanks = 0;
  for (const row of rows) {
    const ids = grid.ids(row);
    if (superseded.has(row)) continue;
    if (plan.blankRows && !candidates.some(({ index }) => ids[index])) {
      blanks++;
      continue;
    }
    if (approveBest) approveBest(row);
    else {
      for (let c = 0; c < candidates.length && candidates[c].index < ids.length; c++) {
        if (marks.approves(ids[candidates[c].index], row, candidates[c])) builder.approve(c);
      }
    }
    amounts.endBallot(builder, row);
  }
  marks.noteMaybes();
  if (blanks > 0) {
    note(reading, publishable`Not counted: ${counted(blanks, "ballot")} without this contest.`);
  }
}

function addCandidates(
  { builder, table: { grid, start, end, rows }, columns, plan }: Following,
): void {
  const candidates = columns.candidate, { question } = candidates[0];
  const isGrid = candidates.every((column) => column.question === question);
  candidates.forEach((column, c) => {
    const name = isGrid || column.question === undefined ? column.name : column.heading;
    if (name === "" && start < end) {
      const row = rows.find((row) => grid.id(row, column.index) !== 0)!;
      const text = `${labelOf(column)} has no heading, but holds ${
        quote(grid.cell(row, column.index))
      }`;
      const line = grid.line(row, column.index), advice = "give it its candidate's name";
      if (plan.nameColumns) {
        throw new InputError("the row has marks, but no candidate's name", { line });
      }
      throw new Unsettled({
        text,
        line,
        advice: message`${advice}, or leave it out with ${option("ignoreColumns")}`,
      });
    }
    try {
      builder.addCandidate(name || `${c + 1}`);
    } catch (error) {
      throw locate(error, { line: grid.line(start, column.index) });
    }
  });
}

/** Approves a row's best grades. Equal grades are one rank, and 0 or a blank is no approval. */
function gradesReader(
  { builder, table, plan, columns: { candidate } }: Following,
): (row: number) => void {
  if (plan.top === undefined) throw needsTop(plan.layout);
  const { grid } = table, readers = candidate.map((column) => numberReader(table, column));
  const order = plan.layout === "scores" ? -1 : 1, top = topOf(plan, 1);
  return (row) => {
    const grades = candidate.map(({ index }, c) => ({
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
  };
}
