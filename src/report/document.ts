// What a report says, as plain data: sections of sentences, tables and charts. The files beside this
// one write documents. `text/` and `html/` lay them out, and add no statement of their own.

import { asFlag, Message, type OptionMention } from "../election/message.ts";
import { andMore } from "../election/words.ts";

export interface Document {
  /** What it is about: "Election result". */
  readonly kind: string;
  /** The sizes that stand under a page's title: "15 voters", "3 seats". */
  readonly sizes: readonly string[];
  readonly sections: readonly Section[];
}

export interface Section extends Placed {
  /** Its anchor on a page. */
  readonly id: string;
  readonly heading?: Text;
  readonly blocks: readonly Block[];
  /** It shows the steps of the count. A page puts such sections after its charts. */
  readonly isWorking?: boolean;
}

/** Parts that belong together. A falsy one is left out, so that a part can hang on a condition. */
export type Block = readonly (Part | Nothing)[];
export type Nothing = false | "" | undefined;

/** A bare `Text` is a paragraph. */
export type Part = Text | Note | Heading | Verbatim | Fact | Claim | List | Table | Fold | Chart;

/** A terminal is read by whoever runs the count, and a page by the voters. */
export type Medium = "terminal" | "page";

export interface Placed {
  /** It is shown there and nowhere else. */
  readonly only?: Medium;
}

export type Text = string | Sentence;

export interface Sentence extends Placed {
  readonly phrases: readonly Phrase[];
}

export type Phrase =
  | Text
  | OptionMention
  | Name
  | { readonly names: readonly Name[]; readonly more: number }
  | { readonly strong: Text }
  | { readonly code: string }
  /** Words that lead to another section, by its id. */
  | { readonly link: string; readonly text: string };

/** A user's own words, such as a candidate's name or a file's. */
export interface Name {
  readonly name: string;
  /** The candidate's id, where that is not the name. */
  readonly id?: string;
  /** The name alone would not tell who is meant. */
  readonly isAmbiguous?: boolean;
}

/** A remark that a page prints small. */
export interface Note extends Placed {
  readonly note: Text;
}

export interface Heading extends Placed {
  readonly heading: Text;
}

/** A line to be copied, and so never broken inside a word. */
export interface Verbatim extends Placed {
  readonly verbatim: string;
}

export interface Fact extends Placed {
  readonly label: string;
  readonly lines: readonly (Text | Nothing)[];
}

export type Tone = "good" | "caution" | "bad" | "unknown";

/**
 * Something that a reader must know about the result. A terminal opens it with the label and the
 * answer, as in "Ties  none: …". A page opens it with an icon and the title, as in "No tie. …".
 */
export interface Claim extends Fact {
  readonly tone: Tone;
  readonly title: string;
  readonly answer?: string;
  /** Goes on from either opening, so it starts in lower case. */
  readonly clause?: Text;
  /** It vouches for the other claims, and a page ends its list with it. */
  readonly isConclusion?: boolean;
}

/** A candidate's part in a result, which a page shows as a colour. */
export type Colour = "seated" | "seated-tied" | "tied" | "other" | "plain";

/** A colour, and the same in words. */
export interface Role {
  readonly colour: Colour | Tone;
  readonly label?: string;
}

/** An entry of a table or a list, with what may stand around its text. */
export interface Cell {
  readonly text: Text;
  readonly remark?: Text | Nothing;
  /** In a list, what stands under the entry. */
  readonly below?: Block;
  /** A page shows its label as a badge, and draws any bar in its colour. */
  readonly role?: Role;
  /** The length of a bar, from 0 to 1. */
  readonly bar?: number;
  /** The letter by which a comparison refers to the entry. */
  readonly key?: string;
}

export interface List extends Placed {
  readonly items: readonly (Text | Cell)[];
  readonly isNumbered?: boolean;
}

export interface Column extends Placed {
  readonly title: Text;
  readonly cells: readonly (Text | Cell)[];
  /** Its cells are words. Otherwise they are figures, which line up on the right. */
  readonly align?: "left";
  /**
   * A terminal has the `subject` last, where no name's length can skew the other columns. A page
   * moves it to the front, behind any `number`.
   */
  readonly holds?: "number" | "subject";
  /** What a figure counts, for the cards that have no headings: "approval". */
  readonly unit?: string;
  /** The letter that heads the column on a page. */
  readonly key?: string;
}

export interface Table extends Placed {
  readonly columns: readonly Column[];
  /**
   * How a page draws it.
   * - `members`: a card for each row, or a compact list where there are many.
   * - `projects`: the same cards, or else a table that keeps every figure.
   * - `others`: a short list, without the last figure.
   * - `support`, `histogram`, `measures`: with bars.
   * - `marks`: a grid with a symbol for each cell's role.
   */
  readonly look?:
    | "members"
    | "projects"
    | "others"
    | "support"
    | "histogram"
    | "measures"
    | "marks";
  /** A page shows no more rows than this, and says so. The default is 200. */
  readonly mostOnPage?: number;
}

