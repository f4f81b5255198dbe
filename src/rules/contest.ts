// One count, as every way of counting receives it. All of it has been validated.

import type { Election } from "../election/election.ts";
import type { Rational } from "../election/rational.ts";
import type { Algorithm } from "../solvers/algorithms.ts";
import type { Clock } from "../solvers/clock.ts";
import type { Fixing } from "../structure/restrict.ts";
import type { SeatLimit } from "../structure/seat_limits.ts";
import type { TieQuestions } from "../ties/report.ts";
import type { BarredProject, Budget } from "./budget.ts";
import type { Progress, RandomOptions } from "./decision.ts";
import type { Rule } from "./rule.ts";

export interface Contest<R extends Rule = Rule> {
  /** Its candidates stand in the order that breaks ties. */
  readonly election: Election;
  readonly rule: R;
  /** The seats to fill. Under a budget it is the most winners, and may be every candidate. */
  readonly k: number;
  /** Present if the count spends a budget. Those who are seated in advance fit it. */
  readonly budget?: Budget;
  /** Who is seated or barred in advance, if anyone is. It bars those in `barred` too. */
  readonly fixing?: Fixing;
  /** The projects that the terms of the count rule out, other than those that were excluded. */
  readonly barred: readonly BarredProject[];
  /** Without a budget, some committee meets them all, and the fixing too. */
  readonly limits: readonly SeatLimit[];
  readonly options: CountOptions;
  readonly atLeast?: Rational;
  readonly clock: Clock;
}

/** The caller's options that reach a count as they are. */
export interface CountOptions extends TieQuestions {
  readonly algorithm?: Algorithm;
  readonly random?: RandomOptions;
  readonly jobs?: number;
  readonly whyNot?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}
