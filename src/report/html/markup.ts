// Markup that is safe by construction: whatever goes into a `markup` template is escaped, unless it
// is itself the result of one.

import { grouped } from "../text/numbers.ts";

/** The longest table that a page shows. */
export const MOST_ROWS = 200;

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

export function section(id: string, heading: string, ...body: Content[]): Markup {
  return markup`<section id="${id}"><h2>${heading}</h2>${body}</section>\n`;
}

/** What only some readers want. It is folded away on a screen. */
export function details(summary: string, ...body: Content[]): Markup {
  return markup`<details><summary>${summary}</summary>${body}</details>\n`;
}

/** Words are kept whole, since a line would otherwise break after an option's dashes. */
export function commandBlock(command: string): Markup {
  const words = command.split(" ").map((word, i) => [i > 0 && " ", markup`<span>${word}</span>`]);
  return markup`<pre><code>${words}</code></pre>`;
}

export function paragraph(...content: Content[]): Markup {
  return markup`<p>${content}</p>\n`;
}

export function note(...content: Content[]): Markup {
  return markup`<p class="note">${content}</p>\n`;
}

export function leftOut(total: number, shown: number): Content {
  return total > shown && note(`These are the first ${shown} of ${grouped(total)}.`);
}

/** A list of labelled facts. Those without a value are left out. */
export function facts(entries: readonly (readonly [string, Content])[]): Markup {
  const rows = entries.filter(([, value]) => value !== undefined && value !== false);
  return markup`<dl class="facts">${
    rows.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)
  }</dl>`;
}

export function table(
  style: string,
  headings: readonly Content[],
  rows: readonly (readonly Content[])[],
): Markup {
  return markup`<table class="${style}">
    <thead><tr>${headings.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}
    </tbody></table>`;
}

/** A horizontal bar that fills `share` of its width. Whatever is above 0 stays visible. */
export function bar(share: number, style: string): Markup {
  const width = share > 0 ? Math.max(0.5, share * 100).toFixed(1) : 0;
  return markup`<svg class="bar ${style}" aria-hidden="true"><rect width="${width}%" height="100%" rx="2"/></svg>`;
}
