// Makes a child node: drops the fixed candidates, adds up what the seated have earned, folds voters
// whose gain has become linear into the candidates' own values, and merges ballots that have
// become alike. The child's voters are in order of ballot length, so that loops over a ballot
// run the same number of times from one voter to the next and the processor can predict them.

import { allocateRecord } from "../../arena";
import { Ints, Span } from "../../arrays";
import { ensure } from "../../checks";
import { commonDenominator } from "../denominators";
import { allocateNode, allocateVoters, Node, OPEN, RANK, SEATED } from "../node";
import { TermList } from "../terms";
import { spend } from "../work";
import { inheritRows } from "./row_limits";

const WAS_BARRED = -1;
const WAS_SEATED = -2;
/** Voters are ordered in runs of this many, so that reading them out of order stays in the cache. */
const VOTERS_A_RUN = 4096;

/** Room to compact any node of one search: none is larger than the input. */
@unmanaged
@final
export class CompactionSpace {
  input: Node;
  /** Each candidate's index in the child, or what became of them. */
  newIndex: Ints;
  /** The survivors are the voters who can still gain: who each was, their winners, their ballot. */
  survivorCount: i32;
  survivors: Ints;
  survivorWinners: Ints;
  ballotStarts: Ints;
  ballots: Ints;
  /** The survivors by ballot length, and the counts that sort them. */
  order: Ints;
  lengthStarts: Ints;
  /** A hash table of ballots, at most half full. A slot holds a voter + 1, or 0 if it is free. */
  slots: Ints;

  static create(input: Node): CompactionSpace {
    const self = allocateRecord<CompactionSpace>(),
      m = input.candidateCount,
      n = input.voterCount;
    self.input = input;
    self.newIndex = Span.allocate<i32>(m);
    self.survivors = Span.allocate<i32>(n);
    self.survivorWinners = Span.allocate<i32>(n);
    self.ballotStarts = Span.allocate<i32>(n + 1);
    self.ballots = Span.allocate<i32>(input.size);
    self.order = Span.allocate<i32>(n);
    self.lengthStarts = Span.allocate<i32>(m + 2);
    self.slots = Span.allocate<i32>(1 << slotBits(n));
    return self;
  }
}

@inline function slotBits(voterCount: i32): i32 {
  return 34 - clz(voterCount);
}

/** The child under `parent.fixing`. If it surely has no feasible set, its `seats` are negative. */
export function compact(parent: Node, space: CompactionSpace): Node {
  const input = space.input,
    newIndex = space.newIndex;
  ensure(
    parent.candidateCount <= input.candidateCount &&
      parent.voterCount <= input.voterCount &&
      parent.size <= input.size,
    "no node is larger than the input",
  );
  let open = 0,
    seats = parent.seats;
  for (let c = 0; c < parent.candidateCount; c++) {
    open += <i32>(parent.fixing[c] == OPEN);
    seats -= <i32>(parent.fixing[c] == SEATED);
  }
  const node = allocateNode(open);
  node.parent = parent;
  node.depth = parent.depth + 1;
  node.bound = parent.bound;
  node.step = parent.step;
  node.hasBudget = parent.hasBudget;
  node.exactRows = parent.exactRows;
  node.seats = node.hasBudget ? min(seats, open) : seats;
  if (seats < 0 || node.seats > open || (parent.rows && !inheritRows(parent, node))) {
    node.seats = -1;
    return node;
  }

  let earned: f64 = 0;
  for (let c = 0, next = 0; c < parent.candidateCount; c++) {
    if (parent.fixing[c] == OPEN) {
      node.inputIndices[next] = parent.inputIndices[c];
      node.own[next] = parent.own[c];
      node.ownDenominators[next] = parent.ownDenominators[c];
      node.shares[next] = parent.shares[c];
      newIndex[c] = next++;
    } else if (parent.fixing[c] == SEATED) {
      newIndex[c] = WAS_SEATED;
      earned += parent.own[c];
    } else newIndex[c] = WAS_BARRED;
  }
  inheritVectors(parent, node);
  node.base = parent.base + (earned + findSurvivors(parent, node, space));
  const survivorCount = space.survivorCount;
  allocateVoters(node, survivorCount, space.ballotStarts[survivorCount]);
  orderByLength(open, space);
  // Looking for like ballots doubles the cost, so on a large node it waits until it can pay.
  const merges = open < parent.mergedAt && (open <= 0.88 * parent.mergedAt || survivorCount < 1000);
  node.mergedAt = merges ? open : parent.mergedAt;
  mergeSurvivors(parent, node, merges, space);
  spend(parent.size + 6 * parent.voterCount + 10 * survivorCount);
  return node;
}

function inheritVectors(parent: Node, node: Node): void {
  const source = parent.vectors;
  if (!source) return;
  const vectors = Span.allocate<f32>((node.candidateCount + 1) * RANK);
  for (let c = 0, next = 0; c <= parent.candidateCount; c++) {
    if (c < parent.candidateCount && parent.fixing[c] != OPEN) continue;
    vectors.from(next * RANK).copy(source.from(c * RANK), RANK);
    next++;
  }
  node.vectors = vectors;
}

