// A column per candidate and a row per voter. The cells are marks, or else scores or ranks.

import { InputError, locate, quote } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import { publishable } from "../../../election/publishable.ts";
import { Rational } from "../../../election/rational.ts";
import { Unsettled } from "../../doubt.ts";
import { keepsPoints } from "../../ranks.ts";
import { counted, needsTop, note } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { labelOf } from "../table.ts";
import { Kind } from "../words/marks.ts";
import { rankInCell } from "../words/ranks.ts";
import { numberReader } from "./amounts.ts";
import { type BallotInput, topOf } from "./input.ts";
import { Marks } from "./marks.ts";
import { forEachCountedRow } from "./repeats.ts";

export function readMatrix(input: BallotInput): void {
  const { builder, plan, amounts, reading } = input;
  const candidates = input.columns.candidate, marks = new Marks(input);
  addCandidates(input);
  const approveBest = plan.layout === "scores" || plan.layout === "ranks"
    ? gradesReader(input)
    : undefined;
  let blanks = 0;
  forEachCountedRow(input, (grid, row) => {
    if (plan.blankRows === "skip" && !candidates.some(({ index }) => grid.id(row, index))) {
      return void blanks++;
    }
    if (approveBest) approveBest(grid, row);
    else {
      const length = grid.length(row);
      for (let c = 0; c < candidates.length && candidates[c].index < length; c++) {
        if (marks.approves(grid, row, candidates[c])) builder.approve(c);
      }
    }
    amounts.endBallot(builder, grid, row);
  });
  marks.noteMaybes();
  if (blanks > 0) {
    note(reading, publishable`Not counted: ${counted(blanks, "ballot")} without this contest.`);
  }
}

function addCandidates(
  { builder, table: { grid, start, end, rows }, columns, plan }: BallotInput,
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
  { builder, table, plan, columns: { candidate }, reading }: BallotInput,
): (grid: Grid, row: number) => void {
  if (plan.top === undefined) throw needsTop(plan.layout);
  const readers = candidate.map((column) => numberReader(table, column));
  const areScores = plan.layout === "scores",
    top = topOf(plan, 1),
    hasPoints = keepsPoints(reading);
  const gradeIn = (grid: Grid, row: number, c: number): Rational => {
    const id = grid.id(row, candidate[c].index), kind = grid.kind(id);
    if (kind === Kind.Blank || kind === Kind.No) return Rational.ZERO;
    const rank = kind === Kind.Text && !areScores ? rankInCell(grid.text(id)) : undefined;
    return rank === undefined ? readers[c](grid, row) : Rational.from(rank);
  };
  return (grid, row) => {
    const grades = candidate.map((_, c) => ({ c, grade: gradeIn(grid, row, c) }))
      .filter(({ grade }) => grade.numerator > 0n)
      .sort((a, b) => areScores ? b.grade.compare(a.grade) : a.grade.compare(b.grade));
    let rank = 0;
    for (const [i, { c, grade }] of grades.entries()) {
      if (i === 0 || grade.compare(grades[i - 1].grade) !== 0) rank++;
      if (hasPoints && areScores) builder.award(c, grade);
      else if (hasPoints) builder.rank(c, rank - 1);
      if (rank <= top) builder.approve(c);
    }
  };
}
