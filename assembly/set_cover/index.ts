// Partial set cover over subsets of colours (Bläser, "Computing small partial coverings", 2003).
//
// A table has an i32 for each subset, indexed by its bit mask, so a vector holds four subsets that
// differ in colours 0 and 1 only. Taking colours out of a subset is thus a swizzle for those two,
// and a step back through memory for the others. There are always at least two colours.

import { arenaTop, releaseTo } from "../arena";
import { Bytes, Ints, Span } from "../arrays";
import { CHECKED, ensure } from "../checks";

export { allocateForHost as allocate, releaseAll } from "../arena";

@inline const LAST_OF_VECTOR: i32 = 3;
/** A subset is a bit mask in an i32, and a table for more colours would not fit in memory. */
@inline const MOST_COLOURS: i32 = 28;

@inline function subsetsOf(colourCount: i32): i32 {
  ensure(2 <= colourCount && colourCount <= MOST_COLOURS, "the subsets fill whole vectors");
  return 1 << colourCount;
}

/** Totals are never negative, so a negative sum has overflowed. */
@inline function add(totals: v128, amounts: v128): v128 {
  const sums = i32x4.add(totals, amounts);
  if (CHECKED) assert(i32x4.bitmask(sums) == 0, "a total fits in a cell");
  return sums;
}

/** The swizzle that takes the low two bits of `mask` out of each lane's subset. */
@inline function withoutLowColours(mask: i32): v128 {
  const bytes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.andnot(bytes, i8x16.splat(<i8>((mask & LAST_OF_VECTOR) << 2)));
}

/** to[S] = max(kept[S], from[S without the colour] + worth), over `cells` cells of whole tables. */
@inline function claim(
  to: Ints,
  kept: Ints,
  from: Ints,
  cells: i32,
  colour: i32,
  worth: i32,
): void {
  const bit = 1 << colour;
  if (bit <= LAST_OF_VECTOR) {
    const swizzle = withoutLowColours(bit);
    const added = v128.and(i32x4.splat(worth), i32x4.ne(swizzle, withoutLowColours(0)));
    for (let s = 0; s < cells; s += 4) {
      const claimed = add(i8x16.swizzle(from.vector(s), swizzle), added);
      to.setVector(s, i32x4.max_s(kept.vector(s), claimed));
    }
    return;
  }
  const added = i32x4.splat(worth);
  // Adding the bit before masking it off steps over the subsets that hold it.
  for (let s = 0; s < cells; s = (s + bit + 4) & ~bit) {
    const claimed = add(from.vector(s), added);
    to.setVector(s + bit, i32x4.max_s(kept.vector(s + bit), claimed));
    to.setVector(s, kept.vector(s));
  }
}

/**
 * Offers candidates `first` up to `end` to a table whose row j, from 0 to `seats`, holds the most
 * that j candidates can claim within each subset. A candidate may claim one element of each of
 * their supporters. `useful[c]` becomes whether candidate c raised any cell.
 */
export function offerCandidates(
  table: Ints,
  seats: i32,
  colourCount: i32,
  first: i32,
  end: i32,
  supporterStarts: Ints,
  supporters: Ints,
  elementStarts: Ints,
  worths: Ints,
  colours: Bytes,
  useful: Bytes,
): void {
  const mark = arenaTop(),
    subsets = subsetsOf(colourCount),
    cells = seats * subsets;
  const even = Span.matrix<i32>(seats, subsets),
    odd = Span.matrix<i32>(seats, subsets);
  const nextRows = table.from(subsets);
  for (let c = first; c < end; c++) {
    let from = table;
    for (let i = supporterStarts[c], stop = supporterStarts[c + 1]; i < stop; i++) {
      const to = i & 1 ? odd : even,
        voter = supporters[i];
      let kept = from;
      for (let e = elementStarts[voter], last = elementStarts[voter + 1]; e < last; e++) {
        if (CHECKED) assert(<i32>colours[e] < colourCount, "a colour is one of the table's");
        claim(to, kept, from, cells, colours[e], worths[e]);
        kept = to;
      }
      from = to;
    }
    let raised = i32x4.splat(0);
    // Backwards, since `from` is the table itself for a candidate without supporters.
    for (let s = cells - 4; s >= 0; s -= 4) {
      const old = nextRows.vector(s),
        best = i32x4.max_s(old, from.vector(s));
      raised = v128.or(raised, v128.xor(old, best));
      nextRows.setVector(s, best);
    }
    useful[c] = <u8>v128.any_true(raised);
  }
  releaseTo(mark);
}

/**
 * Offers sets `first` up to `end` to a table that holds the least cost of covering each subset.
 * `useful[i]` becomes whether set i lowered any cell. A cost and a cell must add up within an i32.
 */
export function offerSets(
  table: Ints,
  colourCount: i32,
  first: i32,
  end: i32,
  elementStarts: Ints,
  elements: Ints,
  costs: Ints,
  colours: Bytes,
  useful: Bytes,
): void {
  const subsets = subsetsOf(colourCount);
  for (let set = first; set < end; set++) {
    let mask = 0;
    for (let i = elementStarts[set]; i < elementStarts[set + 1]; i++) {
      mask |= 1 << (<i32>colours[elements[i]]);
    }
    assert(mask < subsets, "a colour is one of the table's");
    const swizzle = withoutLowColours(mask),
      cost = i32x4.splat(costs[set]);
    let lowered = i32x4.splat(0);
    for (let s = 0; s < subsets; s += 4) {
      const rest = i8x16.swizzle(table.vector(s & ~mask), swizzle);
      const old = table.vector(s),
        best = i32x4.min_s(old, add(rest, cost));
      lowered = v128.or(lowered, v128.xor(old, best));
      table.setVector(s, best);
    }
    useful[set] = <u8>v128.any_true(lowered);
  }
}
