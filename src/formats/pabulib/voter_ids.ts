// Finds the voters who have several rows. Most files have none, and a map of every id would take
// longer than the rest of the reading. So each id sets a bit by its hash (FNV-1a), and only those
// that share a bit are compared.

/** About one id in this many shares its bit by chance. */
const BITS_PER_ID = 16;
const MOST_BITS = 2 ** 30;

export class VoterIds {
  readonly #text: string;
  /** For each row: where its id starts, where it ends, and its hash. */
  #facts = new Int32Array(3 * 1024);
  #rows = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Adds the next row, whose id is the text from `start` to `end`. A blank is nobody's. */
  add(start: number, end: number): void {
    const text = this.#text, at = 3 * this.#rows++;
    while (end > start && text.charCodeAt(end - 1) <= 32) end--;
    while (start < end && text.charCodeAt(start) <= 32) start++;
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    if (at === this.#facts.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.#facts);
      this.#facts = larger;
    }
    this.#facts[at] = start;
    this.#facts[at + 1] = end;
    this.#facts[at + 2] = hash ^ hash >>> 15;
  }

  /** The rows, in order, of each id that has several. */
  repeated(): Map<string, number[]> {
    const facts = this.#facts, rows = this.#rows;
    const bits = Math.min(MOST_BITS, BITS_PER_ID * 2 ** (32 - Math.clz32(rows))), mask = bits - 1;
    const seen = new Int32Array(bits / 32), shared = new Int32Array(bits / 32);
    for (let row = 0; row < rows; row++) {
      const bit = facts[3 * row + 2] & mask, word = bit >>> 5;
      shared[word] |= seen[word] & 1 << bit;
      seen[word] |= 1 << bit;
    }
    const rowsById = new Map<string, number[]>();
    for (let row = 0; row < rows; row++) {
      const bit = facts[3 * row + 2] & mask;
      if ((shared[bit >>> 5] & 1 << bit) === 0) continue;
      const id = this.#text.slice(facts[3 * row], facts[3 * row + 1]);
      if (id !== "" && !rowsById.get(id)?.push(row)) rowsById.set(id, [row]);
    }
    return new Map([...rowsById].filter(([, own]) => own.length > 1));
  }
}
