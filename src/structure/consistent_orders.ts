// An election is linearly consistent if voters and candidates can be ordered so that whenever i < j,
// a < b, i approves b and j approves a, then i approves a. That holds just if each candidate can be
// given a start and an end, such that every ballot is "those who start by r and end from l on".
//
// Take the ballots, and for each candidate the set of those who dominate them. Starts and ends exist
// just if inclusion among all these sets is an order of dimension two, and so just if the pairs that
// are not nested can be oriented transitively (Dushnik and Miller 1941).

import { transitiveOrder } from "./transitive_orientation.ts";

export type Ballots = readonly ArrayLike<number>[];

export interface ConsistentOrders {
  /** Indices of the ballots. */
  readonly voters: number[];
  readonly candidates: number[];
}

/** Sets of candidates, with a row of bits for each candidate that says which sets hold them. */
class SetFamily {
  readonly sets: ArrayLike<number>[] = [];
  readonly holders: Int32Array[];
  readonly #words: number;

  constructor(candidateCount: number, mostSets: number) {
    this.#words = (mostSets >> 5) + 1;
    this.holders = Array.from({ length: candidateCount }, () => new Int32Array(this.#words));
  }

  add(set: ArrayLike<number>): void {
    const index = this.sets.push(set) - 1;
    for (let i = 0; i < set.length; i++) this.holders[set[i]][index >> 5] |= 1 << index;
  }

  /** The bits of the sets that include this one, which must not be empty. */
  supersetsOf(set: ArrayLike<number>): Int32Array {
    const bits = this.holders[set[0]].slice();
    let words = [...bits.keys()].filter((word) => bits[word]);
    for (let i = 1; i < set.length; i++) {
      const holders = this.holders[set[i]];
      for (const word of words) bits[word] &= holders[word];
      if (i % 16 === 0) words = words.filter((word) => bits[word]);
    }
    return bits;
  }

  /** The candidates who are in all of the sets with these bits, or nothing if there is no such set. */
  commonTo(bits: Int32Array): number[] | undefined {
    const words = [...bits.keys()].filter((word) => bits[word]), last = words.at(-1);
    if (last === undefined) return undefined;
    const one = this.sets[32 * last + 31 - Math.clz32(bits[last])];
    return Array.from(one).filter((c) =>
      words.every((word) => !(bits[word] & ~this.holders[c][word]))
    );
  }
}

/** The two orders, if the election has them. It takes about m² steps, and m/32 for each approval. */
export function findConsistentOrders(
  ballots: Ballots,
  candidateCount: number,
): ConsistentOrders | undefined {
  const family = irreducibleBallots(ballots, candidateCount);
  if (!family) return undefined;
  const ballotCount = family.sets.length, everyone = [...Array(candidateCount).keys()];
  const dominators = family.holders.map((supporters) => family.commonTo(supporters) ?? everyone);
  for (const set of dominators) family.add(set);
  const supersets = family.sets.map((set) => family.supersetsOf(set));
  const areNested = (a: number, b: number): boolean =>
    ((supersets[a][b >> 5] >> b | supersets[b][a >> 5] >> a) & 1) === 1;

  const place = new Int32Array(family.sets.length);
  transitiveOrder(place.length, (a, b) => !areNested(a, b)).forEach((set, i) => place[set] = i);
  // Of two nested candidates, the dominating one starts sooner and ends later.
  const ranksBy = (direction: number): Int32Array =>
    Int32Array.from(everyone, (a) =>
      everyone.reduce((rank, b) => {
        const order = areNested(ballotCount + a, ballotCount + b)
          ? direction * (dominators[a].length - dominators[b].length || a - b)
          : place[ballotCount + a] - place[ballotCount + b];
        return order > 0 ? rank + 1 : rank;
      }, 0));
  const starts = ranksBy(1), ends = ranksBy(-1);

  const firstEndOf = (set: ArrayLike<number>): number =>
    Array.from(set).reduce((first, c) => Math.min(first, ends[c]), candidateCount);
  const isExplained = (set: ArrayLike<number>): boolean => {
    const l = firstEndOf(set),
      r = Array.from(set).reduce((last, c) => Math.max(last, starts[c]), 0);
    return everyone.filter((c) => starts[c] <= r && ends[c] >= l).length === set.length;
  };
  if (!family.sets.slice(0, ballotCount).every(isExplained)) return undefined;
  const firstEnds = ballots.map(firstEndOf);
  return {
    voters: [...ballots.keys()].sort((i, j) => firstEnds[i] - firstEnds[j]),
    candidates: everyone.toSorted((a, b) => starts[a] - starts[b]),
  };
}

/**
 * A ballot that is the intersection of others fits any starts and ends that they fit. Each of the rest
 * is the longest with its l or with its r, so more than two for each candidate are too many.
 */
function irreducibleBallots(ballots: Ballots, candidateCount: number): SetFamily | undefined {
  const most = Math.min(2 * candidateCount, ballots.length);
  const family = new SetFamily(candidateCount, most + candidateCount);
  for (const ballot of ballots.toSorted((a, b) => b.length - a.length)) {
    if (ballot.length === 0) break;
    if (family.commonTo(family.supersetsOf(ballot))?.length === ballot.length) continue;
    if (family.sets.length === most) return undefined;
    family.add(ballot);
  }
  return family;
}
