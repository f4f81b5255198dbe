// Each candidate's support, as a table of bars. A long one opens with all of it at a glance.

import { counted, grouped } from "../text/numbers.ts";
import { type CandidateDisplay, fraction, legend, type Member, tag } from "./candidate_display.ts";
import { bar, type Markup, markup, note, paragraph, section, table } from "./markup.ts";

const MOST_UNFOLDED = 30;
const ROWS_BEFORE_FOLD = 12;
const MOST_ROWS = 1000;

export function supportSection(display: CandidateDisplay): Markup {
  const { ranked, weighted } = display, shown = ranked.slice(0, MOST_ROWS);
  const order = weighted ? "ranked by their supporters’ weight" : "from the most approved down";
  const long = shown.length > MOST_UNFOLDED, rest = long ? shown.slice(ROWS_BEFORE_FOLD) : [];
  return section(
    "support",
    "Support for each candidate",
    paragraph(`How many voters approved each candidate, ${order}.`),
    long && skyline(display, shown),
    supportTable(display, long ? shown.slice(0, ROWS_BEFORE_FOLD) : shown),
    long && markup`<details><summary>Show ${counted(rest.length, "more candidate")}</summary>
      ${supportTable(display, rest)}</details>`,
    ranked.length > shown.length &&
      note(`Only the ${grouped(MOST_ROWS)} most approved of ${grouped(ranked.length)} are shown.`),
  );
}

function supportTable(display: CandidateDisplay, members: readonly Member[]): Markup {
  const rows = members.map(({ id, role, voters, weight }) => [
    markup`<div><span>${display.name(id)}</span>${tag(role)}</div>`,
    bar(fraction(weight, display.ranked[0].weight), role.style),
    grouped(voters),
    display.share(weight),
  ]);
  const headings = ["Candidate", "", "Voters", display.weighted ? "Weight" : "Share"];
  const badge = display.members.reduce(
    (most, { role }) => Math.max(most, role.label?.length ?? 0),
    0,
  );
  return markup`<div style="--badge:${badge}">${table("support", headings, rows)}</div>`;
}

function skyline(display: CandidateDisplay, members: readonly Member[]): Markup {
  const width = members.length > 200 ? 1 : 0.75, most = members[0].weight;
  const outlines = new Map<string, string>();
  members.forEach(({ role: { style }, weight }, x) => {
    const height = (100 * fraction(weight, most)).toFixed(1);
    outlines.set(style, `${outlines.get(style) ?? ""}M${x} 100v-${height}h${width}V100z`);
  });
  return markup`<figure>${legend(members)}
    <div class="ends"><span>${display.share(most)}</span></div>
    <svg class="skyline" viewBox="0 0 ${members.length} 100" preserveAspectRatio="none" role="img"
      aria-label="A bar for each candidate’s support">${
    Array.from(outlines, ([style, outline]) => markup`<path class="${style}" d="${outline}"/>`)
  }</svg>
    <div class="ends"><span>Most approved</span><span>Least approved</span></div></figure>`;
}
