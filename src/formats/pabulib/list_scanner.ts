// Reads lists such as `12,7,31` without making a string of each item. The same few items come again
// and again, so each is looked up once, and then found by its bytes in an open-addressed hash table.

import { doubled } from "../../election/growing.ts";
import { textOf } from "./rows.ts";

const COMMA = 44;
const FNV_BASIS = 0x811c9dc5 | 0, FNV_PRIME = 0x01000193;

/** Past this many collisions an item is looked up afresh, so that no file makes the table slow. */
const MOST_PROBES = 8;

/** A slot is three numbers: where the item was first seen, its length, and what it stands for. */
const LENGTH = 1, VALUE = 2, WIDTH = 3;

/** The value of an item that is only white space. */
const BLANK = -1;

export class ListScanner {
  /** What the items of the last list stand for: the first `size` entries. */
  values: Int32Array = new Int32Array(16);
  size = 0;
  readonly #bytes: Uint8Array;
  readonly #lookUp: (item: string) => number;
  readonly #slots: Int32Array;
  readonly #mask: number;

  /** `lookUp` gives a number from 0 for each item, of which there are about `kinds` different ones. */
  constructor(bytes: Uint8Array, kinds: number, lookUp: (item: string) => number) {
    const slots = 1 << 34 - Math.clz32(kinds);
    this.#bytes = bytes;
    this.#lookUp = lookUp;
    this.#slots = new Int32Array(WIDTH * slots);
    this.#mask = slots - 1;
  }

  scan(start: number, end: number): void {
    const bytes = this.#bytes;
    let size = 0;
    for (let at = start; start < end; start = ++at) {
      let hash = FNV_BASIS;
      for (; at < end && bytes[at] !== COMMA; at++) hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
      const value = at > start ? this.#find(hash ^ hash >>> 15, start, at - start) : BLANK;
      if (value === BLANK) continue;
      if (size === this.values.length) this.values = doubled(this.values);
      this.values[size++] = value;
    }
    this.size = size;
  }

  #find(hash: number, start: number, length: number): number {
    const bytes = this.#bytes, slots = this.#slots;
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      const slot = WIDTH * (hash + probe & this.#mask), seen = slots[slot];
      if (slots[slot + LENGTH] === length) {
        let same = 0;
        while (same < length && bytes[seen + same] === bytes[start + same]) same++;
        if (same === length) return slots[slot + VALUE];
      } else if (slots[slot + LENGTH] === 0) return this.#valueOf(start, length, slot);
    }
    return this.#valueOf(start, length, -1);
  }

  /** Looks the item up, and keeps it in the slot unless that is -1. */
  #valueOf(start: number, length: number, slot: number): number {
    const item = textOf(this.#bytes, start, start + length).trim();
    const value = item === "" ? BLANK : this.#lookUp(item);
    if (slot >= 0) this.#slots.set([start, length, value], slot);
    return value;
  }
}
