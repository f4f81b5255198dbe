// PJR+ (Brill and Peters, 2023): PJR for groups that agree on just one candidate, who has lost.
//
// Give each group as much money as it deserves seats, at a price of 1 a seat, and let the supporters
// of one loser pay for as much of their winners as they can. By the max-flow min-cut theorem, they
// keep the price of a seat exactly when some of them deserve more seats than they have winners.

import { idsOf } from "../election/candidates.ts";
import { wholeWeightsOf, winnersByVoter } from "../solvers/maximin_support.ts";
import { payInOrder } from "../solvers/payments.ts";
import { supportersOf } from "../structure/problem.ts";
import { type Axiom, expectConfirmed } from "./axiom.ts";
import { confirmGroup, type Deviation, whatItTakes } from "./group.ts";
import { onlyThese, pjr, winnersApprovedBy } from "./pjr.ts";
import { named, sentence } from "./sentence.ts";
import { shortChangedLosers, type Witness } from "./short_changed.ts";

/** A group against PJR+. */
export interface PjrPlusWitness extends Witness {
  /** The ids of the members whom anyone in the group approves: fewer than `seats`. */
  readonly winners: string[];
}

export const pjrPlus: Axiom<Deviation, PjrPlusWitness> = {
  title: "PJR+",
  promise: "every group that agrees on a loser approves, between them, as many winners as it " +
    "deserves seats",
  headlines: ["Every group has its seats", "A group has too few seats"],
  usesQuota: true,
  implies: [pjr],
  *search(audit) {
    const { profile, committee, quota, totalWeight: price } = audit;
    const { starts, voters } = supportersOf(profile), isDroop = quota === "droop";
    const shares = BigInt(audit.seats + Number(isDroop));
    const market = {
      winnerCount: committee.length,
      winnersOf: winnersByVoter(profile, committee),
      price,
      money: wholeWeightsOf(profile).map((weight) => weight * shares),
    };
    // A group against PJR+ is one against EJR+ too, so only those losers need a flow.
    for (const loser of shortChangedLosers(audit)) {
      yield;
      const supporters = Array.from(voters.subarray(starts[loser], starts[loser + 1]));
      const { payments, kept } = yield* payInOrder(market, supporters);
      const left = supporters.reduce((sum, v) => sum + kept[v], 0n);
      if (isDroop ? left <= price : left < price) continue;
      const winners = committee.filter((_, place) => payments.closedBy[place] !== undefined);
      return { candidates: [loser], winners };
    }
  },
  confirm(audit, { candidates, winners = [] }) {
    const loser = candidates.find((c) => !audit.seated[c]);
    expectConfirmed(loser !== undefined, "PJR+");
    const approves = audit.rowUtilitiesIn([loser!]), among = audit.rowUtilitiesIn(winners);
    const joins = (b: number): boolean => approves[b] === 1 && among[b] === audit.rowUtilities[b];
    const group = confirmGroup(audit, "PJR+", winners.length + 1, joins);
    return {
      candidate: audit.election.candidates[loser!].id,
      ...group,
      winners: idsOf(audit.election, winnersApprovedBy(audit, group)),
    };
  },
  explain: (witness, terms) =>
    sentence`a group of ${witness} approves ${named([witness.candidate])}, who has no seat, yet
      between them they approve ${onlyThese(witness.winners)}. ${whatItTakes(witness, terms)}`,
};
