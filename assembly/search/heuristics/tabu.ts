// Tabu search (after Glover) beside a long simplex tree. Depth-first search can dwell for most of
// its time among second-best committees, and every bound is measured against the best one known.
// The walk makes the best swap of a member who would be little missed, even a losing swap, but may
// not undo a recent one. It keeps within the rows.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Bytes, Doubles, Ints, Span } from "../../arrays";
import { Node, totalSupport } from "../node";
import { chooseGreatest } from "../select";
import { spend, work } from "../work";
import { findAdditions, previewUnseating, shiftCounts } from "./local_search";
import { Reference } from "./reference";

/** The walk starts after this much of the tree's work, and then gets this share of all work. */
const DELAY: f64 = 3e6;
const SHARE: f64 = 0.04;
/** One swap settles for the best seen in this much work, to keep to a time limit. */
const MOST_WORK: f64 = 3e6;
/** A moved candidate stays put for a few swaps: up to this share of their side's number. */
const TENURE: f64 = 0.05;
/** So many members are tried for a swap. Trying them all takes far longer, for a like result. */
const LEAST_TRIED = 4;
const SHARE_TRIED: f64 = 0.15;

@unmanaged
@final
export class TabuSearch {
  /** The work at which the next swap is due. */
  nextAt: f64;
  node: Node;
  /** The walk's committee, as a value for each variable. */
  values: Ints;
  /** The swap from which each candidate may move again. */
  freeAt: Ints;
  swapCount: i32;
  /** The state of a fixed pseudo-random sequence. Varying the tenure keeps the walk from cycling. */
  random: u32;

  static create(node: Node): TabuSearch {
    const self = allocateRecord<TabuSearch>();
    self.node = node;
    self.values = Span.zeroed<i32>(node.candidateCount + node.voterCount);
    self.freeAt = Span.zeroed<i32>(node.candidateCount);
    self.random = 1;
    self.nextAt = work + DELAY;
    return self;
  }

  /** Makes one swap and returns true, if one is due. The walk sets out from the reference. */
  step(reference: Reference): bool {
    if (work < this.nextAt || !reference.isFeasible) return false;
    const start = work,
      node = this.node;
    if (this.swapCount == 0) {
      this.values.copy(reference.values, node.candidateCount + node.voterCount);
    }
    this.swap();
    reference.tryImprovement(this.values);
    this.nextAt += floor((work - start) / SHARE);
    return true;
  }

  private swap(): void {
    const mark = arenaTop(),
      node = this.node,
      m = node.candidateCount,
      deadline = work + MOST_WORK;
    const values = this.values,
      counts = values.from(m),
      freeAt = this.freeAt,
      now = ++this.swapCount;
    const additions = Span.allocate<f64>(m),
      trial = Span.allocate<f64>(m);
    findAdditions(node, counts, additions);
    const rows = node.rows,
      chosen = Span.allocate<u8>(m);
    let size = 0;
    for (let c = 0; c < m; c++) {
      chosen[c] = <u8>values[c];
      size += values[c];
    }
    const totals: Doubles | null = rows ? rows.totalsOf(chosen) : null;
    const tried = this.membersToTry(size);
    let best = -Infinity,
      leaving = -1,
      entering = -1;
    for (let c = 0; c < m && work < deadline; c++) {
      if (!tried[c] || !values[c] || freeAt[c] > now) continue;
      trial.copy(additions, m);
      previewUnseating(node, c, counts, trial);
      for (let d = 0; d < m; d++) {
        if (!(trial[d] - trial[c] > best) || values[d] || freeAt[d] > now) continue;
        if (rows && !rows.allowsSwap(totals!, c, d)) continue;
        best = trial[d] - trial[c];
        leaving = c;
        entering = d;
      }
      spend(m);
    }
    releaseTo(mark);
    if (leaving < 0) return;
    this.move(leaving, 0, m - size);
    this.move(entering, 1, size);
  }

  /** Flags the free members who would be least missed. A row may forbid their swaps: then all. */
  private membersToTry(size: i32): Bytes {
    const node = this.node,
      m = node.candidateCount,
      counts = this.values.from(m);
    const tried = Span.allocate<u8>(m),
      count = max(LEAST_TRIED, <i32>(SHARE_TRIED * size));
    if (node.rows || count >= size) {
      tried.fillBytes(m, 1);
      return tried;
    }
    const lastGains = Span.allocate<f64>(node.voterCount),
      changes = Span.allocate<f64>(m);
    for (let v = 0; v < node.voterCount; v++) lastGains[v] = node.gain(v, max(counts[v] - 1, 0));
    totalSupport(node, lastGains, changes);
    for (let c = 0; c < m; c++) {
      changes[c] = this.values[c] && this.freeAt[c] <= this.swapCount ? -changes[c] : -Infinity;
    }
    chooseGreatest(changes, m, count, tried);
    spend(4 * node.voterCount + 10 * m);
    return tried;
  }

  private move(candidate: i32, value: i32, sideSize: i32): void {
    this.values[candidate] = value;
    shiftCounts(this.node, candidate, 2 * value - 1, this.values.from(this.node.candidateCount));
    this.random = this.random * 1664525 + 1013904223;
    const tenure = <i32>((TENURE * sideSize * <f64>(this.random >> 16)) / 65536);
    this.freeAt[candidate] = this.swapCount + 2 + tenure;
  }
}
