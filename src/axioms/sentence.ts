// A sentence that keeps its numbers and names as data, so that a report can format them.

import type { Rational } from "../election/rational.ts";

export type Phrase =
  | string
  | Rational
  | { readonly ids: readonly string[] }
  | { readonly count: number; readonly noun: string }
  /** Some voters, as in "3 voters of weight 7". */
  | { readonly voters: number; readonly weight: Rational };

export type Sentence = readonly Phrase[];

/** A line break in the template, with the indent after it, stands for a space. */
export function sentence(parts: TemplateStringsArray, ...values: (Phrase | Sentence)[]): Sentence {
  return parts.flatMap((part, i) => [part.replace(/\n\s*/g, " "), values[i] ?? []].flat());
}

export function named(ids: readonly string[]): Phrase {
  return { ids };
}

export function several(count: number, noun: string): Phrase {
  return { count, noun };
}
