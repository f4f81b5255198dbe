// The one way to make an election. Readers stream candidates and ballots in, and add the file and
// line to whatever is thrown here with `locate`.

import { BallotIndex } from "./ballot_index.ts";
import type { Candidate, Election } from "./election.ts";
import { InputError, quote } from "./errors.ts";
import { cutTo, doubled } from "./growing.ts";
import { LIMITS } from "./limits.ts";
import { NO_ROW, PointsLog } from "./points.ts";
import { Rational } from "./rational.ts";
import type { Sequence } from "./sequence.ts";

/** What an election states besides its candidates and ballots. */
export type ElectionDetails = Omit<Election, "candidates" | "voters" | "table">;

export class ElectionBuilder {
  #candidates: Candidate[] = [];
  readonly #indexById = new Map<string, number>();
  readonly #knownSequences = new Map<string, Sequence>();
  #points = new PointsLog();
  readonly #mergesAfter: number;
  #index: BallotIndex | undefined;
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

  /** Whether some ballot was moved out of its place, to share a row with an equal one. */
  isReordered = false;

  /** After `mergesAfter` ballots, equal ones share a row, so that memory follows the different ones. */
  constructor(mergesAfter: number = Infinity) {
    this.#mergesAfter = mergesAfter;
  }

  get candidates(): readonly Candidate[] {
    return this.#candidates;
  }

  get candidateCount(): number {
    return this.#candidates.length;
  }

  get voters(): number {
    return this.#voters;
  }

