// Local search under a budget. The money that is left goes to the greatest gain for the cost. A move
// drops one project and spends its money again, on one other project or on several.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Bytes, Doubles, Ints, Span } from "../../arrays";
import { Node } from "../node";
import { spend, work } from "../work";
import { findAdditions, MOST_WORK, previewUnseating, seat, shiftCounts } from "./local_search";

@unmanaged
@final
export class Spending {
  deadline: f64;
  node: Node;
  chosen: Bytes;
  counts: Ints;
  size: i32;
  /** Each row's total for the chosen. */
  totals: Doubles;
  /** What each candidate would add; for a member, what a second copy of them would. */
  additions: Doubles;
  /** The projects that the move on trial has funded. */
  added: Ints;
  addedCount: i32;

  /**
   * Improves `chosen`, and keeps it within every most that it was within. `counts` must describe it,
   * and does so again on return. Needs the transpose.
   */
  static improve(node: Node, chosen: Bytes, counts: Ints): void {
    const mark = arenaTop(),
      m = node.candidateCount,
      self = allocateRecord<Spending>();
    self.deadline = work + MOST_WORK;
    self.node = node;
    self.chosen = chosen;
    self.counts = counts;
    for (let c = 0; c < m; c++) self.size += chosen[c];
    self.totals = node.rows!.totalsOf(chosen);
    self.additions = Span.allocate<f64>(m);
    self.added = Span.allocate<i32>(m);
    findAdditions(node, counts, self.additions);
    self.fill(-1);
    const before = Span.allocate<f64>(m);
    for (let c = 0, idle = 0, moves = 4 * m; idle < m && moves > 0; c = (c + 1) % m) {
      if (work > self.deadline) break;
      idle++;
      if (!chosen[c] || !self.tryToReplace(c, before)) continue;
      idle = 0;
      moves--;
    }
    releaseTo(mark);
  }

  /** `before` is scratch space. */
  private tryToReplace(member: i32, before: Doubles): bool {
    const node = this.node,
      rows = node.rows!,
      additions = this.additions;
    before.copy(additions, node.candidateCount);
    previewUnseating(node, member, this.counts, additions);
    // Totals are kept up by adding and subtracting, so a very small gain may be noise.
    const needed = additions[member] * (1 + 1e-9);
    rows.shift(this.totals, member, -1);
    this.size--;
    const single = this.bestThatFits(false),
      replacesAlone = single >= 0 && additions[single] > needed;
    if (replacesAlone || this.mostThatMoneyBuys() > needed) {
      shiftCounts(node, member, -1, this.counts);
      this.addedCount = 0;
      if (this.fill(replacesAlone ? single : -1) > needed && this.meetsMinima()) {
        this.chosen[member] = 0;
        return true;
      }
      for (let i = 0; i < this.addedCount; i++) this.undo(this.added[i]);
      shiftCounts(node, member, 1, this.counts);
    }
    rows.shift(this.totals, member, 1);
    this.size++;
    additions.copy(before, node.candidateCount);
    return false;
  }

  /** Funds `first`, unless it is -1, and then whatever fits and gains. Returns the total gain. */
  private fill(first: i32): f64 {
    let gained: f64 = 0;
    for (
      let c = first >= 0 ? first : this.bestThatFits(true);
      c >= 0;
      c = this.bestThatFits(true)
    ) {
      gained += this.additions[c];
      seat(this.node, c, this.counts, this.additions);
      this.node.rows!.shift(this.totals, c, 1);
      this.chosen[c] = 1;
      this.size++;
      this.added[this.addedCount++] = c;
      if (work > this.deadline) break;
    }
    return gained;
  }

  private undo(c: i32): void {
    shiftCounts(this.node, c, -1, this.counts);
    this.node.rows!.shift(this.totals, c, -1);
    this.chosen[c] = 0;
    this.size--;
  }

  /** The outsider with the greatest gain, or gain for the cost, among those that fit; or -1. */
  private bestThatFits(byRate: bool): i32 {
    const rows = this.node.rows!,
      costs = rows.row(0);
    let best = -1,
      bestMerit: f64 = 0;
    for (let c = 0; c < rows.width && this.size < this.node.seats; c++) {
      const merit = byRate ? this.additions[c] / (costs[c] + 0.5) : this.additions[c];
      if (this.chosen[c] || merit <= bestMerit || !rows.hasRoomFor(this.totals, c)) continue;
      best = c;
      bestMerit = merit;
    }
    spend(4 * rows.width);
    return best;
  }

  /** No gain rises as others are funded, so the best rate now bounds what the money can bring. */
  private mostThatMoneyBuys(): f64 {
    const rows = this.node.rows!,
      best = this.bestThatFits(true);
    if (best < 0) return 0;
    return (this.additions[best] / rows.row(0)[best]) * (rows.most[0] - this.totals[0]);
  }

  private meetsMinima(): bool {
    const rows = this.node.rows!;
    for (let r = 0; r < rows.count; r++) if (this.totals[r] < rows.least[r]) return false;
    return true;
  }
}
