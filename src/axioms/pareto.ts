// Pareto optimality, as a Thiele problem with a sequence for each voter. Each winner that a voter
// has now is worth more than all further winners of all voters together. So a committee scores more
// than the given one exactly when no voter loses by it and some voter gains.

import { idsOf } from "../election/candidates.ts";
import { loadSolver } from "../solvers/algorithms.ts";
import { runSolver } from "../solvers/run_solver.ts";
import { type Problem, scoreOf } from "../structure/problem.ts";
import type { Profile } from "./audit.ts";
import { type Axiom, expectConfirmed, STOPPED } from "./axiom.ts";
import { groupWhere, type VoterGroup } from "./group.ts";
import { named, sentence } from "./sentence.ts";

/** A committee that nobody likes less, and the voters who like it more. */
export interface ParetoWitness extends VoterGroup {
  /** Its members' ids, in the election's order. */
  readonly committee: string[];
  /** Those of them who are not in the given committee. */
  readonly added: string[];
  /** The members of the given committee who make way. */
  readonly removed: string[];
}

export const pareto: Axiom<readonly number[], ParetoWitness> = {
  title: "Pareto",
  promise: "no other committee gives some voter more winners and no voter fewer",
  headlines: ["Any gain would be someone’s loss", "Some could gain at nobody’s cost"],
  usesQuota: false,
  async solve({ profile, committee }, clock) {
    const problem = problemOf(profile), atLeast = scoreOf(problem, committee) + 1n;
    const best = await runSolver(await loadSolver("auto"), problem, { clock, atLeast });
    if (best.score >= atLeast) return best.committee;
    return best.upperBound < atLeast ? undefined : STOPPED;
  },
  confirm(audit, better) {
    const { election, committee, seated, rowUtilities: now } = audit;
    const then = audit.rowUtilitiesIn(better), stays = new Set(better);
    const gainers = groupWhere(audit, (b) => then[b] > now[b]);
    const losers = groupWhere(audit, (b) => then[b] < now[b]);
    expectConfirmed(
      stays.size === audit.seats && gainers.voters > 0 && losers.voters === 0,
      "Pareto optimality",
    );
    return {
      committee: idsOf(election, better),
      added: idsOf(election, better.filter((c) => !seated[c])),
      removed: idsOf(election, committee.filter((c) => !stays.has(c))),
      ...gainers,
    };
  },
  explain(witness) {
    const { added, removed } = witness;
    const change = removed.length > 0 ? sentence`in place of ${named(removed)}` : "as well";
    return sentence`with ${named(added)} ${change}, ${witness} would approve more winners, and
      nobody fewer.`;
  },
};

function problemOf(profile: Profile): Problem {
  const { starts, utilities, voterCount, seats } = profile;
  let room = 0, longest = 0;
  utilities.forEach((utility, v) => {
    const levels = Math.min(starts[v + 1] - starts[v], seats);
    room += levels - utility;
    longest = Math.max(longest, levels);
  });
  const kept = BigInt(room + 1), distinct = [...new Set(utilities)];
  const indexOf = new Map(distinct.map((utility, i) => [utility, i]));
  return {
    ...profile,
    weights: new Float64Array(voterCount).fill(1),
    sequenceOf: utilities.map((utility) => indexOf.get(utility)!),
    sequences: distinct.map((utility) => new Array(longest).fill(1n).fill(kept, 0, utility)),
  };
}
