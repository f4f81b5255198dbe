// A document's sentences as markup, and the small marks that stand beside them.

import { asFlag } from "../../election/message.ts";
import { capitalised, grouped, shortened } from "../../election/words.ts";
import { type Cell, type Name, type Phrase, plainText, type Role, type Tone } from "../document.ts";
import { type Content, type Markup, markup } from "./markup.ts";

/** However many names a sentence has, a page stays small enough to send. */
const MOST_NAMES = 200;
const LONGEST_NAME = 240;

/** In the order of a legend. */
const COLOURS = ["seated", "seated-tied", "tied", "other", "plain"];

export const ICONS: Record<Tone, string> = {
  good: "M6 10.4l2.7 2.7L14 7.4",
  caution: "M10 5.6v5.2m0 3.4v.1",
  bad: "M7 7l6 6m0-6l-6 6",
  unknown: "M6.5 10h7",
};

export function phrase(given: Phrase): Content {
  if (typeof given === "string") return given;
  if ("phrases" in given) return given.only !== "terminal" && given.phrases.map(phrase);
  if ("names" in given) return nameList(given.names, given.more);
  if ("strong" in given) return markup`<strong>${phrase(given.strong)}</strong>`;
  // A line would otherwise break after a flag's dashes.
  if ("option" in given) return markup`<code class="word">${asFlag(given)}</code>`;
  if ("code" in given) return markup`<code>${given.code}</code>`;
  return "link" in given ? markup`<a href="#${given.link}">${given.text}</a>` : nameOf(given);
}

/** With a capital, unless it opens with a user's words. */
export function sentence(given: Phrase): Content {
  if (typeof given === "string") return capitalised(given);
  if (!("phrases" in given) || given.only === "terminal") return phrase(given);
  const shown = given.phrases.filter((each) => Object(each).only !== "terminal");
  return shown.map((each, i) => i === 0 ? sentence(each) : phrase(each));
}

/** A user's text on one line, and cut to a length that suits a page. */
export function tidied(text: string): string {
  return shortened(text.trim().slice(0, 4 * LONGEST_NAME).replace(/\s+/g, " "), LONGEST_NAME);
}

/** `bdi` keeps a name's direction from affecting the words around it. */
function nameOf({ name, id = name, isAmbiguous }: Name): Markup {
  return markup`<bdi>${tidied(name)}</bdi>${
    isAmbiguous && markup` <small>[<bdi>${tidied(id)}</bdi>]</small>`
  }`;
}

/** "A, B and C", or "A, B and 5 more". */
function nameList(names: readonly Name[], more: number): Content {
  const items: Content[] = names.slice(0, MOST_NAMES).map((name) => markup`<b>${nameOf(name)}</b>`);
  const rest = more + names.length - items.length;
  if (rest > 0) items.push(`${grouped(rest)} more`);
  return items.map((item, i) => [i > 0 && (i < items.length - 1 ? ", " : " and "), item]);
}

export function badge(role: Role | undefined): Content {
  return role?.label && markup` <span class="tag ${role.colour}">${role.label}</span>`;
}

export function remark({ remark }: Cell): Content {
  return remark && plainText(remark, "page") && markup` <small>${phrase(remark)}</small>`;
}

/** The content beside the letter of its rule, if it has one. */
export function keyed({ key }: Cell, content: Content): Content {
  return key
    ? markup`<div class="keyed"><span class="key">${key}</span><span>${content}</span></div>`
    : content;
}

/** A horizontal bar that fills `share` of its width. Whatever is above 0 stays visible. */
export function bar({ bar: share, role }: Cell): Content {
  if (share === undefined) return undefined;
  const width = share > 0 ? Math.max(0.5, share * 100).toFixed(1) : 0;
  return markup`<svg class="bar ${role?.colour ?? "seated"}" aria-hidden="true"><rect
    width="${width}%" height="100%" rx="2"/></svg>`;
}

/** What each colour means, where there are several. */
export function legend(roles: readonly Role[]): Content {
  const labels = new Map<string, Set<string>>();
  const ordered = roles.toSorted((a, b) => COLOURS.indexOf(a.colour) - COLOURS.indexOf(b.colour));
  for (const { colour, label = "The others" } of ordered) {
    labels.set(colour, (labels.get(colour) ?? new Set()).add(label));
  }
  const items = Array.from(
    labels,
    ([colour, names]) => markup`<li>${swatch(colour)}${[...names].join(" / ")}</li>`,
  );
  return items.length > 1 && markup`<ul class="legend">${items}</ul>`;
}

export function swatch(colour: string): Markup {
  return markup`<svg class="${colour}" viewBox="0 0 1 1" aria-hidden="true"><rect width="1" height="1" rx=".2"/></svg>`;
}
