// Tells a table from typed ballots, which are cells between commas too. A table's first row is not
// like its others, and its columns keep to their own values; a name may stand anywhere on a ballot.

import { type Grid, range } from "../cells/grid.ts";
import type { Header } from "../headings.ts";
import { isStamp } from "../words/dates.ts";
import { hintOf, marksHeader } from "../words/headings.ts";
import { isMark, Kind } from "../words/marks.ts";

const SAMPLE_ROWS = 500;

export function isTable(grid: Grid, { start, end, left }: Header): boolean {
  const size = Math.min(grid.rows - end, SAMPLE_ROWS);
  const rows = Array.from({ length: size }, (_, i) => end + i), body = rows.map((r) => grid.ids(r));
  const top = end > start ? grid.ids(start) : new Int32Array();
  const place = new Map(Array.from(top, (id, c) => [id, c]));
  place.delete(0);
  const isKnown = (id: number): boolean => marksHeader(hintOf(grid.text(id)));
  const moves = (id: number, c: number): boolean => (place.get(id) ?? c) !== c;

  if (size === 0 && (end > start + 1 || left > 0 && grid.separator !== undefined)) return true;
  if (grid.columns > left + 1) {
    const moved = new Set(body.flatMap((ids) => [...ids.filter(moves)]));
    if (top.slice(0, 50).some((id) => isKnown(id) && !moved.has(id))) return true;
    const isStamped = (c: number): boolean =>
      body.every((ids) => isStamp(grid.text(ids[c] ?? 0))) &&
      (c === left || !isStamp(grid.text(top[c] ?? 0)));
    if (size > 0 && range(left, left + 10).some(isStamped)) return true;
  }
  const cells = body.flatMap((ids) => [...ids.subarray(grid.columns > left + 1 ? left + 1 : left)]);
  const kinds = cells.filter(Boolean).map((id) => grid.kind(id));
  const recurs = body.some((ids) => ids.some((id) => place.has(id) && !isMark(grid.kind(id))));
  const isEven = rows.every((row) => grid.width(row) === grid.width(start));
  const hasGaps = body.some((ids) => ids.subarray(left).includes(0));

  // No ballot names a candidate twice, or leaves a gap.
  const repeats = body.some((ids) => {
    const marks = ids.filter((id) => isMark(grid.kind(id)));
    return new Set(marks).size < marks.length;
  });
  const marks = kinds.filter(isMark).length, figures = kinds.filter((k) => k < Kind.Text).length;
  if (2 * marks >= kinds.length && marks > 0 && (repeats || hasGaps)) return true;
  if (start === end) {
    return isEven && kinds.length === marks && cells.every((id) => /^[01]?$/.test(grid.text(id)));
  }
  const isWorded = top.some((id) => grid.kind(id) === Kind.Text);
  if (!recurs && isWorded && figures > 0 && 2 * figures >= kinds.length) {
    // In a few lines, the "f" of "d, f" is a name and not short for "false".
    const isLetter = (id: number): boolean => /^[a-z]?$/i.test(grid.text(id));
    const areLetters = cells.every(isLetter) &&
      body.every((ids) => isLetter(ids[left] ?? 0) || !isMark(grid.kind(ids[left])));
    const isPadded = rows.some((row) => grid.ids(row).length < grid.columns) && isEven;
    if (areLetters && (size < 3 && !isPadded || marks < kinds.length)) return false;
    return marks > 0 || isEven && grid.columns > left + 1;
  }
  if (!isEven && grid.separator !== undefined || grid.columns === left + 1 || size === 0) {
    return false;
  }
  if (top[left] === 0) return true;
  const asks = top.some((id) =>
    /[?？]$|^(choice|pick|vote) ?\d$/i.test(grid.text(id)) && !body.some((ids) => ids.includes(id))
  );
  if (recurs) {
    // Its names are marks, which keep to their columns: with gaps, or beside the voters' own.
    const labels = body.map((ids) => ids[left]);
    const areLabelled = size > 3 && body.some((ids) => ids.length < top.length) &&
      !labels.includes(top[left]) &&
      (new Set(labels).size === size || labels.every((id) => grid.kind(id) !== Kind.Text));
    return (asks && size > 2 || (hasGaps || areLabelled) && !top.includes(0)) &&
      !body.some((ids) => ids.some(moves));
  }
  if (asks) return true;
  const repeating = body.filter((ids) =>
    new Set(ids.filter(Boolean)).size < ids.filter(Boolean).length
  );
  if (repeating.length > 1 && 3 * repeating.length > size) return true;
  if (size < 3 || top.length < grid.columns || top.some((id) => /^\d+ ?:/.test(grid.text(id)))) {
    return false;
  }
  // Words of another language above columns that share no value, and of which one has repeats.
  const columnOf = new Map<number, number>();
  let filled = 0;
  for (const ids of body) {
    for (const [c, id] of ids.entries()) {
      if (id === 0) continue;
      if ((columnOf.get(id) ?? c) !== c) return false;
      columnOf.set(id, c);
      filled++;
    }
  }
  const isVaried = new Set(body.map((ids) => ids[left])).size > 2;
  return isVaried && (columnOf.size < filled || cells.some((id) => /[;,]/.test(grid.text(id))));
}
