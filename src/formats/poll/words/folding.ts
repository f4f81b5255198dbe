// Words are looked up without their case, accents or spacing.

/** Without case, accents or extra spaces. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().replace(/ {2,}/g, " ").trim();
  return text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f\ufe0f]/g, "").normalize("NFC")
    .replace(/\s+/g, " ").trim();
}

/**
 * What two spellings of one name share. A space between digits stays: "1 2" is not "12". But "2.0" is
 * "2", as pandas writes it in a column with blanks.
 */
export function nameKey(name: string): string {
  name = withPlainQuotes(name);
  if (/^[!-~]*$/.test(name)) return /^\d+\.0$/.test(name) ? name.slice(0, -2) : name.toLowerCase();
  return name.normalize("NFKC").toUpperCase().toLowerCase().replace(/[\s\u200b\u00ad]+/g, " ")
    .replace(/(?<!\d) | (?!\d)/g, "");
}

/** With an apostrophe for every shape of quote. */
export function withPlainQuotes(text: string): string {
  return text.replace(/["`´‘’‚‛“”„‟«»‹›′″ʼ]/g, "'");
}

/** Without differences that cannot be seen. */
export function tidy(name: string): string {
  return /^[!-~]*$/.test(name) ? name : name.normalize("NFC").replace(/[^\S\n]+/g, " ");
}

/** A table of words. Each entry gives a value, and its words with "|" between them. */
export function vocabulary<T>(entries: [T, string][]): Map<string, T> {
  return new Map(
    entries.flatMap(([value, words]) => words.split("|").map((w) => [fold(w), value])),
  );
}
