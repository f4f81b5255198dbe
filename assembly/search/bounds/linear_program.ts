// A small node as a linear program in which every variable is alike: a whole number in a range,
// with a concave, piecewise linear gain. The variables are the candidates (0 or 1), then each
// voter's count of winners, and last the number of seats filled.

import { allocateRecord } from "../../arena";
import { Doubles, Ints, Span } from "../../arrays";
import { Node } from "../node";

/** It never changes once made. */
@unmanaged
@final
export class LinearProgram {
  node: Node;
  candidateCount: i32;
  variableCount: i32;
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
    self.variableCount = m + n + 1;
    self.levels = Span.allocate<i32>(self.variableCount);
    self.slopes = Span.allocate<Doubles>(self.variableCount);
    let total = 2 * m + n + 1;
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
