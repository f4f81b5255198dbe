// Proportional justified representation (Sánchez-Fernández and others, 2017). A group that shows
// PJR to fail shows EJR to fail too. So the search takes each set of ℓ candidates against EJR,
// and looks for ℓ - 1 winners such that enough of that set's voters approve no other winner.

import { idsOf } from "../election/candidates.ts";
import { descending } from "../election/integers.ts";
import type { Steps } from "../solvers/stepwise.ts";
import { ballotOf, countsOf } from "../structure/problem.ts";
import type { Audit } from "./audit.ts";
import { type Axiom, expectConfirmed } from "./axiom.ts";
import { findBlockingSet } from "./blocking/blocking_sets.ts";
import { type Coalition, confirmCoalition } from "./blocking/coalition.ts";
import { cohesiveQueries } from "./blocking/cohesive.ts";
import { type Deviation, type VoterGroup, whatItTakes } from "./group.ts";
import { jr } from "./jr.ts";
import { named, type Sentence, sentence, several } from "./sentence.ts";

/** A coalition against PJR. Each of the group approves all of `candidates`. */
export interface PjrWitness extends Coalition {
  /** The ids of the members whom anyone in the group approves: fewer than `seats`. */
  readonly winners: string[];
}

/** Shares of a weight are rounded up, with this many binary places. */
const SHARE_BITS = 20n;

interface Voter {
  readonly weight: bigint;
  /** The members whom they approve, less those that the group has accepted. */
  readonly winners: readonly number[];
}

export const pjr: Axiom<Deviation, PjrWitness> = {
  title: "PJR",
  promise: "every group that agrees on as many candidates as it deserves seats approves that " +
    "many winners between them",
  headlines: ["Every united group has its seats", "A united group has too few seats"],
  usesQuota: true,
  implies: [jr],
  search: (audit) =>
    findBlockingSet(
      audit,
      cohesiveQueries(audit, (candidates) => findDeviation(audit, candidates)),
    ),
  confirm(audit, { candidates, winners = [] }) {
    const among = audit.rowUtilitiesIn(winners), { election } = audit;
    const coalition = confirmCoalition(
      audit,
      "PJR",
      candidates,
      (inSet, inCommittee, row) => inSet === candidates.length && among[row] === inCommittee,
    );
    const theirs = winnersApprovedBy(audit, coalition);
    expectConfirmed(theirs.length < coalition.seats, "PJR");
    return { ...coalition, winners: idsOf(election, theirs) };
  },
  explain: (witness, terms) =>
    sentence`a group of ${witness} agrees on ${named(witness.candidates)}, yet between them they
      approve ${onlyThese(witness.winners)}. ${whatItTakes(witness, terms)}`,
};

/** The members whom anyone in the group approves. */
export function winnersApprovedBy({ election, committee }: Audit, group: VoterGroup): number[] {
  const { starts, approvals } = election.table, approved = new Set<number>();
  for (const b of group.ballots) {
    for (let i = starts[b]; i < starts[b + 1]; i++) approved.add(approvals[i]);
  }
  return committee.filter((c) => approved.has(c));
}

/** "no winner" or "only 2 winners: a and b". */
export function onlyThese(winners: readonly string[]): Sentence {
  if (winners.length === 0) return ["no winner"];
  return sentence`only ${several(winners.length, "winner")}: ${named(winners)}`;
}

function* findDeviation(audit: Audit, candidates: number[]): Steps<Deviation | undefined> {
  const { profile, seated } = audit, seats = candidates.length, voters: Voter[] = [];
  countsOf(profile, candidates).forEach((count, v) => {
    if (count < seats) return;
    const winners = [...ballotOf(profile, v)].filter((c) => seated[c]);
    voters.push({ weight: BigInt(profile.weights[v]), winners });
  });
  const winners = yield* findWinners(voters, seats - 1, audit.deserving(seats));
  return winners && { candidates, winners };
}

/** At most `most` winners, such that the voters who approve no others weigh `quota` or more. */
function* findWinners(everyone: Voter[], most: number, quota: bigint): Steps<number[] | undefined> {
  const open = [{ voters: everyone, accepted: [] as number[] }];
  for (let node; (node = open.pop());) {
    yield;
    const { accepted } = node, room = most - accepted.length;
    const voters = node.voters.filter(({ winners }) => winners.length <= room);
    // Each voter's weight is split among their winners. A set then collects the whole weight of every
    // voter who approves no other winner, so the largest sums of shares are a bound.
    const shares = new Map<number, bigint>();
    let secured = 0n;
    for (const { weight, winners } of voters) {
      if (winners.length === 0) secured += weight << SHARE_BITS;
      const share = (weight << SHARE_BITS) / BigInt(winners.length || 1) + 1n;
      for (const c of winners) shares.set(c, (shares.get(c) ?? 0n) + share);
    }
    if (secured >= quota << SHARE_BITS) return accepted;
    const best = [...shares].sort(([, a], [, b]) => descending(a, b)).slice(0, room);
    if (best.reduce((sum, [, share]) => sum + share, secured) < quota << SHARE_BITS) continue;
    const [[pivot]] = best;
    open.push({ voters: voters.filter(({ winners }) => !winners.includes(pivot)), accepted }, {
      voters: voters.map(({ weight, winners }) => ({
        weight,
        winners: winners.filter((c) => c !== pivot),
      })),
      accepted: [...accepted, pivot],
    });
  }
}
