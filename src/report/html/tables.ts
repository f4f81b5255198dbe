// A document's tables as markup, each in the look that it asks for.

import { grouped, plural } from "../../election/words.ts";
import {
  type Cell,
  cellOf,
  type Column,
  plainText,
  type Role,
  shownOn,
  type Table,
  type Tone,
} from "../document.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { badge, bar, ICONS, keyed, phrase, remark } from "./phrases.ts";

const MOST_ROWS = 200;
const MOST_CARDS = 8;
/** On a phone, more figures than this go on a line of their own, under the name. */
const MOST_FIGURES_BESIDE = 2;
const MOST_MARKS_BESIDE = 7;
/** Past this many letters, names need the full width of the page. */
const LONG_NAME = 32;
/** A longer figure may be broken across lines. */
const LONG_FIGURE = 17;

/** A column with the cells that the page shows. */
interface Shown extends Column {
  readonly cells: readonly Cell[];
}

export function table(given: Table): Content {
  const { look, mostOnPage = look === "members" || look === "projects" ? Infinity : MOST_ROWS } =
    given;
  const place = ({ holds }: Column): number => holds === "number" ? 0 : holds ? 1 : 2;
  const columns = shownOn("page", given.columns).toSorted((a, b) => place(a) - place(b))
    .map((column) => ({ ...column, cells: column.cells.slice(0, mostOnPage).map(cellOf) }));
  const total = given.columns[0].cells.length;
  const draw =
    { members, projects, others, support, histogram, measures, marks, plain }[look ?? "plain"];
  return total > 0 && [
    draw(columns),
    total > mostOnPage &&
    markup`<p class="note">These are the first ${grouped(mostOnPage)} of ${grouped(total)}.</p>`,
  ];
}

/** The length of the longest text in a column, from which the style sheet sizes it. */
function widthOf({ cells }: Shown): number {
  return cells.reduce((most, { text }) => Math.max(most, plainText(text, "page").length), 0);
}

function grid(
  look: string,
  columns: readonly Shown[],
  content: (cell: Cell, column: number) => Content,
  { sizes = "", heading = (column: Shown): Content => phrase(column.title) } = {},
): Markup {
  const kinds = columns.map((column) => {
    if (column.holds === "number") return markup` class="number"`;
    if (column.holds || column.align && !column.key) return undefined;
    return markup` class="figure${widthOf(column) > LONG_FIGURE && " long"}"`;
  });
  const headings = columns.map((each, i) =>
    markup`<th scope="col"${kinds[i]}>${heading(each)}</th>`
  );
  const rows = columns[0].cells.map((_, row) =>
    markup`<tr>${
      columns.map(({ cells }, i) => markup`<td${kinds[i]}>${content(cells[row], i)}</td>`)
    }</tr>\n`
  );
  return markup`<table class="${look}" style="${sizes}">
    <thead><tr>${headings}</tr></thead>
    <tbody>${rows}</tbody></table>`;
}

function plain(columns: readonly Shown[]): Markup {
  const figures = columns.filter(({ holds }) => !holds);
  const widths = figures.map((column) => `minmax(0,${Math.max(widthOf(column), 9)}fr)`);
  const stacks = figures.length > MOST_FIGURES_BESIDE &&
    columns.some(({ holds }) => holds === "subject");
  const content = (cell: Cell): Content => [phrase(cell.text), badge(cell.role), remark(cell)];
  return grid(`ruled${stacks ? " stacked" : ""}`, columns, content, {
    sizes: `--widths:${widths.join(" ")}`,
  });
}

/** A row's figures without their headings: "€5,000 · 9 approvals". */
function inLine(figures: readonly Shown[], row: number): string {
  return figures.map(({ cells, unit }) => {
    const text = plainText(cells[row].text, "page");
    return unit ? `${text} ${plural(Number(text), unit)}` : text;
  }).join(" · ");
}

function members([names, ...figures]: readonly Shown[]): Markup {
  const asCards = names.cells.length <= MOST_CARDS;
  const items = names.cells.map(({ text, role }, row) => {
    const facts = asCards &&
      markup`<small>${inLine(figures, row)}</small>`;
    return markup`<li class="${role?.colour ?? "seated"}"><span class="name">${phrase(text)}</span>
      ${facts}${badge(role)}</li>\n`;
  });
  const look = asCards ? "cards" : "roll";
  return markup`<ul class="members ${look}" style="--letters:${widthOf(names)}">${items}</ul>`;
}