/** Returns the score that is certain whichever of the open candidates win. */
function findSurvivors(parent: Node, node: Node, space: CompactionSpace): f64 {
  const starts = parent.starts,
    approvals = parent.approvals,
    indices = space.newIndex,
    kept = space.ballots;
  // Under a budget, any number of the candidates may lose.
  const seats = node.seats,
    losers = node.candidateCount - (node.hasBudget ? 0 : seats);
  let earned: f64 = 0,
    count = 0,
    start = 0;
  space.ballotStarts[0] = 0;
  for (let v = 0, i = 0, n = parent.voterCount; v < n; v++) {
    let end = start,
      winners = 0;
    for (const stop = starts[v + 1]; i < stop; i++) {
      const index = indices[approvals[i]];
      kept[end] = index;
      end += <i32>(index >= 0);
      winners += <i32>(index == WAS_SEATED);
    }
    const length = end - start,
      reach = min(length, seats);
    const levels = min(parent.levels[v] - winners, reach);
    // A ballot longer than the list of losers is sure of the difference.
    if (levels <= max(0, length - losers)) {
      earned += parent.weights[v] * parent.terms[v].sum(winners + levels);
      continue;
    }
    if (winners > 0) earned += parent.weights[v] * parent.terms[v].sum(winners);
    if (levels == reach) {
      const terms = parent.terms[v].from(winners);
      if (terms.value(0) == terms.value(reach - 1)) {
        foldIn(node, kept.from(start), length, parent.weights[v], terms, levels);
        continue;
      }
    }
    space.survivors[count] = v;
    space.survivorWinners[count] = winners;
    space.ballotStarts[++count] = start = end;
  }
  space.survivorCount = count;
  return earned;
}

function orderByLength(longest: i32, space: CompactionSpace): void {
  const starts = space.ballotStarts,
    next = space.lengthStarts,
    order = space.order;
  const survivorCount = space.survivorCount,
    runLength = max(VOTERS_A_RUN, longest);
  for (let first = 0; first < survivorCount; first += runLength) {
    const end = min(first + runLength, survivorCount);
    next.clear(longest + 2);
    next[0] = first;
    for (let s = first; s < end; s++) next[starts[s + 1] - starts[s] + 1] += 1;
    for (let length = 0; length <= longest; length++) next[length + 1] += next[length];
    for (let s = first; s < end; s++) {
      const length = starts[s + 1] - starts[s],
        place = next[length];
      order[place] = s;
      next[length] = place + 1;
    }
  }
}

function mergeSurvivors(parent: Node, node: Node, mayBeAlike: bool, space: CompactionSpace): void {
  const bits = slotBits(space.survivorCount),
    table = space.slots,
    ballotStarts = space.ballotStarts;
  const starts = node.starts,
    approvals = node.approvals;
  if (mayBeAlike) table.clear(1 << bits);
  let voterCount = 0,
    start = 0,
    mostLevels = 0;
  starts[0] = 0;
  for (let place = 0, count = space.survivorCount; place < count; place++) {
    const s = space.order[place],
      v = space.survivors[s],
      winners = space.survivorWinners[s];
    const ballot = space.ballots.from(ballotStarts[s]),
      length = ballotStarts[s + 1] - ballotStarts[s];
    let hash: u32 = 0;
    for (let i = 0; i < length; i++) {
      approvals[start + i] = ballot[i];
      hash = (hash + <u32>ballot[i] + 1) * 0x2c1b3c6d;
    }
    const reach = min(length, node.seats),
      levels = min(parent.levels[v] - winners, reach);
    const weight = parent.weights[v],
      terms = parent.terms[v].from(winners);
    mostLevels = max(mostLevels, levels);
    if (mayBeAlike) {
      let slot = <i32>(((hash ^ (hash >> 15)) * 0x85ebca6b) >> (32 - bits));
      while (table[slot] != 0 && !isSameBallot(node, table[slot] - 1, start, length)) {
        slot = (slot + 1) & ((1 << bits) - 1);
      }
      if (table[slot] != 0) {
        const twin = table[slot] - 1;
        node.prices[twin] += parent.prices[v];
        if (node.terms[twin] == terms && node.levels[twin] == levels) node.weights[twin] += weight;
        else addGains(node, twin, reach, weight, terms, levels);
        continue;
      }
      table[slot] = voterCount + 1;
    }
    node.weights[voterCount] = weight;
    node.terms[voterCount] = terms;
    node.levels[voterCount] = levels;
    node.prices[voterCount] = parent.prices[v];
    starts[++voterCount] = start += length;
  }
  node.voterCount = voterCount;
  node.isCoverage = mostLevels == 1;
}

@inline function isSameBallot(node: Node, voter: i32, start: i32, length: i32): bool {
  const other = node.starts[voter],
    approvals = node.approvals;
  if (node.starts[voter + 1] - other != length) return false;
  let i = 0;
  while (i < length && approvals[other + i] == approvals[start + i]) i++;
  return i == length;
}

function foldIn(
  node: Node,
  ballot: Ints,
  length: i32,
  weight: f64,
  terms: TermList,
  levels: i32,
): void {
  // Terms that are equal as doubles may still differ, so all their denominators count.
  let denominator = terms.denominator(0);
  for (let i = 1; i < levels; i++)
    denominator = commonDenominator(denominator, terms.denominator(i));
  for (let i = 0; i < length; i++) {
    const c = ballot[i];
    node.own[c] += weight * terms.value(0);
    node.ownDenominators[c] = commonDenominator(node.ownDenominators[c], denominator);
  }
}

/** Adds unlike gains to a voter's, first giving the voter a sequence of their own at weight 1. */
function addGains(
  node: Node,
  voter: i32,
  reach: i32,
  weight: f64,
  terms: TermList,
  levels: i32,
): void {
  let sum = node.terms[voter];
  if (changetype<usize>(sum) < node.mark) {
    const shared = sum;
    sum = TermList.allocate(reach);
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
