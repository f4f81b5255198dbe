// Clones have the same supporters, and the same coefficient in every row. They are interchangeable
// while both are open. So a branch may seat one of them, or else bar them all: a committee with
// another in that one's place is no better.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Ints, Span } from "../../arrays";
import { CHECKED } from "../../checks";
import { BARRED, Node, OPEN } from "../node";

@unmanaged
@final
export class Clones {
  input: Node;
  /** By index in the input, a label for the supporters. Most searches never need them. */
  labels: Ints;
  isLabelled: bool;
  /** By index in the input, a label for the candidate's coefficients. */
  kinds: Ints;

  static of(input: Node, kinds: Ints): Clones {
    const self = allocateRecord<Clones>();
    self.input = input;
    self.kinds = kinds;
    self.labels = Span.zeroed<i32>(input.candidateCount);
    return self;
  }

  /** Bars the candidate's open clones. */
  bar(node: Node, candidate: i32): void {
    if (!this.isLabelled) this.label();
    const labels = this.labels,
      kinds = this.kinds,
      original = node.inputIndices[candidate];
    for (let c = 0; c < node.candidateCount; c++) {
      const other = node.inputIndices[c],
        isClone = labels[other] == labels[original] && kinds[other] == kinds[original];
      if (node.fixing[c] != OPEN || !isClone) continue;
      assert(!node.rows || node.rows!.canStandInFor(candidate, c), "clones are alike in the rows");
      node.fixing[c] = BARRED;
    }
  }

  /** Each ballot moves the candidates on it to fresh labels, one for each label that they had. */
  private label(): void {
    const mark = arenaTop(),
      input = this.input,
      labels = this.labels;
    const starts = input.starts,
      approvals = input.approvals;
    // Each approval makes one label at most.
    const successors = Span.zeroed<i32>(input.size + 1);
    for (let v = 0, next = 1; v < input.voterCount; v++) {
      const firstFresh = next;
      for (let i = starts[v]; i < starts[v + 1]; i++) {
        const old = labels[approvals[i]];
        if (successors[old] < firstFresh) successors[old] = next++;
        labels[approvals[i]] = successors[old];
      }
    }
    if (CHECKED) this.assertNoBallotDivides();
    this.isLabelled = true;
    releaseTo(mark);
  }

  private assertNoBallotDivides(): void {
    const input = this.input,
      labels = this.labels;
    const holders = Span.zeroed<i32>(input.size + 1),
      approved = Span.zeroed<i32>(input.size + 1);
    for (let c = 0; c < input.candidateCount; c++) holders[labels[c]] += 1;
    for (let v = 0; v < input.voterCount; v++) {
      const start = input.starts[v],
        end = input.starts[v + 1];
      for (let i = start; i < end; i++) approved[labels[input.approvals[i]]] += 1;
      for (let i = start; i < end; i++) {
        const label = labels[input.approvals[i]];
        assert(approved[label] == holders[label], "a ballot has all of a label or none");
      }
      for (let i = start; i < end; i++) approved[labels[input.approvals[i]]] = 0;
    }
  }
}
