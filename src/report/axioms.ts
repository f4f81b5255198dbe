// The axioms, in a check and in a comparison. A complaint gives the size of a group of voters, and
// not who is in it.

import type { CheckResult } from "../api/check_result.ts";
import type { Axiom } from "../axioms/axiom.ts";
import { axiomNamed, axiomUnderCosts } from "../axioms/axioms.ts";
import type { Quota } from "../axioms/quota.ts";
import type { Sentence } from "../axioms/sentence.ts";
import { type AxiomVerdict, type AxiomVerdicts, listVerdicts } from "../axioms/verdicts.ts";
import { Rational } from "../election/rational.ts";
import { counted, listed } from "../election/words.ts";
import { type Claim, type Note, only, type Text, words } from "./document.ts";
import { brief } from "./numbers.ts";
import type { Roster } from "./roster.ts";

const MOST_BALLOTS = 10;

export interface AxiomFact extends Pick<AxiomVerdict, "holds"> {
  readonly axiom: Axiom;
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
  { isBudget, election: { currency } }: Roster,
  verdicts: AxiomVerdicts | undefined,
  quota: Quota = "hare",
): AxiomFact[] {
  const firstByGroup = new Map<string, AxiomFact>();
  const tested = listVerdicts(verdicts).filter(([, { status }]) => status !== "not-applicable");
  return tested.map(([name, { holds, witness }]) => {
    const axiom = isBudget && axiomUnderCosts(name) || axiomNamed(name);
    if (!witness) return { axiom, holds };
    const ballots = "ballots" in witness ? witness.ballots : undefined;
    const group = "seats" in witness ? `${witness.seats}: ${ballots}` : name;
    const complaint = axiom.explain(witness, { quota, currency });
    const sameGroupAs = firstByGroup.get(group);
    const fact = { axiom, holds, complaint, ballots, sameGroupAs };
    if (!sameGroupAs) firstByGroup.set(group, fact);
    return fact;
  });
}

/** A claim for each axiom. `namesBallots` adds whose ballots complain, which no page may show. */
export function axiomClaims(
  roster: Roster,
  facts: readonly AxiomFact[],
  namesBallots: boolean = false,
): Claim[] {
  return facts.map((fact, i): Claim => {
    const { axiom: { title, headlines, promise }, holds, complaint, ballots, sameGroupAs } = fact;
    // "EJR+ up to any project" would push every line of the terminal's block to the right.
    const [label, ...qualifier] = title.split(" "), base = { label, lines: [] };
    const answer = (verb: string): string =>
      qualifier.length > 0 ? `(${qualifier.join(" ")}) ${verb}` : verb;
    if (holds) {
      const headline = `${headlines[0]} (${title} holds)`;
      return {
        ...base,
        tone: "good",
        title: headline,
        answer: answer("holds"),
        clause: `${promise}.`,
      };
    }
    if (!complaint) {
      const clause = `it is not known whether ${promise}.`;
      return {
        ...base,
        tone: "unknown",
        title: `Not decided (${title})`,
        answer: "stopped early",
        clause,
      };
    }
    if (sameGroupAs) {
      const above = facts[i - 1], follows = sameGroupAs === (above.sameGroupAs ?? above);
      const which = follows ? "" : ` as ${sameGroupAs.axiom.title}`;
      // A page names this axiom in the title of the first that the group shows to fail.
      const alike = `${answer("fails")} too, for the same group${which}`;
      return { ...base, tone: "bad", title, answer: alike, only: "terminal" };
    }
    const titles = facts.filter((each) => each === fact || each.sameGroupAs === fact)
      .map(({ axiom }) => axiom.title);
    const failing = `${listed(titles, Infinity, "and")} ${titles.length > 1 ? "fail" : "fails"}`;
    const numbers = namesBallots && ballots && listed(ballots.map((b) => b + 1), MOST_BALLOTS);
    return {
      label,
      tone: "bad",
      title: `${headlines[1]} (${failing})`,
      answer: answer("fails"),
      clause: spellOut(roster, complaint),
      lines: [numbers && `Their ballots, counted from 1: ${numbers}.`],
    };
  });
}

/** The axioms that were asked about, and have no definition here under a budget. */
export function untestedNote(verdicts: AxiomVerdicts | undefined): Note | false {
  const titles = listVerdicts(verdicts).filter(([, { status }]) => status === "not-applicable")
    .map(([name]) => axiomNamed(name).title);
  return titles.length > 0 && {
    note: `Not tested, since they are defined here for committees only: ${listed(titles)}.`,
  };
}

function spellOut(roster: Roster, sentence: Sentence): Text {
  const phrases = sentence.map((phrase): Text => {
    if (typeof phrase === "string") return phrase;
    if (phrase instanceof Rational) return brief(phrase);
    if ("ids" in phrase) return roster.list(phrase.ids);
    if ("noun" in phrase) return counted(phrase.count, phrase.noun);
    const { voters, weight } = phrase, { isWeighted } = roster;
    const share = ` (${roster.share(weight)} of ${isWeighted ? "the weight" : "all"})`;
    return words`${counted(voters, "voter")}${isWeighted && ` of weight ${brief(weight)}`}${
      only("page", share)
    }`;
  });
  return { phrases };
}

export function whatAGroupDeserves({ isWeighted }: Roster, quota: Quota, k: number): string {
  const share = quota === "hare" ? `at least 1/${k}` : `more than 1/${k + 1}`;
  return `Under the ${quota === "hare" ? "Hare" : "Droop"} quota, a group deserves its seats ` +
    `if it has ${share} of the ${isWeighted ? "weight" : "voters"} for each.`;
}
