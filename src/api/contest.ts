// From the options of a count to the contest that they describe.

import { findCandidates } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import type { Contest } from "../rules/contest.ts";
import { seatsOf } from "../rules/scoring.ts";
import { Clock } from "../solvers/clock.ts";
import { BARRED, type Fixing, SEATED } from "../structure/restrict.ts";
import { limitsOf } from "./groups.ts";
import { validateSolveOptions } from "./options.ts";
import type { SolveOptions } from "./types.ts";

/** Validates the options, and starts the clock. */
export function contestOf(election: Election, options: SolveOptions): Contest {
  const rule = validateSolveOptions(options), clock = new Clock(options.timeLimit, options.signal);
  const k = seatsOf(election, options.k), fixing = fixingOf(election, options, k);
  const atLeast = options.atLeast === undefined ? undefined : Rational.from(options.atLeast);
  const limits = limitsOf(election, options.groups, k, fixing);
  return { election, rule, k, fixing, limits, options, atLeast, clock };
}

/** Who is seated or barred in advance, if anyone is. It leaves room for a committee of `seats`. */
function fixingOf(
  election: Election,
  { include, exclude }: { include?: readonly string[]; exclude?: readonly string[] },
  seats: number,
): Fixing | undefined {
  if (!include?.length && !exclude?.length) return undefined;
  const included = new Set(include && findCandidates(election, include, "include"));
  const excluded = new Set(exclude && findCandidates(election, exclude, "exclude"));
  const fixing = new Int8Array(election.candidates.length), left = fixing.length - excluded.size;
  for (const c of included) fixing[c] = SEATED;
  for (const c of excluded) {
    if (included.has(c)) {
      throw new InputError(`${quote(election.candidates[c].id)} is both included and excluded`);
    }
    fixing[c] = BARRED;
  }
  if (included.size > seats) {
    throw new InputError(`${included.size} candidates are included, but k is only ${seats}`);
  }
  if (left < seats) {
    throw new InputError(
      `k is ${seats}, but excluding ${excluded.size} of the candidates leaves only ${left}`,
    );
  }
  return fixing;
}
