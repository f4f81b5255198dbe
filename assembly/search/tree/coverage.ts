// Chamberlin–Courant with few seats left, where the linear relaxation is weak and dear. Voters are
// bits, one for each unit of weight. A candidate adds no more later than they would now, so the
// greatest additions bound what the remaining seats can bring. All of it is in whole numbers.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Bytes, Ints, Span } from "../../arrays";
import { Node } from "../node";
import { SolutionPool } from "../solution_pool";
import { spend, work } from "../work";

/** These keep an addition within the 23 bits that an entry of a list has for it. */
const MOST_BITS: f64 = 4096;
const MOST_OWN: f64 = 1e6;
/** An entry of a list is a candidate's addition above this many bits of their index. */
const INDEX_BITS = 8;
const INDEX_MASK = (1 << INDEX_BITS) - 1;
/** The search usually tries all but the last two seats. It must do so in this many steps, ... */
const MOST_STEPS: f64 = 3e6;
/** ... and in this many for each cell of the tableau that it spares. */
const STEPS_A_CELL: f64 = 20;
/** Where the last two are no easier, it gives up after this much work, so that a time limit is heard. */
const MOST_WORK: f64 = 1e8;

/** Searches the whole node and returns true, unless it is not of that kind or would take long. */
export function searchByCoverage(node: Node, pool: SolutionPool): bool {
  const bits = pool.precision.hasWholeGains ? bitsIfWorthwhile(node) : -1;
  if (bits < 0) return false;
  const mark = arenaTop(),
    m = node.candidateCount,
    search = CoverageSearch.create(node, bits);
  // Each depth has the voters still uncovered and a list, straight after its parent's.
  const uncovered = Span.matrix<u64>(node.seats, search.words);
  const lists = Span.matrix<i32>(node.seats + 1, m);
  uncovered.fillBytes(search.words, 0xff);
  for (let c = 0; c < m; c++) lists[c] = c;
  const least = <i32>min<f64>(max(0, ceil(pool.cutoff - node.base)), i32.MAX_VALUE);
  search.wanted = least;
  search.fill(node.seats, 0, uncovered, lists, m, lists.from(m));
  const isComplete = work <= search.deadline;
  if (search.wanted > least) pool.offer(node, search.best, node.base + (search.wanted - 1));
  spend(node.size);
  releaseTo(mark);
  return isComplete;
}

/** The voters' total weight, or -1 if the node does not suit this search. */
function bitsIfWorthwhile(node: Node): i32 {
  const m = node.candidateCount;
  if (m > 1 << INDEX_BITS) return -1;
  let steps: f64 = 1,
    bits: f64 = 0;
  for (let i = 0; i < node.seats - 2; i++) steps *= <f64>(m - i) / (i + 1);
  const mostSteps = min(MOST_STEPS, STEPS_A_CELL * m * node.voterCount);
  if (steps > mostSteps) return -1;
  for (let v = 0; v < node.voterCount; v++) {
    if (node.levels[v] > 1) return -1;
    bits += node.gain(v, 0);
  }
  for (let c = 0; c < m; c++) if (node.own[c] > MOST_OWN) return -1;
  return bits > MOST_BITS || steps * ceil(bits / 64) > mostSteps ? -1 : <i32>bits;
}

@unmanaged
@final
class CoverageSearch {
  deadline: f64;
  candidateCount: i32;
  /** Each candidate's supporters, in so many words. */
  words: i32;
  supporters: Span<u64>;
  own: Ints;
  chosen: Bytes;
  /** The best committee so far. Scores here are exact, so it is the only one worth offering. */
  best: Bytes;
  /** What a committee must add to the node's base to be of interest. */
  wanted: i32;

  static create(node: Node, bits: i32): CoverageSearch {
    const self = allocateRecord<CoverageSearch>(),
      m = node.candidateCount,
      words = (bits + 63) >> 6;
    self.deadline = work + MOST_WORK;
    self.candidateCount = m;
    self.words = words;
    self.supporters = Span.zeroed<u64>(m * words);
    self.own = Span.allocate<i32>(m);
    self.chosen = Span.zeroed<u8>(m);
    self.best = Span.allocate<u8>(m);
    for (let v = 0, bit = 0; v < node.voterCount; v++) {
      assert(node.gain(v, 0) == floor(node.gain(v, 0)), "gains are whole");
      for (const end = bit + <i32>node.gain(v, 0); bit < end; bit++) {
        for (let i = node.starts[v]; i < node.starts[v + 1]; i++) {
          self.supporters[node.approvals[i] * words + (bit >> 6)] |= (<u64>1) << bit;
        }
      }
    }
    for (let c = 0; c < m; c++) {
      self.own[c] = <i32>node.own[c];
      assert(<f64>self.own[c] == node.own[c], "gains are whole");
      assert(self.own[c] + bits <= i32.MAX_VALUE >> INDEX_BITS, "an addition fits in an entry");
    }
    return self;
  }

  /** Fills `seats` from the `count` candidates in `options`. `list` is scratch space. */
  fill(seats: i32, score: i32, uncovered: Span<u64>, options: Ints, count: i32, list: Ints): void {
    const least = seats == 1 ? this.wanted - score : 0,
      length = this.rank(uncovered, options, count, least, list);
    let bound = score;
    for (let i = 0; i < seats - 1 && i < length; i++) bound += list[i] >> INDEX_BITS;
    for (let i = 0; i + seats <= length && work <= this.deadline; i++) {
      // `bound` counts the best `seats - 1` from i on, so it says how far down the last can be.
      const wanted = this.wanted;
      let end = length;
      while (end >= i + seats && bound + (list[end - 1] >> INDEX_BITS) < wanted) end--;
      if (end < i + seats) return;
      const c = list[i] & INDEX_MASK,
        addition = list[i] >> INDEX_BITS;
      this.chosen[c] = 1;
      if (seats == 1) {
        this.best.copy(this.chosen, this.candidateCount);
        this.wanted = score + addition + 1;
      } else {
        const words = this.words,
          rest = uncovered.from(words),
          covered = this.supporters.from(c * words);
        for (let w = 0; w < words; w++) rest[w] = uncovered[w] & ~covered[w];
        const next = list.from(i + 1);
        this.fill(seats - 1, score + addition, rest, next, end - i - 1, list.from(length));
      }
      this.chosen[c] = 0;
      bound += (list[i + seats - 1] >> INDEX_BITS) - addition;
    }
  }

  /** Lists the options that add `least` or more, the greatest addition first. Returns how many. */
  @inline private rank(
    uncovered: Span<u64>,
    options: Ints,
    count: i32,
    least: i32,
    list: Ints,
  ): i32 {
    const words = this.words,
      supporters = this.supporters,
      own = this.own;
    let length = 0;
    for (let i = 0; i < count; i++) {
      const c = options[i] & INDEX_MASK,
        bits = supporters.from(c * words);
      let addition = own[c];
      for (let w = 0; w < words; w++) addition += <i32>popcnt(bits[w] & uncovered[w]);
      if (addition < least) continue;
      const entry = (addition << INDEX_BITS) | c;
      let place = length++;
      for (; place > 0 && list[place - 1] < entry; place--) list[place] = list[place - 1];
      list[place] = entry;
    }
    spend(count * (12 + words));
    return length;
  }
}
