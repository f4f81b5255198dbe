// What one column holds. The planner and the signs of a misread ask the profile and do not walk the
// cells themselves. Each fact is worked out when it is first needed, and then kept.

import type { Grid } from "./cells/grid.ts";
import { type ListProfile, listProfileOf, type SeparatorHints } from "./lists/list_profile.ts";
import { addressIn, isTimeOrAddress } from "./words/identities.ts";
import { Kind, kindOf } from "./words/marks.ts";

/** The facts that take some work for each text are judged by this many rows. */
export const SAMPLE_ROWS = 1000;

/** How a column says yes or no: with 1 and 0, with x or ✓, or with words. */
export type MarkStyle = "digits" | "symbols" | "words";

export class Profile {
  readonly #grid: Grid;
  readonly #rows: readonly number[];
  readonly #index: number;
  #uses?: ReadonlyMap<string, number>;
  #sample?: ReadonlyMap<string, number>;
  #styles?: ReadonlySet<MarkStyle>;
  #lists?: { readonly hints: SeparatorHints; readonly profile: ListProfile };

  constructor(grid: Grid, rows: readonly number[], index: number) {
    this.#grid = grid;
    this.#rows = rows;
    this.#index = index;
  }

  /** How many cells hold each text. Blanks are not counted. */
  get uses(): ReadonlyMap<string, number> {
    return this.#uses ??= this.#rows.length <= SAMPLE_ROWS ? this.sample : this.#tally(this.#rows);
  }

  /** The same for the opening rows alone. */
  get sample(): ReadonlyMap<string, number> {
    return this.#sample ??= this.#tally(this.#rows.slice(0, SAMPLE_ROWS));
  }

  /** The different texts, in the order in which they first appear. */
  get values(): string[] {
    return [...this.uses.keys()];
  }

  get sampleValues(): string[] {
    return [...this.sample.keys()];
  }

  /** Undefined where the marks have several styles, or there are none. */
  get markStyle(): MarkStyle | undefined {
    this.#styles ??= new Set(this.values.flatMap(styleOfMark));
    return this.#styles.size === 1 ? [...this.#styles][0] : undefined;
  }

  /** Whether some of the opening cells are e-mail addresses. */
  get hasAddresses(): boolean {
    return this.#opening(20).some(addressIn);
  }

  /** Whether the opening cells are all times of submission or e-mail addresses. */
  get holdsTimesOrAddresses(): boolean {
    return this.sample.size > 0 && this.#opening(50).every(isTimeOrAddress);
  }

  /** Whether the cells count up by one, as row numbers do. */
  get isSerial(): boolean {
    const first = Number(this.#grid.cell(this.#rows[0], this.#index));
    return this.sample.size === Math.min(this.#rows.length, SAMPLE_ROWS) &&
      this.sampleValues.every((text, i) => Number(text) === first + i);
  }

  /** What the cells are like when they are read as lists of names. */
  asLists(hints: SeparatorHints): ListProfile {
    const kept = this.#lists?.hints;
    if (!kept || kept.given !== hints.given || kept.usual !== hints.usual) {
      this.#lists = { hints, profile: listProfileOf(this.sample, hints) };
    }
    return this.#lists!.profile;
  }

  #opening(most: number): string[] {
    return this.sampleValues.slice(0, most);
  }

  #tally(rows: readonly number[]): Map<string, number> {
    const tally = new Map<string, number>();
    for (const row of rows) {
      const text = this.#grid.cell(row, this.#index);
      if (text !== "") tally.set(text, (tally.get(text) ?? 0) + 1);
    }
    return tally;
  }
}

/** A dash for no goes with any style, so it shows none. */
function styleOfMark(text: string): MarkStyle[] {
  const kind = kindOf(text);
  const style = /\d/.test(text) ? "digits" : /\p{L}{2}/u.test(text) ? "words" : "symbols";
  return kind === Kind.Yes || kind === Kind.No && style !== "symbols" ? [style] : [];
}
