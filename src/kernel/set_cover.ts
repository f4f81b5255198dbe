// The typed wrapper of assembly/set_cover: tables over subsets of colours, in 32-bit integers.

import { WASM_BASE64 } from "./generated/set_cover_wasm.ts";
import { decodeBase64, type KernelExports, KernelPool } from "./instances.ts";

/** No total in a table may pass this, so that two of them add up without overflow. */
export const MOST_IN_A_CELL = 2 ** 30 - 1;

interface SetCoverExports extends KernelExports {
  allocate(bytes: number): number;
  releaseAll(): void;
  offerCandidates(...addressesAndSizes: number[]): void;
  offerSets(...addressesAndSizes: number[]): void;
}

/** Candidate c has `supporters[supporterStarts[c]]` onwards; voter v owns `elementStarts[v]` on. */
export interface ClaimInput {
  readonly seats: number;
  readonly supporterStarts: Int32Array;
  readonly supporters: Int32Array;
  readonly elementStarts: Int32Array;
}

/** Set i holds `elements[starts[i]]` up to `starts[i + 1]`. */
export interface CoverInput {
  readonly elementCount: number;
  readonly starts: Int32Array;
  readonly elements: Int32Array;
}

export const setCoverPool: KernelPool<SetCoverExports> = new KernelPool(
  "set_cover",
  () => decodeBase64(WASM_BASE64),
);

/** One table, to be filled afresh for each colouring. Items are candidates, or sets. */
export class SubsetTable {
  readonly #kernel: SetCoverExports = setCoverPool.acquire();
  #table = 0;
  #cells = 0;
  #blank = 0;
  #colours = 0;
  #useful = 0;
  #offer: (first: number, end: number) => void = () => {};
  #words: Int32Array = new Int32Array();
  #bytes: Uint8Array = new Uint8Array();

  /** Its `value` is the most worth that `seats` candidates can claim in distinct colours. */
  static ofClaims(input: ClaimInput, worths: Int32Array, colourCount: number): SubsetTable {
    const { seats, supporterStarts, supporters, elementStarts } = input, self = new SubsetTable();
    const cells = (seats + 1) * 2 ** colourCount, candidates = supporterStarts.length - 1;
    self.#allocate(cells, worths.length, candidates);
    const [a, b, c, d] = [supporterStarts, supporters, elementStarts, worths]
      .map((values) => self.#upload(values));
    self.#offer = (first, end) =>
      self.#kernel.offerCandidates(
        self.#table,
        seats,
        colourCount,
        first,
        end,
        a,
        b,
        c,
        d,
        self.#colours,
        self.#useful,
      );
    return self;
  }

  /** Its `value` is the least cost of sets that hold every colour, or `MOST_IN_A_CELL`. */
  static ofCovers(input: CoverInput, costs: Int32Array, colourCount: number): SubsetTable {
    const self = new SubsetTable();
    self.#allocate(2 ** colourCount, input.elementCount, costs.length);
    self.#blank = MOST_IN_A_CELL;
    const [a, b, c] = [input.starts, input.elements, costs].map((values) => self.#upload(values));
    self.#offer = (first, end) =>
      self.#kernel.offerSets(
        self.#table,
        colourCount,
        first,
        end,
        a,
        b,
        c,
        self.#colours,
        self.#useful,
      );
    return self;
  }

  /** Empties the table, and sets the colour of each element. */
  reset(colours: Uint8Array): void {
    this.#refresh();
    const start = this.#table >>> 2;
    this.#words.fill(this.#blank, start, start + this.#cells)[start] = 0;
    this.#bytes.set(colours, this.#colours >>> 0);
  }

  /** Takes in the items from `first` up to `end`. */
  offer(first: number, end: number): void {
    this.#offer(first, end);
    this.#refresh();
  }

  /** The last cell: all colours, and all seats. */
  get value(): number {
    return this.#words[(this.#table >>> 2) + this.#cells - 1];
  }

  /** Whether the item changed the table. Without those that did not, it would be the same. */
  wasUseful(item: number): boolean {
    return this.#bytes[(this.#useful >>> 0) + item] === 1;
  }

  close(): void {
    this.#kernel.release();
  }

  #allocate(cells: number, elementCount: number, itemCount: number): void {
    this.#kernel.releaseAll();
    this.#cells = cells;
    this.#table = this.#kernel.allocate(4 * cells);
    this.#colours = this.#kernel.allocate(elementCount);
    this.#useful = this.#kernel.allocate(itemCount);
  }

  #upload(values: Int32Array): number {
    const address = this.#kernel.allocate(values.byteLength);
    this.#refresh();
    this.#words.set(values, address >>> 2);
    return address;
  }

  /** A view becomes empty when the memory grows. */
  #refresh(): void {
    if (this.#words.length > 0) return;
    this.#words = new Int32Array(this.#kernel.memory.buffer);
    this.#bytes = new Uint8Array(this.#kernel.memory.buffer);
  }
}
