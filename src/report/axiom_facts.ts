// What the text and the page both say of the axioms.

import type { CheckResult } from "../api/check_result.ts";
import type { Axiom } from "../axioms/axiom.ts";
import { axiomNamed } from "../axioms/axioms.ts";
import type { Quota } from "../axioms/quota.ts";
import type { Sentence } from "../axioms/sentence.ts";
import { type AxiomVerdicts, listVerdicts } from "../axioms/verdicts.ts";
import { Rational } from "../election/rational.ts";
import { brief, counted } from "./text/numbers.ts";

export interface AxiomFact {
  readonly axiom: Axiom;
  readonly holds: boolean | null;
  /** Where it fails, why. */
  readonly complaint?: Sentence;
  /** The positions of the ballots of those who complain. They are not for a page. */
  readonly ballots?: readonly number[];
  /** An earlier axiom that the same group shows to fail, with the same claim to seats. */
  readonly sameGroupAs?: AxiomFact;
}

/** The verdicts of a check, which always include JR and EJR+. */
export function verdictsOf(result: CheckResult): AxiomVerdicts {
  return {
    "jr": { holds: result.jr, status: "exact", witness: result.jrWitness },
    "ejr+": { holds: result.ejrPlus, status: "exact", witness: result.ejrPlusWitness },
    ...result.axioms,
  };
}

export function axiomFacts(
  verdicts: AxiomVerdicts | undefined,
  quota: Quota = "hare",
): AxiomFact[] {
  const firstByGroup = new Map<string, AxiomFact>();
  return listVerdicts(verdicts).map(([name, { holds, witness }]) => {
    const axiom = axiomNamed(name);
    if (!witness) return { axiom, holds };
    const ballots = "ballots" in witness ? witness.ballots : undefined;
    const group = "seats" in witness ? `${witness.seats}: ${ballots}` : name;
    const complaint = axiom.explain(witness, { quota }), sameGroupAs = firstByGroup.get(group);
    const fact = { axiom, holds, complaint, ballots, sameGroupAs };
    if (!sameGroupAs) firstByGroup.set(group, fact);
    return fact;
  });
}

/** A sentence in pieces, with its candidates as `list` shows them. */
export function spellOut<Names>(
  sentence: Sentence,
  weighted: boolean,
  list: (ids: readonly string[]) => Names,
  shareOf?: (weight: Rational) => string,
): (string | Names)[] {
  return sentence.map((phrase) => {
    if (typeof phrase === "string") return phrase;
    if (phrase instanceof Rational) return brief(phrase);
    if ("ids" in phrase) return list(phrase.ids);
    if ("noun" in phrase) return counted(phrase.count, phrase.noun);
    const { voters, weight } = phrase;
    return counted(voters, "voter") + (weighted ? ` of weight ${brief(weight)}` : "") +
      (shareOf ? ` (${shareOf(weight)} of ${weighted ? "the weight" : "all"})` : "");
  });
}

export function whatAGroupDeserves(quota: Quota, k: number, weighted: boolean): string {
  const share = quota === "hare" ? `at least 1/${k}` : `more than 1/${k + 1}`;
  return `Under the ${quota === "hare" ? "Hare" : "Droop"} quota, a group deserves its seats ` +
    `if it has ${share} of the ${weighted ? "weight" : "voters"} for each.`;
}

export function except(ids: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others);
  return ids.filter((id) => !known.has(id));
}
