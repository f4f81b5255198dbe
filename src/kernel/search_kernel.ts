// The branch-and-bound kernel, loaded with one problem. Its callers see only exact scores.

import type { Problem } from "../structure/problem.ts";
import type { Fixing } from "../structure/restrict.ts";
import { hasBudget } from "../structure/rows.ts";
import { WASM_BASE64 } from "./generated/search_wasm.ts";
import { decodeBase64, type KernelExports, KernelPool } from "./instances.ts";
import { approximate, type Approximation, fromDouble, toDouble } from "./search_gains.ts";
import { kernelRowsOf } from "./search_rows.ts";

interface SearchExports extends KernelExports {
  reserve(m: number, n: number, size: number, sequenceCount: number, termCount: number): number;
  reserveRows(count: number, hasBudget: boolean, digitCount: number): number;
  configure(patience: number, rounds: boolean, stackBytes: number, stackDepth: number): void;
  start(seats: number, unit: number, denominator: number, given: boolean, score: number): number;
  restart(score: number, expectedWork: number): void;
  keepStack(bytes: number): void;
  stateEnd(): number;
  reserveState(end: number): void;
  requireScore(score: number): void;
  run(steps: number, untilSolution: boolean): number;
  takeSolutions(): number;
  workDone(): number;
  openBound(): number;
  openSubproblems(): number;
  dropBranches(age: number): number;
  writeSettled(): void;
}

/** `full`: memory is short, so take the open subproblems and restart with each. */
export type RunStatus = "finished" | "paused" | "full";
const STATUSES: readonly RunStatus[] = ["finished", "paused", "full"];

/** A part of the search space, and a score that nothing in it exceeds. */
export interface Subproblem {
  readonly fixing: Fixing;
  readonly upperBound: bigint;
}

interface KernelSettings {
  /** The semidefinite bound is tried on a node whose expected work is this many times its own. */
  readonly semidefinitePatience: number;
  /** Whether large nodes round their fractional solution, to look for better committees. */
  readonly roundsShares: boolean;
  /**
   * The stack of nodes counts as full once it passes both limits. On a shallower stack a restart
   * would not help, since it would build the same nodes again.
   */
  readonly stackBytes: number;
  readonly stackDepth: number;
}

/** Every thread gets a copy of the nodes that are kept for restarts. */
const MOST_KEPT_BYTES = 2 ** 26;

export const searchPool: KernelPool<SearchExports> = new KernelPool(
  "search",
  () => decodeBase64(WASM_BASE64),
);

export class SearchKernel {
  /** What new kernels start with. Only tests change it. */
  static settings: KernelSettings = {
    semidefinitePatience: 2.5,
    roundsShares: true,
    stackBytes: 2 ** 29,
    stackDepth: 16,
  };
  readonly #exports: SearchExports = searchPool.acquire();
  readonly #problem: Problem;
  readonly #gains: Approximation;
  readonly #fixingAddress: number;
  readonly #solutionsAddress: number;

