// What is known of one program's exports. It fills the parts of a plan that the caller's options
// leave open, and inference fills the rest.

import type { MarkMeaning, PollPlan } from "../../../election/plan.ts";
import type { Publishable } from "../../../election/publishable.ts";
import type { Reading } from "../../reading.ts";
import type { Grid } from "../cells/grid.ts";
import { type Header, type Heading, underQuestion } from "../headings.ts";
import type { Column, Table } from "../table.ts";
import type { Purpose } from "../words/headings.ts";

export type HeaderRows = Pick<PollPlan, "titleRows" | "headerRows">;

export interface Exporter {
  /** Ends the sentence "The file is laid out like ...". */
  readonly description: Publishable;
  /** Where the header stands, if the grid has this exporter's signature. */
  recognise(grid: Grid): HeaderRows | undefined;
  /** The cells, where the file does not separate them all alike. */
  cells?(grid: Grid): Grid;
  headings?(grid: Grid, header: Header): Heading[];
  /** What a column is, where that is known. Under `marks` stand a candidate's marks. */
  purpose?(column: Column, table: Table): Purpose | "marks" | undefined;
  /** Replaces the usual marks. */
  mark?(text: string): MarkMeaning | undefined;
  /** What it puts between options, though an option may hold that too. */
  readonly joiner?: string;
  /** The parts of the plan that follow from the exporter. It may also warn, or refuse the file. */
  settle?(
    table: Table,
    reading: Reading,
  ): Partial<Pick<PollPlan, "layout" | "repeats" | "blankRows" | "candidates" | "top">>;
  /** May refuse the columns that are to be counted. Gives the committee size, if they state one. */
  seats?(counted: readonly Column[]): number | undefined;
}

/** A heading in lower case, with a space for each "-", "_" or ".": tools and people respell those. */
export function spaced(heading: string): string {
  return heading.toLowerCase().replace(/[-_. ]+/g, " ");
}

/** A header of one row: the first of the opening rows that has a `spaced` heading for each pattern. */
export function rowWith(grid: Grid, ...patterns: RegExp[]): HeaderRows | undefined {
  for (let row = 0; row < Math.min(grid.rows, 6); row++) {
    // An exporter's own columns stand at the ends.
    const ids = grid.ids(row), ends = [...ids.subarray(0, 30), ...ids.subarray(30).subarray(-30)];
    const cells = ends.map((id) => spaced(grid.text(id).slice(0, 40)));
    if (patterns.every((pattern) => cells.some((cell) => pattern.test(cell)))) {
      return { titleRows: row, headerRows: 1 };
    }
  }
}

/** Makes candidates' headings, and numbers a name that comes again: a contest has a "Write-in" for each seat. */
export function numberingRepeats(): (contest: string, name: string) => Heading {
  const uses = new Map<string, number>();
  return (contest, name) => {
    const key = `${contest}\n${name}`, use = (uses.get(key) ?? 0) + 1;
    uses.set(key, use);
    return underQuestion(contest, use > 1 ? `${name} (${use})` : name);
  };
}
