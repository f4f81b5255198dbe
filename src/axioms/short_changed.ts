// Justified representation (Aziz and others, 2017) and EJR+ (Brill and Peters, 2023).
//
// A committee of k fails EJR+ if some voters with l / k of all the weight approve one loser, and
// each of them approves fewer than l winners. JR is the case l = 1. For a given loser and l, the
// largest such group is all of the loser's supporters with fewer than l winners, so one pass over
// the ballots for each l, in rising order, decides both. Voters who approve nobody count towards
// the whole.

import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import { scaleWeights } from "../structure/scale.ts";

/** A short-changed group: all approve one loser, and each has fewer winners than they deserve. */
export interface Witness {
  /** The id of the loser whom they all approve. */
  readonly candidate: string;
  /** The seats that the group is large enough for. Each member approves fewer winners than this. */
  readonly seats: number;
  /** The number of voters in the group. */
  readonly voters: number;
  /** Their total weight, which is at least `quota`. */
  readonly weight: Rational;
  /** The weight that deserves so many seats: `seats` times the weight of all voters, over k. */
  readonly quota: Rational;
  /** Their ballots, as positions from 0 in `ballotsOf(election)`. */
  readonly ballots: number[];
}

/** The heaviest short-changed group at the least l that has one. JR fails too if that l is 1. */
export function findShortChanged(
  { candidates, table }: Election,
  committee: readonly number[],
): Witness | undefined {
  const { starts, approvals, counts } = table, { weights, weightUnit } = scaleWeights(table);
  const seated = new Uint8Array(candidates.length), k = BigInt(committee.length);
  for (const c of committee) seated[c] = 1;

  const rowsByWinners: (number[] | undefined)[] = [];
  const zero = weights instanceof Float64Array ? 0 : 0n;
  // The last entry is the weight of everyone.
  const totals = new Array(candidates.length + 1).fill(zero);
  for (let b = 0; b < counts.length; b++) {
    if (!weights[b]) continue;
    let winners = 0;
    for (let i = starts[b]; i < starts[b + 1]; i++) winners += seated[approvals[i]];
    (rowsByWinners[winners] ??= []).push(b);
    totals[candidates.length] += weights[b];
  }
  const everyone = BigInt(totals.pop());

  // A group only grows at an l that admits new rows, while its quota grows at every l.
  let heaviest = -1;
  for (let seats = 1; seats <= Math.min(committee.length, rowsByWinners.length); seats++) {
    for (const b of rowsByWinners[seats - 1] ?? []) {
      for (let i = starts[b]; i < starts[b + 1]; i++) {
        const c = approvals[i];
        if (seated[c]) continue;
        totals[c] += weights[b];
        const most = heaviest < 0 ? zero : totals[heaviest];
        if (totals[c] > most || totals[c] === most && c < heaviest) heaviest = c;
      }
    }
    if (heaviest < 0 || BigInt(totals[heaviest]) * k < BigInt(seats) * everyone) continue;
    const ballots = rowsByWinners.slice(0, seats).flatMap((rows) => rows ?? [])
      .filter((b) => approvals.subarray(starts[b], starts[b + 1]).includes(heaviest))
      .sort((a, b) => a - b);
    return {
      candidate: candidates[heaviest].id,
      seats,
      voters: ballots.reduce((sum, b) => sum + counts[b], 0),
      weight: new Rational(BigInt(totals[heaviest])).multiply(weightUnit),
      quota: new Rational(BigInt(seats) * everyone, k).multiply(weightUnit),
      ballots,
    };
  }
}
