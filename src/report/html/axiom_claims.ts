// The axioms on a page. A complaint gives the size of a group, and never who is in it.

import { type AxiomFact, spellOut } from "../axiom_facts.ts";
import type { CandidateDisplay } from "./candidate_display.ts";
import type { Claim } from "./committee.ts";
import type { Content } from "./markup.ts";

/** The axioms that one group shows to fail share a claim. */
export function axiomClaims(display: CandidateDisplay, facts: readonly AxiomFact[]): Claim[] {
  return facts.filter((fact) => !fact.sameGroupAs).map((fact) => {
    const { axiom: { title, headlines, promise }, holds, complaint } = fact;
    if (holds) {
      const text = `${capitalised(promise)}.`;
      return { tone: "good", title: `${headlines[0]} (${title} holds)`, text };
    }
    if (!complaint) {
      const text = `The search was stopped, so it is not known whether ${promise}.`;
      return { tone: "unknown", title: `Not decided (${title})`, text };
    }
    const others = facts.filter((each) => each.sameGroupAs === fact).map(({ axiom }) =>
      axiom.title
    );
    const failing = others.length === 0
      ? `${title} fails`
      : `${[title, ...others.slice(0, -1)].join(", ")} and ${others.at(-1)} fail`;
    const [opening, ...rest] = spellOut(
      complaint,
      display.weighted,
      (ids) => display.list(ids),
      (weight) => display.share(weight),
    );
    const text: Content = [typeof opening === "string" ? capitalised(opening) : opening, rest];
    return { tone: "bad", title: `${headlines[1]} (${failing})`, text };
  });
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
