// A document's charts, as SVG. Their words stand outside the drawing, so that they keep their size
// on a phone.

import { shortened } from "../../election/words.ts";
import type { Chart, Matrix, Piece, Scatter, Skyline, Stacks } from "../document.ts";
import { type Markup, markup } from "./markup.ts";
import { legend, phrase, swatch, tidied } from "./phrases.ts";

/** Up to so many columns, lines part the cells of a matrix. */
const MOST_RULED = 60;
const SHADES = 8;
/** Up to so many dots get their names, where there is room. */
const MOST_LABELLED = 20;
const LONGEST_LABEL = 22;
/** The size of a letter and of a dot, as parts of a scatter plot on a phone. */
const LETTER = { width: 0.024, height: 0.05 };
const DOT_RADIUS = 0.02;

export function chart(given: Chart): Markup {
  switch (given.chart) {
    case "skyline":
      return skyline(given);
    case "stacks":
      return stacks(given);
    case "scatter":
      return scatter(given);
    case "matrix":
      return matrix(given);
  }
}

function skyline({ bars, labels: [top, left, right], description }: Skyline): Markup {
  const width = bars.length > 200 ? 1 : 0.75, outlines = new Map<string, string>();
  bars.forEach(({ role: { colour }, height }, x) => {
    const outline = `M${x} 100v-${(100 * height).toFixed(1)}h${width}V100z`;
    outlines.set(colour, (outlines.get(colour) ?? "") + outline);
  });
  return markup`<figure>${legend(bars.map(({ role }) => role))}
    <div class="ends"><span>${top}</span></div>
    <svg class="skyline" viewBox="0 0 ${bars.length} 100" preserveAspectRatio="none" role="img"
      aria-label="${description}">${
    Array.from(outlines, ([colour, outline]) => markup`<path class="${colour}" d="${outline}"/>`)
  }</svg>
    <div class="ends"><span>${left}</span><span>${right}</span></div></figure>`;
}

function percent(part: number): string {
  return `${(100 * part).toFixed(2)}%`;
}

function stacks({ bars }: Stacks): Markup {
  const colourOf = ({ colour }: Piece): string =>
    typeof colour === "number" ? `hue-${colour}` : colour;
  const rows = bars.map(({ label, pieces }) => {
    let start = 0;
    const shapes = pieces.filter(({ size }) => size > 0).map((piece) => {
      const x = start;
      start += piece.size;
      return markup`<rect class="${colourOf(piece)}" x="${percent(x)}" width="${
        percent(piece.size)
      }" height="100%"/>`;
    });
    return markup`${
      label && markup`<small>${label}</small>`
    }<svg aria-hidden="true">${shapes}</svg>`;
  });
  const key = bars.flatMap(({ pieces }) => pieces).map((piece) =>
    piece.label && markup`<li>${swatch(colourOf(piece))}<span>${phrase(piece.label)}</span></li>`
  );
  return markup`<figure class="stacks"><div>${rows}</div><ul class="legend">${key}</ul></figure>`;
}

function scatter({ dots, across, up, description }: Scatter): Markup {
  const lines = up.ticks.map(({ at, label }) =>
    markup`<line x2="100%" y1="${percent(1 - at)}" y2="${percent(1 - at)}"/>
      <text y="${percent(1 - at)}" dx="-8" dy="4" text-anchor="end">${label}</text>`
  );
  const numbers = across.ticks.map(({ at, label }) =>
    markup`<text x="${percent(at)}" y="100%" dy="20" text-anchor="middle">${label}</text>`
  );
  // The winners are drawn last, and so lie on top.
  const circles = dots.toSorted((a, b) =>
    Number(b.role.colour === "other") - Number(a.role.colour === "other")
  )
    .map(({ x, y, name, role }) =>
      markup`<circle class="${role.colour}" cx="${percent(x)}" cy="${percent(1 - y)}"
        r="${dots.length > MOST_LABELLED ? 4 : 6}"><title>${tidied(name)}</title></circle>`
    );
  const letters = Math.max(...up.ticks.map(({ label }) => label.length));
  return markup`<figure class="scatter" style="--letters:${letters}">
    ${legend(dots.map(({ role }) => role))}<small>${up.title}</small>
    <svg role="img" aria-label="${description}">${lines}${numbers}${circles}${
    dots.length <= MOST_LABELLED && labelsOf(dots)
  }</svg><small>${across.title}</small></figure>`;
}

