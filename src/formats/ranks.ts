// From ballots that may be rankings to approvals. Whether they are shows only at the file's end.

import type { ElectionBuilder } from "../election/builder.ts";
import { describeTop, needsTop, note, type Reading } from "./reading.ts";

/** Groups of equally ranked candidates, from the best down. */
export type Ranks = readonly (readonly number[])[];

export class TopRanks {
  readonly #builder: ElectionBuilder;
  readonly #reading: Reading;
  readonly #seen = new Set<number>();
  #isRanked = false;

  constructor(builder: ElectionBuilder, reading: Reading) {
    this.#builder = builder;
    this.#reading = reading;
  }

  /** Adds the first ranks to the open ballot. One that brings nobody new is passed over. */
  approve(ranks: Ranks): void {
    const seen = this.#seen, { top = Infinity } = this.#reading;
    let rank = 0;
    seen.clear();
    for (const group of ranks) {
      if (group.some((candidate) => !seen.has(candidate))) rank++;
      if (rank > 1) this.#isRanked = true;
      if (rank > top) break;
      for (const candidate of group) {
        seen.add(candidate);
        this.#builder.approve(candidate);
      }
    }
  }

  /** Whether any ballot had a second rank. If so, the caller must have said how many approve. */
  settle(what: string = "rankings"): boolean {
    const { top } = this.#reading;
    if (!this.#isRanked) return false;
    if (top === undefined) throw needsTop(what);
    note(this.#reading, describeTop(top));
    return true;
  }
}
