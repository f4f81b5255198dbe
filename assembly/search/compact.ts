// Makes a child node: drops the fixed candidates, banks what the seated have earned, folds voters
// whose gain has become linear into the candidates' own values, and merges ballots that have
// become alike.

import { Ints, Span } from "../arrays";
import { spend } from "./budget";
import { commonDenominator } from "./lattice";
import { allocateNode, Node, OPEN, SEATED, Terms } from "./node";

const WAS_BARRED = -1;
const WAS_SEATED = -2;

/** The child under `parent.fixing`. Its `seats` may be negative, or more than its candidates. */
export function compact(parent: Node): Node {
  let open = 0, seats = parent.seats;
  for (let c = 0; c < parent.candidateCount; c++) {
    open += <i32>(parent.fixing[c] == OPEN);
    seats -= <i32>(parent.fixing[c] == SEATED);
  }
  const node = allocateNode(open, parent.voterCount, parent.size);
  node.parent = parent;
  node.depth = parent.depth + 1;
  node.bound = parent.bound;
  node.norm = parent.norm;
  node.seats = seats;
  node.voterCount = 0;
  node.starts[0] = 0;
  if (seats < 0 || seats > open) return node;

  const newIndex = Span.allocate<i32>(parent.candidateCount);
  let earned: f64 = 0;
  for (let c = 0, next = 0; c < parent.candidateCount; c++) {
    if (parent.fixing[c] == OPEN) {
      node.names[next] = parent.names[c];
      node.own[next] = parent.own[c];
      node.ownDenominators[next] = parent.ownDenominators[c];
      node.shares[next] = parent.shares[c];
      newIndex[c] = next++;
    } else if (parent.fixing[c] == SEATED) {
      newIndex[c] = WAS_SEATED;
      earned += parent.own[c];
    } else newIndex[c] = WAS_BARRED;
  }
  node.base = parent.base + (earned + carryVoters(parent, node, newIndex));
  spend(2 * parent.size + 15 * parent.voterCount);
  return node;
}

/** Returns the score that is certain whichever of the open candidates win. */
function carryVoters(parent: Node, node: Node, newIndex: Ints): f64 {
  const slotBits = 32 - clz(parent.voterCount + (parent.voterCount >> 1) + 1);
  const slots = Span.zeroed<i32>(1 << slotBits); // voter + 1, or 0 if free
  const oldStarts = parent.starts, oldApprovals = parent.approvals;
  const starts = node.starts, approvals = node.approvals;
  const seats = node.seats, losers = node.candidateCount - seats;
  let earned: f64 = 0, voterCount = 0;
  for (let v = 0, i = 0; v < parent.voterCount; v++) {
    const start = starts[voterCount];
    let end = start, winners = 0;
    for (const stop = oldStarts[v + 1]; i < stop; i++) {
      const index = newIndex[oldApprovals[i]];
      approvals[end] = index;
      end += <i32>(index >= 0);
      winners += <i32>(index == WAS_SEATED);
    }
    const weight = parent.weights[v], length = end - start, reach = min(length, seats);
    const levels = min(parent.levels[v] - winners, reach);
    // A ballot longer than the list of losers is sure of the difference.
    if (levels <= max(0, length - losers)) {
      earned += weight * parent.terms[v].sum(winners + levels);
      continue;
    }
    earned += weight * parent.terms[v].sum(winners);
    const terms = parent.terms[v].from(winners);
    if (levels == reach && terms.value(0) == terms.value(reach - 1)) {
      foldIn(node, approvals.from(start), length, weight, terms, levels);
      continue;
    }

    let hash: u32 = 0;
    for (let j = start; j < end; j++) hash = (hash + <u32>approvals[j] + 1) * 0x9e3779b1;
    let slot = <i32>(((hash ^ (hash >> 15)) * 0x85ebca6b) >> (32 - slotBits));
    while (slots[slot] != 0 && !isSameBallot(node, slots[slot] - 1, start, length)) {
      slot = (slot + 1) & ((1 << slotBits) - 1);
    }
    if (slots[slot] != 0) {
      const twin = slots[slot] - 1;
      node.prices[twin] += parent.prices[v];
      if (node.terms[twin] == terms && node.levels[twin] == levels) node.weights[twin] += weight;
      else addGains(node, twin, reach, weight, terms, levels);
      continue;
    }
    node.weights[voterCount] = weight;
    node.terms[voterCount] = terms;
    node.levels[voterCount] = levels;
    node.prices[voterCount] = parent.prices[v];
    slots[slot] = ++voterCount;
    starts[voterCount] = end;
  }
  node.voterCount = voterCount;
  return earned;
}

@inline function isSameBallot(node: Node, voter: i32, start: i32, length: i32): bool {
  const other = node.starts[voter], approvals = node.approvals;
  if (node.starts[voter + 1] - other != length) return false;
  let i = 0;
  while (i < length && approvals[other + i] == approvals[start + i]) i++;
  return i == length;
}

function foldIn(node: Node, ballot: Ints, length: i32, weight: f64, terms: Terms, levels: i32): void {
  // Terms that are equal as doubles may still differ, so all their denominators count.
  let denominator = terms.denominator(0);
  for (let i = 1; i < levels; i++) denominator = commonDenominator(denominator, terms.denominator(i));
  for (let i = 0; i < length; i++) {
    const c = ballot[i];
    node.own[c] += weight * terms.value(0);
    node.ownDenominators[c] = commonDenominator(node.ownDenominators[c], denominator);
  }
}

/** Adds unlike gains to a voter's, first giving the voter a sequence of their own at weight 1. */
function addGains(node: Node, voter: i32, reach: i32, weight: f64, terms: Terms, levels: i32): void {
  let sum = node.terms[voter];
  if (changetype<usize>(sum) < node.mark) {
    const shared = sum;
    sum = Terms.allocate(reach);
    for (let i = 0; i < node.levels[voter]; i++) {
      sum.set(i, node.weights[voter] * shared.value(i), shared.denominator(i));
    }
    node.terms[voter] = sum;
    node.weights[voter] = 1;
  }
  for (let i = 0; i < levels; i++) {
    const denominator = commonDenominator(sum.denominator(i), terms.denominator(i));
    sum.set(i, sum.value(i) + weight * terms.value(i), denominator);
  }
  node.levels[voter] = max(node.levels[voter], levels);
}
