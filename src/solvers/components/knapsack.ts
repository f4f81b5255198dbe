// Shares seats among parts so that the total of their curves is greatest. Curves need not be
// concave, so this is a multiple-choice knapsack. A price per seat does most of the work:
//
// 1. Selling seats along the curves' concave hulls finds the price, and a base share for each part
//    that is best at that price. At most one step of one hull is left unsold.
// 2. Any other share loses something at that price. One that loses more than a known solution does
//    in all is out. If the rest lie within D seats of the base, fewer than 2D parts need leave it:
//    among more, some moves would cancel. A small table over those moves finishes the job.

import { descending } from "../../election/integers.ts";
import type { Clock } from "../clock.ts";

/** Entry s is the value of s seats. */
export type Curve = readonly bigint[];

export interface Sharing {
  readonly shares: readonly number[];
  readonly total: bigint;
  /** What a share loses at the price, in units of the sharing's own. */
  readonly lossOf: (part: number, share: number) => bigint;
  /** The most that a share may lose, in the same units, in a sharing that totals `total`. */
  readonly allowanceFor: (total: bigint) => bigint;
}

interface Step {
  readonly part: number;
  readonly seats: number;
  readonly gain: bigint;
}

interface Move {
  readonly part: number;
  readonly by: number;
  readonly loss: bigint;
}

/** Moves made so far, and their total loss. */
interface Trail {
  readonly loss: bigint;
  readonly move?: Move;
  readonly before?: Trail;
}

/** The curves must have room for more than `seats`. Nothing if the clock stops. */
export async function shareSeats(
  curves: readonly Curve[],
  seats: number,
  clock: Clock,
): Promise<Sharing | undefined> {
  const steps = curves.flatMap(hullOf)
    .sort((a, b) => descending(a.gain * BigInt(b.seats), b.gain * BigInt(a.seats)));
  const base = curves.map(() => 0);
  let left = seats, sold = 0;
  for (; steps[sold].seats <= left; sold++) {
    base[steps[sold].part] += steps[sold].seats;
    left -= steps[sold].seats;
  }
  // The price is `unsold.gain / scale`.
  const unsold = steps[sold], scale = BigInt(unsold.seats);
  const totalOf = (shares: readonly number[]): bigint =>
    shares.reduce((sum, share, part) => sum + curves[part][share], 0n);
  const lossOf = (part: number, share: number): bigint =>
    (curves[part][base[part]] - curves[part][share]) * scale +
    unsold.gain * BigInt(share - base[part]);
  const ceiling = totalOf(base) * scale + unsold.gain * BigInt(left);

  const simple = {
    part: unsold.part,
    by: left,
    loss: lossOf(unsold.part, base[unsold.part] + left),
  };
  const moves: Move[] = [];
  if (simple.loss > 0n) {
    curves.forEach((curve, part) =>
      curve.forEach((_, share) => {
        const loss = lossOf(part, share), by = share - base[part];
        if (by !== 0 && loss < simple.loss) moves.push({ part, by, loss });
      })
    );
  }
  const trail = await cheapestMoves(moves, simple, seats, clock);
  if (!trail) return undefined;
  const shares = base.slice();
  for (let link = trail; link.move; link = link.before!) shares[link.move.part] += link.move.by;
  return {
    shares,
    total: totalOf(shares),
    lossOf,
    allowanceFor: (total) => ceiling - total * scale,
  };
}

/** The steps of the upper concave hull, in order. Points on a straight stretch stay as corners. */
function hullOf(curve: Curve, part: number): Step[] {
  const steps: Step[] = [];
  for (let s = 1; s < curve.length; s++) {
    let seats = 1, gain = curve[s] - curve[s - 1];
    for (
      let last;
      (last = steps.at(-1)) && last.gain * BigInt(seats) < gain * BigInt(last.seats);
    ) {
      seats += last.seats;
      gain += last.gain;
      steps.pop();
    }
    steps.push({ part, seats, gain });
  }
  return steps;
}

/** Moves, one a part at most, that add as many seats as `simple` at the least loss. */
async function cheapestMoves(
  moves: Move[],
  simple: Move,
  seats: number,
  clock: Clock,
): Promise<Trail | undefined> {
  const longest = moves.reduce((most, { by }) => Math.max(most, Math.abs(by)), simple.by);
  const movesOfPart = new Map<number, Move[]>(), taken = new Map<number, number>();
  for (const move of moves.sort((a, b) => descending(b.loss, a.loss))) {
    const count = taken.get(move.by) ?? 0;
    if (count === 2 * longest) continue;
    taken.set(move.by, count + 1);
    if (!movesOfPart.has(move.part)) movesOfPart.set(move.part, []);
    movesOfPart.get(move.part)!.push(move);
  }

  const reach = Math.min(seats, 2 * longest * longest), start: Trail = { loss: 0n };
  let trails = new Map<number, Trail>([[0, start]]);
  for (const options of movesOfPart.values()) {
    const next = new Map(trails);
    for (const move of options) {
      for (const [added, before] of trails) {
        const loss = before.loss + move.loss, sum = added + move.by;
        if (Math.abs(sum) <= reach && loss < (next.get(sum) ?? simple).loss) {
          next.set(sum, { loss, move, before });
        }
      }
      if (clock.due() && await clock.pause()) return undefined;
    }
    trails = next;
  }
  return trails.get(simple.by) ?? { loss: simple.loss, move: simple, before: start };
}
