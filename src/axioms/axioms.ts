// Every axiom. The library, the command line, the text and the pages all follow this table.

import { OptionError } from "../election/errors.ts";
import { quote } from "../election/words.ts";
import type { Axiom } from "./axiom.ts";
import type { Coalition } from "./blocking/coalition.ts";
import { core } from "./core.ts";
import { ejr } from "./ejr.ts";
import { ejrPlus } from "./ejr_plus.ts";
import { fjr, type FjrWitness } from "./fjr.ts";
import { jr } from "./jr.ts";
import { pareto, type ParetoWitness } from "./pareto.ts";
import { pjr, type PjrWitness } from "./pjr.ts";
import { pjrPlus, type PjrPlusWitness } from "./pjr_plus.ts";
import { priceability, type PriceabilityWitness } from "./priceability.ts";
import type { Witness } from "./short_changed.ts";

/** For each axiom, by its name, what shows that it fails. */
export interface AxiomWitnesses {
  /** Justified representation. */
  readonly jr: Witness;
  /** Proportional justified representation, which implies JR. */
  readonly pjr: PjrWitness;
  /** PJR+, which implies PJR. */
  readonly "pjr+": PjrPlusWitness;
  /** Extended justified representation, which implies PJR. */
  readonly ejr: Coalition;
  /** EJR+, which implies EJR and PJR+. Under a budget, EJR+ up to any project. */
  readonly "ejr+": Witness;
  /** Fully justified representation, which implies EJR. */
  readonly fjr: FjrWitness;
  /** The core, which implies FJR. */
  readonly core: Coalition;
  /** Pareto optimality. */
  readonly pareto: ParetoWitness;
  /** Priceability. */
  readonly priceability: PriceabilityWitness;
}

/** The name of an axiom. */
export type AxiomName = keyof AxiomWitnesses;

/** In the order of the reports. */
const AXIOMS: { readonly [Name in AxiomName]: Axiom<unknown, AxiomWitnesses[Name]> } = {
  jr,
  pjr,
  "pjr+": pjrPlus,
  ejr,
  "ejr+": ejrPlus,
  fjr,
  core,
  pareto,
  priceability,
};

export const AXIOM_NAMES = Object.keys(AXIOMS) as readonly AxiomName[];

export function axiomNamed(name: AxiomName): Axiom {
  return AXIOMS[name];
}

/** The axiom with its words for a budget, or nothing if it has no definition under costs. */
export function axiomUnderCosts(name: AxiomName): Axiom | undefined {
  const axiom = axiomNamed(name);
  return "underCosts" in axiom ? { ...axiom, ...axiom.underCosts } : undefined;
}

/** The names asked for, each once, in the table's order. */
export function axiomNamesOf(asked: "all" | readonly string[]): AxiomName[] {
  const given = typeof asked === "string" ? [asked] : asked;
  if (!Array.isArray(given)) {
    throw new OptionError(`axioms must be a list of names or "all", but found ${quote(asked)}`);
  }
  const names = given.map((name) => String(name).trim().toLowerCase());
  const unknown = names.findIndex((name) => name !== "all" && !Object.hasOwn(AXIOMS, name));
  if (unknown >= 0) {
    throw new OptionError(
      `unknown axiom ${quote(given[unknown])}; expected all, or some of ${AXIOM_NAMES.join(", ")}`,
    );
  }
  return AXIOM_NAMES.filter((name) => names.includes(name) || names.includes("all"));
}
