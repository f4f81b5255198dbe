// Between committees and the relaxation: a first committee gives the first prices, and later
// shares give better committees.

import { arenaTop, releaseTo } from "../../arena";
import { Bytes, Ints, Span } from "../../arrays";
import { countWinners, indexSupporters, isFeasible, Node, scoreOf } from "../node";
import { splitAt } from "../select";
import { SolutionPool } from "../solution_pool";
import { findAdditions, searchLocally, seatMostApproved } from "./local_search";
import { chooseNearest } from "./nearest_set";
import { Spending } from "./spending";

/** Sets the root's shares, prices and bound from a known optimum, or from a committee it offers. */
export function startFromCommittee(root: Node, optimum: Bytes | null, pool: SolutionPool): void {
  indexSupporters(root);
  const mark = arenaTop(),
    m = root.candidateCount;
  const chosen = Span.zeroed<u8>(m),
    counts = Span.zeroed<i32>(root.voterCount);
  if (optimum) {
    chosen.copy(optimum, m);
    countWinners(root, chosen, counts);
  } else {
    if (root.rows) chooseBySupport(root, chosen, counts);
    else seatMostApproved(root, chosen, counts);
    // Under a budget, the knapsack of the first bound does better than local search, and sooner.
    if (!root.hasBudget || root.isCoverage) improve(root, chosen, counts);
    if (isFeasible(root, chosen)) pool.offer(root, chosen, scoreOf(root, chosen, counts));
  }
  root.bound = root.base + pool.precision.scoreError;
  if (root.hasBudget) for (let c = 0; c < m; c++) root.bound += root.own[c];
  else root.bound += splitAt(root.own, m, root.seats).sum;
  for (let c = 0; c < m; c++) root.shares[c] = chosen[c];
  for (let v = 0; v < root.voterCount; v++) {
    root.prices[v] = (root.gain(v, counts[v]) + root.gain(v, max(counts[v] - 1, 0))) / 2;
    root.bound += root.weights[v] * root.terms[v].sum(root.levels[v]);
  }
  releaseTo(mark);
}

/** A first set within the rows, by each candidate's support, for their cost if there is a budget. */
function chooseBySupport(node: Node, chosen: Bytes, counts: Ints): void {
  const m = node.candidateCount,
    merits = Span.allocate<f64>(m);
  findAdditions(node, counts, merits);
  let top = f64.MIN_NORMAL_VALUE;
  for (let c = 0; c < m; c++) {
    if (node.hasBudget) merits[c] /= node.rows!.row(0)[c] + 0.5;
    top = max(top, merits[c]);
  }
  for (let c = 0; c < m; c++) merits[c] /= top;
  chooseNearest(node, merits, chosen);
  countWinners(node, chosen, counts);
}

/** Local search. `counts` must describe `chosen`, and does so again on return. */
export function improve(node: Node, chosen: Bytes, counts: Ints): void {
  if (node.hasBudget) Spending.improve(node, chosen, counts);
  else searchLocally(node, chosen, counts);
}

/** Offers the committee nearest to the shares, improved by local search if asked. */
export function roundShares(node: Node, withLocalSearch: bool, pool: SolutionPool): void {
  indexSupporters(node);
  const mark = arenaTop(),
    chosen = Span.allocate<u8>(node.candidateCount);
  chooseNearest(node, node.shares, chosen);
  offerSet(node, chosen, withLocalSearch, pool);
  releaseTo(mark);
}

/** Offers a set if it is feasible, improved by local search if asked. */
export function offerSet(node: Node, set: Bytes, withLocalSearch: bool, pool: SolutionPool): void {
  indexSupporters(node);
  const mark = arenaTop();
  const chosen = Span.allocate<u8>(node.candidateCount),
    counts = Span.allocate<i32>(node.voterCount);
  chosen.copy(set, node.candidateCount);
  if (withLocalSearch || isFeasible(node, chosen)) countWinners(node, chosen, counts);
  if (withLocalSearch) improve(node, chosen, counts);
  if (isFeasible(node, chosen)) {
    const score = scoreOf(node, chosen, counts);
    assert(score <= node.bound + pool.precision.scoreError, "no committee beats its node's bound");
    pool.offer(node, chosen, score);
  }
  releaseTo(mark);
}
