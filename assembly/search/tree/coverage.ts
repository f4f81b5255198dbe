// Chamberlin–Courant with few seats left, where the linear relaxation is weak and slow. Voters are
// bits, one for each unit of weight. A candidate adds no more later than they would now, so the
// greatest additions bound what the remaining seats can bring. All of it is in whole numbers.

import { allocateRecord } from "../../arena";
import { Bytes, Ints, Span } from "../../arrays";
import { BARRED, Node } from "../node";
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

/** The choice of one member, after some others. */
@unmanaged
@final
class SeatChoice {
  /** What those before have added, and the voters whom they leave. */
  score: i32;
  uncovered: Span<u64>;
  /** The options, the greatest addition first. Later members come from further down the list. */
  list: Ints;
  length: i32;
  /** The option that is next. The one before it is seated while later choices are made. */
  next: i32;
  /** `score`, and the additions of one option fewer than there are seats, from `next` on. */
  bound: i32;
}

@unmanaged
@final
export class CoverageSearch {
  node: Node;
  pool: SolutionPool;
  /** Each candidate's supporters, in so many words. */
  words: i32;
  supporters: Span<u64>;
  own: Ints;
  /** The choices under way, by how many seats each has left to fill: from `seats` up. */
  choices: Span<SeatChoice>;
  seats: i32;
  /** The best committee so far. Scores here are exact, so it is the only one worth offering. */
  best: Bytes;
  /** What a committee must add to the node's base to be of interest. */
  wanted: i32;

  /** Nothing if the node is not of this kind, or if its search would likely take long. */
  static create(node: Node, pool: SolutionPool): CoverageSearch | null {
    const bits = pool.precision.hasWholeGains && !node.rows ? bitsIfWorthwhile(node) : -1;
    if (bits < 0) return null;
    const self = allocateRecord<CoverageSearch>(),
      m = node.candidateCount;
    self.node = node;
    self.pool = pool;
    self.words = (bits + 63) >> 6;
    self.readBallots(bits);
    self.best = Span.allocate<u8>(m);
    self.wanted = <i32>min<f64>(max(0, ceil(pool.cutoff - node.base)), i32.MAX_VALUE);
    self.choices = Span.allocate<SeatChoice>(node.seats + 1);
    for (let seats = 1; seats <= node.seats; seats++) {
      const choice = allocateRecord<SeatChoice>();
      choice.uncovered = Span.allocate<u64>(self.words);
      choice.list = Span.allocate<i32>(m);
      self.choices[seats] = choice;
    }
    const everyone = Span.allocate<i32>(m);
    for (let c = 0; c < m; c++) everyone[c] = c;
    self.choices[node.seats].uncovered.fillBytes(self.words, 0xff);
    self.beginChoice(node.seats, everyone, m);
    return self;
  }

  /** Searches until the work reaches the limit. Returns false when the node is searched. */
  step(workLimit: f64): bool {
    const node = this.node,
      before = this.wanted;
    while (this.seats <= node.seats) {
      if (!this.chooseNext()) this.seats++;
      if (work > workLimit) break;
    }
    if (this.wanted > before) this.pool.offer(node, this.best, node.base + (this.wanted - 1));
    // Should the node be handed on unfinished, it goes without the first members tried in full.
    const first = this.choices[node.seats];
    for (let i = 0; i < first.next - 1; i++) node.fixing[first.list[i] & INDEX_MASK] = BARRED;
    return this.seats <= node.seats;
  }

  /** Seats the deepest choice's next option. Returns false if none can reach what is wanted. */
  @inline private chooseNext(): bool {
    const seats = this.seats,
      choice = this.choices[seats],
      list = choice.list,
      i = choice.next;
    // `bound` leaves out one member, so it says how far down the list that one can be.
    const least = this.wanted - choice.bound;
    let end = choice.length;
    while (end >= i + seats && list[end - 1] >> INDEX_BITS < least) end--;
    if (end < i + seats) return false;
    const addition = list[i] >> INDEX_BITS;
    choice.next = i + 1;
    choice.bound += (list[i + seats - 1] >> INDEX_BITS) - addition;
    if (seats == 1) {
      this.keepChosen();
      this.wanted = choice.score + addition + 1;
      return true;
    }
    const words = this.words,
      following = this.choices[seats - 1];
    const covered = this.supporters.from((list[i] & INDEX_MASK) * words),
      uncovered = choice.uncovered,
      rest = following.uncovered;
    for (let w = 0; w < words; w++) rest[w] = uncovered[w] & ~covered[w];
    following.score = choice.score + addition;
    this.beginChoice(seats - 1, list.from(i + 1), end - i - 1);
    return true;
  }

  /** Ranks the options of the choice that has `seats` to fill, and makes it the deepest. */
  private beginChoice(seats: i32, options: Ints, count: i32): void {
    const choice = this.choices[seats],
      list = choice.list,
      uncovered = choice.uncovered;
    const words = this.words,
      supporters = this.supporters,
      own = this.own;
    const least = seats == 1 ? this.wanted - choice.score : 0;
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
    let bound = choice.score;
    for (let i = 0; i < seats - 1 && i < length; i++) bound += list[i] >> INDEX_BITS;
    choice.length = length;
    choice.next = 0;
    choice.bound = bound;
    this.seats = seats;
  }

  private keepChosen(): void {
    this.best.clear(this.node.candidateCount);
    for (let seats = 1; seats <= this.node.seats; seats++) {
      const choice = this.choices[seats];
      this.best[choice.list[choice.next - 1] & INDEX_MASK] = 1;
    }
  }

  private readBallots(bits: i32): void {
    const node = this.node,
      words = this.words,
      supporters = (this.supporters = Span.zeroed<u64>(node.candidateCount * words));
    for (let v = 0, bit = 0; v < node.voterCount; v++) {
      assert(node.gain(v, 0) == floor(node.gain(v, 0)), "gains are whole");
      for (const end = bit + <i32>node.gain(v, 0); bit < end; bit++) {
        for (let i = node.starts[v]; i < node.starts[v + 1]; i++) {
          supporters[node.approvals[i] * words + (bit >> 6)] |= (<u64>1) << bit;
        }
      }
    }
    this.own = Span.allocate<i32>(node.candidateCount);
    for (let c = 0; c < node.candidateCount; c++) {
      this.own[c] = <i32>node.own[c];
      assert(<f64>this.own[c] == node.own[c], "gains are whole");
      assert(this.own[c] + bits <= i32.MAX_VALUE >> INDEX_BITS, "an addition fits in an entry");
    }
    spend(node.size);
  }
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
