// The model of a rule that maximises a score. It holds the limits on groups, as voters.

import { upperBoundFrom } from "../../solvers/greedy.ts";
import { bracketedSolution, type Solution } from "../../solvers/solver.ts";
import { imposeLimits, sufficientStake } from "../../structure/limit_voters.ts";
import { scoreOf } from "../../structure/problem.ts";
import { restore } from "../../structure/restrict.ts";
import { isWithin, meetLimits } from "../../structure/seat_limits.ts";
import type { Contest } from "../contest.ts";
import { type Model, modelOf } from "../model.ts";

/**
 * Any committee within the limits scores more than any that is not. If only the `optima` matter,
 * the model may promise no more than that they are within them.
 */
export function searchModelOf(contest: Contest, matters: "all" | "optima" = "all"): Model {
  const model = modelOf(contest);
  if (contest.limits.length === 0) return model;
  const { limits } = contest, { problem } = model.reduction;
  const stake = matters === "optima" ? sufficientStake(problem, limits) : undefined;
  const reduction = imposeLimits(model.reduction, limits, stake);
  const shift = model.reduction.offset - reduction.offset;
  if (model.atLeast === undefined) return { ...model, reduction };
  // Were less than nothing left to reach, a committee that breaks the limits might do it.
  return { ...model, reduction, atLeast: (model.atLeast > 0n ? model.atLeast : 0n) + shift };
}

/** A search that ended early may hold a committee that breaks a limit. This replaces such a one. */
export function keptWithinLimits(
  { contest, reduction, atLeast }: Model,
  found: Solution,
): Solution {
  const { limits, k, election, fixing } = contest;
  if (limits.length === 0) return found;
  const seated = new Set(restore(reduction, found.committee));
  if (limits.every((limit) => isWithin(limit, seated))) return found;
  const allowed = new Set(
    meetLimits(limits, k, fixing ?? new Int8Array(election.candidates.length), seated),
  );
  const { problem, candidates } = reduction;
  const committee = [...candidates.keys()].filter((c) => allowed.has(candidates[c]));
  const score = scoreOf(problem, committee);
  if (found.status === "numerical" || found.status === "probable") {
    // Its claim of an optimum is now refuted, so only a bound of our own will do.
    return {
      ...found,
      committee,
      score,
      upperBound: upperBoundFrom(problem, committee),
      status: "stopped",
    };
  }
  return { ...found, ...bracketedSolution(committee, score, found.upperBound, { atLeast }) };
}
