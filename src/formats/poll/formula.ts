// A spreadsheet runs a cell that starts with =, +, - or @, and shows it as text when an apostrophe
// leads. The same apostrophe marks a candidate whose name would be taken for another kind of heading.

import { isStamp } from "./words/dates.ts";
import { asksVoter, hintOf, isTotalsLabel } from "./words/headings.ts";

export function escapeName(name: string): string {
  return needsEscape(name) ? `'${name}` : name;
}

/** Undoes `escapeName`, and leaves a name such as "'t Hoekje" alone. */
export function unescapeName(cell: string): string {
  return cell.startsWith("'") && needsEscape(cell) ? cell.slice(1) : cell;
}

function needsEscape(name: string): boolean {
  const bare = name.replace(/^'+/, "");
  return /^[=+\-@＝＋－＠]|[\]?]$|!!/.test(bare) || hintOf(bare) !== undefined || isStamp(bare) ||
    isTotalsLabel(bare) || asksVoter(bare);
}
