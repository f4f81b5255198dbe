// Fully justified representation (Peters, Pierczyński and Skowron, 2021).

import type { Audit } from "./audit.ts";
import { type Axiom, expectConfirmed } from "./axiom.ts";
import { atOnce, findBlockingSet } from "./blocking/blocking_sets.ts";
import { type Coalition, coalitionFor } from "./blocking/coalition.ts";
import { utilityLevels } from "./blocking/cohesive.ts";
import { ejr } from "./ejr.ts";
import { type Deviation, fewerWinnersThan, whatItTakes } from "./group.ts";
import { named, sentence } from "./sentence.ts";

/** A coalition against FJR. */
export interface FjrWitness extends Coalition {
  /** Each of the group approves at least this many of `candidates`, and fewer winners: the β. */
  readonly utility: number;
}

export const fjr: Axiom<Deviation, FjrWitness> = {
  title: "FJR",
  promise: "no group could fill the seats that it deserves so that each of its voters has more " +
    "than any of them has now",
  headlines: [
    "Groups that partly agree have their share",
    "A group that partly agrees has too little",
  ],
  usesQuota: true,
  implies: [ejr],
  search: (audit) =>
    findBlockingSet(
      audit,
      utilityLevels(audit).map((level) => ({
        need: (utility) => utility < level ? level : Infinity,
        leastSeats: level,
        mostSeats: audit.seats,
        accept: atOnce((candidates) => witnessAt(audit, candidates, level) && { candidates }),
      })),
    ),
  confirm(audit, { candidates }) {
    let witness: FjrWitness | undefined;
    for (let level = candidates.length; level > 0 && !witness; level--) {
      witness = witnessAt(audit, candidates, level);
    }
    expectConfirmed(witness !== undefined, "FJR");
    return witness!;
  },
  explain(witness, audit) {
    const { candidates, seats, utility } = witness;
    const some = utility < seats ? `at least ${utility} of ` : seats > 1 ? "all of " : "";
    return sentence`in a group of ${witness}, each approves ${some}${named(candidates)}, but
      ${fewerWinnersThan(utility)}. ${whatItTakes(witness, audit)}`;
  },
};

function witnessAt(
  audit: Audit,
  candidates: readonly number[],
  utility: number,
): FjrWitness | undefined {
  const found = coalitionFor(audit, candidates, (inSet, now) => inSet >= utility && now < utility);
  return found && { ...found, utility };
}
