// Every query about ties comes down to one question: given an optimal committee, is there another
// that differs from it in a given candidate? A swap at equal score often answers it. If none does,
// the solver's tie oracle is asked.

import type { Clock } from "../solvers/clock.ts";
import type { TieAnswer, TieOracle } from "../solvers/solver.ts";
import { dominanceGraphOf } from "../structure/dominance.ts";
import { type Approved, exhaustivenessFaults } from "../structure/exhaustive.ts";
import type { Problem } from "../structure/problem.ts";
import type { Fixing } from "../structure/restrict.ts";
import { hasBudget, isFeasible, splitByRows } from "../structure/rows.ts";
import { SwapTable } from "../structure/swap_table.ts";

interface ExplorerOptions {
  /** If given, the oracle answers with exhaustive optima alone, and so must every swap. */
  readonly approved?: Approved;
  readonly onPause?: () => void;
}

export class Explorer {
  readonly problem: Problem;
  readonly #oracle: TieOracle;
  readonly #clock: Clock;
  readonly #onPause: (() => void) | undefined;
  readonly #approved: Approved | undefined;
  #cloneClasses: Int32Array | undefined;
  #swaps: SwapTable | undefined;

  constructor(
    problem: Problem,
    oracle: TieOracle,
    clock: Clock,
    { approved, onPause }: ExplorerOptions = {},
  ) {
    this.#approved = approved;
    this.problem = problem;
    this.#oracle = oracle;
    this.#clock = clock;
    this.#onPause = onPause;
  }

  /** Whether one answer may contain another. Committees of one size and exhaustive sets cannot. */
  get mayNest(): boolean {
    return hasBudget(this.problem) && !this.#approved;
  }

  /**
   * An optimum that obeys `fixing`, which must leave room for one. `witness` is an optimum that
   * obeys it in all but `c`. Await the answer only if it is a promise: most are not.
   */
  flip(witness: readonly number[], c: number, fixing: Fixing): TieAnswer | Promise<TieAnswer> {
    if (!this.#clock.due()) return this.#answer(witness, c, fixing);
    this.#onPause?.();
    return this.#clock.pause().then((stopped) =>
      stopped ? "stopped" : this.#answer(witness, c, fixing)
    );
  }

  /** A label that only clones share. They are alike in every question of ties. */
  cloneClassOf(c: number): number {
    const { rows } = this.problem, { classOf } = dominanceGraphOf(this.problem);
    if (!rows) return classOf[c];
    this.#cloneClasses ??= splitByRows(
      Array.from(classOf, (clones, c) => `${clones}/${this.#approved?.[c]}`),
      rows,
    ).classOf;
    return this.#cloneClasses[c];
  }

  #answer(witness: readonly number[], c: number, fixing: Fixing): TieAnswer | Promise<TieAnswer> {
    const swaps = this.#swaps ??= new SwapTable(this.problem);
    swaps.moveTo(witness);
    const { problem } = this, approved = this.#approved;
    const partner = swaps.equalPartnerOf(c, fixing, (d) => {
      if (!problem.rows) return true;
      const swapped = exchange(witness, c, d);
      return isFeasible(problem, swapped) &&
        !(approved && exhaustivenessFaults(problem, approved, swapped).length > 0);
    });
    return partner < 0 ? this.#oracle.find(fixing) : exchange(witness, c, partner);
  }
}

/** The committee with whichever of the two is a member replaced by the other. */
function exchange(committee: readonly number[], c: number, d: number): number[] {
  const result = committee.slice();
  let at = result.indexOf(c), joining = d;
  if (at < 0) [at, joining] = [result.indexOf(d), c];
  for (; at > 0 && result[at - 1] > joining; at--) result[at] = result[at - 1];
  for (; at + 1 < result.length && result[at + 1] < joining; at++) result[at] = result[at + 1];
  result[at] = joining;
  return result;
}
