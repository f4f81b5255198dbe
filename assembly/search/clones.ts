// Candidates with the same supporters are interchangeable while both are open. So a branch may seat
// one of them, or else bar them all: a committee with another in that one's place is no better.

import { arenaTop, releaseTo } from "../arena";
import { Ints, Span } from "../arrays";
import { BARRED, Node, OPEN } from "./node";

let ballots: Node = changetype<Node>(0);
/** By index at the root, a label that only clones share. */
let labels: Ints = changetype<Ints>(0);
let isLabelled = false;

export function prepareClones(root: Node): void {
  ballots = root;
  labels = Span.zeroed<i32>(root.candidateCount);
  isLabelled = false;
}

/** Bars the candidate's open clones. */
export function barClones(node: Node, candidate: i32): void {
  if (!isLabelled) label();
  const shared = labels[node.names[candidate]];
  for (let c = 0; c < node.candidateCount; c++) {
    if (node.fixing[c] == OPEN && labels[node.names[c]] == shared) node.fixing[c] = BARRED;
  }
}

/** Each ballot moves the candidates on it to fresh labels, one for each label that they had. */
function label(): void {
  const mark = arenaTop(),
    starts = ballots.starts,
    approvals = ballots.approvals;
  const successors = Span.zeroed<i32>(ballots.size + 1);
  for (let v = 0, next = 1; v < ballots.voterCount; v++) {
    const firstFresh = next;
    for (let i = starts[v]; i < starts[v + 1]; i++) {
      const old = labels[approvals[i]];
      if (successors[old] < firstFresh) successors[old] = next++;
      labels[approvals[i]] = successors[old];
    }
  }
  isLabelled = true;
  releaseTo(mark);
}