/** What only some readers want. A screen folds it away behind its summary. */
export interface Fold extends Placed {
  readonly summary: string;
  readonly parts: Block;
}

/** A picture, which a terminal leaves out. Whatever it shows must also be said in words. */
export type Chart = Skyline | Stacks | Scatter | Matrix;

/** Bars on one scale, each made of pieces. A legend lists the pieces that have a label. */
export interface Stacks extends Placed {
  readonly chart: "stacks";
  readonly bars: readonly { readonly label?: string; readonly pieces: readonly Piece[] }[];
}

export interface Piece {
  /** Its part of the full width, from 0 to 1. */
  readonly size: number;
  /** A number picks one of four colours that only tell pieces apart. */
  readonly colour: Colour | 0 | 1 | 2 | 3;
  readonly label?: Text;
}

/** A dot for each candidate. Positions run from 0 to 1, from the bottom left. */
export interface Scatter extends Placed {
  readonly chart: "scatter";
  readonly description: string;
  readonly dots: readonly { x: number; y: number; name: string; role: Role }[];
  readonly across: Axis;
  readonly up: Axis;
}

export interface Axis {
  readonly title: string;
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
}

/** A thin bar for each candidate, from the tallest down. */
export interface Skyline extends Placed {
  readonly chart: "skyline";
  readonly description: string;
  readonly bars: readonly { readonly height: number; readonly role: Role }[];
  /** The labels of the top, the left end and the right end. */
  readonly labels: readonly [string, string, string];
}

/** Ballots as a grid of cells, a row for one or more candidates and a column for some voters. */
export interface Matrix extends Placed {
  readonly chart: "matrix";
  readonly description: string;
  readonly caption?: string;
  /** How many voters the columns stand for, in words. */
  readonly extent: string;
  readonly down: number;
  readonly across: number;
  /** For each cell, row by row, the share of it that is approvals. */
  readonly densities: Float64Array;
  /** Present where each row is one candidate. */
  readonly roles?: readonly Role[];
  /** Present where there is room for them. */
  readonly names?: readonly Name[];
  /** Staircases to outline, in cells: the top row, each row's left edge, and the right edge. */
  readonly outlines: readonly { top: number; lefts: readonly number[]; right: number }[];
}

/** Writes a sentence. A line break in the template, with the indent after it, stands for a space. */
export function words(
  template: TemplateStringsArray,
  ...values: readonly (Phrase | Message | number | Nothing)[]
): Sentence {
  const phrases = template.flatMap((fixed, i): readonly Phrase[] => {
    const text = fixed.replace(/\n\s*/g, " "), value = values[i];
    if (value instanceof Message) return [text, ...value.parts];
    return [text, typeof value === "number" ? String(value) : value || ""];
  });
  return { phrases: phrases.filter((phrase) => phrase !== "") };
}

export function joined(texts: readonly (Text | Nothing)[], separator: string = " "): Sentence {
  return { phrases: present(texts).flatMap((text, i) => i > 0 ? [separator, text] : [text]) };
}

export function only(medium: Medium, text: Text): Sentence {
  return { phrases: [text], only: medium };
}

/** The same thing in a terminal's few letters, and spelled out for a page. */
export function shortOrFull(short: Text, full: Text): Sentence {
  return { phrases: [only("terminal", short), only("page", full)] };
}

export function present<Item>(items: readonly (Item | Nothing)[]): Item[] {
  return items.filter((item): item is Item => Boolean(item));
}

/** Those of the items that a medium shows. */
export function shownOn<Item extends Placed | string>(
  medium: Medium,
  items: readonly (Item | Nothing)[],
): Item[] {
  return present(items).filter((item) =>
    typeof item === "string" || (item.only ?? medium) === medium
  );
}

export function isText(entry: Part | Cell): entry is Text {
  return typeof entry === "string" || "phrases" in entry;
}

export function cellOf(entry: Text | Cell): Cell {
  return isText(entry) ? { text: entry } : entry;
}

/** A phrase without any markup. Names in a list carry their ids, since names may repeat. */
export function plainText(phrase: Phrase, medium: Medium = "terminal"): string {
  if (typeof phrase === "string") return phrase;
  if ("phrases" in phrase) {
    if (phrase.only && phrase.only !== medium) return "";
    return phrase.phrases.map((each) => plainText(each, medium)).join("");
  }
  if ("names" in phrase) {
    const labels = phrase.names.map(({ name, id }) => id === undefined ? name : `${name} [${id}]`);
    const separator = labels.some((label) => label.includes(",")) ? "; " : ", ";
    return labels.join(separator) + andMore(phrase.more);
  }
  if ("strong" in phrase) return plainText(phrase.strong, medium);
  if ("option" in phrase) return asFlag(phrase);
  return "name" in phrase ? phrase.name : "code" in phrase ? phrase.code : phrase.text;
}
