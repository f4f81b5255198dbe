// What `inspect` shows of a table.

import type { MarkMeaning, PollPlan } from "../../election/plan.ts";
import type { InspectedMark, Preview } from "../reading.ts";
import { type Grid, range } from "./cells/grid.ts";
import { columnsByRole } from "./frame.ts";
import { type Table, textsOf, usesOf } from "./table.ts";

const SAMPLES = 3;

/** Before any header is found. */
export function previewOfCells(grid: Grid): Preview {
  const rows = range(0, Math.min(grid.rows, SAMPLES));
  const columns = range(0, grid.columns).map((c) => ({
    number: c + 1,
    heading: "",
    samples: rows.map((row) => grid.cell(row, c)).filter(Boolean),
  }));
  return { columns, marks: [] };
}

export function previewOf(
  table: Table,
  plan: Pick<PollPlan, "columns" | "marks" | "otherMarks">,
): Preview {
  let at = 0;
  const columns = table.columns.map((column) => {
    const number = column.index + 1;
    while (plan.columns[at]?.last < number) at++;
    const { role, origin } = plan.columns[at]?.first <= number
      ? plan.columns[at]
      : {} as Partial<PollPlan["columns"][0]>;
    return {
      number,
      heading: column.heading,
      role,
      origin,
      samples: textsOf(table, column, 50).slice(0, SAMPLES),
    };
  });
  if (!plan.marks) return { columns, marks: [] };
  const { candidate, mark } = columnsByRole(table, plan), marked = [...candidate, ...mark];
  const meanings = new Map<string, MarkMeaning>(Object.entries(plan.marks)),
    cells = new Map<string, number>();
  usesOf(table, marked).forEach((uses, id) => {
    if (id > 0 && uses > 0) {
      cells.set(table.grid.text(id), uses + (cells.get(table.grid.text(id)) ?? 0));
    }
  });
  const total = (count: (filled: number, echoes: boolean) => number): number =>
    marked.reduce((sum, { filled, echoes }) => sum + count(filled, echoes), 0);
  const marks: InspectedMark[] = [
    {
      text: "(the candidate's name)",
      meaning: "yes",
      cells: total((filled, echoes) => echoes ? filled : 0),
    },
    ...[...cells].map(([text, cells]) => ({ text, meaning: meanings.get(text) ?? "no", cells })),
    { text: "", meaning: "no", cells: total((filled) => table.rows.length - filled) },
  ];
  const rank = ({ meaning }: InspectedMark): number => ["yes", "maybe", "no"].indexOf(meaning);
  return {
    columns,
    marks: marks.filter(({ cells }) => cells > 0).sort((a, b) => rank(a) - rank(b)),
  };
}