/** Each name goes on the first side of its dot where it covers nothing, or else is left out. */
function labelsOf(dots: Scatter["dots"]): Markup[] {
  const taken = dots.map(({ x, y }) => ({ left: x - DOT_RADIUS, right: x + DOT_RADIUS, y }));
  return dots.flatMap(({ x, y, name }) => {
    const label = shortened(tidied(name), LONGEST_LABEL), width = label.length * LETTER.width;
    const sides = [
      { left: x + DOT_RADIUS, y, anchor: "start", dx: 10, dy: 4 },
      { left: x - DOT_RADIUS - width, y, anchor: "end", dx: -10, dy: 4 },
      ...[1.1, -1.1].flatMap((rise) => {
        const level = { y: y + rise * LETTER.height, dy: rise > 0 ? -11 : 19 };
        return [
          { ...level, left: x - width / 2, anchor: "middle", dx: 0 },
          { ...level, left: x - width, anchor: "end", dx: 6 },
        ];
      }),
    ].map((side) => ({ ...side, right: side.left + width }));
    const free = sides.find((side) =>
      side.left >= 0 && side.right <= 1 && side.y >= 0 &&
      taken.every((box) =>
        Math.abs(box.y - side.y) >= LETTER.height || box.right <= side.left + 1e-9 ||
        side.right <= box.left + 1e-9
      )
    );
    if (!free) return [];
    taken.push(free);
    return markup`<text class="label" x="${percent(x)}" y="${percent(1 - y)}" dx="${free.dx}"
      dy="${free.dy}" text-anchor="${free.anchor}">${label}</text>`;
  });
}

function matrix(given: Matrix): Markup {
  const { caption, description, extent, down, across, roles, names, outlines } = given;
  const labels = names?.map((name, y) =>
    markup`<li class="${roles![y].colour}">${phrase(name)}</li>`
  );
  const staircases = outlines.map(({ top, lefts, right }) => {
    const steps = lefts.map((left) => `H${left}v1`).join("");
    return markup`<path class="triangle" d="M${right} ${top}${steps}H${right}z"/>`;
  });
  return markup`<figure>${caption && markup`<figcaption>${caption}</figcaption>`}
    ${roles && legend(roles)}
    <div class="matrix ${names ? "named" : "dense"}" style="--down:${down};--across:${across}">
    ${labels && markup`<ol>${labels}</ol>`}
    <svg viewBox="0 0 ${across} ${down}" preserveAspectRatio="none" role="img"
      aria-label="${description}">
      <rect class="ground" width="${across}" height="${down}"/>
      ${cells(given)}${names && rulings(given)}${staircases}
    </svg><small>${extent}</small></div></figure>`;
}

/** One path for each colour and shade, in which a run of like cells is one stroke. */
function cells({ down, across, densities, roles }: Matrix): Markup[] {
  const strongest = roles ? 1 : densities.reduce((a, b) => Math.max(a, b));
  // The square root keeps a few approvals among many visible.
  const shades = densities.map((share) => Math.ceil(Math.sqrt(share / strongest) * SHADES - 1e-3));
  const pens = new Map<string, { path: string; x: number; y: number }>();
  for (let y = 0; y < down; y++) {
    for (let x = 0, end = 0; x < across; x = end) {
      const shade = shades[y * across + x];
      while (end < across && shades[y * across + end] === shade) end++;
      if (shade <= 0) continue;
      const key = `${roles?.[y].colour ?? "mixed"} ${shade}`;
      const pen = pens.get(key) ?? { path: "M0 .5", x: 0, y: 0 };
      pens.set(key, { path: `${pen.path}m${x - pen.x} ${y - pen.y}h${end - x}`, x: end, y });
    }
  }
  return Array.from(pens, ([key, { path }]) => {
    const [colour, shade] = key.split(" ");
    return markup`<path class="cells ${colour}" opacity="${Number(shade) / SHADES}" d="${path}"/>`;
  });
}

function rulings({ down, across }: Matrix): Markup {
  const lines = (count: number, line: (at: number) => string): string =>
    Array.from({ length: count - 1 }, (_, i) => line(i + 1)).join("");
  const upright = across <= MOST_RULED ? lines(across, (x) => `M${x} 0V${down}`) : "";
  return markup`<path class="rulings" d="${lines(down, (y) => `M0 ${y}H${across}`)}${upright}"/>`;
}
