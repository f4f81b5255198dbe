import type { Rational } from "../election/rational.ts";

/** One step of a sequential rule. */
export interface Round {
  /** `add` seats the candidate. `drop`, under `revseqpav`, removes them. */
  readonly action: "add" | "drop";
  /** The candidate's id. */
  readonly candidate: string;
  /** The score gained by adding them, or lost by dropping them. Never negative. */
  readonly value: Rational;
  /** How many other candidates had the same value. */
  readonly ties: number;
  /** The ids of those, ten at most. */
  readonly tiedWith: string[];
}
