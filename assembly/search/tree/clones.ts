// Candidates with the same supporters are interchangeable while both are open. So a branch may seat
// one of them, or else bar them all: a committee with another in that one's place is no better.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Ints, Span } from "../../arrays";
import { CHECKED } from "../../checks";
import { BARRED, Node, OPEN } from "../node";

@unmanaged
@final
export class Clones {
  input: Node;
  /** By index in the input, a label that only clones share. Most searches never need them. */
  labels: Ints;
  isLabelled: bool;

  static of(input: Node): Clones {
    const self = allocateRecord<Clones>();
    self.input = input;
    self.labels = Span.zeroed<i32>(input.candidateCount);
    return self;
  }

  /** Bars the candidate's open clones. */
  bar(node: Node, candidate: i32): void {
    if (!this.isLabelled) this.label();
    const labels = this.labels,
      shared = labels[node.inputIndices[candidate]];
    for (let c = 0; c < node.candidateCount; c++) {
      if (node.fixing[c] == OPEN && labels[node.inputIndices[c]] == shared) node.fixing[c] = BARRED;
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
