// The options on the ballot, as the organiser listed them. With the list, a spoilt answer is an
// error, where it would otherwise become a candidate of its own.

import { InputError, quote } from "../election/errors.ts";
import type { Rational } from "../election/rational.ts";
import { quotedList } from "../election/words.ts";
import { splitCost } from "./paper/option_text.ts";
import { nameKey } from "./poll/words/folding.ts";

export interface PaperOption {
  readonly name: string;
  /** Other texts that stand for it, such as its id in a sheet of costs. */
  readonly aliases?: readonly string[];
}

/** The costs that the caller gave. */
export interface PriceList {
  /** Finds a project's position in `projects`. */
  readonly paper: BallotPaper;
  readonly projects: readonly (PaperOption & { readonly cost: Rational })[];
  readonly currency?: string;
}

/** Stands in a look-up table for a text that several options share. */
const SHARED = -1;

export class BallotPaper {
  /** The options, in their order. */
  readonly names: readonly string[];
  /** Every text that stands for an option, to be matched whole even if it holds a separator. */
  readonly spellings: readonly string[];
  /** Tried in this order, so that an exact match wins over a loose one, and a name over an id. */
  readonly #exact = new Map<string, number>();
  readonly #loose = new Map<string, number>();
  readonly #aliases = new Map<string, number>();
  readonly #costsFile: string | undefined;

  /** `costsFile` names the list, where it is one of costs. */
  constructor(options: readonly PaperOption[], costsFile?: string) {
    const enter = (table: Map<string, number>, key: string, index: number): void =>
      void table.set(key, (table.get(key) ?? index) === index ? index : SHARED);
    options.forEach(({ name, aliases = [] }, index) => {
      enter(this.#exact, name, index);
      enter(this.#loose, nameKey(name), index);
      for (const alias of aliases) enter(this.#aliases, nameKey(alias), index);
    });
    this.names = options.map(({ name }) => name);
    this.spellings = [...new Set(options.flatMap(({ name, aliases = [] }) => [name, ...aliases]))];
    this.#costsFile = costsFile;
  }

  /** The position of the one option that the text names. A form may have added its cost. */
  find(text: string): number | undefined {
    const index = this.#lookUp(text);
    return index === SHARED ? undefined : index;
  }

  /** Whether the text is an option's name, rather than its id. */
  isName(text: string): boolean {
    return this.#loose.has(nameKey(text)) || this.#loose.has(keyWithoutCost(text));
  }

  /** The error for a text that `find` does not know. */
  unknown(text: string, line?: number): InputError {
    const names = quotedList(this.names);
    const reason = this.#lookUp(text) === SHARED
      ? `${quote(text)} could be more than one of the options listed`
      : this.#costsFile
      ? `${quote(text)} has no cost in ${this.#costsFile}, which lists ${names}`
      : `${quote(text)} is not among the options listed, which are ${names}`;
    return new InputError(reason, { line });
  }

  #lookUp(text: string): number | undefined {
    const exact = this.#exact.get(text);
    if (exact !== undefined) return exact;
    const key = nameKey(text);
    return this.#loose.get(key) ?? this.#aliases.get(key) ?? this.#loose.get(keyWithoutCost(text));
  }
}

function keyWithoutCost(text: string): string {
  return nameKey(splitCost(text)?.name ?? text);
}
