// The loops of assembly/set_cover in plain TypeScript, to measure the kernel against.

import { type ClaimInput, type CoverInput, MOST_IN_A_CELL } from "../src/kernel/set_cover.ts";

/** The most worth that `seats` candidates can claim in distinct colours. */
export function plainClaims(
  { seats, supporterStarts, supporters, elementStarts }: ClaimInput,
  worths: Int32Array,
  colours: Uint8Array,
  colourCount: number,
): number {
  const subsets = 1 << colourCount, cells = seats * subsets;
  const table = new Int32Array(cells + subsets), even = new Int32Array(cells), odd = even.slice();
  for (let c = 0; c + 1 < supporterStarts.length; c++) {
    let from = table;
    for (let i = supporterStarts[c]; i < supporterStarts[c + 1]; i++) {
      const to = i & 1 ? odd : even, voter = supporters[i];
      for (
        let e = elementStarts[voter], kept = from;
        e < elementStarts[voter + 1];
        e++, kept = to
      ) {
        const bit = 1 << colours[e], worth = worths[e];
        for (let s = 0; s < cells; s = s + bit + 1 & ~bit) {
          to[s + bit] = Math.max(kept[s + bit], from[s] + worth);
          to[s] = kept[s];
        }
      }
      from = to;
    }
    for (let s = cells - 1; s >= 0; s--) table[s + subsets] = Math.max(table[s + subsets], from[s]);
  }
  return table[table.length - 1];
}

/** The least cost of sets that hold every colour. */
export function plainCover(
  { starts, elements }: CoverInput,
  costs: Int32Array,
  colours: Uint8Array,
  colourCount: number,
): number {
  const table = new Int32Array(1 << colourCount).fill(MOST_IN_A_CELL, 1);
  for (let set = 0; set < costs.length; set++) {
    let mask = 0;
    for (let i = starts[set]; i < starts[set + 1]; i++) mask |= 1 << colours[elements[i]];
    const cost = costs[set];
    for (let s = 0; s < table.length; s++) table[s] = Math.min(table[s], table[s & ~mask] + cost);
  }
  return table[table.length - 1];
}
