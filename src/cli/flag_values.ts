// Turns a flag's text into a value. The library judges the value, so that both refuse it in the
// same words.

import { OptionError, quote } from "../election/errors.ts";
import type { Flag } from "./command.ts";

export function number(text: string, flag: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new OptionError(`${flag} needs a number, but found ${quote(text)}`);
}

/** Reads a number, or the word `all` as `all`. */
export function numberOr(all: unknown): Flag["parse"] {
  return (text, flag) => text.trim().toLowerCase() === "all" ? all : number(text, flag);
}
