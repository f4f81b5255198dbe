// A binary heap of items 0, 1, 2, … by exact key, in which an item's key can change. Equal keys
// leave in the order they came, which makes the matcher's trees grow breadth first and stay small.

export type Integers = bigint[] | BigInt64Array;

/** Zeros, with room for any value up to `greatest` in size. Engines compute unboxed on 64 bits. */
export function integersUpTo(greatest: bigint, length: number): Integers {
  return greatest < 2n ** 63n ? new BigInt64Array(length) : new Array<bigint>(length).fill(0n);
}

export class EventQueue {
  readonly #heap: Int32Array;
  /** Each item's place in the heap, or -1. */
  readonly #places: Int32Array;
  readonly #keys: Integers;
  /** The nearest doubles, which settle most comparisons much sooner. */
  readonly #roughKeys: Float64Array;
  readonly #arrivals: Float64Array;
  #size = 0;
  #arrivalCount = 0;

  constructor(itemCount: number, greatestKey: bigint) {
    this.#heap = new Int32Array(itemCount);
    this.#places = new Int32Array(itemCount).fill(-1);
    this.#keys = integersUpTo(greatestKey, itemCount);
    this.#roughKeys = new Float64Array(itemCount);
    this.#arrivals = new Float64Array(itemCount);
  }

  keyOf(item: number): bigint {
    return this.#keys[item];
  }

  set(item: number, key: bigint): void {
    if (this.#places[item] < 0) this.#places[item] = this.#size++;
    else if (this.#keys[item] === key) return;
    this.#keys[item] = key;
    this.#roughKeys[item] = Number(key);
    this.#arrivals[item] = this.#arrivalCount++;
    this.#settle(item, this.#places[item]);
  }

  /** Removes and returns the first item, or -1 if there is none. */
  pop(): number {
    if (this.#size === 0) return -1;
    const first = this.#heap[0], last = this.#heap[--this.#size];
    if (this.#size > 0) this.#settle(last, 0);
    this.#places[first] = -1;
    return first;
  }

  #precedes(a: number, b: number): boolean {
    const keys = this.#keys, rough = this.#roughKeys[a];
    if (rough !== this.#roughKeys[b]) return rough < this.#roughKeys[b];
    if (rough > Number.MAX_SAFE_INTEGER && keys[a] !== keys[b]) return keys[a] < keys[b];
    return this.#arrivals[a] < this.#arrivals[b];
  }

  /** Moves the hole at `place` up or down to where `item` belongs. */
  #settle(item: number, place: number): void {
    const heap = this.#heap, places = this.#places;
    while (place > 0 && this.#precedes(item, heap[place - 1 >> 1])) {
      places[heap[place] = heap[place - 1 >> 1]] = place;
      place = place - 1 >> 1;
    }
    for (let child = 2 * place + 1; child < this.#size; place = child, child = 2 * place + 1) {
      if (child + 1 < this.#size && this.#precedes(heap[child + 1], heap[child])) child++;
      if (this.#precedes(item, heap[child])) break;
      places[heap[place] = heap[child]] = place;
    }
    places[heap[place] = item] = place;
  }
}
