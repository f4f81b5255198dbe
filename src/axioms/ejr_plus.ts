// EJR+ (Brill and Peters, 2023): EJR for groups that agree on just one candidate, who has lost.

import type { Axiom } from "./axiom.ts";
import { ejr } from "./ejr.ts";
import {
  confirmShortChanged,
  explainShortChanged,
  findShortChanged,
  type Witness,
} from "./short_changed.ts";

export const ejrPlus: Axiom<{ loser: number; seats: number }, Witness> = {
  title: "EJR+",
  promise: "no group that agrees on a loser has fewer winners than its size deserves",
  headlines: ["Every group has its share", "A group has too little"],
  usesQuota: true,
  implies: ejr,
  decide: (audit) => findShortChanged(audit, audit.committee.length),
  confirm: (audit, { loser, seats }) => confirmShortChanged(audit, "EJR+", loser, seats),
  explain: explainShortChanged,
};
