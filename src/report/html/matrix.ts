// Draws the ballot matrix. The picture has a bounded number of cells, so a city takes no more room
// than a village: where voters or candidates share a cell, its shade is the share that approves.

import { counted, grouped } from "../text/numbers.ts";
import { type CandidateDisplay, legend } from "./candidate_display.ts";
import { type Content, details, type Markup, markup, note, paragraph, section } from "./markup.ts";
import { densities, type Layout, layOut, type Window } from "./matrix_layout.ts";

const MOST_ACROSS = 180;
const MOST_DOWN = 180;
const MOST_NAMED = 40;
const ROWS_IN_CLOSE_UP = 24;
/** Up to so many columns, lines part the cells. */
const MOST_RULED = 60;
const SHADES = 8;

const ORDERS: Record<Layout["axis"], string> = {
  voters: "These voters can be lined up so that each candidate’s supporters stand together, " +
    "and they are shown in that order.",
  candidates: "These candidates can be lined up so that each voter’s choices stand together, " +
    "and they are shown in that order.",
  none: "The most approved candidates are at the top, with their supporters on the left.",
};

export function matrixSection(display: CandidateDisplay): Content {
  if (display.members.every(({ voters }) => voters === 0)) return undefined;
  const layout = layOut(display), { axis, rows, triangles } = layout;
  const whole = windowOf(rows.length, display.election.voters), named = rows.length <= MOST_NAMED;
  return section(
    "ballots",
    "The ballots",
    paragraph(explanation(whole), " ", ORDERS[axis]),
    markup`<figure>${picture(display, layout, whole)}</figure>`,
    !named && closeUp(display, layout),
    axis !== "none" && details(
      "Details, for specialists",
      note(
        axis === "candidates"
          ? "This is a Candidate Interval election."
          : `This is a Voter Interval election. Outlines mark the triangles, ${
            grouped(triangles.length)
          } ` +
            "in all: candidates whose supporters end at the same voter. Within one, each row has all " +
            "the supporters of the next.",
      ),
    ),
    display.weighted && note("Every voter is drawn equally wide, whatever their weight."),
  );
}

function windowOf(rows: number, voters: number): Window {
  return { rows, voters, down: Math.min(rows, MOST_DOWN), across: Math.min(voters, MOST_ACROSS) };
}

function explanation({ rows, voters, down, across }: Window): string {
  const each = (total: number, cells: number, noun: string): string => {
    if (total === cells) return `a ${noun}`;
    const size = total / cells;
    if (size < 2) return `one or two ${noun}s`;
    return `${Number.isInteger(size) ? "" : "about "}${counted(Math.round(size), noun)}`;
  };
  const shade = rows === down && voters === across
    ? "A filled cell is an approval."
    : "The stronger the colour, the more of them approve.";
  return `Each row is ${each(rows, down, "candidate")}, and each column is ` +
    `${each(voters, across, "voter")}. ${shade}`;
}

/** The first rows again, large enough for names and for triangles. */
function closeUp(display: CandidateDisplay, layout: Layout): Markup {
  let passed = 0, reach = 1;
  for (const { rows, count } of layout.columns) {
    passed += count;
    if (rows[0] < ROWS_IN_CLOSE_UP) reach = passed;
  }
  return markup`<figure><figcaption>The top ${ROWS_IN_CLOSE_UP} rows, enlarged</figcaption>
    ${picture(display, layout, windowOf(ROWS_IN_CLOSE_UP, reach))}</figure>`;
}

function picture(display: CandidateDisplay, layout: Layout, window: Window): Markup {
  const { rows, voters, down, across } = window, named = rows <= MOST_NAMED;
  const names = layout.rows.slice(0, named ? rows : 0)
    .map(({ id, role }) => markup`<li class="${role.style}">${display.name(id)}</li>`);
  const extent = voters < display.election.voters
    ? `The first ${grouped(voters)} of ${grouped(display.election.voters)} voters`
    : counted(voters, "voter");
  return markup`${rows === down && legend(layout.rows.slice(0, rows))}<div class="matrix ${
    named ? "named" : "dense"
  }" style="--down:${down};--across:${across}">
    ${named && markup`<ol>${names}</ol>`}
    <svg viewBox="0 0 ${across} ${down}" preserveAspectRatio="none" role="img"
      aria-label="The approvals of ${counted(voters, "voter")} for ${counted(rows, "candidate")}">
      <rect class="ground" width="${across}" height="${down}"/>
      ${cells(layout, window)}${named && [rulings(window), outlines(layout, window)]}
    </svg><small>${extent}</small></div>`;
}

/** One path for each colour and shade, in which a run of like cells is one stroke. */
function cells(layout: Layout, window: Window): Markup[] {
  const { rows, down, across } = window, shares = densities(layout, window);
  const styleOf = (y: number): string => rows > down ? "mixed" : layout.rows[y].role.style;
  const strongest = rows > down ? shares.reduce((a, b) => Math.max(a, b)) : 1;
  // The square root keeps a few approvals among many visible.
  const shades = shares.map((share) => Math.ceil(Math.sqrt(share / strongest) * SHADES - 1e-3));
  const pens = new Map<string, { path: string; x: number; y: number }>();
  for (let y = 0; y < down; y++) {
    for (let x = 0, end = 0; x < across; x = end) {
      const shade = shades[y * across + x];
      while (end < across && shades[y * across + end] === shade) end++;
      if (shade <= 0) continue;
      const key = `${styleOf(y)} ${shade}`, pen = pens.get(key) ?? { path: "M0 .5", x: 0, y: 0 };
      pens.set(key, { path: `${pen.path}m${x - pen.x} ${y - pen.y}h${end - x}`, x: end, y });
    }
  }
  return Array.from(pens, ([key, { path }]) => {
    const [style, shade] = key.split(" ");
    return markup`<path class="cells ${style}" opacity="${Number(shade) / SHADES}" d="${path}"/>`;
  });
}

function rulings({ down, across }: Window): Markup {
  const lines = (count: number, line: (at: number) => string): string =>
    Array.from({ length: count - 1 }, (_, i) => line(i + 1)).join("");
  const upright = across <= MOST_RULED ? lines(across, (x) => `M${x} 0V${down}`) : "";
  return markup`<path class="rulings" d="${lines(down, (y) => `M0 ${y}H${across}`)}${upright}"/>`;
}

/** A staircase around each triangle, as far as the window holds it. */
function outlines({ triangles }: Layout, { rows, voters, across }: Window): Markup[] {
  const x = (voter: number): number => Number((voter * across / voters).toFixed(2));
  return triangles.filter(({ top }) => top < rows).map(({ top, lefts, right }) => {
    const steps = lefts.slice(0, rows - top).map((left) => `H${x(left)}v1`).join("");
    return markup`<path class="triangle" d="M${x(right)} ${top}${steps}H${x(right)}z"/>`;
  });
}
