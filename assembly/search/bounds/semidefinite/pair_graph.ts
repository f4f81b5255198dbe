// The pairs of candidates who share a short ballot, each numbered once.

import { allocateRecord } from "../../../arena";
import { Ints, Span } from "../../../arrays";
import { Node } from "../../node";
import { spend } from "../../work";

/** On a longer ballot, rebates gain too little for their pairs. */
export const LONGEST_BALLOT = 5;

/** Whether the voter gains from one winner only, and has a short ballot. Only those get rebates. */
@inline export function isShort(node: Node, voter: i32): bool {
  const length = node.ballotLength(voter);
  return node.levels[voter] == 1 && length > 1 && length <= LONGEST_BALLOT;
}

@unmanaged
@final
export class PairGraph {
  candidateCount: i32;
  pairCount: i32;
  /** A square, with the number of each pair, or -1. */
  numbers: Ints;
  /** Candidate c is in `pairs[i]` with `partners[i]`, rising, from `starts[c]` up to `starts[c + 1]`. */
  starts: Ints;
  partners: Ints;
  pairs: Ints;

  static of(node: Node): PairGraph {
    const self = allocateRecord<PairGraph>(),
      m = node.candidateCount,
      approvals = node.approvals;
    const numbers = Span.matrix<i32>(m, m);
    numbers.fillBytes(m * m, 0xff);
    let pairCount = 0;
    for (let v = 0; v < node.voterCount; v++) {
      if (!isShort(node, v)) continue;
      for (let i = node.starts[v], end = node.starts[v + 1]; i < end; i++) {
        for (let j = i + 1; j < end; j++) {
          const a = approvals[i],
            b = approvals[j];
          if (numbers[a * m + b] >= 0) continue;
          numbers[a * m + b] = pairCount;
          numbers[b * m + a] = pairCount++;
        }
      }
    }
    self.candidateCount = m;
    self.pairCount = pairCount;
    self.numbers = numbers;
    self.starts = Span.zeroed<i32>(m + 1);
    self.partners = Span.allocate<i32>(2 * pairCount);
    self.pairs = Span.allocate<i32>(2 * pairCount);
    for (let a = 0, next = 0; a < m; a++) {
      for (let b = 0; b < m; b++) {
        if (numbers[a * m + b] < 0) continue;
        self.partners[next] = b;
        self.pairs[next++] = numbers[a * m + b];
      }
      self.starts[a + 1] = next;
    }
    spend(4 * node.size + 2 * m * m);
    return self;
  }

  @inline numberOf(a: i32, b: i32): i32 {
    return this.numbers[a * this.candidateCount + b];
  }
}
