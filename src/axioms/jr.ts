// Justified representation (Aziz, Brill, Conitzer, Elkind, Freeman and Walsh, 2017).

import type { Axiom } from "./axiom.ts";
import type { Deviation } from "./group.ts";
import {
  confirmShortChanged,
  explainShortChanged,
  findShortChanged,
  type Witness,
} from "./short_changed.ts";

export const jr: Axiom<Deviation, Witness> = {
  title: "JR",
  promise: "no group that is large enough for a seat, and agrees on a candidate, goes without",
  headlines: ["No group is left out", "A group is left out"],
  usesQuota: true,
  underCosts: {
    title: "JR",
    promise: "no group that agrees on a project, and whose share of the budget would pay for it, " +
      "has nothing funded",
  },
  decide(audit) {
    const found = findShortChanged(audit, "unrepresented");
    return found && { candidates: [found.loser] };
  },
  confirm: (audit, { candidates: [loser] }) =>
    confirmShortChanged(audit, "JR", { loser, utility: 0n }, "unrepresented"),
  explain: explainShortChanged,
};
