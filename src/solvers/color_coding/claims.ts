// An election as a weighted partial set cover. The elements are the pairs (voter, level), each
// worth that voter's gain at that level. A winner may claim one element of each supporter, and no
// two claims may share a colour.
//
// Claims of different colours are different elements, so a voter with s winners gives up s of their
// gains at most: no colouring overrates a committee. One that gives an optimal committee's elements
// all different colours rates it in full.

import { bitLength } from "../../election/integers.ts";
import { type ClaimInput, MOST_IN_A_CELL } from "../../kernel/set_cover.ts";
import { gainsOf, levelsOf, type Problem, supportersOf } from "../../structure/problem.ts";
import type { Clock } from "../clock.ts";

export interface Claims extends ClaimInput {
  readonly colourCount: number;
  readonly worths: readonly bigint[];
  /** The worths over 2^shift, rounded up, so that the kernel may overrate but never underrates. */
  readonly roughWorths: Int32Array;
  readonly shift: bigint;
}

/** Items chosen so far, and their total, in a cell of an exact table. */
export interface Choice {
  readonly total: bigint;
  readonly item: number;
  readonly before?: Choice;
}

export const NOTHING: Choice = { total: 0n, item: -1 };

export function itemsOf(choice: Choice): number[] {
  const items: number[] = [];
  for (let link = choice; link.before; link = link.before) items.push(link.item);
  return items.reverse();
}

/** The most elements that a committee can claim: k·Δ_C at most. The kernel needs two colours. */
export function colourCountOf(problem: Problem): number {
  const { starts } = supportersOf(problem);
  const degrees = starts.subarray(1).map((end, c) => end - starts[c]).sort();
  const approvals = degrees.subarray(-problem.seats).reduce((sum, degree) => sum + degree, 0);
  return Math.max(2, Math.min(approvals, elementStartsOf(problem)[problem.voterCount]));
}

export function elementStartsOf(problem: Problem): Int32Array {
  const starts = new Int32Array(problem.voterCount + 1);
  for (let v = 0; v < problem.voterCount; v++) starts[v + 1] = starts[v] + levelsOf(problem, v);
  return starts;
}

export function claimsOf(problem: Problem): Claims {
  const { starts, voters } = supportersOf(problem), colourCount = colourCountOf(problem);
  const worths = Array.from({ length: problem.voterCount }, (_, v) => gainsOf(problem, v)).flat();
  const shift = shiftOf(problem, colourCount), roundUp = (1n << shift) - 1n;
  return {
    seats: problem.seats,
    supporterStarts: starts,
    supporters: voters,
    elementStarts: elementStartsOf(problem),
    colourCount,
    worths,
    roughWorths: Int32Array.from(worths, (worth) => Number(worth + roundUp >> shift)),
    shift,
  };
}

export function shiftOf(
  { voterCount, weights, sequences, sequenceOf }: Problem,
  p: number,
): bigint {
  let greatest = 0n;
  for (let v = 0; v < voterCount; v++) {
    const gain = BigInt(weights[v]) * sequences[sequenceOf[v]][0];
    if (gain > greatest) greatest = gain;
  }
  return shiftToFit(greatest * BigInt(p));
}

/** How many low bits a total must lose to fit a cell of the kernel, with room for rounding. */
export function shiftToFit(total: bigint): bigint {
  return BigInt(Math.max(0, bitLength(total) + 1 - bitLength(BigInt(MOST_IN_A_CELL))));
}

/**
 * The kernel's table again, in BigInts and with the choices kept: those of `candidates`, `seats` at
 * most, who claim the most. Nothing if the clock stops.
 */
export async function bestClaimants(
  claims: Claims,
  colours: Uint8Array,
  candidates: readonly number[],
  clock: Clock,
): Promise<number[] | undefined> {
  const { seats, supporterStarts, supporters, elementStarts, worths } = claims;
  const subsets = 1 << claims.colourCount;
  const rows = Array.from({ length: seats + 1 }, () => new Array<Choice>(subsets).fill(NOTHING));
  for (const c of candidates) {
    for (let j = seats; j > 0; j--) {
      const totals = rows[j - 1].map((choice) => choice.total), bases = rows[j - 1].slice();
      for (let i = supporterStarts[c]; i < supporterStarts[c + 1]; i++) {
        const v = supporters[i];
        // Going down, the smaller subsets still hold what they did before this supporter.
        for (let s = subsets - 1; s > 0; s--) {
          for (let e = elementStarts[v]; e < elementStarts[v + 1]; e++) {
            const rest = s & ~(1 << colours[e]);
            if (rest === s || totals[rest] + worths[e] <= totals[s]) continue;
            totals[s] = totals[rest] + worths[e];
            bases[s] = bases[rest];
          }
        }
        if (clock.due() && await clock.pause()) return undefined;
      }
      totals.forEach((total, s) => {
        if (total > rows[j][s].total) rows[j][s] = { total, item: c, before: bases[s] };
      });
    }
  }
  return itemsOf(rows[seats][subsets - 1]);
}
