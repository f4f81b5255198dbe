import { type Format, linesOfOpening } from "../format.ts";
import { isTable } from "./table.ts";

export const BLT: Format = {
  names: ["blt", "blt-openstv", "blt-droop", "blt-stack-exchange"],
  recognises: (opening, _, ending = opening) => isBlt(opening) || isTable(opening, ending),
  reader: () => import("./reader.ts"),
};

function isBlt(text: string): boolean {
  if (!/^\s*(\d|#|\/\*)/.test(text)) return false;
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
