// Rounds shares, or any other merits from 0 to 1, to a set that tries to meet the node's rows.

import { arenaTop, releaseTo } from "../../arena";
import { Bytes, Doubles, Ints } from "../../arrays";
import { Node } from "../node";
import { chooseGreatest, orderByFalling } from "../select";
import { spend } from "../work";

/**
 * Takes every candidate whose merit is above 1, and none whose merit is below 0. Those must leave
 * room for a committee. The set has the right size, but the caller must check it against the rows.
 */
export function chooseNearest(node: Node, merits: Doubles, chosen: Bytes): void {
  const m = node.candidateCount;
  if (!node.hasBudget) chooseGreatest(merits, m, node.seats, chosen);
  if (!node.rows || (!node.hasBudget && node.rows!.areMetBy(chosen))) return;
  const mark = arenaTop(),
    order = orderByFalling(merits, m);
  chooseInOrder(node, merits, order, false, chosen);
  if (!node.rows!.areMetBy(chosen)) chooseInOrder(node, merits, order, true, chosen);
  releaseTo(mark);
}

function chooseInOrder(
  node: Node,
  merits: Doubles,
  order: Ints,
  minimaFirst: bool,
  chosen: Bytes,
): void {
  const m = node.candidateCount,
    rows = node.rows!;
  let vacant = node.seats;
  for (let c = 0; c < m; c++) {
    chosen[c] = <u8>(merits[c] > 1);
    vacant -= chosen[c];
  }
  const totals = rows.totalsOf(chosen);
  // The pass after the last row takes anyone who fits.
  for (let r = minimaFirst ? 0 : rows.count; r <= rows.count; r++) {
    for (let i = 0; i < m && vacant > 0 && (r == rows.count || totals[r] < rows.least[r]); i++) {
      const c = order[i];
      if (chosen[c] || merits[c] < 0 || (r < rows.count && rows.row(r)[c] == 0)) continue;
      if (!rows.hasRoomFor(totals, c)) continue;
      chosen[c] = 1;
      rows.shift(totals, c, 1);
      vacant--;
    }
  }
  spend(3 * m * rows.count);
  for (let i = 0; vacant > 0 && !node.hasBudget; i++) {
    vacant -= 1 - chosen[order[i]];
    chosen[order[i]] = 1;
  }
}
