// The group of voters in a witness, counted from the ballots as they were cast.

import { Rational } from "../election/rational.ts";
import type { Audit } from "./audit.ts";
import { expectConfirmed, type Terms } from "./axiom.ts";
import { quotaFor } from "./quota.ts";
import { type Sentence, sentence, several } from "./sentence.ts";

/** Some of an election's voters. */
export interface VoterGroup {
  /** The number of voters in the group. */
  readonly voters: number;
  /** Their total weight. */
  readonly weight: Rational;
  /** Their ballots, as positions from 0 in `ballotsOf(election)`. */
  readonly ballots: number[];
}

/** A group that is large enough for some seats. */
export interface DeservingGroup extends VoterGroup {
  /** The seats that the group is large enough for. */
  readonly seats: number;
  /** The weight that deserves so many. The group has at least this, and under Droop more. */
  readonly quota: Rational;
}

/** A counterexample to an axiom of proportionality: what a group would rather have. */
export interface Deviation {
  /** The candidates whom a group could claim. */
  readonly candidates: readonly number[];
  /** Under PJR, the members whom that group's voters may approve. The default is none. */
  readonly winners?: readonly number[];
}

/** The rows that pass the test and have any weight. */
export function groupWhere({ election }: Audit, test: (row: number) => boolean): VoterGroup {
  const { counts, weights } = election.table, ballots: number[] = [];
  const votersByWeight = new Map<Rational, number>();
  let voters = 0, weight = Rational.ZERO;
  for (let b = 0; b < counts.length; b++) {
    const each = weights?.[b] ?? Rational.ONE;
    if (!test(b) || each.numerator === 0n) continue;
    ballots.push(b);
    voters += counts[b];
    votersByWeight.set(each, (votersByWeight.get(each) ?? 0) + counts[b]);
  }
  for (const [each, count] of votersByWeight) {
    weight = weight.add(each.multiply(Rational.from(count)));
  }
  return { voters, weight, ballots };
}

/** The rows that pass the test, if they deserve so many seats. */
export function deservingGroup(
  audit: Audit,
  seats: number,
  test: (row: number) => boolean,
): DeservingGroup | undefined {
  const { voters, weight, ballots } = groupWhere(audit, test);
  const total = audit.weightOf(audit.totalWeight);
  const quota = quotaFor(audit.quota, seats, audit.seats, total);
  const deserves = voters > 0 && weight.compare(quota) >= (audit.quota === "hare" ? 0 : 1);
  return deserves ? { seats, voters, weight, quota, ballots } : undefined;
}

/** As `deservingGroup`, for a group that a search has found. It throws if they are too few. */
export function confirmGroup(
  audit: Audit,
  title: string,
  seats: number,
  test: (row: number) => boolean,
): DeservingGroup {
  const group = deservingGroup(audit, seats, test);
  expectConfirmed(group !== undefined, title);
  return group!;
}

export function whatItTakes(group: DeservingGroup, { quota }: Terms): Sentence {
  return sentence`It takes ${quota === "droop" ? "more than " : ""}${group.quota} to deserve
    ${several(group.seats, "seat")}.`;
}

/** "no winner" or "fewer than 3 winners". */
export function fewerWinnersThan(count: number): Sentence {
  return count === 1 ? ["no winner"] : sentence`fewer than ${several(count, "winner")}`;
}
