// Plurals, lists and shortening, for every sentence that the product writes. `Intl` is not used: it
// differs between machines, and starting it takes a tenth of a small count's time.

/** 1234567.5 as "1,234,567.5". */
export function grouped(value: number | bigint | string): string {
  return String(value).replace(/\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** The form of a word that goes with a count: `plural(2, "seat")`, or `plural(2, "has", "have")`. */
export function plural(count: number, one: string, many: string = `${one}s`): string {
  return count === 1 ? one : many;
}

/** "1 seat" or "1,200 seats". */
export function counted(count: number, one: string, many?: string): string {
  return `${grouped(count)} ${plural(count, one, many)}`;
}

/**
 * "a, b, c", or "a, b and 5 more" where there are more than `most`. With a `conjunction`, a whole
 * list reads "a, b and c". Semicolons separate the items if any of them holds a comma.
 */
export function listed(
  items: readonly (string | number)[],
  most: number = Infinity,
  conjunction?: "and" | "or",
): string {
  const shown = items.slice(0, most).map(String);
  const separator = shown.some((item) => item.includes(",")) ? "; " : ", ";
  if (conjunction && shown.length === items.length && shown.length > 1) {
    return `${shown.slice(0, -1).join(separator)} ${conjunction} ${shown.at(-1)}`;
  }
  return shown.join(separator) + andMore(items.length - shown.length);
}

/** A list of a user's own words for a message, each in quotes: `"a", "b" and 5 more`. */
export function quotedList(names: readonly string[], most: number = 12): string {
  return names.slice(0, most).map(quote).join(", ") + andMore(names.length - most);
}

/** " and 5 more", or nothing where nothing is left out. */
export function andMore(leftOut: number): string {
  return leftOut > 0 ? ` and ${grouped(leftOut)} more` : "";
}

/** The text in at most `length` characters, of which the `ellipsis` is the end if it was cut. */
export function shortened(text: string, length: number, ellipsis: string = "…"): string {
  // A character takes one or two code units, and is never cut in half.
  const characters = [...text.slice(0, 2 * length + 2)];
  if (characters.length <= length) return text;
  return characters.slice(0, length - ellipsis.length).join("") + ellipsis;
}

/** A user's value as it should appear in a message: quoted, escaped and short. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shortened(value, 60, "..."));
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A clause, such as an error's reason, with a capital and a full stop. */
export function asSentence(clause: string): string {
  return capitalised(clause) + (/[.?!]$/.test(clause) ? "" : ".");
}
