// What is known of each candidate across all the winning committees.

import { BARRED, type Fixing, OPEN, SEATED } from "../structure/restrict.ts";

const WINS = 1, LOSES = 2;

export class WinnerSets {
  /** Who is proved to be in every winning committee, or in none. */
  readonly proved: Fixing;
  readonly #seen: Uint8Array;

  constructor(candidateCount: number) {
    this.proved = new Int8Array(candidateCount);
    this.#seen = new Uint8Array(candidateCount);
  }

  /** Records a winning committee, given in rising order. */
  witness(committee: readonly number[]): void {
    for (let c = 0, at = 0; c < this.#seen.length; c++) {
      if (at < committee.length && committee[at] === c) {
        this.#seen[c] |= WINS;
        at++;
      } else this.#seen[c] |= LOSES;
    }
  }

  /** Records that the candidate is in some winning committee, or is missing from some. */
  see(c: number, wins: boolean, loses: boolean): void {
    this.#seen[c] |= (wins ? WINS : 0) | (loses ? LOSES : 0);
  }

  /** Records that no further winning committee would add anything. */
  close(): void {
    this.#seen.forEach((seen, c) => {
      this.proved[c] = seen === WINS ? SEATED : seen === LOSES ? BARRED : OPEN;
    });
  }

  isPossible(c: number): boolean {
    return (this.#seen[c] & WINS) !== 0;
  }

  isContested(c: number): boolean {
    return this.#seen[c] === (WINS | LOSES);
  }

  isUndecided(c: number): boolean {
    return this.proved[c] === OPEN && !this.isContested(c);
  }

  get complete(): boolean {
    return this.proved.every((_, c) => !this.isUndecided(c));
  }
}
