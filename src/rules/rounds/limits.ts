// What can keep a candidate out of a round although their turn has come.

import type { OverLimit } from "../defeat.ts";

/** A limit on groups, or too little money. */
export type Obstacle = Pick<OverLimit, "limit" | "group"> | "money";

/**
 * Follows the steps of a count, in the indices of the reduced problem. A candidate who meets an
 * obstacle meets one in every later round too.
 */
export interface Limits {
  /** Candidates of one kind meet the same obstacles. */
  kindOf(c: number): number | string;
  step(c: number): void;
  undo(c: number): void;
  /**
   * What forbids the candidate a step, if anything does. A group's limit comes before the money.
   */
  obstacleTo(c: number): Obstacle | undefined;
  /** Whether the limits can be met with a step by each of some, and by none of the others. */
  allows(stepping: readonly number[], staying: readonly number[]): boolean;
}
