// What the proofs take for granted about nodes, for the checked build. Scores are worked out here
// from the ballots alone, by none of the code that is being checked.

import { arenaTop, releaseTo } from "../arena";
import { Bytes, Ints, Span } from "../arrays";
import { isFeasible, Node, OPEN, SEATED } from "./node";
import { Precision, UNDERFLOW_ERROR } from "./precision";
import { MOST_ROW_TOTAL } from "./rows";

/** Ballots are rising lists of candidates, and gains are positive and never rise. */
export function assertWellFormed(node: Node, precision: Precision): void {
  if (node.rows) assertRowsAreExact(node);
  else assert(!node.hasBudget, "the budget is never dropped");
  for (let c = 0; c < node.candidateCount; c++) {
    assert(node.own[c] >= 0, "no candidate lowers the score");
    if (node.own[c] > 0) assertDenominator(node.own[c], node.ownDenominators[c], precision);
  }
  for (let v = 0; v < node.voterCount; v++) {
    for (let i = node.starts[v], last = -1; i < node.starts[v + 1]; last = node.approvals[i++]) {
      assert(node.approvals[i] > last && node.approvals[i] < node.candidateCount, "ballots rise");
    }
    const levels = node.levels[v];
    assert(levels > 0 && levels <= min(node.ballotLength(v), node.seats), "levels are in reach");
    assert(levels == 1 || !node.isCoverage, "under coverage a voter gains once");
    for (let level = 0; level < levels; level++) {
      assert(node.gain(v, level) > 0, "gains are positive");
      assert(node.gain(v, level) >= node.gain(v, level + 1), "gains never rise");
      assertDenominator(node.gain(v, level), node.terms[v].denominator(level), precision);
    }
  }
}

function assertRowsAreExact(node: Node): void {
  const rows = node.rows!;
  for (let r = 0; r < rows.count; r++) {
    let total: f64 = 0;
    for (let c = 0; c < node.candidateCount; c++) {
      const coefficient = rows.row(r)[c];
      assert(coefficient >= 0 && coefficient == floor(coefficient), "coefficients are whole");
      assert(node.hasBudget || coefficient <= 1, "a committee's rows count seats");
      total += coefficient;
    }
    assert(total == rows.totals[r] && total < MOST_ROW_TOTAL, "a row's sums are exact");
    assert(rows.least[r] >= 0 && rows.most[r] <= total, "a row's range is within its totals");
  }
}

function assertDenominator(gain: f64, denominator: f64, precision: Precision): void {
  assert(denominator >= 1, "a gain has a denominator");
  const scale = denominator / precision.weightUnit,
    units = gain * scale;
  const error = 4 * precision.relativeError * units + UNDERFLOW_ERROR * scale;
  assert(!(abs(units - nearest(units)) > error), "a gain is a whole number over its denominator");
}

/** Compacting keeps scores. One committee stands for all: another at each depth. */
export function assertScoresAsParent(node: Node, error: f64): void {
  const mark = arenaTop(),
    parent = node.parent!,
    m = node.candidateCount;
  const chosen = Span.zeroed<u8>(m),
    inParent = Span.zeroed<u8>(parent.candidateCount);
  for (let i = 0; i < node.seats; i++) chosen[(node.depth + i) % m] = 1;
  for (let c = 0, next = 0; c < parent.candidateCount; c++) {
    inParent[c] = parent.fixing[c] == OPEN ? chosen[next++] : <u8>(parent.fixing[c] == SEATED);
  }
  const change = scoreFromBallots(node, chosen) - scoreFromBallots(parent, inParent);
  assert(abs(change) <= error, "a committee scores in a node as in its parent");
  releaseTo(mark);
}

/** The members, by their indices in the input, are distinct, feasible and score `score` there. */
export function assertSolution(node: Node, members: Ints, size: i32, score: f64, error: f64): void {
  let input = node;
  while (input.parent) input = input.parent!;
  const mark = arenaTop(),
    chosen = Span.zeroed<u8>(input.candidateCount);
  for (let i = 0; i < size; i++) {
    assert(!chosen[members[i]], "nobody has two seats");
    chosen[members[i]] = 1;
  }
  assert(isFeasible(input, chosen), "a solution meets the input's rows");
  assert(abs(scoreFromBallots(input, chosen) - score) <= error, "a solution scores as claimed");
  releaseTo(mark);
}

export function scoreFromBallots(node: Node, chosen: Bytes): f64 {
  let score = node.base;
  for (let c = 0; c < node.candidateCount; c++) if (chosen[c]) score += node.own[c];
  for (let v = 0; v < node.voterCount; v++) {
    for (let i = node.starts[v], count = 0; i < node.starts[v + 1]; i++) {
      if (chosen[node.approvals[i]]) score += node.gain(v, count++);
    }
  }
  return score;
}
