// Bounds the sets below a node. Each subset is charged to its highest member. A member who has i
// lower ones is the highest of C(i, j - 1) subsets of j, and none of those outweighs the heaviest
// that this member leads. A dynamic program then finds the best member for each place.

import { Doubles } from "../arrays";
import { Node, State } from "./state";
import { greater, heaviestOf } from "./tables";

/** Sets the node's `childBounds`, and raises `low` past those who are in no set that reaches `floor`. */
export function boundChildren(state: State, node: Node, floor: f64): void {
  const room = node.room,
    high = node.high,
    best = state.best;
  state.work += <f64>(4 * room * (high - node.low) + 30);
  for (let place = 0; place < room; place++) findWorths(state, node, place);
  if (state.fillsSeats && room > 1) node.low = lowestPossible(state, node, floor - node.sum);

  // `best[i]` is the most that i members below the current candidate are worth.
  best[0] = node.sum;
  for (let place = 1; place <= room; place++) best[place] = -Infinity;
  for (let c = node.low; c < high; c++) {
    let bound = -Infinity;
    for (let place = min(room - 1, c - node.low); place >= 0; place--) {
      const total = best[place] + worthsAt(state, place)[c];
      best[place + 1] = greater(best[place + 1], total);
      if (place == room - 1 || !state.fillsSeats) bound = greater(bound, total);
    }
    node.childBounds[c] = bound;
  }
}

@inline function worthsAt(state: State, place: i32): Doubles {
  return state.worths.from(place * (state.candidateCount + 1));
}

/** The most that each open candidate can be charged, with `place` members below them. */
function findWorths(state: State, node: Node, place: i32): void {
  const worths = worthsAt(state, place),
    from = node.low + place,
    high = node.high;
  const singles = node.tables[1];
  for (let c = from; c < high; c++) worths[c] = singles[c];
  for (let size = 2; size <= min(state.degree, place + 1); size++) {
    const heaviest = heaviestOf(state, size),
      subsets = state.choose(place, size - 1);
    for (let c = from; c < high; c++) worths[c] += subsets * heaviest[c];
  }
}

/** The lowest candidate who can be the lowest of new members that are worth `needed` together. */
function lowestPossible(state: State, node: Node, needed: f64): i32 {
  const room = node.room,
    best = state.best;
  // `best[i]` is the most that members above the current candidate are worth, in the places from i up.
  for (let place = 0; place < room; place++) best[place] = -Infinity;
  best[room] = 0;
  let lowest = node.high;
  for (let c = node.high - 1; c >= node.low; c--) {
    if (best[1] + worthsAt(state, 0)[c] >= needed) lowest = c;
    for (let place = 1, last = min(room - 1, c - node.low); place <= last; place++) {
      best[place] = greater(best[place], best[place + 1] + worthsAt(state, place)[c]);
    }
  }
  return lowest;
}
