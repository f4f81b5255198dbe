// Fills the root's tables from the ballots. Adding to a table that outgrows the cache is slow, so the
// host splits the work by the subsets' highest members, each of whom has one stretch of every table.

import { allocateRecord, arenaTop, releaseTo } from "../arena";
import { Doubles, Ints, Span } from "../arrays";
import { State } from "./state";

/** The subsets whose highest members are `depth` given candidates, and the voters who approve those. */
@unmanaged
@final
export class Part {
  depth: i32;
  /** For each size from 0, the stretch of the subsets that have so many further members. */
  tables!: Span<Doubles>;
  voterCount: i32;
  voters!: Ints;
  /** Where the approvals that are still to be added end, for each of `voters`. */
  ends!: Ints;
}

export function createPart(state: State, depth: i32): Part {
  const part = allocateRecord<Part>();
  part.depth = depth;
  part.tables =
    depth == 0 ? state.nodes[0].tables : Span.allocate<Doubles>(state.degree + 1 - depth);
  part.voters = Span.allocate<i32>(state.voterCount);
  part.ends = Span.allocate<i32>(state.voterCount);
  if (depth > 0) return part;
  part.voterCount = state.voterCount;
  for (let v = 0; v < state.voterCount; v++) {
    part.voters[v] = v;
    part.ends[v] = state.ballotStarts[v + 1];
    for (let size = 0; size <= state.degree; size++) {
      state.magnitude += abs(state.weights[v] * state.coefficients[state.polynomialOf[v] + size]);
    }
  }
  return part;
}

/** Moves the subsets that hold `c`, the highest candidate left in `part`, into `child`. */
export function splitOff(state: State, part: Part, c: i32, child: Part): void {
  assert(
    child.depth == part.depth + 1 && child.depth <= state.degree,
    "the child is one level down",
  );
  for (let size = 0; size <= state.degree - child.depth; size++) {
    child.tables[size] = part.tables[size + 1].from(state.firstWith(c, size + 1));
  }
  let count = 0;
  for (let i = 0; i < part.voterCount; i++) {
    const v = part.voters[i],
      last = part.ends[i] - 1;
    if (last < state.ballotStarts[v] || state.approvals[last] != c) continue;
    part.ends[i] = last;
    child.voters[count] = v;
    child.ends[count++] = last;
  }
  child.voterCount = count;
}

/**
 * Adds the coefficients of the part's voters to every subset of their ballots. It starts at voter
 * `from`, and stops after about `mostWork` additions. It returns where to go on, or -1 when done.
 */
export function addVoters(state: State, part: Part, from: i32, mostWork: f64): i32 {
  const mark = arenaTop(),
    degree = state.degree - part.depth;
  // For each size, the indices of the subsets of those approvals that have been read.
  const indices = Span.allocate<Ints>(degree + 1),
    counts = Span.allocate<i32>(degree + 1);
  for (let size = 0; size < max(degree, 1); size++) {
    indices[size] = Span.allocate<i32>(state.firstWith(state.candidateCount - part.depth, size));
  }
  indices[0][0] = 0;
  let next = from;
  for (let work: f64 = 0; next < part.voterCount && work < mostWork; next++) {
    const v = part.voters[next],
      first = state.ballotStarts[v],
      length = part.ends[next] - first;
    const weight = state.weights[v];
    const coefficients = state.coefficients.from(state.polynomialOf[v] + part.depth);
    part.tables[0][0] += weight * coefficients[0];
    counts[0] = 1;
    for (let size = 1; size <= degree; size++) {
      counts[size] = 0;
      work += state.choose(length, size);
    }
    for (let i = 0; i < length; i++) {
      const c = state.approvals[first + i];
      for (let size = min(degree, i + 1); size > 0; size--) {
        const smaller = indices[size - 1],
          count = counts[size - 1];
        const offset = state.firstWith(c, size),
          table = part.tables[size].from(offset);
        const amount = weight * coefficients[size];
        if (size == degree) {
          for (let s = 0; s < count; s++) table[smaller[s]] += amount;
          continue;
        }
        const added = indices[size].from(counts[size]);
        for (let s = 0; s < count; s++) {
          const index = smaller[s];
          table[index] += amount;
          added[s] = index + offset;
        }
        counts[size] += count;
      }
    }
  }
  releaseTo(mark);
  return next < part.voterCount ? next : -1;
}
