// Extended justified representation (Aziz, Brill, Conitzer, Elkind, Freeman and Walsh, 2017).

import type { Axiom } from "./axiom.ts";
import { atOnce, findBlockingSet } from "./blocking/blocking_sets.ts";
import {
  type Coalition,
  coalitionFor,
  confirmCoalition,
  type Joins,
} from "./blocking/coalition.ts";
import { cohesiveQueries } from "./blocking/cohesive.ts";
import { type Deviation, fewerWinnersThan, whatItTakes } from "./group.ts";
import { pjr } from "./pjr.ts";
import { named, sentence } from "./sentence.ts";

export const ejr: Axiom<Deviation, Coalition> = {
  title: "EJR",
  promise: "in every group that agrees on as many candidates as it deserves seats, " +
    "someone approves that many winners",
  headlines: [
    "In every united group, someone has its share",
    "Nobody in a united group has its share",
  ],
  usesQuota: true,
  implies: [pjr],
  search(audit) {
    const accept = atOnce((candidates) =>
      coalitionFor(audit, candidates, joinsFor(candidates.length)) && { candidates }
    );
    return findBlockingSet(audit, cohesiveQueries(audit, accept));
  },
  confirm: (audit, { candidates }) =>
    confirmCoalition(audit, "EJR", candidates, joinsFor(candidates.length)),
  explain: (witness, audit) =>
    sentence`a group of ${witness} agrees on ${named(witness.candidates)}, yet each of them approves
      ${fewerWinnersThan(witness.seats)}. ${whatItTakes(witness, audit)}`,
};

function joinsFor(seats: number): Joins {
  return (inSet, inCommittee) => inSet === seats && inCommittee < seats;
}
