// Any Candidate Interval election in polynomial time, by the primal-dual method for convex tension
// problems (Kolmogorov and Shioura, "New algorithms for convex cost tension problem", 2009).
//
// Bend the axis into a ring, with node i just before candidate i. Each voter is an arc over their
// ballot, whose flow lies between their last gain and their next. Each candidate is an arc too, with
// a flow of at most 0 for a winner and at least 0 for a loser. If these flows can balance at every
// node, they prove the committee optimal. If not, a minimum cut holds the excess, and moving a seat
// across each of its stretches of the ring adds just that much to the score. No other such move
// adds more, so O(k) of them reach the optimum.

import type { Intervals } from "../../structure/intervals.ts";
import { type Problem, scoreOf } from "../../structure/problem.ts";
import { greedyCommittee } from "../greedy.ts";
import type { Steps } from "../stepwise.ts";
import { Arithmetic, totalFirstGain, type Whole } from "./arithmetic.ts";
import { Network } from "./network.ts";

export function* bestOnCandidateAxis(problem: Problem, intervals: Intervals): Steps<number[]> {
  const { voterCount, candidateCount } = problem, { axis, first, last } = intervals;
  const start = greedyCommittee(problem);
  // The first excess is at most k times the best loser's worth, and so at most the greedy score. No
  // flow passes the total first gain by more than twice that, so this bound is never reached.
  const unlimited = 4n * (totalFirstGain(problem) + scoreOf(problem, start));
  const arithmetic = new Arithmetic(problem, 2n * unlimited), { zero } = arithmetic;
  const candidateGains = [unlimited, 0n, -unlimited].map((gain) => arithmetic.from(gain));

  // Arcs are the voters, and then the candidates by position. Each has a count of winners below it.
  const arcCount = voterCount + candidateCount;
  const tails = new Int32Array(arcCount), heads = new Int32Array(arcCount);
  const counts = new Int32Array(arcCount), winnersBefore = new Int32Array(candidateCount + 1);
  const inStart = new Uint8Array(candidateCount);
  for (const c of start) inStart[c] = 1;
  axis.forEach((c, i) => winnersBefore[i + 1] = winnersBefore[i] + inStart[c]);
  for (let arc = 0; arc < arcCount; arc++) {
    const from = arc < voterCount ? first[arc] : arc - voterCount;
    const to = (arc < voterCount ? last[arc] : from) + 1;
    tails[arc] = from;
    heads[arc] = to % candidateCount;
    counts[arc] = winnersBefore[to] - winnersBefore[from];
  }
  const gain = (arc: number, count: number): Whole =>
    arc < voterCount ? arithmetic.gain(arc, count) : candidateGains[count + 1];

  // Voters start at their next gains, and candidates top that up to one price where they may.
  const network = new Network(candidateCount, tails, heads, arithmetic);
  const setFlow = (arc: number, flow: Whole): void =>
    network.setRoom(arc, gain(arc, counts[arc] - 1) - flow, flow - gain(arc, counts[arc]));
  const startFlow = (arc: number, flow: Whole): void => {
    setFlow(arc, flow);
    network.excess[heads[arc]] += flow;
    network.excess[tails[arc]] -= flow;
  };
  const worth = arithmetic.zeros(candidateCount + 1);
  for (let v = 0; v < voterCount; v++) {
    const flow = gain(v, counts[v]);
    startFlow(v, flow);
    worth[first[v]] += flow;
    worth[last[v] + 1] -= flow;
  }
  let price = zero;
  for (let i = 0; i < candidateCount; i++) {
    if (!counts[voterCount + i] && worth[i] > price) price = worth[i];
    worth[i + 1] += worth[i];
  }
  for (let i = 0; i < candidateCount; i++) {
    startFlow(voterCount + i, counts[voterCount + i] && worth[i] < price ? zero : price - worth[i]);
  }

  while (!(yield* network.balance())) {
    // An arc across the cut is at one end of its range, and that is an end of its next range too.
    for (let arc = 0; arc < arcCount; arc++) {
      const change = Number(network.isCutOff(heads[arc])) - Number(network.isCutOff(tails[arc]));
      if (change === 0) continue;
      const flow = gain(arc, change > 0 ? counts[arc] : counts[arc] - 1);
      counts[arc] += change;
      setFlow(arc, flow);
    }
  }
  return [...axis.filter((_, i) => counts[voterCount + i]).sort()];
}
