// Every axiom. The library, the command line, the text and the pages all follow this table.

import { OptionError, quote } from "../election/errors.ts";
import type { Axiom } from "./axiom.ts";
import { ejrPlus } from "./ejr_plus.ts";
import { jr } from "./jr.ts";
import type { Witness } from "./short_changed.ts";

/** For each axiom, by its name, what shows that it fails. */
export interface AxiomWitnesses {
  /** Justified representation. */
  readonly jr: Witness;
  /** EJR+, which implies EJR. */
  readonly "ejr+": Witness;
}

/** The name of an axiom. */
export type AxiomName = keyof AxiomWitnesses;

/** In the order of the reports. */
const AXIOMS: { readonly [Name in AxiomName]: Axiom<unknown, AxiomWitnesses[Name]> } = {
  "jr": jr,
  "ejr+": ejrPlus,
};

export const AXIOM_NAMES = Object.keys(AXIOMS) as readonly AxiomName[];

export function axiomNamed(name: AxiomName): Axiom {
  return AXIOMS[name];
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
