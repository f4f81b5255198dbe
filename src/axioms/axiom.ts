// What an axiom is to the rest of the program: a search for a counterexample, a check of what the
// search found, and the words for both outcomes.

import type { Clock } from "../solvers/clock.ts";
import type { Steps } from "../solvers/stepwise.ts";
import type { Audit } from "./audit.ts";
import type { Quota } from "./quota.ts";
import type { Sentence } from "./sentence.ts";

/** The settings that the explanation of a witness needs. */
export interface Terms {
  readonly quota: Quota;
  readonly currency?: string;
}

interface AxiomBase<Counterexample, Witness> {
  /** As the literature writes it. */
  readonly title: string;
  /** What is true of a committee that satisfies it, as a clause. */
  readonly promise: string;
  /** For a page: in a few plain words, that it holds and that it fails. */
  readonly headlines: readonly [holds: string, fails: string];
  /** Whether it asks what a group deserves, and so depends on the quota. */
  readonly usesQuota: boolean;
  /** Checks a counterexample against the original ballots, in fractions. Throws if it is false. */
  confirm(audit: Audit, counterexample: Counterexample): Witness;
  explain(witness: Witness, terms: Terms): Sentence;
}

/** One pass over the ballots decides it, so it is decided whatever the time limit. */
interface QuickAxiom<Counterexample, Witness> extends AxiomBase<Counterexample, Witness> {
  /** The next weaker axioms. */
  readonly implies?: readonly Axiom[];
  /** If it is defined under costs too, its words there. */
  readonly underCosts?: { readonly title: string; readonly promise: string };
  decide(audit: Audit): Counterexample | undefined;
}

/** It has a search of its own. */
interface SearchedAxiom<Counterexample, Witness> extends AxiomBase<Counterexample, Witness> {
  /** The next weaker axioms. A counterexample to one of those serves for this one too. */
  readonly implies?: readonly Axiom<Counterexample>[];
  search(audit: Audit): Steps<Counterexample | undefined>;
}

export const STOPPED: unique symbol = Symbol("stopped");

/** It is handed to one of the solvers, which watch the clock themselves. */
interface SolvedAxiom<Counterexample, Witness> extends AxiomBase<Counterexample, Witness> {
  readonly implies?: undefined;
  solve(audit: Audit, clock: Clock): Promise<Counterexample | undefined | typeof STOPPED>;
}

/** Each kind is exhaustive and exact: if it finds no counterexample, the axiom holds. */
export type Axiom<Counterexample = unknown, Witness = unknown> =
  | QuickAxiom<Counterexample, Witness>
  | SearchedAxiom<Counterexample, Witness>
  | SolvedAxiom<Counterexample, Witness>;

/** A counterexample that fails its check is a bug, and must not become a verdict. */
export function expectConfirmed(confirmed: boolean, title: string): void {
  if (!confirmed) throw new Error(`The ballots do not confirm the witness against ${title}`);
}
