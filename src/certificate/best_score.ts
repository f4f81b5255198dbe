// The proof of a best score, which covers the ties too where that does not cost too much.
//
// The proof with ties is usually little longer than the one without, so it is tried first. If it is
// not done soon, the one without is made, and then shows how much longer the first may go on. Work
// is counted in the prover's yields, so the outcome does not depend on the speed of the machine.

import type { Steps } from "../solvers/stepwise.ts";
import type { ElectionClaim } from "../verify/claim.ts";
import type { Proof, Proving } from "./proving.ts";
import { ProofTooLarge, Prover } from "./prover.ts";

/** The yields that the proof with ties gets first. */
const HEAD_START = 400;
/** After that it may take this many times the yields of the proof without ties, ... */
const MOST_TIMES_PLAIN = 10;
/** ... and in a small election more: this much divided by the time of a yield, in approvals. */
const LEAST_WORK = 5e7, YIELD_OVERHEAD = 2000;

export function proveBestScore(claim: ElectionClaim): Proving {
  const withTies = new Prover(claim);
  let current = withTies, fallback: Proof | undefined;

  function* work(): Steps<Proof> {
    const proving = withTies.prove(), full = { tie: claim.tie, steps: withTies.steps };
    if (!claim.tie) {
      yield* proving;
      return { steps: withTies.steps };
    }
    const early = yield* tryFor(proving, HEAD_START);
    if (early === "done") return full;

    current = new Prover({ ...claim, tie: undefined });
    const yields = yield* advance(current.prove(), Infinity);
    fallback = { steps: current.steps };
    current = withTies;
    const size = claim.blocs.reduce((sum, { approves }) => sum + approves.length, YIELD_OVERHEAD);
    const allowed = Math.max(MOST_TIMES_PLAIN * yields, LEAST_WORK / size);
    return early === "unfinished" && (yield* tryFor(proving, allowed)) === "done" ? full : fallback;
  }
  return {
    work: work(),
    progress: () => ({ steps: current.steps.length, share: current.share }),
    fallback: () => fallback,
  };
}

/** Runs the work for at most so many yields. Returns how many it took, or Infinity if not done. */
function* advance(work: Steps<void>, most: number): Steps<number> {
  for (let yields = 0; yields < most; yields++) {
    if (work.next().done) return yields;
    yield;
  }
  return Infinity;
}

function* tryFor(work: Steps<void>, most: number): Steps<"done" | "unfinished" | "too large"> {
  try {
    return (yield* advance(work, most)) < Infinity ? "done" : "unfinished";
  } catch (error) {
    if (error instanceof ProofTooLarge) return "too large";
    throw error;
  }
}
