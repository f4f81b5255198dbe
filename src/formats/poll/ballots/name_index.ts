// Numbers the voters of a poll by their names. A `Map` of a million names takes some 100 MB, so the
// characters are packed into one array, and found by a hash table with open addressing.

import { doubled } from "../../../election/growing.ts";
import { nameKey } from "../words/folding.ts";

export class NameIndex {
  size = 0;
  /** The first two names that differ only in case or spacing. */
  lookalikes?: readonly [string, string];
  #characters = new Uint16Array(1024);
  /** Name i is the characters from `#starts[i]` up to `#starts[i + 1]`. */
  #starts = new Int32Array(256);
  /** Of each name's `nameKey`, so that lookalikes meet in the table. */
  #hashes = new Int32Array(256);
  /** A name's number plus 1, so that 0 marks a free slot. */
  #slots = new Int32Array(512);

  /** The name's number, in the order of first mention. */
  numberOf(name: string): number {
    const key = nameKey(name), hash = hashOf(key) | 0, slots = this.#slots;
    let at = hash & slots.length - 1, lookalike: string | undefined;
    for (; slots[at] !== 0; at = at + 1 & slots.length - 1) {
      if (this.#hashes[slots[at] - 1] !== hash) continue;
      const other = this.name(slots[at] - 1);
      if (other === name) return slots[at] - 1;
      if (nameKey(other) === key) lookalike ??= other;
    }
    if (lookalike !== undefined) this.lookalikes ??= [lookalike, name];
    this.#append(name, hash);
    slots[at] = this.size;
    if (2 * this.size > slots.length) this.#growSlots();
    return this.size - 1;
  }

  name(number: number): string {
    let name = "";
    for (let at = this.#starts[number]; at < this.#starts[number + 1]; at++) {
      name += String.fromCharCode(this.#characters[at]);
    }
    return name;
  }

  #append(name: string, hash: number): void {
    const start = this.#starts[this.size];
    while (start + name.length > this.#characters.length) {
      this.#characters = doubled(this.#characters);
    }
    for (let i = 0; i < name.length; i++) this.#characters[start + i] = name.charCodeAt(i);
    if (this.size + 1 === this.#starts.length) {
      this.#starts = doubled(this.#starts);
      this.#hashes = doubled(this.#hashes);
    }
    this.#hashes[this.size] = hash;
    this.#starts[++this.size] = start + name.length;
  }

  #growSlots(): void {
    const slots = this.#slots = doubled(this.#slots).fill(0);
    for (let number = 0; number < this.size; number++) {
      let at = this.#hashes[number] & slots.length - 1;
      while (slots[at] !== 0) at = at + 1 & slots.length - 1;
      slots[at] = number + 1;
    }
  }
}

/** Two 32-bit hashes in the manner of FNV-1a, packed into the 53 bits that a double holds exactly. */
export function hashOf(text: string): number {
  let high = 0x811c9dc5, low = 0x2545f491;
  for (let i = 0; i < text.length; i++) {
    high = Math.imul(high ^ text.charCodeAt(i), 0x01000193);
    low = Math.imul(low + text.charCodeAt(i), 0x9e3779b1);
    low ^= low >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
