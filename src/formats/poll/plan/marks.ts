// What each mark under the candidates means. The caller is asked about any other cell.

import type { MarkMeaning, PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { quotedList } from "../../../election/words.ts";
import { Unsettled } from "../../doubt.ts";
import { approvedAmong, counted, note, type Reading, warnOfUnused } from "../../reading.ts";
import { marksUnder } from "../table.ts";
import { CROSSES, meaningOf, TICKS } from "../words/marks.ts";
import type { Draft, Field } from "./draft.ts";
import { doubtOfMarks } from "./unknown_marks.ts";

export function planMarks(draft: Draft, fields: Field[]): Pick<PollPlan, "marks" | "otherMarks"> {
  const { table, reading, exporter } = draft, uses = marksUnder(table, fields);
  const approved = approvedAmong(reading, [...uses.keys()]);
  if (approved) {
    return { marks: Object.fromEntries(approved.map((text) => [text, "yes"])), otherMarks: "no" };
  }
  const marks = new Map<string, MarkMeaning>();
  const refusals = new Set([reading.options.disapprove ?? []].flat().map((text) => text.trim()));
  for (const text of uses.keys()) {
    const meaning = refusals.has(text) ? "no" : (exporter?.mark ?? meaningOf)(text);
    if (meaning) marks.set(text, meaning);
  }
  noteRefusals(reading, refusals, uses);
  if (areCrossesRefusals(draft, fields, marks)) {
    for (const text of marks.keys()) if (CROSSES.test(text)) marks.set(text, "no");
    note(reading, publishable`A tick is an approval, and a cross is not.`);
  }
  if (marks.size < uses.size) throw new Unsettled(doubtOfMarks(draft, fields, uses, marks));
  return { marks: Object.fromEntries(marks) };
}

/** Says how many cells the caller made a no. A spoilt cell may hold anything, so it is not published. */
function noteRefusals(reading: Reading, refusals: Set<string>, uses: Map<string, number>): void {
  const texts = [...refusals], absent = texts.filter((text) => !uses.has(text));
  const cells = counted(texts.reduce((sum, text) => sum + (uses.get(text) ?? 0), 0), "cell");
  if (absent.length < texts.length) {
    const present = quotedList(texts.filter((text) => uses.has(text)));
    note(
      reading,
      publishable`Counted as no, on request: ${cells}.`,
      `Counted as no, on request: ${cells} with ${present}.`,
    );
  }
  if (absent.length === 0) return;
  warnOfUnused(reading, "disapprove", publishable` for a mark that is not in the file`);
}

/** A cross is a tick on a paper ballot, but may mean no in a table that has ticks too. */
function areCrossesRefusals(
  { table }: Draft,
  fields: Field[],
  marks: Map<string, MarkMeaning>,
): boolean {
  const texts = [...marks.keys()], crosses = texts.filter((text) => CROSSES.test(text));
  const ticks = texts.filter((text) => TICKS.test(text)), { grid, rows } = table;
  if (crosses.length === 0 || ticks.length === 0) return false;
  const has = (row: number, test: (cell: string) => boolean): boolean =>
    fields.some(({ index }) => test(grid.cell(row, index)));
  const saysNo = (row: number): boolean =>
    has(row, (cell) => cell === "" || marks.get(cell) === "no");
  if (!crosses.some((text) => /x/i.test(text)) || !rows.some(saysNo)) return true;
  // Where blanks mean no, an "x" is another voter's way to tick. But a row that has ticks, an "x"
  // and no blank may use the "x" for no.
  const doubtful = rows.find((row) =>
    has(row, (cell) => TICKS.test(cell)) && has(row, (cell) => CROSSES.test(cell)) && !saysNo(row)
  );
  if (doubtful === undefined) return false;
  const yeses = texts.filter((text) => marks.get(text) === "yes");
  throw new Unsettled({
    text: 'the row has both a tick and an "x", which could mean yes or no',
    line: grid.line(doubtful),
    values: texts,
    remedies: [
      {
        options: { approve: yeses.filter((text) => !CROSSES.test(text)) },
        effect: "if it means no",
      },
      { options: { approve: yeses }, effect: "if it means yes" },
    ],
  });
}
