// Limits on the seats of groups of candidates.

/** Between `min` and `max` of the members must win. */
export interface SeatLimit {
  /** Candidate indices, rising. */
  readonly members: readonly number[];
  readonly min: number;
  readonly max: number;
}
