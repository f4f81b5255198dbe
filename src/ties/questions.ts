// Answers a caller's questions about ties, whichever kind of rule the ties come from.

import type { Election } from "../election/election.ts";
import { NotApplicableError } from "../election/errors.ts";
import type { Clock } from "../solvers/clock.ts";
import { type Reduction, restore, SEATED } from "../structure/restrict.ts";
import { idsOf } from "../election/candidates.ts";
import { WinnerSets } from "./winner_sets.ts";
import { MAX_COMMITTEES, type TieQuestions, type TieReport } from "./report.ts";

/** A uniqueness check may take so many times as long as the solve, and always so many seconds. */
const PATIENCE = { factor: 4, seconds: 0.5 };

/** The winning committees of a reduced problem. */
export interface Ties {
  /** Adds to `sets` until it is complete or the clock stops. */
  classify(sets: WinnerSets, clock: Clock): Promise<void>;
  /** Lists up to `limit`, in lexicographic order. `sets` may be read and added to. */
  list(limit: number, sets: WinnerSets, clock: Clock): Promise<Listing>;
}

export interface Listing {
  readonly committees: (readonly number[])[];
  readonly stopped: boolean;
  /** Whether a further committee was found. A source may say so without looking if `limit` is 0. */
  readonly more: boolean;
}

/** What was found, in the indices of the reduced problem. */
export interface Findings {
  readonly sets: WinnerSets;
  readonly listing?: Listing;
  /** Whether the clock cut short anything other than the uniqueness check. */
  readonly stopped: boolean;
}

/** The clock of a uniqueness check that follows a solve of so many seconds. */
export function patientClock(clock: Clock, seconds: number): Clock {
  return clock.within(Math.max(PATIENCE.seconds, PATIENCE.factor * seconds));
}

/** How many committees the options ask to have listed. */
function limitOf({ all, maxCommittees }: TieQuestions): number {
  return maxCommittees ?? (all ? MAX_COMMITTEES : 0);
}

/** `ties` is absent if no winning committee is known. The solve took `seconds`. */
export async function lookIntoTies(
  ties: Ties | undefined,
  { problem }: Reduction,
  options: TieQuestions,
  clock: Clock,
  seconds: number,
): Promise<Findings> {
  const sets = new WinnerSets(problem.candidateCount), limit = limitOf(options);
  if (!ties) return { sets, stopped: false };
  // Winners come first, since what they prove shortens the listing.
  if (options.winners) await ties.classify(sets, clock);
  const listing = limit > 0 || options.tieBreak ? await ties.list(limit, sets, clock) : undefined;
  if (listing && !listing.stopped && !listing.more) sets.close();
  const stopped = listing?.stopped || (!!options.winners && !sets.complete);
  if (options.uniqueness && !stopped && !sets.complete) {
    const budget = patientClock(clock, seconds);
    await ties.classify(sets, budget).catch((error) => {
      // An algorithm that had nothing to choose in the election may be refused a part of it.
      if (!(error instanceof NotApplicableError)) throw error;
    });
  }
  return { sets, listing, stopped };
}

/** The fields that the options ask for, and the status if it has changed. */
export function reportTies(
  { sets, listing, stopped }: Findings,
  election: Election,
  reduction: Reduction,
  options: TieQuestions,
): TieReport & { status?: "stopped" } {
  const result: { -readonly [Field in keyof TieReport]: TieReport[Field] } = {};
  const where = (test: (c: number) => boolean, also: readonly number[] = []): string[] => {
    const chosen = reduction.candidates.filter((_, c) => test(c));
    return idsOf(election, also.length ? chosen.concat(also).sort((a, b) => a - b) : chosen);
  };
  if (limitOf(options) > 0) {
    const isWhole = reduction.candidates.length === election.candidates.length;
    result.committees = (listing?.committees ?? [])
      .map((committee) => idsOf(election, isWhole ? committee : restore(reduction, committee)));
    result.complete = listing !== undefined && !listing.stopped && !listing.more;
  }
  if (options.winners) {
    result.necessary = where((c) => sets.proved[c] === SEATED, reduction.seated);
    result.possible = where((c) => sets.isPossible(c), reduction.seated);
    if (!sets.complete) result.undecided = where((c) => sets.isUndecided(c));
  }
  if (options.uniqueness) {
    const contested = where((c) => sets.isContested(c)), { complete } = sets;
    result.uniqueness = {
      unique: contested.length ? false : complete || null,
      contested,
      complete,
    };
  }
  return stopped ? { ...result, status: "stopped" } : result;
}
