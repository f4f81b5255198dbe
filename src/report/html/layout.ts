// Lays out a document as one self-contained page. It has no script and loads nothing, and the same
// document always gives the same bytes.

import {
  type Block,
  cellOf,
  type Claim,
  type Document,
  type Fact,
  isText,
  type List,
  type Part,
  plainText,
  type Section,
  shownOn,
  type Text,
} from "../document.ts";
import { chart } from "./charts.ts";
import { type Content, Markup, markup } from "./markup.ts";
import { ICONS, keyed, phrase, remark, sentence, tidied } from "./phrases.ts";
import { STYLE } from "./style.ts";
import { table } from "./tables.ts";

/** A longer list of winners would bury the claims, so it goes below them. */
const MOST_BEFORE_CLAIMS = 20;

export function layOutPage(title: string, { kind, sizes, sections }: Document): string {
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${tidied(title)}: ${kind.toLowerCase()}</title>
    <style>${new Markup(STYLE)}</style>
    </head>
    <body>
    <header>
    <p class="kind">${kind}</p>
    <h1>${phrase({ name: title })}</h1>
    <p>${sizes.join(" · ")}</p>
    </header>
    <main>
    ${shownOn("page", sections).map(section)}</main>
    </body>
    </html>\n`.source;
}

function section({ id, heading, blocks }: Section): Markup {
  const shown = blocks.map((block) => shownOn("page", block));
  const list = shown.findIndex((parts) => parts.some(isLongList));
  const claims = shown.slice(list).filter((parts) => list >= 0 && parts.some(isClaim));
  const ordered = [...shown.slice(0, Math.max(list, 0)), ...claims, ...shown];
  return markup`<section id="${id}">${heading && markup`<h2>${phrase(heading)}</h2>`}${
    [...new Set(ordered)].map(block)
  }</section>\n`;
}

function isLongList(part: Part): boolean {
  return !isText(part) && "columns" in part &&
    (part.look === "members" || part.look === "projects") &&
    part.columns[0].cells.length > MOST_BEFORE_CLAIMS;
}

function isFact(part: Part | undefined): part is Fact {
  return part !== undefined && !isText(part) && "label" in part;
}

function isClaim(part: Part | undefined): part is Claim {
  return isFact(part) && "tone" in part;
}

/** Claims that follow one another make one list, and so do facts. */
function block(given: Block): Content {
  const runs: Part[][] = [];
  for (const next of shownOn("page", given)) {
    const last = runs.at(-1)?.[0];
    if (isFact(last) && isFact(next) && isClaim(last) === isClaim(next)) runs.at(-1)!.push(next);
    else runs.push([next]);
  }
  return runs.map((run) =>
    run.every(isClaim) ? claimList(run) : run.every(isFact) ? factList(run) : part(run[0])
  );
}

function part(given: Part): Content {
  if (isText(given)) return plainText(given, "page") && markup`<p>${phrase(given)}</p>\n`;
  if ("note" in given) return markup`<p class="note">${phrase(given.note)}</p>\n`;
  if ("heading" in given) return markup`<h3>${phrase(given.heading)}</h3>`;
  if ("verbatim" in given) return command(given.verbatim);
  if ("items" in given) return list(given);
  if ("columns" in given) return table(given);
  if ("chart" in given) return chart(given);
  return "summary" in given &&
    markup`<details><summary>${given.summary}</summary>${block(given.parts)}</details>\n`;
}

function claimList(claims: readonly Claim[]): Markup {
  const ordered = claims.toSorted((a, b) => Number(!!a.isConclusion) - Number(!!b.isConclusion));
  const items = ordered.map(({ tone, title, clause, lines }) =>
    markup`<li class="${tone}">
      <svg viewBox="0 0 20 20" aria-hidden="true"><circle cx="10" cy="10" r="10"/><path
        d="${ICONS[tone]}"/></svg>
      <p><strong>${title}.</strong>${
      shownOn<Text>("page", [clause, ...lines]).map((line) => [" ", sentence(line)])
    }</p></li>`
  );
  return markup`<ul class="claims">${items}</ul>`;
}

function factList(facts: readonly Fact[]): Markup {
  const rows = facts.map(({ label, lines }) =>
    markup`<div><dt>${label}</dt><dd>${
      shownOn("page", lines).map((line) => markup`<p>${phrase(line)}</p>`)
    }</dd></div>`
  );
  return markup`<dl class="facts">${rows}</dl>`;
}

function list({ items, isNumbered }: List): Markup {
  const rows = items.map(cellOf).map((cell, i) => {
    const below = cell.below &&
      markup`<div class="below">${block(cell.below)}</div>`;
    const content = keyed(cell, [phrase(cell.text), remark(cell), below]);
    return markup`<li>${isNumbered && markup`<span>${i + 1}.</span>`}<div>${content}</div></li>\n`;
  });
  return markup`<ul class="${isNumbered ? "numbered" : "items"}">${rows}</ul>`;
}

/** Words are kept whole, since a line would otherwise break after a flag's dashes. */
function command(text: string): Markup {
  const words = text.split(" ").map((word, i) => [i > 0 && " ", markup`<span>${word}</span>`]);
  return markup`<pre><code>${words}</code></pre>`;
}
