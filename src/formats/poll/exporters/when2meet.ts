// When2meet has no export of its own. The scripts that people use write a row for each quarter of an
// hour, under "Time" or "Day" and "Time", and a column for each person. A form's export looks much the
// same, so this only warns.

import { publishable } from "../../../election/publishable.ts";
import { warn } from "../../reading.ts";
import { type Grid, range } from "../cells/grid.ts";
import { OPENING_ROWS } from "../headings.ts";
import { namesOptions, NUMBERED_VOTER, purposeOf } from "../words/headings.ts";
import { isMark } from "../words/marks.ts";
import type { Exporter } from "./exporter.ts";

const QUARTER = 15, DAY = 24 * 60;

/** The minute of the day that a row opens with, if its other cells are marks. */
function minuteOf(grid: Grid, row: number): number {
  const ids = grid.ids(row), labels = ids[1] && !isMark(grid.kind(ids[1])) ? 2 : 1;
  const areMarks = ids.subarray(labels).every((id) => id === 0 || isMark(grid.kind(id)));
  if (!areMarks || labels > 1 && ids.length === labels) return NaN;
  const label = grid.cells(row).slice(0, labels).join(" ");
  if (/^\d{10}(000)?$/.test(label)) return Number(label.slice(0, 10)) / 60 % DAY;
  const [, hour, minute, second = 0] = /(\d\d?):(\d\d)(?::(\d\d))?/.exec(label) ?? [];
  return 60 * Number(hour) + Number(minute) + Number(second) / 60;
}

export const when2meet: Exporter = {
  description: publishable`a table of time slots`,
  recognise(grid) {
    const top = range(0, Math.min(grid.rows, 4)).findIndex((row) => minuteOf(grid, row) >= 0) - 1;
    if (top < 0) return undefined;
    const minutes: number[] = [];
    for (let row = top + 1; row < Math.min(grid.rows, OPENING_ROWS); row++) {
      if (minutes[minutes.push(minuteOf(grid, row)) - 1] % QUARTER !== 0) return undefined;
    }
    const steps = minutes.slice(1).map((minute, i) => (minute - minutes[i] + DAY) % (DAY / 2));
    const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1];
    const areEven = usual > 0 && 2 * steps.filter((step) => step === usual).length > steps.length;
    // Other headings say for themselves which way round the table is.
    const isSettled = grid.cells(top).slice(0, 3).some((cell) =>
      /^(voter|name|id)$/.test(`${purposeOf(cell)}`) || namesOptions(cell) ||
      NUMBERED_VOTER.test(cell)
    );
    const isTable = grid.separator === undefined ||
      grid.width(top + 1) >= grid.ids(top).length && grid.ids(top).length > 2;
    return areEven && isTable && !/\d:\d\d/.test(grid.cell(top, 1)) && !isSettled
      ? { titleRows: top, headerRows: 1 }
      : undefined;
  },
  purpose: ({ index, marks, filled }) => index < 2 && marks < filled ? "metadata" : undefined,
  settle(_, reading) {
    if (/^(matrix|transposed)$/.test(reading.kind)) return {};
    const text = publishable`The rows are evenly spaced times, but each is read as a voter.`;
    const effect = "if the times are the candidates, as in When2meet";
    warn(reading, text, { text, remedies: [{ options: { format: "transposed" }, effect }] });
    return {};
  },
};
