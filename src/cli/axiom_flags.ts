// `--axioms`, `--quota` and `--measures`, for `check` and `compare`.

import { AXIOM_NAMES, type AxiomName } from "../axioms/axioms.ts";
import type { Quota } from "../axioms/quota.ts";
import { OptionError } from "../election/errors.ts";
import { quote } from "../election/words.ts";
import type { Flag } from "./command.ts";

export interface AxiomFlags {
  /** A list for each time that the flag is given. */
  readonly axioms?: AxiomName[][];
  readonly quota?: Quota;
  readonly measures?: boolean;
}

/** The items of `a,b,c`. */
export function commaList(text: string, flag: string): string[] {
  const items = text.split(",").map((item) => item.trim()).filter(Boolean);
  if (items.length > 0) return items;
  throw new OptionError(`${flag} needs a list with commas between, but found ${quote(text)}`);
}

export const AXIOM_FLAGS: readonly Flag[] = [
  {
    spelling: "--axioms <list|all>",
    help: `test for some of ${AXIOM_NAMES.join(", ")}`,
    parse: commaList,
    repeats: true,
  },
  {
    spelling: "--quota <hare|droop>",
    help: "a group deserves l seats with at least l/k of the voters, or with more than l/(k+1) " +
      "(default: hare)",
    parse: (text) => text.trim().toLowerCase(),
  },
  {
    spelling: "--measures",
    help: "also count the losers for whom EJR+ fails, and find the maximin support",
  },
];

export function axiomOptions(
  { axioms, quota }: AxiomFlags,
): { axioms: AxiomName[] | undefined; quota: Quota | undefined } {
  return { axioms: axioms?.flat(), quota };
}
