// The options on the ballot, as the organiser listed them. With the list, a spoilt answer is an
// error, where it would otherwise become a candidate of its own.

import { InputError, quote } from "../election/errors.ts";
import { quotedList } from "../election/words.ts";

export interface PaperOption {
  readonly name: string;
  /** Other texts that stand for it, such as its id in a sheet of costs. */
  readonly aliases?: readonly string[];
}

/** The same for texts that differ only in case, spacing, Unicode form or the shape of quotes. */
export function looseKey(text: string): string {
  return text.replace(/["'`´‘’‚‛“”„‟«»‹›′″ʼ]/g, "'").normalize("NFKC").toLowerCase()
    .replace(/[\s\p{Cf}\ufe0f]/gu, "");
}

/** Stands in a look-up table for a text that several options share. */
const SHARED = -1;

export class BallotPaper {
  /** The options, in their order. */
  readonly names: readonly string[];
  /** Every text that stands for an option, to be matched whole even if it holds a separator. */
  readonly spellings: readonly string[];
  /** Tried in turn, so that an exact match wins over a loose one. */
  readonly #exact = new Map<string, number>();
  readonly #loose = new Map<string, number>();

  constructor(options: readonly PaperOption[]) {
    this.names = options.map(({ name }) => name);
    const enter = (table: Map<string, number>, key: string, index: number): void =>
      void table.set(key, (table.get(key) ?? index) === index ? index : SHARED);
    options.forEach(({ name, aliases = [] }, index) => {
      for (const text of [name, ...aliases]) {
        enter(this.#exact, text, index);
        enter(this.#loose, looseKey(text), index);
      }
    });
    this.spellings = [...this.#exact.keys()];
  }

  /** The position of the one option that the text names. */
  find(text: string): number | undefined {
    const index = this.#exact.get(text) ?? this.#loose.get(looseKey(text));
    return index === SHARED ? undefined : index;
  }

  /** The error for a text that `find` does not know. */
  unknown(text: string, line?: number): InputError {
    const reason = this.#loose.has(looseKey(text))
      ? `${quote(text)} could be more than one of the options listed`
      : `${quote(text)} is not among the options listed, which are ${quotedList(this.names)}`;
    return new InputError(reason, { line });
  }
}
