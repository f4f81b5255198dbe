// Derives each child's tables from its parent's, and notes the heaviest subsets for the bound.

import { Doubles } from "../arrays";
import { Node, State } from "./state";

/** Notes the heaviest subsets of the root's table of this size. */
export function findHeaviestAtRoot(state: State, size: i32): void {
  const table = state.nodes[0].tables[size],
    heaviest = heaviestOf(state, size);
  for (let c = 0; c < state.candidateCount; c++) {
    let most = -Infinity;
    for (let i = state.firstWith(c, size), end = state.firstWith(c + 1, size); i < end; i++) {
      most = max(most, table[i]);
    }
    heaviest[c] = most;
  }
}

@inline export function heaviestOf(state: State, size: i32): Doubles {
  return state.heaviest.from(size * (state.candidateCount + 1));
}

/** With the parent's `member` seated, a subset also brings the weight of itself with that member. */
export function deriveTables(state: State, parent: Node, child: Node): void {
  const low = child.low,
    high = child.high;
  for (let size = 1; size <= min(state.degree - 1, child.room); size++) {
    const to = child.tables[size],
      own = parent.tables[size];
    const larger = parent.tables[size + 1].from(state.firstWith(parent.member, size + 1));
    state.work += state.choose(high - low, size);
    if (size == 1) {
      addRange(to, own, larger, low, high);
      continue;
    }
    const heaviest = heaviestOf(state, size);
    for (let c = low + size - 1; c < high; c++) {
      heaviest[c] = addSubsets(state, to, own, larger, state.firstWith(c, size), size - 1, low, c);
    }
  }
}

/** `to = a + b` for the subsets of `low` up to `high` that start at `offset`. Returns the most. */
function addSubsets(
  state: State,
  to: Doubles,
  a: Doubles,
  b: Doubles,
  offset: i32,
  size: i32,
  low: i32,
  high: i32,
): f64 {
  if (size == 1) return addRange(to, a, b, offset + low, offset + high);
  let most = -Infinity;
  for (let c = low + size - 1; c < high; c++) {
    const start = offset + state.firstWith(c, size);
    most = greater(most, addSubsets(state, to, a, b, start, size - 1, low, c));
  }
  return most;
}

@inline function addRange(to: Doubles, a: Doubles, b: Doubles, from: i32, end: i32): f64 {
  let most = f64x2.splat(-Infinity),
    i = from;
  if ((end - from) & 1) {
    const sum = a[i] + b[i];
    to[i++] = sum;
    most = f64x2.splat(sum);
  }
  for (; i < end; i += 2) {
    const sums = f64x2.add(a.vector(i), b.vector(i));
    to.setVector(i, sums);
    most = f64x2.pmax(most, sums);
  }
  return greater(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/** The built-in `max` must handle NaN, which makes it several times slower. */
@inline export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
