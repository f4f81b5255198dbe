// A document's charts, as SVG. Their words stand outside the drawing, so that they keep their size
// on a phone.

import type { Chart, Matrix, Skyline } from "../document.ts";
import { type Markup, markup } from "./markup.ts";
import { legend, phrase } from "./phrases.ts";

/** Up to so many columns, lines part the cells of a matrix. */
const MOST_RULED = 60;
const SHADES = 8;

export function chart(given: Chart): Markup {
  switch (given.chart) {
    case "skyline":
      return skyline(given);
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
