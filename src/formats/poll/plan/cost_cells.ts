// What cells of costs look like, before it is known where the header is.

import { hasCurrency, isAmount } from "../../../election/money.ts";
import { type Grid, range } from "../cells/grid.ts";
import { namesCost, wordsIn } from "../words/figures.ts";
import { asksVoter, isTotalsLabel, purposeOf, showsHeader } from "../words/headings.ts";
import { Kind } from "../words/marks.ts";

/** No score or rank is as large as this, so bare numbers from here on are taken for money. */
const LEAST_MONEY = 101;

/**
 * Whether the label is "Cost" and little more, as "Estimated cost (€)" is. That is no voter's name,
 * as "Price" may be, and no candidate's, as "Travel costs" may be.
 */
export function isPlainCost(label: string): boolean {
  const words = wordsIn(label.replace(/\(.*\)|\[.*\]|[:€$£]/g, ""));
  return /^((estimated|project|total) )?(costs?|kosten|couts?|costes?|costos?|custo|koszty?|kostnad)( estimate)?( in| en)?( \S{2,3})?$/
    .test(words);
}

/** Most cells are no amounts, and a plain pattern shows that without compiling the full one. */
export function mayBeAmount(text: string): boolean {
  return /^\D{0,6}\d[\d.,'’\s/eE+]*\D{0,12}$/.test(text) && isAmount(text);
}

export function isLarge(text: string): boolean {
  return Number(text.replace(/[.,]\d\d?$|\D/g, "")) >= LEAST_MONEY || /\d ?[kKmM]$/.test(text);
}

/** A row's label, and the columns of its amounts. Undefined unless it is mostly amounts. */
export function amountsOf(
  grid: Grid,
  row: number,
): { label: string; columns: number[] } | undefined {
  const cells = grid.cells(row).slice(0, 2000);
  const columns = range(0, cells.length).filter((c) => mayBeAmount(cells[c]));
  const label = cells.slice(0, columns[0]).filter(Boolean).join(" ");
  const others = cells.slice(columns[0]).filter(Boolean).length - columns.length;
  return columns.length > others ? { label, columns } : undefined;
}

export function mostOf<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return 2 * items.filter(test).length > items.length;
}

/** Whether its label or a currency shows that the row holds costs, wherever the header is. */
export function statesCosts(grid: Grid, row: number): boolean {
  const isFigure = (id: number, c: number): boolean =>
    c > 0 &&
    (grid.kind(id) === Kind.Number || grid.kind(id) === Kind.Text && /\d/.test(grid.text(id)));
  if (!grid.ids(row).some(isFigure) && !/^cost/i.test(grid.cell(row, 0))) return false;
  const { label, columns } = amountsOf(grid, row) ?? {};
  if (label === undefined || columns === undefined || label.length > 60) return false;
  // A header may have a question on costs, or candidates such as "$10".
  if (asksVoter(label) || showsHeader(purposeOf(grid.cell(row, 0)))) return false;
  const texts = columns.map((c) => grid.cell(row, c));
  if (isPlainCost(label) || namesCost(label) && texts.some(isLarge)) return true;
  // Where voters give money, the rows around have a currency too.
  const isMoney = (r: number): boolean =>
    r >= 0 && r < grid.rows && !isTotalsLabel(grid.cell(r, 0)) &&
    mostOf(columns, (c) => /\d/.test(grid.cell(r, c)) && hasCurrency(grid.cell(r, c)));
  return isMoney(row) && !isMoney(row + 1) && !isMoney(row - 1) &&
    columns.length > 1;
}
