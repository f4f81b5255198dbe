// What all counts by rounds share: a line of candidates in the order that breaks ties, of whom the
// cheapest steps forward.

import { Rational } from "../../election/rational.ts";
import type { ElectionClaim } from "../claim.ts";

export interface Turn {
  readonly candidate: number;
  readonly value: Rational;
  /** Whether the order decided it. */
  readonly wasTied: boolean;
}

/** A fraction with a positive denominator, which it would take too long to reduce. */
export type Cost = readonly [numerator: bigint, denominator: bigint];

export interface Leader {
  readonly candidate: number;
  readonly cost: Cost;
  readonly wasTied: boolean;
}

const excess = (a: Cost, b: Cost): bigint => a[0] * b[1] - b[0] * a[1];

/**
 * Takes the cheapest candidate out of `line` each time it is resumed, the earliest among equals.
 * It ends after `rounds`, or when nobody has a cost. A cost may only rise, and once gone may not
 * return, so a candidate who was already dearer than the best is now need not be asked again.
 */
export function* cheapestFirst(
  line: Set<number>,
  rounds: number,
  costOf: (candidate: number) => Cost | undefined,
): Generator<Leader, void> {
  const known = new Map<number, Cost>();
  const refresh = (c: number): Cost | undefined => {
    const cost = costOf(c);
    if (cost) known.set(c, cost);
    else known.delete(c);
    return cost;
  };
  if (rounds > 0) line.forEach(refresh);
  for (; rounds > 0 && known.size > 0; rounds--) {
    const [likeliest] = [...known].reduce((a, b) => excess(b[1], a[1]) < 0n ? b : a);
    let least = refresh(likeliest), leader: Leader | undefined;
    for (const [candidate, old] of known) {
      if (least && excess(old, least) > 0n) continue;
      const cost = candidate === likeliest ? old : refresh(candidate);
      if (!cost || least && excess(cost, least) > 0n) continue;
      leader = leader && excess(cost, leader.cost) === 0n
        ? { ...leader, wasTied: true }
        : { candidate, cost, wasTied: false };
      least = cost;
    }
    if (!leader) return;
    known.delete(leader.candidate);
    line.delete(leader.candidate);
    yield leader;
  }
}

export function turnOf({ candidate, cost, wasTied }: Leader, factor: bigint): Turn {
  return { candidate, value: new Rational(cost[0] * factor, cost[1]), wasTied };
}

/** For each candidate, the positions of the blocs that approve them. */
export function supportersOf({ blocs, states }: ElectionClaim): number[][] {
  const supporters = Array.from(states, (): number[] => []);
  blocs.forEach(({ approves }, b) => {
    for (let i = 0; i < approves.length; i++) supporters[approves[i]].push(b);
  });
  return supporters;
}
