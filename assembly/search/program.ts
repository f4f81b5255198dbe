// A small node as a linear program in which every variable is alike: a whole number in a range,
// with a concave, piecewise linear gain. The variables are the candidates (0 or 1), then each
// voter's count of winners, and last the number of seats filled.

import { Doubles, Ints, Span } from "../arrays";
import { Node } from "./node";

export let node: Node = changetype<Node>(0);
export let candidateCount = 0;
export let variableCount = 0;
/** How many steps of a variable gain anything. */
export let levels: Ints = changetype<Ints>(0);
/** The gain of each step, closed by a 0 that stands for all further steps. */
let slopes: Span<Doubles> = changetype<Span<Doubles>>(0);

export function loadProgram(source: Node): void {
  const m = source.candidateCount,
    n = source.voterCount;
  node = source;
  candidateCount = m;
  variableCount = m + n + 1;
  levels = Span.allocate<i32>(variableCount);
  slopes = Span.allocate<Doubles>(variableCount);
  let total = 2 * m + n + 1;
  for (let v = 0; v < n; v++) total += source.levels[v];
  let next = Span.allocate<f64>(total);
  for (let j = 0; j < variableCount; j++) {
    const count = j < m ? <i32>(source.own[j] > 0) : j < m + n ? source.levels[j - m] : 0;
    for (let i = 0; i < count; i++) next[i] = j < m ? source.own[j] : source.gain(j - m, i);
    next[count] = 0;
    levels[j] = count;
    slopes[j] = next;
    next = next.from(count + 1);
  }
}

/** What variable j gains by going from `value` to `value + 1`. */
@inline export function slope(j: i32, value: i32): f64 {
  return slopes[j][min(value, levels[j])];
}

/** The denominator of that gain, for `value < levels[j]`. */
@inline export function denominator(j: i32, value: i32): f64 {
  return j < candidateCount
    ? node.ownDenominators[j]
    : node.terms[j - candidateCount].denominator(value);
}
