// Phrases for both sides of the page.

export function grouped(number: number): string {
  return number.toLocaleString("en", { maximumFractionDigits: 2 });
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** One of the library's clauses as a sentence. */
export function sentence(clause: string): string {
  return capitalised(clause) + (/[.?!]$/.test(clause) ? "" : ".");
}

export function shortened(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

/** A user's text within a sentence, whose direction it must not change. */
export function isolated(text: string, length: number = 60): string {
  const name = shortened(text, length).replace(/[\u202a-\u202e\u2066-\u2069]/g, "");
  return /[\u0590-\u08ff\ufb1d-\ufefc]/.test(name) ? `\u2068${name}\u2069` : name;
}

/** "a, b and c", or "a, b and 5 more". */
export function listed(names: readonly string[], most: number): string {
  const shown = names.slice(0, most).map((name) => isolated(name));
  if (names.length > most) shown.push(`${grouped(names.length - most)} more`);
  const last = shown.pop() ?? "", comma = shown.some((name) => name.includes(",")) ? "; " : ", ";
  return shown.length > 0 ? `${shown.join(comma)} and ${last}` : last;
}

/** A file's name without its extension. */
export function stemOf({ name }: File): string {
  return name.replace(/(\.abc)?\.\w+$/, "") || "ballots";
}
