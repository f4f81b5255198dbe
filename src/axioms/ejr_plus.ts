// EJR+ (Brill and Peters, 2023): EJR for groups that agree on just one candidate, who has lost.

import type { Axiom } from "./axiom.ts";
import { ejr } from "./ejr.ts";
import { pjrPlus } from "./pjr_plus.ts";
import {
  type Claim,
  confirmShortChanged,
  explainShortChanged,
  findShortChanged,
  type Witness,
} from "./short_changed.ts";

export const ejrPlus: Axiom<Claim, Witness> = {
  title: "EJR+",
  promise: "no group that agrees on a loser has fewer winners than its size deserves",
  headlines: ["Every group has its share", "A group has too little"],
  usesQuota: true,
  implies: [ejr, pjrPlus],
  underCosts: {
    title: "EJR+ up to any project",
    promise:
      "in every group that agrees on an unfunded project, funding it would take some voter " +
      "past the group's share of the budget",
  },
  decide: (audit) => findShortChanged(audit, "all"),
  confirm: (audit, claim) => confirmShortChanged(audit, "EJR+", claim, "all"),
  explain: explainShortChanged,
};