  /** Returns the new candidate's index. */
  addCandidate(id: string, name: string = id, cost?: Rational, points?: Rational): number {
    if (this.#indexById.has(id)) throw new InputError(`candidate ${quote(id)} is listed twice`);
    if (this.#candidates.length === LIMITS.candidates) {
      throw new InputError(`there are more than the limit of ${LIMITS.candidates} candidates`);
    }
    if (cost && cost.numerator < 0n) {
      throw new InputError(`the cost of ${quote(id)} cannot be negative, but found ${cost}`);
    }
    this.#indexById.set(id, this.#candidates.length);
    return this.#candidates.push({ id, name, ...cost && { cost }, ...points && { points } }) - 1;
  }

  indexOf(id: string): number | undefined {
    return this.#indexById.get(id);
  }

  /** Adds a candidate, by index, to the open ballot. Any order will do. */
  approve(candidate: number): void {
    if (this.#end === this.#approvals.length) this.#approvals = doubled(this.#approvals);
    this.#approvals[this.#end++] = candidate;
  }

  /** Records the place, from 0, that the open ballot gives a candidate. Each is worth one less. */
  rank(candidate: number, place: number): void {
    this.#points.addPlace(this.#rows, candidate, place);
  }

  /** What a first place is worth, where that is not the number of candidates. */
  set firstPlace(points: number) {
    this.#points.firstPlace = points;
  }

  /** Records the points that the open ballot gives a candidate. */
  award(candidate: number, points: Rational): void {
    this.#points.addPoints(this.#rows, candidate, points);
  }

  /** Drops all places and points, so that each approval is one point. */
  forgetPoints(): void {
    this.#points = new PointsLog();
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
      this.#points.takeBack(row);
      return;
    }
    const end = this.#sortBallot(this.#starts[row], this.#end);
    if (end < this.#end) this.ballotsWithRepeats++;
    this.#end = end;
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
    // Points and sequences are recorded for each row, so ballots that have them stay apart.
    if (row >= this.#mergesAfter && this.#points.isEmpty && !this.#sequences) this.#mergeLast();
  }

  /** Removes closed ballots, by their positions. */
  dropBallots(dropped: ReadonlySet<number>): void {
    const starts = this.#starts, counts = this.#counts;
    const isKept = (_: unknown, row: number): boolean => !dropped.has(row);
    const newRows = new Int32Array(this.#rows).fill(NO_ROW);
    let rows = 0, end = 0;
    for (let row = 0, start = 0; row < this.#rows; row++) {
      const next = starts[row + 1];
      if (dropped.has(row)) this.#voters -= counts[row];
      else {
        this.#approvals.copyWithin(end, start, next);
        counts[rows] = counts[row];
        newRows[row] = rows;
        starts[++rows] = end += next - start;
      }
      start = next;
    }
    this.#rows = rows;
    this.#end = end;
    this.#weights = this.#weights?.filter(isKept);
    this.#sequences = this.#sequences?.filter(isKept);
    this.#points.renumberRows((row) => newRows[row]);
  }

  /** The number of voters who approve more than `most` candidates. */
  votersApprovingOver(most: number): number {
    let voters = 0;
    for (let row = 0; row < this.#rows; row++) {
      if (this.#starts[row + 1] - this.#starts[row] > most) voters += this.#counts[row];
    }
    return voters;
  }

  /** Empties each closed ballot that approves more than `most` candidates. Its voters stay. */
  blankBallotsOver(most: number): void {
    const starts = this.#starts;
    this.#points.renumberRows((row) => starts[row + 1] - starts[row] > most ? NO_ROW : row);
    this.#shortenBallots((start, end) => end - start > most ? start : end);
  }

  /** Changes the candidates' names or costs. Their ids must stay. */
  reviseCandidates(revise: (candidate: Candidate, index: number) => Candidate): void {
    this.#candidates = this.#candidates.map(revise);
  }

  /**
   * Puts other candidates in place of those added, once all ballots are closed. `newIndices` says
   * which of them each old one becomes; several may become the same.
   */
  replaceCandidates(candidates: readonly Candidate[], newIndices: readonly number[]): void {
    this.#candidates = [];
    this.#indexById.clear();
    for (const { id, name, cost, points } of candidates) this.addCandidate(id, name, cost, points);
    if (newIndices.every((index, old) => index === old)) return;
    for (let i = 0; i < this.#end; i++) this.#approvals[i] = newIndices[this.#approvals[i]];
    this.#points.renumberCandidates(newIndices);
    this.#shortenBallots((start, end) => this.#sortBallot(start, end));
  }

  /** The election may share the builder's arrays, so nothing may be added after this. */
  build({ k, source, ...details }: ElectionDetails = {}): Election {
    if (this.#candidates.length === 0) throw new InputError("the election has no candidates");
    const table = {
      starts: cutTo(this.#starts, this.#rows + 1),
      approvals: cutTo(this.#approvals, this.#end),
      counts: cutTo(this.#counts, this.#rows),
      weights: this.#weights,
      sequences: this.#sequences,
    };
    const totals = this.#points.isEmpty
      ? undefined
      : this.#points.totals(this.candidateCount, table);
    const candidates = totals?.map((points, c) => ({ ...this.#candidates[c], points })) ??
      this.#candidates;
    return { candidates, voters: this.#voters, k, source, ...details, table };
  }

  #mergeLast(): void {
    const row = this.#rows - 1, starts = this.#starts, weights = this.#weights;
    this.#index ??= new BallotIndex();
    const equal = this.#index.findOrAdd({ starts, approvals: this.#approvals, weights }, row);
    if (equal === row) return;
    this.isReordered ||= equal < row - 1;
    this.#counts[equal] += this.#counts[row];
    this.#end = starts[--this.#rows];
    weights?.pop();
  }

  /** Cuts each closed ballot at the end that `newEnd` gives it, and closes the gaps. */
  #shortenBallots(newEnd: (start: number, end: number) => number): void {
    const starts = this.#starts;
    this.#end = 0;
    for (let row = 0, start = 0; row < this.#rows; row++) {
      const next = starts[row + 1], end = newEnd(start, next);
      this.#approvals.copyWithin(this.#end, start, end);
      starts[row + 1] = this.#end += end - start;
      start = next;
    }
  }

  /** Sorts a stretch of the approvals and drops its repeats. Returns where it then ends. */
  #sortBallot(start: number, end: number): number {
    const approvals = this.#approvals;
    // Most ballots are short, and for those insertion sort is faster than the built-in sort.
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
    return kept;
  }

  #intern(sequence: Sequence): Sequence {
    const key = sequence.join();
    if (!this.#knownSequences.has(key)) this.#knownSequences.set(key, sequence);
    return this.#knownSequences.get(key)!;
  }
}
