import type { Rational } from "../election/rational.ts";

/** One step of a rule that is counted in rounds. */
export interface Round {
  /** `add` seats the candidate. `drop`, under a reverse sequential rule, removes them. */
  readonly action: "add" | "drop";
  /** The candidate's id. */
  readonly candidate: string;
  /**
   * What decided the round: unless `measure` says otherwise, the score gained by adding them or
   * lost by dropping them. Never negative.
   */
  readonly value: Rational;
  /**
   * What `value` is under Phragmén's rule and Equal Shares, where a seat costs 1.
   *
   * - `load`: what each unit of their supporters' weight carries once they are seated.
   * - `price`: the most that a unit of their supporters' weight pays for them.
   * - `approvals`: their supporters' weight.
   */
  readonly measure?: "load" | "price" | "approvals";
  /** How many other candidates had the same value, and could have taken the round. */
  readonly ties: number;
  /** The ids of those, ten at most. */
  readonly tiedWith: string[];
  /**
   * The ids of any who had as good a value or better, but would have made the limits on groups
   * impossible to meet. That holds in later rounds too, which do not name them again.
   */
  readonly skipped?: string[];
}
