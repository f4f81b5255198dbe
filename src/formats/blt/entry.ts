import { type Format, linesOfOpening, OPENING_LENGTH } from "../format.ts";

export const BLT: Format = {
  names: ["blt"],
  recognises: isBlt,
  reader: () => import("./reader.ts"),
};

/** Two numbers, and then lines of numbers up to a lone 0 and the names, or for as far as is seen. */
function isBlt(opening: string): boolean {
  if (!/^(?:\s|#[^\n]*\n)*[1-9]\d*[ \t]+\d+[ \t]*[\n#]/.test(opening)) return false;
  const lines = linesOfOpening(opening).slice(1).map((line) => line.split("#", 1)[0].trimEnd());
  const end = lines.indexOf("0"), ballots = end < 0 ? lines : lines.slice(0, end);
  if (!ballots.every((line) => /^(\[.*\]|(\([^)]*\))?[\d\s=./-]+)$/.test(line))) return false;
  if (end >= 0) return /[^\d\s]/.test(lines[end + 1] ?? "");
  // A file cut short is claimed too, so that it is refused as one.
  const closed = ballots.filter((line) => /\s0$/.test(line)).length;
  return closed > 0 && closed >= ballots.length - (opening.length < OPENING_LENGTH ? 2 : 1);
}
