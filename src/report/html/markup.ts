// Markup that is safe by construction: whatever goes into a `markup` template is escaped, unless it
// is itself the result of one.

export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` stand for nothing, so that a part can hang on a condition. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Controls, lone surrogates, and the marks that would turn the text after a name around. */
const UNSHOWABLE = /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;

export function escapeText(text: string): string {
  return text
    .replace(UNSHOWABLE, (character) => /[\t\n\r\x85]/.test(character) ? " " : "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  return content === false || content === undefined ? "" : escapeText(String(content));
}

export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  const unindented = parts.map((part) => part.replace(/\n\s+/g, "\n"));
  return new Markup(unindented.reduce((all, part, i) => all + sourceOf(values[i - 1]) + part));
}
