// Any Voter Interval election in polynomial time. The best score is concave in the number of seats,
// so at some price per seat there are optimal committees of at most k and of at least k members.
// A mixture of the two has exactly k, and rounds to a committee that is just as good.

import { type Problem, scoreOf } from "../../structure/problem.ts";
import { committeeOfMembers, type Triangles } from "../../structure/triangles.ts";
import { greedyCommittee } from "../greedy.ts";
import type { Steps } from "../stepwise.ts";
import { Arithmetic, totalFirstGain } from "./arithmetic.ts";
import { PricedFlow } from "./priced_flow.ts";

/** The flow counts in halves, so that a price can lie strictly between two whole gains. */
const HALVES = 2n;

/** A price, a potential and a distance are each within the total first gain, and may be added. */
const HEADROOM = 4n * HALVES;

/** A committee of members that is optimal for its size. */
interface Optimum {
  readonly seated: Uint8Array;
  readonly size: number;
  readonly score: bigint;
}

export function* bestOnVoterAxis(problem: Problem, triangles: Triangles): Steps<number[]> {
  const { seats } = problem, { candidates } = triangles;
  if (candidates.length <= seats) {
    return committeeOfMembers(problem, triangles, [...candidates.keys()]);
  }
  const total = totalFirstGain(problem);
  const arithmetic = new Arithmetic(problem, HEADROOM * total, HALVES);
  const flow = new PricedFlow(problem, triangles, arithmetic, greedyCommittee(problem));

  function* optimumAt(priceInHalves: bigint): Steps<Optimum> {
    yield* flow.settle(arithmetic.from(priceInHalves));
    const seated = flow.seated.slice();
    return { seated, size: seated.reduce((sum, each) => sum + each, 0), score: flow.score };
  }

  // A small change of price is cheap, so step away from the greedy one until k is bracketed.
  let fewer: Optimum | undefined, more: Optimum | undefined;
  const guess = BigInt(flow.worthOfBestLoser);
  for (let price = guess, step = guess / 32n + 1n; !fewer || !more; step *= 2n) {
    const found = price < 0n ? everyone(problem, triangles) : yield* optimumAt(price);
    if (found.size === seats) return committeeOfMembers(problem, triangles, membersOf(found));
    if (found.size < seats) [fewer, price] = [found, price - step];
    else [more, price] = [found, min(price + step, total * HALVES + 1n)];
  }

  // Secant steps. Each finds a size strictly between the two, or shows that both share a price.
  for (;;) {
    const rise: bigint = more.score - fewer.score, run = BigInt(more.size - fewer.size);
    const slope = rise / run, isWhole = slope * run === rise;
    const found: Optimum = yield* optimumAt(slope * HALVES + (isWhole ? 0n : 1n));
    if (found.size === seats) return committeeOfMembers(problem, triangles, membersOf(found));
    if (isWhole && found.score - fewer.score === slope * BigInt(found.size - fewer.size)) {
      const committee = committeeOfMembers(problem, triangles, mix(triangles, fewer, more, seats));
      if (scoreOf(problem, committee) !== fewer.score + slope * BigInt(seats - fewer.size)) {
        throw new Error("Internal fault: the rounded committee misses the bound of its price");
      }
      return committee;
    }
    if (found.size < seats) fewer = found;
    else more = found;
  }
}

function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

function everyone(problem: Problem, { candidates }: Triangles): Optimum {
  const size = candidates.length;
  return { seated: new Uint8Array(size).fill(1), size, score: scoreOf(problem, [...candidates]) };
}

function membersOf({ seated }: Optimum): number[] {
  const members: number[] = [];
  for (let member = 0; member < seated.length; member++) if (seated[member]) members.push(member);
  return members;
}

/**
 * Rounds the mixture of two optima that has `seats` members. First, shares move up to dominators
 * until no partly seated member contains another. Each voter then approves a run of those members,
 * so taking one whenever the shares add up to a seat moves every voter's count by less than 1. That
 * holds wherever the sum starts, and on average loses nothing; as no start can gain, none loses.
 */
function mix({ first }: Triangles, fewer: Optimum, more: Optimum, seats: number): number[] {
  const whole = more.size - fewer.size, members: number[] = [];
  const partial: { member: number; share: number }[] = [];
  for (let member = 0; member < first.length; member++) {
    let share = fewer.seated[member] * (more.size - seats) +
      more.seated[member] * (seats - fewer.size);
    if (share === whole) {
      members.push(member);
      continue;
    }
    for (
      let above;
      share > 0 && (above = partial.at(-1)) && first[above.member] <= first[member];
    ) {
      const moved = Math.min(share, whole - above.share);
      share -= moved;
      if ((above.share += moved) === whole) members.push(partial.pop()!.member);
    }
    if (share > 0) partial.push({ member, share });
  }
  let sum = 0;
  for (const { member, share } of partial) {
    if ((sum += share) < whole) continue;
    sum -= whole;
    members.push(member);
  }
  return members;
}
