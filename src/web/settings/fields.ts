// Reads the form's fields, and says what is wrong with one.

import { parseAmount } from "../../election/money.ts";
import { asSentence } from "../../election/words.ts";
import type { Child } from "../dom.ts";

/** The parts of the form that have a line for an error. */
export const PLACES = [
  "count",
  "costs",
  "rule",
  "ties",
  "groups",
  "conditions",
  "extent",
  "compare",
] as const;
export type Place = typeof PLACES[number];

/** A setting that is missing or cannot be read. */
export class FieldError extends Error {
  constructor(readonly place: Place, readonly words: Child, readonly field?: HTMLElement) {
    super("a setting cannot be used");
  }
}

/** The amount in a field as an exact fraction, or undefined if the field is empty or hidden. */
export function amountIn(field: HTMLInputElement, place: Place): string | undefined {
  if (field.value.trim() === "" || field.closest("[hidden]")) return undefined;
  try {
    return `${parseAmount(field.value)}`;
  } catch (error) {
    throw new FieldError(place, asSentence((error as Error).message), field);
  }
}

/** The number in a field, or undefined if the field is empty or hidden. */
export function numberIn(
  field: HTMLInputElement,
  place: Place,
  advice: string,
): number | undefined {
  if (field.closest("[hidden]")) return undefined;
  if (!field.validity.valid) throw new FieldError(place, advice, field);
  return field.value ? field.valueAsNumber : undefined;
}
