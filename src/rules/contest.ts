// One call of `solve`, as the two kinds of rule receive it and hand it back.

import type { Election } from "../election/election.ts";
import type { Clock } from "../solvers/clock.ts";
import type { Solution } from "../solvers/solver.ts";
import type { Reduction } from "../structure/restrict.ts";
import type { Prepared } from "./scoring.ts";
import type { Findings } from "../ties/questions.ts";
import type { Round, SolveOptions } from "../api/types.ts";

export interface Task {
  readonly election: Election;
  readonly options: SolveOptions;
  readonly prepared: Prepared;
  /** What remains once the included are seated and the excluded are gone. */
  readonly reduction: Reduction;
  /** The seats that remain. Under a rule that drops candidates, the problem has more. */
  readonly seats: number;
  /** The score of the reduced problem that `atLeast` asks for. */
  readonly atLeast: bigint | undefined;
  readonly clock: Clock;
}

export interface Verdict {
  /** A solution of the reduced problem. */
  readonly solution: Solution;
  readonly findings?: Findings;
  readonly rounds?: Round[];
}

/** Whether the options ask for something about ties that must be answered in full. */
export function needsTies({ all, maxCommittees, tieBreak, winners }: SolveOptions): boolean {
  return Boolean(all || maxCommittees || tieBreak || winners);
}
