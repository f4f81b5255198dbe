// Chamberlin–Courant with few seats left, where the linear relaxation is weak and dear. Voters are
// bits, one for each unit of weight. A candidate adds no more later than they would now, so the
// greatest additions bound what the remaining seats can bring. All of it is in whole numbers.

import { arenaTop, releaseTo } from "../arena";
import { Ints, Span } from "../arrays";
import { spend } from "./budget";
import { granule, offer, threshold } from "./finds";
import { Node } from "./node";

const MOST_BITS: f64 = 4096;
const MOST_OWN: f64 = 1e6;
/** An entry of a list is a candidate's addition above this many bits of their index. */
const INDEX_BITS = 8;
/** The search tries all but the last two seats at worst. It must do so in this many steps, ... */
const MOST_STEPS: f64 = 3e6;
/** ... and in this many for each cell of the tableau that it spares. */
const STEPS_A_CELL: f64 = 20;

let node: Node = changetype<Node>(0);
let words = 0;
let supporters: Span<u64> = changetype<Span<u64>>(0);
let own: Ints = changetype<Ints>(0);
let chosen: Span<u8> = changetype<Span<u8>>(0);
/** The best committee so far. Scores here are exact, so it is the only one worth offering. */
let best: Span<u8> = changetype<Span<u8>>(0);
/** What a committee must add to the node's base to be of interest. */
let wanted = 0;

/** Searches the whole node and returns true, unless it is not of that kind or would take long. */
export function searchByCoverage(source: Node): bool {
  const m = source.candidateCount;
  // A granule of 1 means that every gain is a whole number, and so exact.
  if (granule < 0.9 || m > 1 << INDEX_BITS) return false;
  let steps: f64 = 1,
    bits: f64 = 0;
  for (let i = 0; i < source.seats - 2; i++) steps *= <f64>(m - i) / (i + 1);
  const mostSteps = min(MOST_STEPS, STEPS_A_CELL * m * source.voterCount);
  if (steps > mostSteps) return false;
  for (let v = 0; v < source.voterCount; v++) {
    if (source.levels[v] > 1) return false;
    bits += source.gain(v, 0);
  }
  for (let c = 0; c < m; c++) if (source.own[c] > MOST_OWN) return false;
  if (bits > MOST_BITS || steps * ceil(bits / 64) > mostSteps) return false;

  const mark = arenaTop();
  node = source;
  words = (<i32>bits + 63) >> 6;
  supporters = Span.zeroed<u64>(m * words);
  own = Span.allocate<i32>(m);
  chosen = Span.zeroed<u8>(m);
  best = Span.allocate<u8>(m);
  for (let v = 0, bit = 0; v < source.voterCount; v++) {
    for (const end = bit + <i32>source.gain(v, 0); bit < end; bit++) {
      for (let i = source.starts[v]; i < source.starts[v + 1]; i++) {
        supporters[source.approvals[i] * words + (bit >> 6)] |= (<u64>1) << bit;
      }
    }
  }
  // Each depth has the voters still uncovered and a list, straight after its parent's.
  const uncovered = Span.allocate<u64>((source.seats + 1) * words);
  const lists = Span.allocate<i32>((source.seats + 1) * m);
  memory.fill(uncovered.at(0), 0xff, words * 8);
  for (let c = 0; c < m; c++) {
    own[c] = <i32>source.own[c];
    lists[c] = c;
  }
  const least = (wanted = <i32>max(0, ceil(threshold - source.base)));
  descend(source.seats, 0, uncovered, lists, m, lists.from(m));
  if (wanted > least) offer(source, best, source.base + (wanted - 1));
  spend(source.size);
  releaseTo(mark);
  return true;
}

/** Fills `seats` from the `count` candidates in `options`. `list` is scratch space. */
function descend(
  seats: i32,
  score: i32,
  uncovered: Span<u64>,
  options: Ints,
  count: i32,
  list: Ints,
): void {
  const length = rank(uncovered, options, count, seats == 1 ? wanted - score : 0, list);
  let bound = score;
  for (let i = 0; i < seats - 1 && i < length; i++) bound += list[i] >> INDEX_BITS;
  for (let i = 0; i + seats <= length; i++) {
    // `bound` counts the best `seats - 1` from i on, so it says how far down the last can be.
    let end = length;
    while (end >= i + seats && bound + (list[end - 1] >> INDEX_BITS) < wanted) end--;
    if (end < i + seats) return;
    const c = list[i] & ((1 << INDEX_BITS) - 1),
      addition = list[i] >> INDEX_BITS;
    chosen[c] = 1;
    if (seats == 1) {
      best.copy(chosen, node.candidateCount);
      wanted = score + addition + 1;
    } else {
      const rest = uncovered.from(words);
      for (let w = 0; w < words; w++) rest[w] = uncovered[w] & ~supporters[c * words + w];
      descend(seats - 1, score + addition, rest, list.from(i + 1), end - i - 1, list.from(length));
    }
    chosen[c] = 0;
    bound += (list[i + seats - 1] >> INDEX_BITS) - addition;
  }
}

/** Lists the options that add `least` or more, the greatest addition first. Returns how many. */
@inline function rank(
  uncovered: Span<u64>,
  options: Ints,
  count: i32,
  least: i32,
  list: Ints,
): i32 {
  const size = words;
  let length = 0;
  for (let i = 0; i < count; i++) {
    const c = options[i] & ((1 << INDEX_BITS) - 1),
      bits = supporters.from(c * size);
    let addition = own[c];
    for (let w = 0; w < size; w++) addition += <i32>popcnt(bits[w] & uncovered[w]);
    if (addition < least) continue;
    const entry = (addition << INDEX_BITS) | c;
    let place = length++;
    for (; place > 0 && list[place - 1] < entry; place--) list[place] = list[place - 1];
    list[place] = entry;
  }
  spend(count * (12 + size));
  return length;
}
