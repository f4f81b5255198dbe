// A short cut for the usual ballot, `["a", "b"]`. It finds each id where it stands in the text,
// through an open-addressed hash table (FNV-1a), and so makes no string and no list. Anything
// unusual, and any fault, is left to the general reader.

import type { ElectionBuilder } from "../../election/builder.ts";
import type { JsonScanner } from "./scanner.ts";

const QUOTE = 34, BACKSLASH = 92, COMMA = 44, SPACE = 32, OPEN = 91, CLOSE = 93;
const FNV_BASIS = 0x811c9dc5 | 0, FNV_PRIME = 0x01000193;

/** An id with more collisions than this stays out of the table, so that no file makes it slow. */
const MOST_PROBES = 8;

export class PlainBallots {
  readonly #text: string;
  readonly #builder: ElectionBuilder;
  readonly #ids: readonly string[];
  /** A candidate in each slot, or -1. */
  readonly #slots: Int32Array;
  readonly #approved: number[] = [];

  constructor(text: string, builder: ElectionBuilder) {
    this.#text = text;
    this.#builder = builder;
    this.#ids = builder.candidates.map(({ id }) => id);
    const slots = this.#slots = new Int32Array(1 << 34 - Math.clz32(this.#ids.length)).fill(-1);
    this.#ids.forEach((id, c) => {
      let hash = FNV_BASIS;
      for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), FNV_PRIME);
      let probe = 0;
      while (probe < MOST_PROBES && slots[this.#slotOf(hash, probe)] >= 0) probe++;
      if (probe < MOST_PROBES) slots[this.#slotOf(hash, probe)] = c;
    });
  }

  /** Adds the scanner's next value if that is such a ballot, and returns whether it was. */
  read(json: JsonScanner): boolean {
    if (json.peek() !== OPEN) return false;
    const text = this.#text, approved = this.#approved;
    let at = json.at, size = 0, code: number;
    do {
      while ((code = text.charCodeAt(++at)) === SPACE);
      if (code !== QUOTE) return false;
      const start = at + 1;
      let hash = FNV_BASIS;
      while ((code = text.charCodeAt(++at)) !== QUOTE) {
        if (!(code >= SPACE) || code === BACKSLASH) return false;
        hash = Math.imul(hash ^ code, FNV_PRIME);
      }
      if ((approved[size++] = this.#find(hash, start, at - start)) < 0) return false;
      code = text.charCodeAt(++at);
    } while (code === COMMA);
    if (code !== CLOSE) return false;
    for (let i = 0; i < size; i++) this.#builder.approve(approved[i]);
    this.#builder.endBallot();
    json.at = at + 1;
    return true;
  }

  #find(hash: number, start: number, length: number): number {
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      const candidate = this.#slots[this.#slotOf(hash, probe)];
      if (candidate < 0) break;
      const id = this.#ids[candidate];
      let same = 0;
      while (same < id.length && id.charCodeAt(same) === this.#text.charCodeAt(start + same)) {
        same++;
      }
      if (same === length && id.length === length) return candidate;
    }
    return -1;
  }

  #slotOf(hash: number, probe: number): number {
    return (hash ^ hash >>> 15) + probe & this.#slots.length - 1;
  }
}
