// Between committees and the relaxation: a first committee gives the first prices, and later
// shares give better committees.

import { arenaTop, releaseTo } from "../../arena";
import { Bytes, Span } from "../../arrays";
import { countWinners, indexSupporters, Node, scoreOf } from "../node";
import { chooseGreatest, splitAt } from "../select";
import { SolutionPool } from "../solution_pool";
import { searchLocally, seatMostApproved } from "./local_search";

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
    seatMostApproved(root, chosen, counts);
    searchLocally(root, chosen, counts);
    pool.offer(root, chosen, scoreOf(root, chosen, counts));
  }
  root.bound = root.base + pool.precision.scoreError + splitAt(root.own, m, root.seats).sum;
  for (let c = 0; c < m; c++) root.shares[c] = chosen[c];
  for (let v = 0; v < root.voterCount; v++) {
    root.prices[v] = (root.gain(v, counts[v]) + root.gain(v, max(counts[v] - 1, 0))) / 2;
    root.bound += root.weights[v] * root.terms[v].sum(root.levels[v]);
  }
  releaseTo(mark);
}

/** Offers the committee nearest to the shares, improved by swaps if asked. */
export function roundShares(node: Node, polish: bool, pool: SolutionPool): void {
  indexSupporters(node);
  const mark = arenaTop();
  const chosen = Span.allocate<u8>(node.candidateCount);
  const counts = Span.allocate<i32>(node.voterCount);
  chooseGreatest(node.shares, node.candidateCount, node.seats, chosen);
  countWinners(node, chosen, counts);
  if (polish) searchLocally(node, chosen, counts);
  const score = scoreOf(node, chosen, counts);
  assert(score <= node.bound + pool.precision.scoreError, "no committee beats its node's bound");
  pool.offer(node, chosen, score);
  releaseTo(mark);
}
