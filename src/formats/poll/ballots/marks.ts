// Tells whether a cell approves, by the meanings that the plan gives to the marks.

import { quote } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { counted, note } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { type Column, labelOf } from "../table.ts";
import { type BallotInput, topOf } from "./input.ts";

const LEVELS = { no: 1, maybe: 2, yes: 3 };

export class Marks {
  readonly #input: BallotInput;
  readonly #least: number;
  #grid?: Grid;
  /** By the number of the text in `#grid`. 0 until it has been looked up. */
  #levels = new Uint8Array();
  #maybes = 0;

  constructor(input: BallotInput) {
    this.#input = input;
    this.#least = topOf(input.plan, 1) > 1 ? LEVELS.maybe : LEVELS.yes;
  }

  approves(grid: Grid, row: number, column: Column): boolean {
    const id = grid.id(row, column.index);
    if (id === 0 || column.repeatsName) return id !== 0;
    if (grid !== this.#grid) [this.#grid, this.#levels] = [grid, new Uint8Array(grid.textCount)];
    const level = this.#levels[id] ||= this.#lookUp(grid, row, column);
    if (level === LEVELS.maybe) this.#maybes++;
    return level >= this.#least;
  }

  noteMaybes(): void {
    if (this.#maybes === 0) return;
    const { reading } = this.#input, answers = counted(this.#maybes, '"if need be" answer');
    if (this.#least === LEVELS.maybe) {
      return note(reading, publishable`Counted as approvals: ${answers}.`);
    }
    const text = publishable`Not counted: ${answers}.`;
    note(reading, text, { text, remedies: [{ options: { top: 2 }, effect: "to count them" }] });
  }

  #lookUp(grid: Grid, row: number, column: Column): number {
    const { marks = {}, otherMarks } = this.#input.plan, text = grid.cell(row, column.index);
    const meaning = Object.hasOwn(marks, text) ? marks[text] : otherMarks;
    if (meaning) return LEVELS[meaning];
    const reason = `the plan gives no meaning to ${quote(text)}, under ${labelOf(column)}`;
    throw grid.fault(reason, row, column.index);
  }
}
