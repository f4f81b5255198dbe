// Which steps of a count leave the limits on groups possible to meet.

import { BARRED, type Fixing, OPEN, type Reduction, SEATED } from "../../structure/restrict.ts";
import type { Partition } from "../../structure/rows.ts";
import { meetLimits, splitByGroups } from "../../structure/seat_limits.ts";
import type { Contest } from "../contest.ts";

/** It takes and gives the reduced problem's candidates, while the limits name the election's. */
export class Feasibility {
  readonly #contest: Contest;
  readonly #candidates: readonly number[];
  /** Who was fixed in advance, and who has stepped since. */
  readonly #fixing: Fixing;
  readonly #stepped: typeof SEATED | typeof BARRED;
  /** Candidates in the same groups get the same answer from `allowsStep`. */
  readonly #kindOf: Int32Array;
  readonly #answers = new Map<number, boolean>();
  /** A committee that meets the limits and agrees with the steps so far, if one is known. */
  #example: ReadonlySet<number> | undefined;

  constructor(contest: Contest, { candidates }: Reduction, drops: boolean) {
    const { length } = contest.election.candidates;
    this.#contest = contest;
    this.#candidates = candidates;
    this.#fixing = contest.fixing?.slice() ?? new Int8Array(length);
    this.#stepped = drops ? BARRED : SEATED;
    this.#kindOf = splitByGroups(contest.limits, length).classOf;
  }

  /** Splits classes of candidates until the members of each are in the same groups. */
  split(classOf: Int32Array): Partition["classes"] {
    const classes = new Map<string, number[]>();
    classOf.forEach((clones, c) => {
      const key = `${clones} ${this.#kindAt(c)}`;
      if (!classes.get(key)?.push(c)) classes.set(key, [c]);
    });
    return [...classes.values()];
  }

  step(c: number): void {
    if (!this.#exampleAllows(c)) this.#example = undefined;
    this.#fixing[this.#candidates[c]] = this.#stepped;
    this.#answers.clear();
  }

  undo(c: number): void {
    this.#fixing[this.#candidates[c]] = OPEN;
    this.#answers.clear();
  }

  allowsStep(c: number): boolean {
    if (this.#exampleAllows(c)) return true;
    const kind = this.#kindAt(c);
    if (!this.#answers.has(kind)) this.#answers.set(kind, this.allows([c], []));
    return this.#answers.get(kind)!;
  }

  /** Whether the limits can be met with a step by each of some, and by none of the others. */
  allows(stepping: readonly number[], staying: readonly number[]): boolean {
    const { limits, k } = this.#contest, fixing = this.#fixing.slice();
    for (const c of stepping) fixing[this.#candidates[c]] = this.#stepped;
    for (const c of staying) fixing[this.#candidates[c]] = -this.#stepped;
    const committee = meetLimits(limits, k, fixing);
    if (committee) this.#example = new Set(committee);
    return committee !== undefined;
  }

  /** A committee that agrees with the steps so far and meets the limits, favouring these. */
  committeeNear(preferred: readonly number[]): number[] {
    const { limits, k } = this.#contest, candidates = this.#candidates;
    const favoured = new Set(preferred.map((c) => candidates[c]));
    const committee = new Set(meetLimits(limits, k, this.#fixing, favoured));
    return Array.from(candidates.keys()).filter((c) => committee.has(candidates[c]));
  }

  #exampleAllows(c: number): boolean {
    return this.#example?.has(this.#candidates[c]) === (this.#stepped === SEATED);
  }

  #kindAt(c: number): number {
    return this.#kindOf[this.#candidates[c]];
  }
}
