import { type Format, splitComments } from "../format.ts";

export const PREFLIB: Format = {
  names: ["preflib", "cat", "soc", "soi", "toc", "toi"],
  recognises: (opening) =>
    /^# *(FILE NAME|DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+) *:/im.test(
      splitComments(opening)[0],
    ) || isOldPreflib(opening),
  takes: ["weights", "approve"],
  reader: () => import("./reader.ts"),
  writes: ["preflib", "cat"],
  extension: "cat",
  ownOutput: /^# FILE NAME: .*\n# TITLE: .*\n# DESCRIPTION: \n(#.*\n){4}# PUBLICATION DATE: \n/,
  writer: () => import("./writer.ts"),
};

/** The number of alternatives, that many lines of `id,name`, and then three totals. */
function isOldPreflib(opening: string): boolean {
  const size = /^\s*(\d+)[ \t]*\n\s*[01] *,.*[^\d\s,]/.exec(opening)?.[1];
  if (size === undefined) return false;
  const lines = opening.split("\n").filter((line) => line.trim() !== "");
  return /^\s*\d+ *, *\d+ *, *\d+\s*$/.test(lines[Number(size) + 1] ?? "") ||
    lines.length > 100 &&
      lines.slice(1, 100).every((line, i) => parseInt(line) - parseInt(lines[1]) === i);
}
