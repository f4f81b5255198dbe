// Lays out text for a terminal. Every string passes through `printable` here, so that nothing in an
// election can drive the terminal, and the other files need not think of it.

/** What the reader's screen can do. */
export interface Style {
  /** Where to wrap sentences. Text for a pipe is not wrapped, so that `grep` finds whole ones. */
  readonly width: number;
  readonly bold: boolean;
}

export const PLAIN: Style = { width: Infinity, bold: false };

/** Lines that belong together. A blank line stands between blocks. */
export type Block = readonly Part[];

export type Part =
  | string
  | { readonly heading: string }
  /** A line to be copied, and so never wrapped. */
  | { readonly verbatim: string }
  | { readonly label: string; readonly lines: readonly string[] }
  | { readonly columns: readonly Column[] };

/** The last column of a table holds the names, so that no name's length or script can skew it. */
export interface Column {
  readonly title: string;
  readonly cells: readonly string[];
  readonly align?: "left";
}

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

export function layOut(blocks: readonly Block[], style: Style): string {
  return blocks.filter((block) => block.length > 0)
    .map((block) => {
      const labels = block.map((part) =>
        typeof part === "object" && "label" in part ? part.label : ""
      );
      const indent = labels.reduce((most, { length }) => Math.max(most, length + 1), LABEL_WIDTH);
      return block.flatMap((part) => linesOf(part, style, indent)).join("\n") + "\n";
    })
    .join("\n");
}

function linesOf(part: Part, style: Style, labelWidth: number): string[] {
  const bold = (text: string): string => style.bold ? `\x1b[1m${text}\x1b[22m` : text;
  if (typeof part === "string") return wrap(part, style.width);
  if ("verbatim" in part) return [printable(part.verbatim)];
  if ("heading" in part) return wrap(part.heading, style.width).map(bold);
  if ("label" in part) {
    const lines = part.lines.flatMap((line) => wrap(line, style.width - labelWidth));
    return hang(bold(part.label.padEnd(labelWidth)), labelWidth, lines);
  }
  const padded = part.columns.slice(0, -1).map(({ title, cells, align }) => {
    const texts = [title, ...cells].map(printable);
    const width = texts.reduce((widest, text) => Math.max(widest, text.length), 0);
    return texts.map((text) => align ? text.padEnd(width) : text.padStart(width));
  });
  const last = part.columns.at(-1)!;
  return [last.title, ...last.cells].flatMap((text, row) => {
    const start = `  ${padded.map((column) => `${column[row]}  `).join("")}`;
    const lines = hang(start, start.length, wrap(text, style.width - start.length));
    return row === 0 ? lines.map(bold) : lines;
  });
}

function hang(start: string, indent: number, lines: readonly string[]): string[] {
  return lines.map((line, i) => (i === 0 ? start : " ".repeat(indent)) + line);
}

/** Breaks at spaces only: a long fraction stays in one piece, to be copied. */
function wrap(text: string, width: number): string[] {
  const whole = printable(text);
  if (whole.length <= width) return [whole];
  const lines: string[] = [];
  for (const word of whole.split(" ")) {
    const fits = lines.length > 0 && lines.at(-1)!.length + word.length < Math.max(width, 20);
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}
