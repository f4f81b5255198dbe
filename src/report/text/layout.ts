// Lays out a document for a terminal. Every string passes through `printable` here, so that nothing
// in an election can drive the terminal, and the other files need not think of it.

import {
  type Block,
  type Cell,
  cellOf,
  type Claim,
  type Document,
  type Fact,
  isText,
  type List,
  type Part,
  plainText,
  shownOn,
  type Table,
  type Text,
} from "../document.ts";

export type { Block, Column } from "../document.ts";

/** What the reader's screen can do. */
export interface Style {
  /** Where to wrap sentences. Text for a pipe is not wrapped, so that `grep` finds whole ones. */
  readonly width: number;
  readonly bold: boolean;
}

export const PLAIN: Style = { width: Infinity, bold: false };

/** Control characters, line separators, and the marks that reorder what follows them. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const LABEL_WIDTH = 9;

/** The text with each unsafe character written as JSON would, so that JSON stays valid too. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const short = JSON.stringify(character).slice(1, -1);
    return short !== character ? short : `\\u${short.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** A document's blocks, with each section's heading at the top of its first. */
export function blocksOf({ sections }: Pick<Document, "sections">): Block[] {
  return shownOn("terminal", sections).flatMap(({ heading, blocks: [first = [], ...rest] }) => [
    [heading && { heading }, ...first],
    ...rest,
  ]);
}

/** A blank line stands between blocks. */
export function layOut(blocks: readonly Block[], style: Style): string {
  return blocks.map((block) => blockLines(block, style))
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function blockLines(block: Block, style: Style): string[] {
  const parts = shownOn("terminal", block);
  const labelWidth = parts.reduce(
    (most, part) => !isText(part) && "label" in part ? Math.max(most, part.label.length + 1) : most,
    LABEL_WIDTH,
  );
  return parts.flatMap((part) => partLines(part, style, labelWidth));
}

function partLines(part: Part, style: Style, labelWidth: number): string[] {
  if (isText(part)) return paragraph(part, style.width);
  if ("note" in part) return paragraph(part.note, style.width);
  if ("verbatim" in part) return [printable(part.verbatim)];
  if ("heading" in part) {
    return paragraph(part.heading, style.width).map((line) => bold(line, style));
  }
  if ("label" in part) return factLines(part, style, labelWidth);
  if ("items" in part) return listLines(part, style);
  if ("columns" in part) return tableLines(part, style);
  return "parts" in part ? blockLines(part.parts, style) : [];
}

function factLines(fact: Fact | Claim, style: Style, labelWidth: number): string[] {
  const opening = "tone" in fact && fact.answer &&
    (fact.clause ? `${fact.answer}: ${plainText(fact.clause)}` : `${fact.answer}.`);
  const lines = shownOn("terminal", [opening, ...fact.lines])
    .flatMap((line) => paragraph(line, style.width - labelWidth));
  return hang(bold(fact.label.padEnd(labelWidth), style), labelWidth, lines);
}

function listLines({ items, isNumbered }: List, style: Style): string[] {
  return items.flatMap((item, i) => {
    const start = isNumbered ? `  ${i + 1}. ` : "  ", indent = Math.max(start.length, 4);
    const width = style.width - indent;
    const below = blockLines(cellOf(item).below ?? [], { ...style, width });
    return hang(start, indent, [...wrap(cellText(item), width), ...below]);
  });
}

function tableLines(table: Table, style: Style): string[] {
  const columns = shownOn("terminal", table.columns);
  // The last column is left unpadded and may wrap, unless it holds figures.
  const endsInFigure = columns.some(({ holds }) => holds === "subject") && !columns.at(-1)!.align;
  const last = endsInFigure ? undefined : columns.pop();
  const padded = columns.map(({ title, cells, align }) => {
    const texts = [title, ...cells].map((cell) => printable(cellText(cell)));
    const width = texts.reduce((widest, text) => Math.max(widest, text.length), 0);
    return texts.map((text) => align ? text.padEnd(width) : text.padStart(width));
  });
  return [last?.title ?? "", ...last?.cells ?? columns[0].cells.map(() => "")].flatMap(
    (cell, row) => {
      const start = `  ${padded.map((column) => `${column[row]}  `).join("")}`;
      const lines = hang(start, start.length, wrap(cellText(cell), style.width - start.length))
        .map((line) => line.trimEnd());
      return row === 0 ? lines.map((line) => bold(line, style)) : lines;
    },
  );
}

function cellText(entry: Text | Cell): string {
  const cell = cellOf(entry), remark = plainText(cell.remark || "");
  return plainText(cell.text) + (remark && `  (${remark})`);
}

function paragraph(text: Text, width: number): string[] {
  const plain = plainText(text);
  return plain ? wrap(plain, width) : [];
}

function bold(text: string, style: Style): string {
  return style.bold ? `\x1b[1m${text}\x1b[22m` : text;
}

function hang(start: string, indent: number, lines: readonly string[]): string[] {
  return lines.map((line, i) => (i === 0 ? start : " ".repeat(indent)) + line);
}

/** Breaks at spaces only: a long fraction stays in one piece, to be copied. */
export function wrap(text: string, width: number): string[] {
  const whole = printable(text);
  if (whole.length <= width) return [whole];
  const lines: string[] = [];
  for (const word of whole.split(" ")) {
    const fits = lines.length > 0 && lines.at(-1)!.length + word.length < Math.max(width, 20);
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}
