// What `inspect` shows of a table.

import type { MarkMeaning, PollPlan } from "../../election/plan.ts";
import type { InspectedMark, Preview } from "../reading.ts";
import { columnsByRole } from "./bounds.ts";
import { type Grid, range } from "./cells/grid.ts";
import { questionNumbers } from "./plan/groups.ts";
import { marksUnder, partsOf, type Table } from "./table.ts";

const SAMPLES = 3;

/** What can be shown before any header is found. */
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
  const questions = questionNumbers(table.columns);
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
      question: questions.get(column.index),
      samples: column.profile.sampleValues.slice(0, SAMPLES),
    };
  });
  if (!plan.marks) return { columns, marks: [] };
  const { candidate, mark } = columnsByRole(table, plan), marked = [...candidate, ...mark];
  const meanings = new Map<string, MarkMeaning>(Object.entries(plan.marks));
  const cells = new Map<string, number>();
  let names = 0, blanks = 0;
  for (const part of partsOf(table)) {
    for (const [text, uses] of marksUnder(part, marked)) {
      cells.set(text, uses + (cells.get(text) ?? 0));
    }
    for (const row of part.rows) {
      for (const { index, repeatsName } of marked) {
        if (part.grid.id(row, index) === 0) blanks++;
        else if (repeatsName) names++;
      }
    }
  }
  const marks: InspectedMark[] = [
    { text: "(the candidate's name)", meaning: "yes", cells: names },
    ...[...cells].map(([text, cells]) => ({ text, meaning: meanings.get(text) ?? "no", cells })),
    { text: "", meaning: "no", cells: blanks },
  ];
  const rank = ({ meaning }: InspectedMark): number => ["yes", "maybe", "no"].indexOf(meaning);
  return {
    columns,
    marks: marks.filter(({ cells }) => cells > 0).sort((a, b) => rank(a) - rank(b)),
  };
}
