// What the rows alone imply for a node: its rows once candidates are fixed, how many winners still
// fit the budget, and the candidates whom a single row forces in or out.

import { arenaTop, releaseTo } from "../../arena";
import { Doubles } from "../../arrays";
import { BARRED, Node, OPEN, SEATED } from "../node";
import { Rows } from "../rows";
import { orderByFalling } from "../select";
import { spend } from "../work";

/**
 * Gives the child the parent's rows, less what the seated take. Rows that every set would meet are
 * dropped, other than the budget. Returns false if some row cannot be met.
 */
export function inheritRows(parent: Node, node: Node): bool {
  const source = parent.rows!,
    m = node.candidateCount,
    rows = Rows.allocate(source.count, m);
  spend(2 * source.count * parent.candidateCount);
  let count = 0;
  for (let r = 0; r < source.count; r++) {
    const from = source.row(r),
      to = rows.row(count);
    let taken: f64 = 0,
      total: f64 = 0;
    for (let c = 0, next = 0; c < parent.candidateCount; c++) {
      if (parent.fixing[c] == SEATED) taken += from[c];
      if (parent.fixing[c] != OPEN) continue;
      total += from[c];
      to[next++] = from[c];
    }
    // A committee's rows count seats, so its size limits their totals too.
    const lowest = node.hasBudget ? 0 : max<f64>(0, node.seats - (m - total)),
      highest = node.hasBudget ? total : min<f64>(total, node.seats);
    const least = source.least[r] - taken,
      most = source.most[r] - taken;
    if (max(least, lowest) > min(most, highest)) return false;
    rows.least[count] = least > lowest ? least : 0;
    rows.most[count] = most < highest ? most : total;
    rows.totals[count] = total;
    rows.prices[count] = source.prices[r];
    if (least > lowest || most < highest || (node.hasBudget && r == 0)) count++;
  }
  rows.count = count;
  if (count > 0) node.rows = rows;
  if (node.hasBudget) node.seats = min(node.seats, mostThatFit(rows.row(0), m, rows.most[0]));
  return true;
}

function mostThatFit(costs: Doubles, m: i32, budget: f64): i32 {
  const mark = arenaTop(),
    order = orderByFalling(costs, m);
  let count = 0;
  while (count < m && costs[order[m - 1 - count]] <= budget)
    budget -= costs[order[m - 1 - count++]];
  releaseTo(mark);
  return count;
}

/**
 * Bars whoever alone exceeds a row's most, and seats whoever its least cannot do without. Returns
 * whether anyone was fixed. If a candidate is both, the child will find a row that it cannot meet.
 */
export function fixByRows(node: Node): bool {
  const rows = node.rows!;
  let hasFixed = false;
  for (let r = 0; r < rows.count; r++) {
    const row = rows.row(r),
      most = rows.most[r],
      spare = rows.totals[r] - rows.least[r];
    // If the group needs every seat that is left, nobody else can have one.
    const takesAll = !node.hasBudget && rows.least[r] == node.seats;
    for (let c = 0; c < node.candidateCount; c++) {
      if (row[c] > most || (takesAll && row[c] == 0)) node.fixing[c] = BARRED;
      else if (row[c] > spare) node.fixing[c] = SEATED;
      else continue;
      hasFixed = true;
    }
  }
  spend(rows.count * node.candidateCount);
  return hasFixed;
}