function projects(columns: readonly Shown[]): Markup {
  return columns[0].cells.length <= MOST_CARDS ? members(columns) : plain(columns);
}

function others(columns: readonly Shown[]): Markup {
  const [names, ...figures] = columns;
  if (widthOf(names) > LONG_NAME) return plain(columns);
  const items = names.cells.map(({ text, role }, row) =>
    markup`<li><span>${phrase(text)}${badge(role)}</span> <small>${
      inLine(figures.slice(0, -1), row)
    }</small></li>`
  );
  return markup`<div class="losers"><h3>${phrase(names.title)}</h3><ul>${items}</ul></div>`;
}

function support(columns: readonly Shown[]): Markup {
  const [names, , voters] = columns;
  const badges = names.cells.reduce(
    (most, { role }) => Math.max(most, role?.label?.length ?? 0),
    0,
  );
  const content = (cell: Cell, column: number): Content =>
    column === 0
      ? markup`<div><span>${phrase(cell.text)}${remark(cell)}</span>${badge(cell.role)}</div>`
      : [phrase(cell.text), bar(cell)];
  const sizes = `--letters:${
    widthOf(names) + (names.cells[0].remark ? 10 : 0)
  };--badge:${badges};--digits:${widthOf(voters)}`;
  return grid("support", columns, content, { sizes });
}

function histogram(columns: readonly Shown[]): Markup {
  const content = (cell: Cell, column: number): Content =>
    column === 0
      ? phrase(cell.text)
      : markup`<div>${bar(cell)}<span>${phrase(cell.text)}${remark(cell)}</span></div>`;
  const sizes = `--digits:${Math.max(...columns.slice(1).map(widthOf))}`;
  return grid("histogram", columns, content, { sizes });
}

function measures(columns: readonly Shown[]): Markup {
  const content = (cell: Cell): Content =>
    keyed(cell, [phrase(cell.text), badge(cell.role), bar(cell)]);
  return grid("measures", columns, content, { sizes: `--figures:${columns.length - 1}` });
}

/** A column of symbols for each rule. Any figures go beside the name. */
function marks([names, ...rest]: readonly Shown[]): Markup {
  const rules = rest.filter(({ key }) => key), figures = rest.filter(({ key }) => !key);
  const cells = names.cells.map((cell, row) => ({
    ...cell,
    remark: inLine(figures, row),
  }));
  const content = (cell: Cell, column: number): Content =>
    column > 0
      ? mark(cell.role!)
      : markup`<div><span>${phrase(cell.text)}</span>${remark(cell)}</div>`;
  const heading = ({ key, title }: Shown): Content =>
    key ? markup`<span class="key">${key}</span><small>${phrase(title)}</small>` : phrase(title);
  const hasLongNames = widthOf(names) > LONG_NAME;
  const isCrowded = rules.length > (hasLongNames ? 3 : MOST_MARKS_BESIDE);
  const roles = new Map(
    rules.flatMap(({ cells }) => cells.map(({ role }) => [role!.label, role!] as const)),
  );
  const key = Array.from(roles.values(), (role) => markup`<li>${mark(role)}${role.label}</li>`);
  return markup`<div class="sideways${hasLongNames && " long-names"}${isCrowded && " crowded"}">${
    grid("marks", [{ ...names, cells }, ...rules], content, {
      sizes: `--rules:${rules.length}`,
      heading,
    })
  }</div><ul class="legend">${key}</ul>`;
}

/** The shapes differ as well as the colours: a sign, or a full, half full, hollow or small circle. */
function mark({ colour, label }: Role): Markup {
  const sign = ICONS[colour as Tone];
  const shape = sign
    ? markup`<circle cx="10" cy="10" r="9"/><path class="sign" d="${sign}"/>`
    : colour === "seated-tied"
    ? markup`<circle cx="10" cy="10" r="8" fill="none"/><path d="M10 2a8 8 0 0 0 0 16z"/>`
    : markup`<circle cx="10" cy="10" r="${colour === "other" ? 2 : 8}"/>`;
  return markup`<svg class="mark ${colour}" viewBox="0 0 20 20" role="img" aria-label="${label}">${shape}</svg>`;
}
