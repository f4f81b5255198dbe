// The one way to make an election. Readers stream candidates and ballots in, and add the file and
// line to whatever is thrown here with `locate`.

import type { Candidate, Election } from "./election.ts";
import { InputError, quote } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { Rational } from "./rational.ts";
import type { Sequence } from "./sequence.ts";

/** What an election states besides its candidates and ballots. */
export type ElectionDetails = Omit<Election, "candidates" | "voters" | "table">;

export class ElectionBuilder {
  readonly #candidates: Candidate[] = [];
  readonly #indexById = new Map<string, number>();
  readonly #knownSequences = new Map<string, Sequence>();
  #starts: Int32Array = new Int32Array(16);
  #approvals: Int32Array = new Int32Array(16);
  #counts: Float64Array = new Float64Array(16);
  #weights: Rational[] | undefined;
  #sequences: (Sequence | undefined)[] | undefined;
  #rows = 0;
  #end = 0;
  #voters = 0;

  /** How many ballots named a candidate twice. The repeat counts once. */
  ballotsWithRepeats = 0;

  get candidateCount(): number {
    return this.#candidates.length;
  }

  get voters(): number {
    return this.#voters;
  }

  /** Returns the new candidate's index. */
  addCandidate(id: string, name: string = id, cost?: Rational): number {
    if (this.#indexById.has(id)) throw new InputError(`candidate ${quote(id)} is listed twice`);
    if (this.#candidates.length === LIMITS.candidates) {
      throw new InputError(`there are more than the limit of ${LIMITS.candidates} candidates`);
    }
    if (cost && cost.numerator < 0n) {
      throw new InputError(`the cost of ${quote(id)} cannot be negative, but found ${cost}`);
    }
    this.#indexById.set(id, this.#candidates.length);
    return this.#candidates.push(cost ? { id, name, cost } : { id, name }) - 1;
  }

  indexOf(id: string): number | undefined {
    return this.#indexById.get(id);
  }

  /** Adds a candidate, by index, to the open ballot. Any order will do. */
  approve(candidate: number): void {
    if (this.#end === this.#approvals.length) this.#approvals = doubled(this.#approvals);
    this.#approvals[this.#end++] = candidate;
  }

  /** Closes the open ballot, cast by `count` voters of `weight` each. A count of 0 drops it. */
  endBallot(count: number = 1, weight: Rational = Rational.ONE, sequence?: Sequence): void {
    if (this.#voters + count > LIMITS.voters) {
      throw new InputError(`there are more than the limit of ${LIMITS.voters} voters`);
    }
    if (!Number.isInteger(count) || count < 0) {
      throw new InputError(`a count of voters must be a whole number from 0, but found ${count}`);
    }
    if (weight !== Rational.ONE && weight.numerator < 0n) {
      throw new InputError(`a weight cannot be negative, but found ${weight}`);
    }
    const row = this.#rows;
    if (count === 0) {
      this.#end = this.#starts[row];
      return;
    }
    this.#tidyOpenBallot();
    if (row + 1 === this.#starts.length) {
      this.#starts = doubled(this.#starts);
      this.#counts = doubled(this.#counts);
    }
    if (weight !== Rational.ONE && weight.numerator !== weight.denominator) {
      this.#weights ??= new Array(row).fill(Rational.ONE);
    }
    if (sequence) this.#sequences ??= new Array(row).fill(undefined);
    this.#weights?.push(weight);
    this.#sequences?.push(sequence && this.#intern(sequence));
    this.#counts[row] = count;
    this.#voters += count;
    this.#starts[++this.#rows] = this.#end;
  }

  /** Takes back closed ballots, by their positions. */
  dropBallots(dropped: ReadonlySet<number>): void {
    const starts = this.#starts, counts = this.#counts;
    const isKept = (_: unknown, row: number): boolean => !dropped.has(row);
    let rows = 0, end = 0;
    for (let row = 0, start = 0; row < this.#rows; row++) {
      const next = starts[row + 1];
      if (dropped.has(row)) this.#voters -= counts[row];
      else {
        this.#approvals.copyWithin(end, start, next);
        counts[rows] = counts[row];
        starts[++rows] = end += next - start;
      }
      start = next;
    }
    this.#rows = rows;
    this.#end = end;
    this.#weights = this.#weights?.filter(isKept);
    this.#sequences = this.#sequences?.filter(isKept);
  }

  build({ k, source, ...details }: ElectionDetails = {}): Election {
    if (this.#candidates.length === 0) throw new InputError("the election has no candidates");
    return {
      candidates: this.#candidates,
      voters: this.#voters,
      k,
      source,
      ...details,
      table: {
        starts: this.#starts.slice(0, this.#rows + 1),
        approvals: this.#approvals.slice(0, this.#end),
        counts: this.#counts.slice(0, this.#rows),
        weights: this.#weights,
        sequences: this.#sequences,
      },
    };
  }

  #tidyOpenBallot(): void {
    const approvals = this.#approvals, start = this.#starts[this.#rows], end = this.#end;
    // Insertion sort spares the usual short ballot a view and a call.
    if (end - start > 32) approvals.subarray(start, end).sort();
    let kept = start;
    for (let i = start; i < end; i++) {
      const candidate = approvals[i];
      let place = kept;
      while (place > start && approvals[place - 1] > candidate) place--;
      if (place > start && approvals[place - 1] === candidate) continue;
      for (let j = kept++; j > place; j--) approvals[j] = approvals[j - 1];
      approvals[place] = candidate;
    }
    if (kept < end) this.ballotsWithRepeats++;
    this.#end = kept;
  }

  #intern(sequence: Sequence): Sequence {
    const key = sequence.join();
    if (!this.#knownSequences.has(key)) this.#knownSequences.set(key, sequence);
    return this.#knownSequences.get(key)!;
  }
}

function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(array.length * 2);
  larger.set(array);
  return larger;
}
