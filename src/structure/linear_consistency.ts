// Decides whether an election is linearly consistent, and if not, finds a small part that shows it.
// Every part of a consistent election is consistent, and most elections fail within a few ballots.

import { type ConsistentOrders, findConsistentOrders } from "./consistent_orders.ts";
import { ballotOf, type Problem } from "./problem.ts";

/** Some voters and candidates, each in rising order. */
export interface Part {
  readonly voters: number[];
  readonly candidates: number[];
}

/** Neither field is there if the ballots that were within the limit are consistent. */
export interface Consistency {
  readonly orders?: ConsistentOrders;
  readonly inconsistent?: Part;
}

/** The test is tried on no more than this. */
export interface SizeLimit {
  readonly candidates: number;
  readonly approvals: number;
}

const FIRST_SAMPLE = 8, SAMPLE_GROWTH = 8;
/** Shrinking stops after this many steps of the test, which only a very long obstruction takes. */
const MOST_SHRINKING_STEPS = 2e8;

/** Ballots may be empty or alike. */
export function consistencyOf(rows: Problem, limit: SizeLimit): Consistency {
  for (let size = FIRST_SAMPLE;; size *= SAMPLE_GROWTH) {
    const count = Math.min(size, rows.voterCount), approvals = rows.starts[count];
    if (approvals > limit.approvals) return {};
    const isApproved = new Uint8Array(rows.candidateCount), all = [...isApproved.keys()];
    for (const c of rows.approvals.subarray(0, approvals)) isApproved[c] = 1;
    const part = { voters: [...Array(count).keys()], candidates: all.filter((c) => isApproved[c]) };
    if (part.candidates.length > limit.candidates) return {};
    const orders = ordersOf(rows, part);
    if (!orders) return { inconsistent: part };
    if (count < rows.voterCount) continue;
    const approved = orders.candidates.map((c) => part.candidates[c]);
    return {
      orders: { ...orders, candidates: approved.concat(all.filter((c) => !isApproved[c])) },
    };
  }
}

/** Drops voters and candidates from an inconsistent part, for as long as it stays inconsistent. */
export function shrinkObstruction(rows: Problem, part: Part): Part {
  let steps = 0;
  const longest = Math.max(part.voters.length, part.candidates.length);
  for (let run = 2 ** (31 - Math.clz32(longest)); run >= 1; run /= 2) {
    for (const side of ["candidates", "voters"] as const) {
      for (let end = part[side].length; end > 0 && steps < MOST_SHRINKING_STEPS; end -= run) {
        const start = Math.max(0, end - run);
        const smaller = { ...part, [side]: part[side].toSpliced(start, end - start) };
        steps += (smaller.voters.length + smaller.candidates.length) * smaller.candidates.length;
        if (!ordersOf(rows, smaller)) part = smaller;
      }
    }
  }
  return part;
}

/** In the part's own numbering. */
function ordersOf(rows: Problem, { voters, candidates }: Part): ConsistentOrders | undefined {
  const indexOf = new Int32Array(rows.candidateCount).fill(-1);
  candidates.forEach((c, index) => indexOf[c] = index);
  const ballots = voters.map((v) => ballotOf(rows, v).map((c) => indexOf[c]).filter((c) => c >= 0));
  return findConsistentOrders(ballots, candidates.length);
}
