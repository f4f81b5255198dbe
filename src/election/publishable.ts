// Text that may stand in a report or a certificate. It cannot be made from a string that a file
// holds, except through `notAVoters`, so each way in which a file's words get there can be found.

/** Text that holds no name, address, id or comment of a voter. */
export type Publishable = string & { readonly brand: "publishable" };

/** A template of fixed words, numbers and other publishable text. */
export function publishable(
  words: TemplateStringsArray,
  ...values: readonly (number | Publishable)[]
): Publishable {
  return String.raw({ raw: words }, ...values) as Publishable;
}

/** One of a few fixed phrases. A string that is not a literal of the program does not compile. */
export function fixed<Text extends string>(text: string extends Text ? never : Text): Publishable {
  return text as string as Publishable;
}

/** For a file's own words that name a candidate, a category or the question that is counted. */
export function notAVoters(text: string): Publishable {
  return text as Publishable;
}

export function joined(parts: readonly (number | Publishable)[], most: number): Publishable {
  const shown = parts.slice(0, most).join(", ");
  return (parts.length > most ? `${shown} and ${parts.length - most} more` : shown) as Publishable;
}
