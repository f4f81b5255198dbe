// Which steps of a count leave it possible to fill the seats within the limits on groups.

import { BARRED, type Fixing, OPEN, type Reduction, SEATED } from "../../structure/restrict.ts";
import { meetLimits, type SeatLimit, splitByGroups } from "../../structure/seat_limits.ts";
import type { Contest } from "../contest.ts";
import type { Limits, Obstacle } from "./limits.ts";

/** It takes and gives the reduced problem's candidates, while the limits name the election's. */
export class Feasibility implements Limits {
  readonly #contest: Contest;
  readonly #candidates: readonly number[];
  /** Who was fixed in advance, and who has stepped since. */
  readonly #fixing: Fixing;
  readonly #stepped: typeof SEATED | typeof BARRED;
  /** Candidates in the same groups get the same answer from `obstacleTo`. */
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

  kindOf(c: number): number {
    return this.#kindOf[this.#candidates[c]];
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

  obstacleTo(c: number): Obstacle | undefined {
    if (this.#exampleAllows(c)) return undefined;
    const kind = this.kindOf(c);
    if (!this.#answers.has(kind)) this.#answers.set(kind, this.allows([c], []));
    if (this.#answers.get(kind)) return undefined;
    const isFull = ({ members, max }: SeatLimit): boolean =>
      members.includes(this.#candidates[c]) &&
      members.filter((each) => this.#fixing[each] === SEATED).length === max;
    const group = this.#contest.limits.findIndex(isFull);
    return group < 0 ? { limit: "groups" } : { limit: "max", group };
  }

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
}
