import { type Format, linesOfOpening, OPENING_LENGTH } from "../format.ts";

export const BLT: Format = {
  names: ["blt", "blt-openstv", "blt-droop", "blt-stack-exchange"],
  recognises: (opening, _, ending = opening) =>
    /^[\s,;"]*(\d|#|\/\*)/.test(opening) && (isBlt(opening) || hasCommas(opening, ending)),
  reader: () => import("./reader.ts"),
};

function isBlt(text: string): boolean {
  const opening = text.replace(/\/\*[^]*?(\*\/|$)/g, (comment) => comment.replace(/[^\n]/g, " "));
  // Wherever the lines end, two zeros stand between the numbers and the first name.
  if (/^\s*[1-9]\d*\s[\d\s=./-]*\s0\s+0\s+["“']/.test(opening)) return true;
  // Otherwise two numbers, then mostly lines of numbers, up to a lone 0 or as far as is seen.
  if (!/^(?:\s|#[^\n]*\n)*[1-9]\d*[ \t]+\d+[ \t]*[\n#]/.test(opening)) return false;
  const lines = linesOfOpening(opening).slice(1)
    .map((line) => line.replace(/^\([^)]*\)/, "").split("#", 1)[0].trim());
  const end = lines.indexOf("0"), ballots = end < 0 ? lines : lines.slice(0, end);
  // A file that is spoilt or cut short is claimed too, so that it is refused as one.
  const numeric = ballots.filter((line) => /^(\[.*\]|[\d\s=./-]+)$/.test(line));
  if (end >= 0) return 2 * numeric.length >= end && /[^\d\s]/.test(lines[end + 1] ?? "");
  const closed = numeric.filter((line) => /\s0$/.test(line)).length;
  return closed > 0 && closed >= ballots.length - 2;
}

/** As a table: two numbers, rows of numbers, and then a row for each name and perhaps the title. */
function hasCommas(opening: string, ending: string): boolean {
  const size = Number(/^[\s,;]*"?([1-9]\d*)"? *[,;\t] *"?\d+"?[ \t,;]*\n/.exec(opening)?.[1]);
  if (!size) return false;
  const rowsOf = (text: string): string[] => text.split("\n").filter((row) => /[^\s,;"]/.test(row));
  const isNumeric = (row: string): boolean => /^[\d\s=./,;"-]+$/.test(row);
  const rows = rowsOf(ending), names = rows.length - 1 - rows.findLastIndex(isNumeric);
  const body = ending.length < OPENING_LENGTH
    ? rows.slice(0, -names)
    : rowsOf(opening).slice(0, 20);
  return (names === size || names === size + 1) && body.length > 1 && body.every(isNumeric);
}
