// The core (Aziz, Brill, Conitzer, Elkind, Freeman and Walsh, 2017).

import type { Axiom } from "./axiom.ts";
import { atOnce, findBlockingSet } from "./blocking/blocking_sets.ts";
import {
  type Coalition,
  coalitionFor,
  confirmCoalition,
  type Joins,
} from "./blocking/coalition.ts";
import { fjr } from "./fjr.ts";
import { type Deviation, whatItTakes } from "./group.ts";
import { named, sentence } from "./sentence.ts";

const prefers: Joins = (inSet, inCommittee) => inSet > inCommittee;

export const core: Axiom<Deviation, Coalition> = {
  title: "Core",
  promise: "no group could fill the seats that it deserves so that each of its voters has more " +
    "than they have now",
  headlines: ["No group would do better alone", "A group would do better alone"],
  usesQuota: true,
  implies: [fjr],
  search: (audit) =>
    findBlockingSet(audit, [{
      need: (utility) => utility + 1,
      leastSeats: 1,
      mostSeats: audit.seats,
      accept: atOnce((candidates) => coalitionFor(audit, candidates, prefers) && { candidates }),
    }]),
  confirm: (audit, { candidates }) => confirmCoalition(audit, "the core", candidates, prefers),
  explain: (witness, audit) =>
    sentence`in a group of ${witness}, each would approve more winners if the only
      ${witness.seats === 1 ? "winner were" : "winners were"} ${named(witness.candidates)}.
      ${whatItTakes(witness, audit)}`,
};
