// What the two kinds of prover have in common.

import type { Steps } from "../solvers/stepwise.ts";
import type { Certificate } from "../verify/format.ts";

/** The fields of a certificate that a prover fills in. */
export type Proof = Pick<Certificate, "tie" | "steps" | "budgets" | "shares" | "rounds">;

/** A proof that is being made. */
export interface Proving {
  /** Throws an `InputError` if the claim is false, or its proof too large. */
  readonly work: Steps<Proof>;
  /** The steps or rounds so far, and roughly what share of the work they are. */
  progress(): { steps: number; share: number };
  /** A weaker proof that is complete already, to be used if the work is stopped. */
  fallback?(): Proof | undefined;
}