  /**
   * Loads the problem and finds a first committee. Given an `optimum`, it looks for none: running
   * then only works out `settled`, after which `restart` can ask about ties. There must
   * be at least one seat, and unless there is a budget, more candidates than seats.
   */
  constructor(problem: Problem, optimum?: { committee: readonly number[]; score: bigint }) {
    const { candidateCount, voterCount, starts, sequences } = problem;
    const exports = this.#exports, gains = this.#gains = approximate(problem);
    const size = starts[voterCount], termCount = gains.terms.length / 2;
    const table = exports.reserve(candidateCount, voterCount, size, sequences.length, termCount);
    const { buffer } = exports.memory;
    const ints = new Int32Array(buffer), doubles = new Float64Array(buffer);
    const address = (index: number): number => ints[table / 4 + index] >>> 0;
    ints.set(starts.subarray(0, voterCount + 1), address(0) / 4);
    ints.set(problem.approvals.subarray(0, size), address(1) / 4);
    doubles.set(gains.weights, address(2) / 8);
    ints.set(problem.sequenceOf.subarray(0, voterCount), address(3) / 4);
    ints.set(gains.sequenceStarts, address(4) / 4);
    doubles.set(gains.terms, address(5) / 8);
    this.#problem = problem;
    this.#fixingAddress = address(6);
    if (problem.rows) this.#loadRows();
    if (optimum) {
      const flags = this.#fixing();
      for (const c of optimum.committee) flags[c] = 1;
    }
    const { semidefinitePatience, roundsShares, stackBytes, stackDepth } = SearchKernel.settings;
    exports.configure(semidefinitePatience, roundsShares, stackBytes, stackDepth);
    this.#solutionsAddress = exports.start(
      problem.seats,
      gains.weightUnit,
      gains.denominator,
      optimum !== undefined,
      optimum ? toDouble(optimum.score, gains) : 0,
    ) >>> 0;
  }

  /** The work so far, in steps of roughly a nanosecond. */
  get work(): number {
    return this.#exports.workDone();
  }

  /** Searches for about `steps` of work, or with `untilSolution`, no further than the next solution. */
  run(steps: number, untilSolution: boolean): RunStatus {
    return STATUSES[this.#exports.run(steps, untilSolution)];
  }

  /** The committees found since the last call that may be the best. Each is in rising order. */
  takeSolutions(): number[][] {
    const count = this.#exports.takeSolutions(),
      { seats } = this.#problem,
      solutions: number[][] = [];
    for (let i = 0; i < count; i++) {
      const { buffer } = this.#exports.memory;
      const address = this.#solutionsAddress + 4 * (seats + 1) * i;
      const [size] = new Int32Array(buffer, address, 1), committee = new Array<number>(size);
      const members = new Int32Array(buffer, address + 4, size).sort();
      for (let j = 0; j < size; j++) committee[j] = members[j];
      solutions.push(committee);
    }
    return solutions;
  }

  /** From now on, committees that score less may be passed over. */
  requireScore(score: bigint): void {
    this.#exports.requireScore(toDouble(score, this.#gains));
  }

  /**
   * Abandons the search for one among the committees that obey `fixing` and reach `score`. The work
   * that a like search took helps the kernel to choose its bound.
   */
  restart(fixing: Fixing, score: bigint, expectedWork: number = 0): void {
    this.#fixing().set(fixing);
    this.#exports.restart(toDouble(score, this.#gains), expectedWork);
  }

  /** Abandons the search. Each later restart begins at the nearest node that is on its stack now. */
  keepStack(): void {
    this.#exports.keepStack(Math.min(MOST_KEPT_BYTES, SearchKernel.settings.stackBytes));
  }

  /** A copy of the whole state, from which another thread's kernel for this problem can go on. */
  save(): Uint8Array {
    return new Uint8Array(this.#exports.memory.buffer, 0, this.#exports.stateEnd() >>> 0).slice();
  }

  restore(state: Uint8Array): void {
    this.#exports.reserveState(state.length);
    new Uint8Array(this.#exports.memory.buffer).set(state);
  }

  /** No committee that is still to be searched scores more. */
  openBound(): bigint {
    return fromDouble(this.#exports.openBound(), this.#gains);
  }

  /** All that is still to be searched, with the part that would come next last. */
  openSubproblems(): Subproblem[] {
    const list = this.#exports.openSubproblems() >>> 0, { buffer } = this.#exports.memory;
    const [count, bounds, fixings] = new Uint32Array(buffer, list, 3);
    const width = this.#problem.candidateCount;
    return Array.from(new Float64Array(buffer, bounds, count), (bound, i) => ({
      fixing: new Int8Array(buffer, fixings + i * width, width).slice(),
      upperBound: fromDouble(bound, this.#gains),
    })).reverse();
  }

  /**
   * Gives up the second side of each branch whose first side has taken `work` or more, and returns
   * those subproblems. The search goes on with the rest.
   */
  takeLargeSubproblems(work: number): Subproblem[] {
    const open = this.openSubproblems();
    return open.slice(0, this.#exports.dropBranches(work));
  }

  /** The candidates who are proved to be in every optimum, or in none. */
  settled(): Fixing {
    this.#exports.writeSettled();
    return this.#fixing().slice();
  }

  release(): void {
    this.#exports.release();
  }

  #loadRows(): void {
    const rows = kernelRowsOf(this.#problem);
    if (!rows) return;
    const { length } = rows.least;
    const table = this.#exports.reserveRows(length, hasBudget(this.#problem), rows.digitCount);
    const { buffer } = this.#exports.memory, addresses = new Uint32Array(buffer, table >>> 0, 6);
    [rows.coefficients, rows.least, rows.most, rows.totals].forEach((numbers, i) =>
      new Float64Array(buffer, addresses[i], numbers.length).set(numbers)
    );
    new Int32Array(buffer, addresses[4]).set(rows.kinds);
    new Uint32Array(buffer, addresses[5]).set(rows.digits);
  }

  #fixing(): Int8Array {
    const { buffer } = this.#exports.memory;
    return new Int8Array(buffer, this.#fixingAddress, this.#problem.candidateCount);
  }
}
