// Scans a PrefLib ballot, `1,{2,3},{}`: a group of alternatives for each rank or category.

import type { ElectionBuilder } from "../../election/builder.ts";
import { InputError, quote } from "../../election/errors.ts";

const COMMA = 44, OPEN = 123, CLOSE = 125, ZERO = 48;

/** Either how many of the first groups are approved, or whether each group is. */
export type ApprovedGroups = number | readonly boolean[];

export class BallotScanner {
  /** The candidates in the approved groups of the last ballot: the first `size` entries. */
  readonly approved: number[] = [];
  size = 0;
  /** How many groups it has. */
  groups = 0;
  readonly #candidates: ReadonlyMap<number, number>;
  /** The place of each candidate on the last ballot, where the places earn points. */
  readonly #places: Map<number, number> | undefined;
  readonly #top: number;
  readonly #isApproved: readonly boolean[];

  /** `candidates` gives the index of each alternative's number. */
  constructor(
    candidates: ReadonlyMap<number, number>,
    groups: ApprovedGroups,
    keepsPlaces: boolean,
  ) {
    this.#places = keepsPlaces ? new Map() : undefined;
    this.#candidates = candidates;
    this.#top = typeof groups === "number" ? groups : 0;
    this.#isApproved = typeof groups === "number" ? [] : groups;
  }

  scan(text: string, start: number, end: number): void {
    let rank = 0, inGroup = false, wantsComma = false, size = 0;
    this.#places?.clear();
    for (let at = start; at < end;) {
      let code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9 && !wantsComma) {
        const first = at;
        let number = 0;
        do number = number * 10 + code - ZERO; while (
          ++at < end && (code = text.charCodeAt(at)) >= ZERO && code <= ZERO + 9
        );
        const candidate = this.#candidates.get(number);
        if (candidate === undefined) {
          throw new InputError(`alternative ${quote(text.slice(first, at))} is not in the header`);
        }
        if (rank < this.#top || this.#isApproved[rank]) this.approved[size++] = candidate;
        if (this.#places?.has(candidate) === false) this.#places.set(candidate, rank);
        if (!inGroup) rank++;
        wantsComma = true;
        continue;
      }
      // A spreadsheet pads short lines with commas; elsewhere a gap may be a lost alternative.
      if (code === COMMA && (wantsComma || /^[\s,]*$/.test(text.slice(at, end)))) {
        if (!wantsComma) break;
        wantsComma = false;
      } else if (code === OPEN && !inGroup && !wantsComma) inGroup = true;
      else if (code === CLOSE && inGroup) {
        inGroup = false;
        wantsComma = true;
        rank++;
      } else if (code !== 32 && text[at].trim() !== "") {
        throw new InputError(
          `expected a ballot such as 1,{2,3}, but found ${quote(text.slice(at, end))} in it`,
        );
      }
      at++;
    }
    if (inGroup) throw new InputError('a group opens with "{" and is never closed');
    this.size = size;
    this.groups = rank;
  }

  /** Puts the last ballot on the builder's open one. */
  addTo(builder: ElectionBuilder): void {
    for (let i = 0; i < this.size; i++) builder.approve(this.approved[i]);
    this.#places?.forEach((place, candidate) => builder.rank(candidate, place));
  }

  /** The same text for any two ballots that approve the same set. */
  key(): string {
    const set = this.approved.slice(0, this.size);
    if (set.every((candidate, i) => i === 0 || candidate > set[i - 1])) return set.join();
    return [...new Set(set)].sort((a, b) => a - b).join();
  }
}
