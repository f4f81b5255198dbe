// What is left of the search for a blocking set once some candidates are chosen and others barred.

import { bitLength } from "../../election/integers.ts";
import { supportersOf } from "../../structure/problem.ts";
import { type Fixing, OPEN, SEATED } from "../../structure/restrict.ts";
import type { Audit } from "../audit.ts";

/**
 * The free candidates, and the voters who are not yet satisfied but still could be. Both are
 * numbered afresh. All weights are whole, so that sums of them are exact in doubles.
 */
export interface Residual {
  /** In the election's numbering. */
  readonly chosen: readonly number[];
  /** The weight of the voters whom the chosen already satisfy. */
  readonly secured: number;
  /** The election's index of each free candidate. */
  readonly candidates: readonly number[];
  /** Candidate c is approved by `voters[starts[c]]` up to, but without, `voters[starts[c + 1]]`. */
  readonly starts: readonly number[];
  readonly voters: Int32Array;
  /** How many more of their candidates each voter needs: at least 1. */
  readonly needs: readonly number[];
  readonly weights: readonly number[];
}

/**
 * Weights and quotas on a scale that doubles hold exactly. Weights are rounded up and quotas down,
 * so a set that misses a quota here misses it exactly too. A set that reaches one must be checked.
 */
export interface Scale {
  readonly weights: readonly number[];
  /** By the number of seats. */
  readonly quotas: readonly number[];
  /** No further seat costs less than this. */
  readonly seatCost: number;
}

/** The bound adds up as many as k + 1 totals, and averages totals in steps of 2^-10. */
const SAFE_BITS = 52, AVERAGING_BITS = 10;

export function scaleOf(audit: Audit): Scale {
  const { profile: { weights, voterCount, seats: k }, totalWeight } = audit;
  const bits = SAFE_BITS - 1 - Math.max(AVERAGING_BITS, bitLength(BigInt(k + 1)));
  const shift = BigInt(bits - bitLength(totalWeight)), factor = 2 ** Number(shift);
  const roundUp = (weight: number | bigint): number =>
    typeof weight === "number" ? Math.ceil(weight * factor) : -Number(-weight << shift);
  return {
    weights: Array.from({ length: voterCount }, (_, v) => roundUp(weights[v])),
    quotas: Array.from({ length: k + 1 }, (_, seats) => Number(audit.deserving(seats) << shift)),
    seatCost: Number(audit.deserving(1) - 1n << shift),
  };
}

/** Nothing is chosen yet. Voter v needs `needs[v]`, which is Infinity if they take no part. */
export function wholeResidual({ profile }: Audit, { weights }: Scale, needs: number[]): Residual {
  const { starts, voters } = supportersOf(profile);
  const candidates = Array.from({ length: profile.candidateCount }, (_, c) => c);
  return { chosen: [], secured: 0, candidates, starts: [...starts], voters, needs, weights };
}

/** Applies a decision about each free candidate, for sets of at most `mostSeats` in all. */
export function narrow(parent: Residual, decisions: Fixing, mostSeats: number): Residual {
  const chosen = [...parent.chosen], lacking = [...parent.needs];
  const reach = new Int32Array(lacking.length), { starts: from, voters: supporters } = parent;
  for (let c = 0; c < decisions.length; c++) {
    if (decisions[c] === SEATED) {
      chosen.push(parent.candidates[c]);
      for (let i = from[c]; i < from[c + 1]; i++) lacking[supporters[i]]--;
    } else if (decisions[c] === OPEN) {
      for (let i = from[c]; i < from[c + 1]; i++) reach[supporters[i]]++;
    }
  }

  const needs: number[] = [], weights: number[] = [], room = mostSeats - chosen.length;
  let { secured } = parent, size = 0;
  // Each entry of `reach`, once read, becomes the voter's new number, or -1.
  for (let v = 0; v < lacking.length; v++) {
    const stays = lacking[v] > 0 && lacking[v] <= Math.min(reach[v], room);
    if (lacking[v] <= 0) secured += parent.weights[v];
    if (stays) {
      size += reach[v];
      weights.push(parent.weights[v]);
    }
    reach[v] = stays ? needs.push(lacking[v]) - 1 : -1;
  }

  const candidates: number[] = [], starts = [0], voters = new Int32Array(size);
  for (let c = 0, end = 0; c < decisions.length; c++) {
    if (decisions[c] !== OPEN) continue;
    for (let i = from[c]; i < from[c + 1]; i++) {
      if (reach[supporters[i]] >= 0) voters[end++] = reach[supporters[i]];
    }
    candidates.push(parent.candidates[c]);
    starts.push(end);
  }
  return { chosen, secured, candidates, starts, voters, needs, weights };
}

export function supportIn({ starts, voters, weights }: Residual, c: number): number {
  let support = 0;
  for (let i = starts[c]; i < starts[c + 1]; i++) support += weights[voters[i]];
  return support;
}

/** The free candidates, c among them, all of whose voters here approve c too. */
export function dominatedBy({ candidates, starts, voters, needs }: Residual, c: number): number[] {
  const approves = new Uint8Array(needs.length), dominated: number[] = [];
  for (let i = starts[c]; i < starts[c + 1]; i++) approves[voters[i]] = 1;
  for (let d = 0; d < candidates.length; d++) {
    let i = starts[d];
    while (i < starts[d + 1] && approves[voters[i]]) i++;
    if (i === starts[d + 1]) dominated.push(d);
  }
  return dominated;
}

/** The weight that is satisfied once the first 0, 1, 2, ... of these are chosen too. */
export function satisfiedAlong(residual: Residual, order: readonly number[]): number[] {
  const { starts, voters, weights } = residual, lacking = [...residual.needs];
  let weight = residual.secured;
  return [weight].concat(order.map((c) => {
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      if (--lacking[voters[i]] === 0) weight += weights[voters[i]];
    }
    return weight;
  }));
}
