// Everything that the kernel holds. Candidates are numbered from the weakest to the strongest.

import { allocateRecord } from "../arena";
import { Doubles, Ints, Span } from "../arrays";

/** A node of the search. Each child adds one of the open candidates, and keeps only lower ones open. */
@unmanaged
@final
export class Node {
  /** For each size from 1, what each subset of the open candidates adds to `sum`. */
  tables!: Span<Doubles>;
  /** The total weight of the subsets of the members. */
  sum: f64;
  /** The most members that can still be added. */
  room: i32;
  /** The open candidates are those from `low` up to, but without, `high`. */
  low: i32;
  high: i32;
  /** The candidate whom the latest child added. */
  member: i32;
  /** For each open candidate, a bound on every set whose next member they are. */
  childBounds!: Doubles;
  /** The members' total in each row. */
  totals!: Doubles;
  /** While sampling: how many nodes this one stands for, and the same totalled over its depth. */
  share: f64;
  sharesSeen: f64;
  sharesSkipped: f64;
}

@unmanaged
@final
export class State {
  candidateCount: i32;
  seats: i32;
  degree: i32;
  /** Whether a set must fill all seats. Under a budget it need not. */
  fillsSeats: bool;
  /** Binomial coefficients up to the degree, and the same as whole numbers. */
  binomials!: Doubles;
  offsets!: Ints;
  /** The node at each depth of the current path. */
  nodes!: Span<Node>;
  depth: i32;
  /** No entry of the root's tables has ever been further from 0 than this. */
  magnitude: f64;

  voterCount: i32;
  ballotStarts!: Ints;
  /** Rising within a ballot. */
  approvals!: Ints;
  weights!: Doubles;
  /** Where each voter's polynomial starts in `coefficients`, which are finite differences at 0. */
  polynomialOf!: Ints;
  coefficients!: Doubles;

  supporterStarts!: Ints;
  supporters!: Ints;
  /** Where in `terms` each voter's next gain stands, once the `rescored` members are seated. */
  nextTerm!: Ints;
  terms!: Doubles;
  rescored!: Ints;
  rescoredCount: i32;
  /** The true score of the first i of `rescored`. */
  scores!: Doubles;

  rowCount: i32;
  /** For each candidate, their coefficient in every row. */
  rowCoefficients!: Doubles;
  rowLeast!: Doubles;
  rowMost!: Doubles;
  /** The least that i more members can add to the first row. */
  leastAdded!: Doubles;

  /** For each size from 2 and each candidate, the heaviest subset whose highest member they are. */
  heaviest!: Doubles;
  /** Scratch space of the bound. */
  worths!: Doubles;
  best!: Doubles;

  work: f64;
  rescoringWork: f64;
  isSampling: bool;

  @inline choose(n: i32, size: i32): f64 {
    return this.binomials[size * (this.candidateCount + 1) + n];
  }

  /**
   * Subsets stand in colexicographic order. So among those of one size, the ones whose highest member
   * is c start at this index, and follow the order of the subsets that are one smaller.
   */
  @inline firstWith(c: i32, size: i32): i32 {
    return this.offsets[size * (this.candidateCount + 1) + c];
  }
}

export function createState(candidateCount: i32, seats: i32, degree: i32, fillsSeats: bool): State {
  const state = allocateRecord<State>(),
    width = candidateCount + 1;
  assert(1 <= degree && degree <= seats && seats <= candidateCount, "the sizes are in order");
  state.candidateCount = candidateCount;
  state.seats = seats;
  state.degree = degree;
  state.fillsSeats = fillsSeats;
  const binomials = (state.binomials = Span.matrix<f64>(degree + 1, width));
  state.offsets = Span.matrix<i32>(degree + 1, width);
  for (let size = 0, i = 0; size <= degree; size++) {
    for (let n = 0; n < width; n++, i++) {
      binomials[i] = size == 0 ? 1 : n == 0 ? 0 : binomials[i - 1] + binomials[i - 1 - width];
      state.offsets[i] = <i32>binomials[i];
    }
  }
  state.heaviest = Span.matrix<f64>(degree + 1, width);
  state.worths = Span.matrix<f64>(seats, width);
  state.best = Span.allocate<f64>(seats + 2);
  state.rescored = Span.allocate<i32>(seats);
  state.scores = Span.zeroed<f64>(seats + 1);
  state.nodes = Span.allocate<Node>(seats + 1);
  for (let depth = 0; depth <= seats; depth++) state.nodes[depth] = createNode(state, depth);
  return state;
}

function createNode(state: State, depth: i32): Node {
  const node = allocateRecord<Node>(),
    degree = state.degree,
    open = state.candidateCount - depth;
  node.childBounds = Span.allocate<f64>(open);
  node.tables = Span.allocate<Doubles>(degree + 1);
  for (let size = 0; size <= min(degree, state.seats - depth); size++) {
    // No larger subset adds to the largest, so every node shares the root's table of those.
    if (depth > 0 && size == degree) node.tables[size] = state.nodes[0].tables[size];
    else node.tables[size] = Span.zeroed<f64>(state.firstWith(open, size));
  }
  return node;
}

/** Takes over the host's arrays, and renumbers the candidates of `approvals` by `numberOf`. */
export function setVoters(
  state: State,
  voterCount: i32,
  ballotStarts: Ints,
  approvals: Ints,
  numberOf: Ints,
  weights: Doubles,
  polynomialOf: Ints,
  coefficients: Doubles,
  firstTerm: Ints,
  terms: Doubles,
): void {
  const candidateCount = state.candidateCount,
    size = ballotStarts[voterCount];
  const starts = Span.zeroed<i32>(candidateCount + 2),
    supporters = Span.allocate<i32>(size);
  for (let i = 0; i < size; i++) {
    const c = numberOf[approvals[i]];
    approvals[i] = c;
    starts[c + 2] += 1;
  }
  for (let c = 2; c <= candidateCount; c++) starts[c] += starts[c - 1];
  for (let v = 0; v < voterCount; v++) {
    for (let i = ballotStarts[v], end = ballotStarts[v + 1]; i < end; i++) {
      const c = approvals[i],
        at = starts[c + 1];
      supporters[at] = v;
      starts[c + 1] = at + 1;
    }
  }
  // Writing the ballots back from the supporters sorts them.
  const next = Span.allocate<i32>(voterCount);
  next.copy(ballotStarts, voterCount);
  for (let c = 0; c < candidateCount; c++) {
    for (let i = starts[c], end = starts[c + 1]; i < end; i++) {
      const v = supporters[i],
        at = next[v];
      approvals[at] = c;
      next[v] = at + 1;
    }
  }
  state.voterCount = voterCount;
  state.ballotStarts = ballotStarts;
  state.approvals = approvals;
  state.weights = weights;
  state.polynomialOf = polynomialOf;
  state.coefficients = coefficients;
  state.supporterStarts = starts;
  state.supporters = supporters;
  state.nextTerm = firstTerm;
  state.terms = terms;
}

/** The first row is the budget or the seats. The host widens `least` and `most` to cover rounding. */
export function setRows(
  state: State,
  rowCount: i32,
  coefficients: Doubles,
  least: Doubles,
  most: Doubles,
  leastAdded: Doubles,
): void {
  state.rowCount = rowCount;
  state.rowCoefficients = coefficients;
  state.rowLeast = least;
  state.rowMost = most;
  state.leastAdded = leastAdded;
  for (let depth = 0; depth <= state.seats; depth++) {
    state.nodes[depth].totals = Span.zeroed<f64>(rowCount);
  }
}
