// Decides several axioms at once. The quick ones go first. The searches for the others then take
// turns, so that a hard one cannot use up the time of the rest, and each verdict settles whatever
// follows from it. Turns are counted in work, so the witnesses do not depend on any clock.

import type { Clock } from "../solvers/clock.ts";
import type { Steps } from "../solvers/stepwise.ts";
import type { Audit } from "./audit.ts";
import type { Axiom } from "./axiom.ts";
import { AXIOM_NAMES, type AxiomName, axiomNamed, type AxiomWitnesses } from "./axioms.ts";

/** Whether a committee satisfies one axiom. */
export interface AxiomVerdict<Name extends AxiomName = AxiomName> {
  /** Null if the time ran out first. */
  readonly holds: boolean | null;
  /** `exact` if it was decided: no rounding can have changed the answer. */
  readonly status: "exact" | "stopped";
  /** Where it fails, the evidence, which has been confirmed in fractions. */
  readonly witness?: AxiomWitnesses[Name];
}

/** A verdict for each axiom that was asked about. */
export type AxiomVerdicts = { readonly [Name in AxiomName]?: AxiomVerdict<Name> };

/** The axioms that are decided, each with its counterexample if it fails. */
type Findings = Map<Axiom, unknown>;

export async function decideAxioms(
  audit: Audit,
  names: readonly AxiomName[],
  clock: Clock,
): Promise<AxiomVerdicts> {
  const asked = names.map(axiomNamed), findings: Findings = new Map();
  const searches = new Map<Axiom, Steps<unknown>>();
  for (const axiom of AXIOM_NAMES.map(axiomNamed)) {
    if (!("decide" in axiom) || findings.has(axiom)) continue;
    const helps = (other: Axiom): boolean =>
      "search" in other && (implies(axiom, other) || implies(other, axiom));
    if (asked.includes(axiom) || asked.some(helps)) record(findings, axiom, axiom.decide(audit));
  }
  for (const axiom of asked) if ("search" in axiom) searches.set(axiom, axiom.search(audit));

  // A map's iterator also visits what is added on the way, so this goes round until none is left.
  for (const [axiom, steps] of searches) {
    searches.delete(axiom);
    if (findings.has(axiom)) continue;
    if (clock.due() && await clock.pause()) break;
    const { done, value } = steps.next();
    if (done) record(findings, axiom, value);
    else searches.set(axiom, steps);
  }
  return Object.fromEntries(names.map((name, i) => [name, verdictOn(audit, asked[i], findings)]));
}

/** The verdicts that there are, in the table's order. */
export function listVerdicts(verdicts: AxiomVerdicts = {}): [AxiomName, AxiomVerdict][] {
  return AXIOM_NAMES.flatMap((name) => verdicts[name] ? [[name, verdicts[name]]] : []);
}

export function someAxiomStopped(verdicts: AxiomVerdicts | undefined): boolean {
  return listVerdicts(verdicts).some(([, { holds }]) => holds === null);
}

function implies({ implies: next }: Axiom, weaker: Axiom): boolean {
  return next !== undefined && (next === weaker || implies(next, weaker));
}

function record(findings: Findings, axiom: Axiom, counterexample: unknown): void {
  findings.set(axiom, counterexample);
  for (const other of AXIOM_NAMES.map(axiomNamed)) {
    const follows = counterexample === undefined
      ? implies(axiom, other)
      : "search" in other && implies(other, axiom);
    if (follows && !findings.has(other)) findings.set(other, counterexample);
  }
}

function verdictOn(audit: Audit, axiom: Axiom, findings: Findings): AxiomVerdict {
  if (!findings.has(axiom)) return { holds: null, status: "stopped" };
  const counterexample = findings.get(axiom);
  if (counterexample === undefined) return { holds: true, status: "exact" };
  const witness = axiom.confirm(audit, counterexample) as AxiomWitnesses[AxiomName];
  return { holds: false, status: "exact", witness };
}
