// Moves weight from the larger subsets to the smaller, without changing any committee's sum. The
// bound assumes the heaviest subset everywhere, so it is best when the large ones are all near 0.
//
// In a committee of k, a subset of j - 1 lies in k - j + 1 subsets of j. So taking an amount from every
// subset of j that holds it, and giving it k - j + 1 times that amount, changes nothing. Any amounts
// are sound. Those below leave the least sum of squares: each pass removes one eigenspace of the
// Johnson scheme, whose eigenvalues for the inclusion of subsets are (j - i)(m - j + 1 - i).

import { arenaTop, releaseTo } from "../arena";
import { Doubles, Span } from "../arrays";
import { State } from "./state";

/** Makes one pass over the subsets of a size from 2. The passes are numbered from 0 up to the size. */
export function centre(state: State, size: i32, pass: i32): void {
  const m = state.candidateCount,
    mark = arenaTop(),
    tables = state.nodes[0].tables;
  assert(state.fillsSeats && size >= 2 && pass < size, "the pass is one of those described");
  const eigenvalue = <f64>(size - pass) * <f64>(m - size + 1 - pass);
  if (eigenvalue <= 0) return;
  const count = state.firstWith(m, size - 1),
    amounts = Span.zeroed<f64>(count);
  sumSupersets(state, tables[size], amounts, size, m);
  const smaller = tables[size - 1],
    supersets = <f64>(state.seats - size + 1);
  let largest: f64 = 0;
  for (let i = 0; i < count; i++) {
    const amount = amounts[i] / eigenvalue;
    amounts[i] = amount;
    smaller[i] += supersets * amount;
    largest = max(largest, abs(amount));
  }
  takeFromSupersets(state, tables[size], amounts, size, m);
  state.magnitude += largest * <f64>(state.seats + 1);
  releaseTo(mark);
}

/**
 * Adds each subset of the first `high` candidates to the subsets that are one smaller. Those either
 * lack its highest member, or keep it and lack a lower one, which is the same task one size down.
 */
function sumSupersets(state: State, table: Doubles, sums: Doubles, size: i32, high: i32): void {
  if (size == 1) {
    let sum: f64 = 0;
    for (let c = 0; c < high; c++) sum += table[c];
    sums[0] += sum;
    return;
  }
  for (let c = size - 1; c < high; c++) {
    const withC = table.from(state.firstWith(c, size));
    for (let i = 0, count = state.firstWith(c, size - 1); i < count; i++) sums[i] += withC[i];
    sumSupersets(state, withC, sums.from(state.firstWith(c, size - 1)), size - 1, c);
  }
}

/** The reverse walk: each subset loses the amounts of those that are one smaller. */
function takeFromSupersets(
  state: State,
  table: Doubles,
  amounts: Doubles,
  size: i32,
  high: i32,
): void {
  if (size == 1) {
    const amount = amounts[0];
    for (let c = 0; c < high; c++) table[c] -= amount;
    return;
  }
  for (let c = size - 1; c < high; c++) {
    const withC = table.from(state.firstWith(c, size));
    for (let i = 0, count = state.firstWith(c, size - 1); i < count; i++) withC[i] -= amounts[i];
    takeFromSupersets(state, withC, amounts.from(state.firstWith(c, size - 1)), size - 1, c);
  }
}
