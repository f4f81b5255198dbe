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
   * What `value` is under a rule that does not go by a Thiele score. Loads and prices are
   * money, or in a committee count seats.
   *
   * - `load`: what each unit of their supporters' weight carries once they are seated.
   * - `price`: the most that a unit of their supporters' weight pays for them.
   * - `approvals`: their supporters' weight, or their points where the ballots give points.
   * - `support`: under `maximin-support`, the committee's maximin support once they are seated.
   * - `group`: under `gjcr`, the weight of their largest group that has too few winners.
   * - `unrepresented`: under `greedy-monroe`, their supporters who had no representative.
   */
  readonly measure?: "load" | "price" | "approvals" | "support" | "group" | "unrepresented";
  /** Under a budget, the project's cost. */
  readonly cost?: Rational;
  /** Under a budget, the money that is left after the round. */
  readonly left?: Rational;
  /** True if the candidates were ranked by `value` divided by their cost. */
  readonly perCost?: boolean;
  /** How many other candidates ranked the same, and could have taken the round. */
  readonly ties: number;
  /** The ids of those, ten at most. */
  readonly tiedWith: string[];
  /**
   * The ids of any who had as good a value or better, but would have made the limits on groups
   * impossible to meet. That holds in later rounds too, which do not name them again.
   */
  readonly skipped?: string[];
  /** Likewise, the ids of any who were passed over because they cost more than was left. */
  readonly tooCostly?: string[];
}
