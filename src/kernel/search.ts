// The branch-and-bound kernel, loaded with one problem. Scores cross this door as exact integers.

import type { Problem } from "../structure/problem.ts";
import type { Fixing } from "../structure/restrict.ts";
import { WASM_BASE64 } from "./generated/search.ts";
import { type KernelExports, KernelPool } from "./instances.ts";
import { approximate, type Approximation, fromDouble, toDouble } from "./search_gains.ts";

interface Exports extends KernelExports {
  reserve(m: number, n: number, size: number, sequenceCount: number, termCount: number): number;
  start(seats: number, unit: number, denominator: number, given: boolean, score: number): number;
  restart(score: number): void;
  requireScore(score: number): void;
  run(steps: number, untilFind: boolean): number;
  takeFinds(): number;
  workDone(): number;
  openBound(): number;
  writeOpen(index: number): number;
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

export const pool = new KernelPool<Exports>(WASM_BASE64);

export class SearchKernel {
  readonly #exports: Exports = pool.acquire();
  readonly #problem: Problem;
  readonly #gains: Approximation;
  readonly #fixingAddress: number;
  readonly #findsAddress: number;

  /**
   * Loads the problem and finds a first committee. Given an `optimum`, it looks for none: running
   * then only works out `settled`, after which `restart` can ask about ties.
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
    if (optimum) {
      const flags = this.#fixing();
      for (const c of optimum.committee) flags[c] = 1;
    }
    this.#findsAddress = exports.start(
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

  /** Searches for about `steps` of work, or with `untilFind`, no further than the next find. */
  run(steps: number, untilFind: boolean): RunStatus {
    return STATUSES[this.#exports.run(steps, untilFind)];
  }

  /** The committees found since the last call that may be the best. Each is in rising order. */
  takeFinds(): number[][] {
    const count = this.#exports.takeFinds(), { seats } = this.#problem, finds: number[][] = [];
    for (let i = 0; i < count; i++) {
      const address = this.#findsAddress + 4 * seats * i;
      const members = new Int32Array(this.#exports.memory.buffer, address, seats).sort();
      const committee = new Array<number>(seats);
      for (let j = 0; j < seats; j++) committee[j] = members[j];
      finds.push(committee);
    }
    return finds;
  }

  /** From now on, committees that score less may be passed over. */
  requireScore(score: bigint): void {
    this.#exports.requireScore(toDouble(score, this.#gains));
  }

  /** Abandons the search for one among the committees that obey `fixing` and reach `score`. */
  restart(fixing: Fixing, score: bigint): void {
    this.#fixing().set(fixing);
    this.#exports.restart(toDouble(score, this.#gains));
  }

  /** No committee that is still to be searched scores more. */
  openBound(): bigint {
    return fromDouble(this.#exports.openBound(), this.#gains);
  }

  /** All that is still to be searched, with the part that would come next last. */
  openSubproblems(): Subproblem[] {
    const open: Subproblem[] = [];
    for (let bound; !Number.isNaN(bound = this.#exports.writeOpen(open.length));) {
      open.push({ fixing: this.#fixing().slice(), upperBound: fromDouble(bound, this.#gains) });
    }
    return open.reverse();
  }

  /** The candidates who are proved to be in every optimum, or in none. */
  settled(): Fixing {
    this.#exports.writeSettled();
    return this.#fixing().slice();
  }

  release(): void {
    pool.release(this.#exports);
  }

  #fixing(): Int8Array {
    const { buffer } = this.#exports.memory;
    return new Int8Array(buffer, this.#fixingAddress, this.#problem.candidateCount);
  }
}
