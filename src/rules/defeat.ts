// Why a candidate lost, as data. In a committee count a seat costs 1, and amounts are in seats.

import type { Rational } from "../election/rational.ts";
import type { Round } from "./round.ts";

/** Why one candidate lost. `kind` tells the cases apart. */
export type Defeat = RuledOut | OverLimit | Overtaken | Unaffordable | Outscored;

/** The candidate could not win, whatever happened to the others. */
export interface RuledOut {
  /** Marks the case. */
  readonly kind: "ruled-out";
  /** The loser's id. */
  readonly candidate: string;
  /**
   * They were withdrawn, cost more than the budget, have fewer points than the threshold, or are
   * approved by nobody.
   */
  readonly reason: "withdrawn" | "cost" | "threshold" | "unapproved";
}

/** A limit stood in the candidate's way. */
export interface OverLimit {
  /** Marks the case. */
  readonly kind: "limit";
  /** The loser's id. */
  readonly candidate: string;
  /**
   * `max` and `budget` are those of one group, and `k` is the most winners under a budget. With
   * `groups`, the limits could not all have been met with this candidate among the winners.
   */
  readonly limit: "max" | "budget" | "k" | "groups";
  /** Under `max` and `budget`, the group's position in the result's `groups`. */
  readonly group?: number;
}

/** Others came first in a count in rounds, and took the money or the seats. */
export interface Overtaken {
  /** Marks the case. */
  readonly kind: "overtaken";
  /** The loser's id. */
  readonly candidate: string;
  /**
   * - `money`: less was left than the project costs.
   * - `seats`: the seats were filled.
   * - `stop`: the count ended before their turn, at a project that did not fit.
   */
  readonly by: "money" | "seats" | "stop";
  /** Under a budget, the money that was left when their turn came, or else when the count ended. */
  readonly left?: Rational;
  /**
   * The last round that they could have taken, and how they stood in it. It is absent if there
   * was none, as when the included projects left too little.
   */
  readonly lastChance?: LastChance;
}

/** How a loser stood in the last round in which there was still room for them. */
export interface LastChance {
  /** The round's number, from 1. After the last of `rounds` comes the result's `endedAt`. */
  readonly round: number;
  /** The id of the candidate who came first in it. */
  readonly rival: string;
  /** What the values are, as in that round. Without it they are gains in score. */
  readonly measure?: Round["measure"];
  /** The loser's own value in that round. */
  readonly value: Rational;
  /**
   * The value with which they would have tied with the rival, allowing for costs where the rule
   * does. If it equals `value`, they lost a tie. It is absent if the rival cost nothing, and so
   * came first whatever the values.
   */
  readonly needed?: Rational;
}

/** Under Equal Shares, the candidate's supporters had too little left to pay for them. */
export interface Unaffordable {
  /** Marks the case. */
  readonly kind: "unaffordable";
  /** The loser's id. */
  readonly candidate: string;
  /** What their supporters held between them at the start. */
  readonly held: Rational;
  /** What those supporters paid for each winner that they paid for, in the order of the rounds. */
  readonly paid: { readonly candidate: string; readonly amount: Rational }[];
  /** What they had left, which is less than `cost`. */
  readonly left: Rational;
  /** The loser's cost. */
  readonly cost: Rational;
  /** Why the completion did not take them either, if the count had one that takes candidates. */
  readonly inCompletion?: Overtaken | OverLimit;
}

/** Under a rule that maximises a score, the best that can be done with the project funded. */
export interface Outscored {
  /** Marks the case. */
  readonly kind: "outscored";
  /** The loser's id. */
  readonly candidate: string;
  /** The best score with the project funded. It equals the winners' if the project lost a tie. */
  readonly score: Rational;
  /** Under `lexcc` and `adams`, the score by each criterion. */
  readonly scores?: Rational[];
  /** The ids of a set that has this score, the project among them. */
  readonly committee: string[];
}
