// Finds the voters who have several rows. Most files have none, and a `Map` of every id would take
// longer than the rest of the reading, so the ids are compared where they stand in the file.

import { doubled, release } from "../../election/growing.ts";
import { textOf } from "./rows.ts";

const FNV_PRIME = 0x01000193, SPACE = 32;

export class VoterIds {
  readonly #bytes: Uint8Array;
  /** Where each row's id starts and ends. */
  #bounds: Int32Array = new Int32Array(2 * 1024);
  #rows = 0;
  /** While the ids rise, as in most files, none can be repeated. */
  #areRising = true;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Adds the next row, whose id is the bytes from `start` to `end`. A blank is nobody's. */
  add(start: number, end: number): void {
    const bytes = this.#bytes, row = this.#rows++;
    while (end > start && bytes[end - 1] <= SPACE) end--;
    while (start < end && bytes[start] <= SPACE) start++;
    if (2 * row === this.#bounds.length) this.#bounds = doubled(this.#bounds);
    this.#bounds[2 * row] = start;
    this.#bounds[2 * row + 1] = end;
    if (this.#areRising && row > 0) this.#areRising = this.#compare(row - 1, row) < 0;
  }

  /** The rows, in order, of each id that has several. It can be asked only once. */
  repeated(): Map<string, number[]> {
    const rowsById = new Map<string, number[]>(), bounds = this.#bounds;
    for (const [first, row] of this.#areRising ? [] : this.#repeats()) {
      const id = textOf(this.#bytes, bounds[2 * row], bounds[2 * row + 1]);
      if (!rowsById.get(id)?.push(row)) rowsById.set(id, [first, row]);
    }
    release(bounds);
    return rowsById;
  }

  /** Each row whose id came before, after the first row with that id. */
  #repeats(): [first: number, row: number][] {
    const bytes = this.#bytes, bounds = this.#bounds, repeats: [number, number][] = [];
    // An open-addressed table of rows, counted from 1. Its hash (FNV-1a) starts from a random
    // number, so that no file can be made to fill one stretch of it.
    const table = new Int32Array(1 << 33 - Math.clz32(this.#rows)), mask = table.length - 1;
    const basis = Math.random() * 2 ** 32 | 0;
    for (let row = 0; row < this.#rows; row++) {
      const start = bounds[2 * row], end = bounds[2 * row + 1];
      if (start === end) continue;
      let hash = basis;
      for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
      let slot = (hash ^ hash >>> 15) & mask;
      while (table[slot] > 0 && this.#compare(table[slot] - 1, row) !== 0) slot = slot + 1 & mask;
      if (table[slot] > 0) repeats.push([table[slot] - 1, row]);
      else table[slot] = row + 1;
    }
    release(table);
    return repeats;
  }

  /** Orders two rows by their ids: the shorter first, as with numbers, and then byte by byte. */
  #compare(one: number, other: number): number {
    const bytes = this.#bytes, bounds = this.#bounds;
    const a = bounds[2 * one], b = bounds[2 * other], length = bounds[2 * one + 1] - a;
    let order = length - (bounds[2 * other + 1] - b);
    for (let i = 0; order === 0 && i < length; i++) order = bytes[a + i] - bytes[b + i];
    return order;
  }
}
