// Equal Shares for a whole range of shares at once, exactly.
//
// Two shares take the same course if they give the same winners in the same order, and if in each
// round the same supporters of each waiting candidate have less than the price at which that
// candidate would tie. Along one course every amount is linear in the share, and so is every
// comparison that decides a round. So all the shares between the two take that course too.

import type { Electorate } from "./electorate.ts";
import type { Fraction } from "./line.ts";
import { Spending } from "./spending.ts";
import { Tally } from "./tally.ts";

/** Equal Shares without a completion. */
export function* countAt(voters: Electorate, share: Fraction): Generator<void, Tally> {
  const tally = new Tally(voters.claim);
  yield* tally.takeRounds(new Spending(voters, tally, share).byPrice());
  return tally;
}

/** The count of the first share, if the second takes the same course. */
export function* commonCount(
  voters: Electorate,
  ...shares: [Fraction, Fraction]
): Generator<void, Tally | undefined> {
  const [a, b] = shares.map((share) => {
    const tally = new Tally(voters.claim), poor: boolean[][] = [];
    const criterion = new Spending(voters, tally, share).byPrice((each) => poor.push(each));
    return { tally, poor, rounds: tally.takeRounds(criterion) };
  });
  for (;;) {
    const [endsA, endsB] = [a, b].map(({ rounds }) => rounds.next().done);
    if (endsA || endsB) return endsA && endsB ? a.tally : undefined;
    const [poorA, poorB] = [a, b].map(({ poor }) => poor.pop());
    const isAlike = poorA && poorB && poorA.every((isPoor, i) => isPoor === poorB[i]) &&
      a.tally.rounds.at(-1)!.candidate === b.tally.rounds.at(-1)!.candidate;
    if (!isAlike) return undefined;
    a.tally.tiedRounds = Math.max(a.tally.tiedRounds, b.tally.tiedRounds);
    yield;
  }
}
