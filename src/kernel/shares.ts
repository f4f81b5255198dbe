// The typed wrapper of assembly/shares: the voters' money under Equal Shares, at a low share and a
// high one.

import type { Supporters } from "../structure/problem.ts";
import { WASM_BASE64 } from "./generated/shares_wasm.ts";
import { decodeBase64, type KernelExports, KernelPool } from "./instances.ts";

interface SharesExports extends KernelExports {
  allocate(bytes: number): number;
  releaseAll(): void;
  giveShares(money: number, voterCount: number, low: number, high: number): void;
  splitAtPrice(...addressesAndValues: number[]): void;
  pay(...addressesAndValues: number[]): void;
}

/** Positions in what `splitAtPrice` returns. Add `HIGH` for the high share. */
export const MONEY_OF_POOR = 0, WEIGHT_OF_RICH = 2, LEAST_OF_RICH = 4, HIGH = 1;

export const sharesPool: KernelPool<SharesExports> = new KernelPool(
  "shares",
  () => decodeBase64(WASM_BASE64),
);

export class MoneyTable {
  readonly #kernel: SharesExports = sharesPool.acquire();
  readonly #starts: Int32Array;
  readonly #voterCount: number;
  readonly #money: number;
  readonly #supporters: number;
  readonly #weights: number;
  readonly #totals: Float64Array;

  constructor({ starts, voters }: Supporters, weights: Float64Array) {
    const kernel = this.#kernel, size = voters.length;
    kernel.releaseAll();
    this.#starts = starts;
    this.#voterCount = weights.length;
    this.#money = kernel.allocate(16 * weights.length);
    this.#supporters = kernel.allocate(4 * size);
    this.#weights = kernel.allocate(8 * size);
    const totals = kernel.allocate(48), { buffer } = kernel.memory;
    this.#totals = new Float64Array(buffer, totals >>> 0, 6);
    new Int32Array(buffer, this.#supporters >>> 0, size).set(voters);
    const ofSupporters = new Float64Array(buffer, this.#weights >>> 0, size);
    for (let i = 0; i < size; i++) ofSupporters[i] = weights[voters[i]];
  }

  giveShares(low: number, high: number): void {
    this.#kernel.giveShares(this.#money, this.#voterCount, low, high);
  }

  /** The totals of a candidate's supporters, which are valid until the next call. */
  splitAtPrice(c: number, lowPrice: number, highPrice: number): Float64Array {
    this.#kernel.splitAtPrice(
      this.#money,
      this.#supporters,
      this.#weights,
      this.#starts[c],
      this.#starts[c + 1],
      lowPrice,
      highPrice,
      this.#totals.byteOffset,
    );
    return this.#totals;
  }

  pay(c: number, lowPrice: number, highPrice: number): void {
    const first = this.#starts[c], end = this.#starts[c + 1];
    this.#kernel.pay(this.#money, this.#supporters, first, end, lowPrice, highPrice);
  }

  close(): void {
    this.#kernel.release();
  }
}
