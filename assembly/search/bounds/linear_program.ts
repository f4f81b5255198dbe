// A small node as a linear program in which every variable is alike: a number in a range with whole
// ends, and a concave, piecewise linear gain. The variables are the candidates (0 or 1), then each
// voter's count of winners, then the number of seats filled, and last one for each of the node's
// rows. A row's variable is how far the winners' total is above its least, in a unit of its own.

import { allocateRecord } from "../../arena";
import { Doubles, Ints, Span } from "../../arrays";
import { Node } from "../node";
import { Rows } from "../rows";

/** As a share of the row's greatest coefficient. */
const LEAST_UNIT: f64 = 1e-3;

/** It never changes once made. */
@unmanaged
@final
export class LinearProgram {
  node: Node;
  candidateCount: i32;
  variableCount: i32;
  /** The variables before it gain something, and those after it stand for rows. */
  seatsVariable: i32;
  /** For each row: what 1 of its variable stands for, and the top of that variable's range. */
  rowUnits: Doubles;
  rowRanges: Ints;
  /** How many steps of a variable gain anything. */
  levels: Ints;
  /** The gain of each step, closed by a 0 that stands for all further steps. */
  slopes: Span<Doubles>;

  static of(node: Node): LinearProgram {
    const self = allocateRecord<LinearProgram>(),
      m = node.candidateCount,
      n = node.voterCount;
    self.node = node;
    self.candidateCount = m;
    self.seatsVariable = m + n;
    self.variableCount = m + n + 1 + (node.rows ? node.rows!.count : 0);
    if (node.rows) self.chooseUnits(node.rows!);
    self.levels = Span.allocate<i32>(self.variableCount);
    self.slopes = Span.allocate<Doubles>(self.variableCount);
    let total = m + self.variableCount;
    for (let v = 0; v < n; v++) total += node.levels[v];
    let next = Span.allocate<f64>(total);
    for (let j = 0; j < self.variableCount; j++) {
      const count = j < m ? <i32>(node.own[j] > 0) : j < m + n ? node.levels[j - m] : 0;
      for (let i = 0; i < count; i++) next[i] = j < m ? node.own[j] : node.gain(j - m, i);
      next[count] = 0;
      self.levels[j] = count;
      self.slopes[j] = next;
      next = next.from(count + 1);
    }
    return self;
  }

  /**
   * A unit is near the row's greatest coefficient, and divides its range. A very narrow range is
   * widened instead, which does no harm, as the program only guides the search for prices.
   */
  private chooseUnits(rows: Rows): void {
    this.rowUnits = Span.allocate<f64>(rows.count);
    this.rowRanges = Span.allocate<i32>(rows.count);
    for (let r = 0; r < rows.count; r++) {
      let greatest: f64 = 1;
      for (let c = 0; c < rows.width; c++) greatest = max(greatest, rows.row(r)[c]);
      const range = max(0, rows.most[r] - rows.least[r]),
        steps = ceil(range / greatest);
      this.rowRanges[r] = <i32>steps;
      this.rowUnits[r] = steps == 0 ? greatest : max(range / steps, greatest * LEAST_UNIT);
    }
  }

  /** What variable j gains by going from `value` to `value + 1`. */
  @inline slope(j: i32, value: i32): f64 {
    return this.slopes[j][min(value, this.levels[j])];
  }

  /** The denominator of that gain, for `value < levels[j]`. */
  @inline denominator(j: i32, value: i32): f64 {
    return j < this.candidateCount
      ? this.node.ownDenominators[j]
      : this.node.terms[j - this.candidateCount].denominator(value);
  }
}
