// The typed wrapper of assembly/subsets, which explains the tables and the search.

import { binomial, descending, ratio } from "../election/integers.ts";
import type { Problem } from "../structure/problem.ts";
import { hasBudget, rowsOf } from "../structure/rows.ts";
import { WASM_BASE64 } from "./generated/subsets_wasm.ts";
import { decodeBase64, type KernelExports, KernelPool } from "./instances.ts";
import { type Approximation, toDouble } from "./search_gains.ts";

interface SubsetsExports extends KernelExports {
  allocate(bytes: number): number;
  releaseAll(): void;
  createState(candidateCount: number, seats: number, degree: number, fillsSeats: boolean): number;
  setVoters(state: number, voterCount: number, ...addresses: number[]): void;
  setRows(state: number, rowCount: number, ...addresses: number[]): void;
  createPart(state: number, depth: number): number;
  splitOff(state: number, part: number, candidate: number, child: number): void;
  addVoters(state: number, part: number, from: number, mostWork: number): number;
  centre(state: number, size: number, pass: number): void;
  start(state: number, isSampling: boolean): void;
  run(state: number, floor: number, mostSteps: number): number;
  memberCount(state: number): number;
  memberAt(state: number, index: number): number;
  totalWork(state: number): number;
  rescoringWork(state: number): number;
}

/** Voter v's polynomial has the `degree + 1` finite differences from `polynomialOf[v]` on. */
export interface Polynomials {
  readonly degree: number;
  readonly coefficients: Float64Array;
  readonly polynomialOf: Int32Array;
}

export const subsetsPool: KernelPool<SubsetsExports> = new KernelPool(
  "subsets",
  () => decodeBase64(WASM_BASE64),
);

/** About a millisecond's work. */
const SLICE_WORK = 1e6;
/** About as much of a table as a processor's second cache holds. */
const CACHED_ENTRIES = 150_000;

export class SubsetsKernel {
  readonly degree: number;
  readonly #kernel: SubsetsExports = subsetsPool.acquire();
  readonly #problem: Problem;
  readonly #gains: Approximation;
  readonly #state: number;
  /** The problem's candidates in the kernel's order: the least approved first. */
  readonly #order: number[];

  constructor(problem: Problem, gains: Approximation, polynomials: Polynomials) {
    const { candidateCount, seats } = problem;
    this.degree = polynomials.degree;
    this.#problem = problem;
    this.#gains = gains;
    this.#order = byRisingSupport(problem, gains.weights);
    this.#kernel.releaseAll();
    this.#state = this.#kernel.createState(candidateCount, seats, this.degree, !hasBudget(problem));
    this.#setVoters(polynomials);
    this.#setRows();
  }

  /** Fills the tables, in slices. */
  *build(): Generator<void, void, void> {
    yield* this.#fill([this.#kernel.createPart(this.#state, 0)], 0, this.#order.length);
    for (let size = this.degree; size > 1 && !hasBudget(this.#problem); size--) {
      for (let pass = 0; pass < size; pass++) yield this.#kernel.centre(this.#state, size, pass);
    }
  }

  /** Starts the search afresh. A sampling search skips most sets, and so only estimates `work`. */
  start(isSampling: boolean): void {
    this.#kernel.start(this.#state, isSampling);
  }

  /**
   * The next non-empty set that may meet the rows and reach `floor`, if one slice of work finds it.
   */
  next(floor: bigint): number[] | "paused" | "finished" {
    const kernel = this.#kernel, state = this.#state;
    const status = kernel.run(state, toDouble(floor, this.#gains), SLICE_WORK);
    if (status < 2) return status === 0 ? "finished" : "paused";
    const length = kernel.memberCount(state);
    return Array.from({ length }, (_, i) => this.#order[kernel.memberAt(state, i)])
      .sort((a, b) => a - b);
  }

  /** The work since the start, in steps of roughly a nanosecond. */
  get work(): number {
    return this.#kernel.totalWork(this.#state);
  }

  /**
   * The part of the work that went to scoring sets from the ballots. A higher degree reduces it.
   */
  get rescoringWork(): number {
    return this.#kernel.rescoringWork(this.#state);
  }

  close(): void {
    this.#kernel.release();
  }

  /** Adds the subsets of the part at `depth`, whose further members are below `high`. */
  *#fill(parts: number[], depth: number, high: number): Generator<void, void, void> {
    const kernel = this.#kernel, state = this.#state;
    while (binomial(high, this.degree - depth) > CACHED_ENTRIES) {
      parts[depth + 1] ??= kernel.createPart(state, depth + 1);
      kernel.splitOff(state, parts[depth], --high, parts[depth + 1]);
      yield* this.#fill(parts, depth + 1, high);
    }
    for (let v = 0; v >= 0; yield) v = kernel.addVoters(state, parts[depth], v, SLICE_WORK);
  }

  #setVoters({ coefficients, polynomialOf }: Polynomials): void {
    const { voterCount, seats, starts, approvals, sequenceOf, sequences } = this.#problem;
    const { weights, terms, sequenceStarts } = this.#gains;
    const numberOf = new Int32Array(this.#order.length);
    this.#order.forEach((c, number) => numberOf[c] = number);
    const paddedTerms = new Float64Array(sequences.length * seats);
    sequences.forEach(({ length }, s) => {
      for (let i = 0; i < Math.min(length, seats); i++) {
        paddedTerms[s * seats + i] = terms[2 * (sequenceStarts[s] + i)];
      }
    });
    const arrays = [
      starts.subarray(0, voterCount + 1),
      approvals.subarray(0, starts[voterCount]),
      numberOf,
      weights.subarray(0, voterCount),
      polynomialOf,
      coefficients,
      sequenceOf.subarray(0, voterCount).map((s) => s * seats),
      paddedTerms,
    ];
    this.#kernel.setVoters(this.#state, voterCount, ...arrays.map((each) => this.#upload(each)));
  }

  /** Each row is scaled so that its most is 1, and widened by more than its totals can be rounded. */
  #setRows(): void {
    const rows = rowsOf(this.#problem), slack = (this.#problem.seats + 8) * Number.EPSILON;
    const scaled = (amount: bigint, r: number): number => ratio(amount, rows[r].most || 1n);
    let added = 0n;
    const rising = [0n, ...rows[0].coefficients.toSorted(descending).reverse()];
    const arrays = [
      this.#order.flatMap((c) => rows.map(({ coefficients }, r) => scaled(coefficients[c], r))),
      rows.map(({ least }, r) => scaled(least, r) - slack),
      rows.map(({ most }, r) => scaled(most, r) + slack),
      rising.map((coefficient) => scaled(added += coefficient, 0)),
    ];
    const addresses = arrays.map((each) => this.#upload(Float64Array.from(each)));
    this.#kernel.setRows(this.#state, rows.length, ...addresses);
  }

  #upload({ buffer, byteOffset, byteLength }: Int32Array | Float64Array): number {
    const address = this.#kernel.allocate(byteLength);
    new Uint8Array(this.#kernel.memory.buffer)
      .set(new Uint8Array(buffer, byteOffset, byteLength), address >>> 0);
    return address;
  }
}

function byRisingSupport(problem: Problem, weights: Float64Array): number[] {
  const { voterCount, starts, approvals } = problem;
  const support = new Float64Array(problem.candidateCount);
  for (let v = 0, i = 0; v < voterCount; v++) {
    for (const end = starts[v + 1]; i < end; i++) support[approvals[i]] += weights[v];
  }
  return [...support.keys()].sort((a, b) => support[a] - support[b] || b - a);
}
