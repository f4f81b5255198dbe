// Finds a candidate by a stretch of text, without cutting a string out for each approval: an
// open-addressed hash table (FNV-1a) in front of the builder's own map.

import type { ElectionBuilder } from "../../election/builder.ts";

/** Past this many collisions an id is left to the map, so that no file makes look-ups slow. */
const MOST_PROBES = 8;

export class IdIndex {
  readonly #builder: ElectionBuilder;
  readonly #ids: string[];
  readonly #candidates: Int32Array;

  constructor(builder: ElectionBuilder) {
    const slots = 1 << 34 - Math.clz32(builder.candidateCount);
    this.#builder = builder;
    this.#ids = new Array(slots).fill("");
    this.#candidates = new Int32Array(slots).fill(-1);
  }

  /** The candidate whose id is `text` from `start` to `end`, padding aside; or -1. */
  find(text: string, start: number, end: number): number {
    const ids = this.#ids, mask = ids.length - 1, length = end - start;
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    let slot = (hash ^ hash >>> 15) & mask;
    for (let probe = 0; probe < MOST_PROBES && this.#candidates[slot] >= 0; probe++) {
      const id = ids[slot];
      if (id.length === length) {
        let same = 0;
        while (same < length && id.charCodeAt(same) === text.charCodeAt(start + same)) same++;
        if (same === length) return this.#candidates[slot];
      }
      slot = slot + 1 & mask;
    }
    const id = text.slice(start, end), candidate = this.#builder.indexOf(id.trim()) ?? -1;
    if (this.#candidates[slot] < 0) {
      ids[slot] = id;
      this.#candidates[slot] = candidate;
    }
    return candidate;
  }
}
