// A spreadsheet runs a cell that starts with =, +, - or @, and shows it as text when an apostrophe
// leads. The same apostrophe marks a candidate whose name would be taken for another kind of heading.

import { asksVoter, isTotalsLabel, purposeOf } from "./words/headings.ts";
import { isTimeOrAddress } from "./words/identities.ts";

export function escapeName(name: string): string {
  return needsEscape(name) ? `'${name}` : name;
}

/** Undoes `escapeName`, and leaves a name such as "'t Hoekje" alone. */
export function unescapeName(cell: string): string {
  return cell.startsWith("'") && needsEscape(cell) ? cell.slice(1) : cell;
}

function needsEscape(name: string): boolean {
  const bare = name.replace(/^'+/, "");
  return /^[=+\-@＝＋－＠]|[\]?]$|!!/.test(bare) || purposeOf(bare) !== undefined ||
    isTimeOrAddress(bare) ||
    isTotalsLabel(bare) || asksVoter(bare);
}
