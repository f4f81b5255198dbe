import { type Format, linesOfOpening } from "../format.ts";

export const RANKINGS: Format = {
  names: ["rankings"],
  recognises: areTypedRankings,
  takes: ["repeats"],
  reader: () => import("./reader.ts"),
};

/** A table may hold a ranking in a cell, so separators are allowed only after counts. */
function areTypedRankings(opening: string): boolean {
  if (!/[>≻]/.test(opening)) return false;
  const lines = linesOfOpening(opening),
    ranked = lines.filter((line) => /[^,;\s"]"? *[>≻]/.test(line));
  if (ranked.length === 0 || lines.some((line) => line.includes("<"))) return false;
  const isOneCell = (line: string): boolean => !/[,;|\t]/.test(line.replace(/"[^"]*"/g, ""));
  return lines.every((line) => isOneCell(line) || /^\d+\s*:(?!\d\d\b)/.test(line));
}
