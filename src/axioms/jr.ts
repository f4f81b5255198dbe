// Justified representation (Aziz, Brill, Conitzer, Elkind, Freeman and Walsh, 2017).

import type { Axiom } from "./axiom.ts";
import type { Demand } from "./group.ts";
import {
  confirmShortChanged,
  explainShortChanged,
  findShortChanged,
  type Witness,
} from "./short_changed.ts";

export const jr: Axiom<Demand, Witness> = {
  title: "JR",
  promise: "no group that is large enough for a seat, and agrees on a candidate, goes without",
  headlines: ["No group is left out", "A group is left out"],
  usesQuota: true,
  decide(audit) {
    const found = findShortChanged(audit, 1);
    return found && { candidates: [found.loser] };
  },
  confirm: (audit, { candidates: [loser] }) => confirmShortChanged(audit, "JR", loser, 1),
  explain: explainShortChanged,
};
