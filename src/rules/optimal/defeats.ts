// Why a project lost under a rule that maximises a score: the best that can be done with it funded.

import { idsOf, indicesWhere } from "../../election/candidates.ts";
import { OPEN, SEATED } from "../../structure/restrict.ts";
import { costOf } from "../budget.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import type { Defeat } from "../defeat.ts";
import { fixingUnderBudget, UnmetLimitsError } from "./model.ts";

/**
 * Counts again with each loser included, within the contest's time limit. The contest has a budget.
 * Gives nothing if a count is stopped.
 */
export async function budgetDefeats<C extends Contest>(
  contest: C,
  funded: readonly string[],
  elect: (contest: C) => Promise<Decision>,
): Promise<Defeat[] | undefined> {
  const { election, k, options: { algorithm, random, jobs } } = contest, budget = contest.budget!;
  const fixing = fixingUnderBudget(contest), winners = new Set(funded), defeats: Defeat[] = [];
  const included = indicesWhere(fixing, (state) => state === SEATED);
  const left = budget.amount.subtract(costOf(budget, included));
  const barred = new Map(contest.barred.map(({ candidate, reason }) => [candidate, reason]));

  const defeatOf = async (c: number, candidate: string): Promise<Defeat | undefined> => {
    if (fixing[c] !== OPEN) {
      return { kind: "ruled-out", candidate, reason: barred.get(candidate) ?? "unapproved" };
    }
    if (included.length === k) return { kind: "limit", candidate, limit: "k" };
    if (budget.costs[c].compare(left) > 0) {
      return { kind: "overtaken", candidate, by: "money", left };
    }
    try {
      const { status, score, scores, committee } = await elect({
        ...contest,
        fixing: fixing.with(c, SEATED),
        atLeast: undefined,
        options: { algorithm, random, jobs },
      });
      if (status === "stopped") return undefined;
      return { kind: "outscored", candidate, score: score!, ...scores && { scores }, committee };
    } catch (error) {
      if (!(error instanceof UnmetLimitsError)) throw error;
      return error.isProved ? limitAgainst(contest, included, c) : undefined;
    }
  };

  for (const [c, { id }] of election.candidates.entries()) {
    const isExcluded = (contest.fixing?.[c] ?? OPEN) !== OPEN && !barred.has(id);
    if (winners.has(id) || isExcluded) continue;
    const defeat = await defeatOf(c, id);
    if (!defeat) return undefined;
    defeats.push(defeat);
  }
  return defeats;
}

/** Names the one limit that the loser and the included would break, if there is such a one. */
function limitAgainst(
  { election, limits, budget }: Contest,
  included: readonly number[],
  loser: number,
): Defeat {
  const [candidate] = idsOf(election, [loser]), funded = new Set([...included, loser]);
  for (const [group, { members, max, budget: amount }] of limits.entries()) {
    const inside = members.filter((c) => funded.has(c));
    if (inside.length > max) return { kind: "limit", candidate, limit: "max", group };
    if (amount && costOf(budget!, inside).compare(amount) > 0) {
      return { kind: "limit", candidate, limit: "budget", group };
    }
  }
  return { kind: "limit", candidate, limit: "groups" };
}
