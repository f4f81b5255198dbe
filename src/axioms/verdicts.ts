// Decides several axioms at once. The quick ones go first. The searches for the others then take
// turns, so that a hard one cannot use up the time of the rest, and each verdict settles whatever
// follows from it. A turn is a fixed amount of work, so the witnesses do not depend on any clock.

import type { Clock } from "../solvers/clock.ts";
import type { Steps } from "../solvers/stepwise.ts";
import type { Audit } from "./audit.ts";
import { type Axiom, STOPPED } from "./axiom.ts";
import {
  AXIOM_NAMES,
  type AxiomName,
  axiomNamed,
  axiomUnderCosts,
  type AxiomWitnesses,
} from "./axioms.ts";

/** Whether a committee satisfies one axiom. */
export interface AxiomVerdict<Name extends AxiomName = AxiomName> {
  /** Null if it was not decided: `status` says why. */
  readonly holds: boolean | null;
  /**
   * `exact` if it was decided, and `stopped` if the time ran out first. Under a budget, an axiom
   * that is defined here for committees only is `not-applicable`.
   */
  readonly status: "exact" | "stopped" | "not-applicable";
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
  if (audit.money) return decideUnderCosts(audit, names);
  const asked = names.map(axiomNamed), findings: Findings = new Map();
  for (const axiom of AXIOM_NAMES.map(axiomNamed)) {
    if (!("decide" in axiom) || findings.has(axiom)) continue;
    const helps = (other: Axiom): boolean =>
      "search" in other && (implies(axiom, other) || implies(other, axiom));
    if (asked.includes(axiom) || asked.some(helps)) record(findings, axiom, axiom.decide(audit));
  }
  if (!asked.every((axiom) => findings.has(axiom))) {
    await Promise.all([
      searchInTurns(audit, asked, findings, clock),
      ...asked.map((axiom) => solveInto(findings, audit, axiom, clock)),
    ]);
  }
  return Object.fromEntries(names.map((name, i) => [name, verdictOn(audit, asked[i], findings)]));
}

function decideUnderCosts(audit: Audit, names: readonly AxiomName[]): AxiomVerdicts {
  return Object.fromEntries(names.map((name) => {
    const axiom = axiomUnderCosts(name);
    if (!axiom || !("decide" in axiom)) return [name, { holds: null, status: "not-applicable" }];
    return [name, verdictOn(audit, axiom, new Map([[axiom, axiom.decide(audit)]]))];
  }));
}

async function searchInTurns(
  audit: Audit,
  axioms: readonly Axiom[],
  findings: Findings,
  clock: Clock,
): Promise<void> {
  const searches = new Map<Axiom, Steps<unknown>>();
  for (let open = axioms; open.length > 0;) {
    open = open.filter((axiom) => "search" in axiom && !findings.has(axiom));
    for (const axiom of open) {
      if (!("search" in axiom) || findings.has(axiom)) continue;
      if (clock.due() && await clock.pause()) return;
      if (!searches.has(axiom)) searches.set(axiom, axiom.search(audit));
      const { done, value } = searches.get(axiom)!.next();
      if (done) record(findings, axiom, value);
    }
  }
}

async function solveInto(
  findings: Findings,
  audit: Audit,
  axiom: Axiom,
  clock: Clock,
): Promise<void> {
  if (!("solve" in axiom) || clock.stopped) return;
  const counterexample = await axiom.solve(audit, clock);
  if (counterexample !== STOPPED) record(findings, axiom, counterexample);
}

/** The verdicts that there are, in the table's order. */
export function listVerdicts(verdicts: AxiomVerdicts = {}): [AxiomName, AxiomVerdict][] {
  return AXIOM_NAMES.flatMap((name) => verdicts[name] ? [[name, verdicts[name]]] : []);
}

export function someAxiomStopped(verdicts: AxiomVerdicts | undefined): boolean {
  return listVerdicts(verdicts).some(([, { status }]) => status === "stopped");
}

function implies(stronger: Axiom, weaker: Axiom): boolean {
  return (stronger.implies ?? []).some((next) => next === weaker || implies(next, weaker));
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
