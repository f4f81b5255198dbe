import { type Format, linesOfOpening } from "../format.ts";

export const ABIF: Format = {
  names: ["abif"],
  recognises: isAbif,
  takes: ["approve"],
  reader: () => import("./reader.ts"),
};

const BALLOT = /^\d+\s*:/;
/** A line of metadata, or one that names a candidate. */
const DECLARATION = /^(\{.*\}\s*(#|$)|=[^:]+:|\w+\s*:\s*\[|\[[^\]]*\]\s*:)/;
/** Every candidate on the ballot has a score; a number before the slash would make it a date. */
const SCORED = /^\d+\s*:(\s*(\[[^\]]*\]|\p{L}[\p{L}\d_-]*)[/*]-?[\d.]+\s*([>=,]|#.*|$))+$/u;
const BRACKETED = /^\d+\s*:\s*\[[^\]]*\](\/\d|\s*[>=])/;
const TIED = /^\d+\s*:\s*(\p{L}[\p{L}\d_]*(=|$))*$/u;

/** Ballots with nothing that is ABIF's own are typed ballots or rankings, whose names are freer. */
function isAbif(opening: string): boolean {
  if (!/^\s*[\d#{=[]|^\s*\w+\s*:\s*\[/.test(opening)) return false;
  const lines = linesOfOpening(opening), ballots = lines.filter((line) => BALLOT.test(line));
  if (!lines.every((line) => BALLOT.test(line) || DECLARATION.test(line))) return false;
  if (ballots.length === 0) return lines.some((line) => /^=[^:]+:\s*\[/.test(line));
  const filled = ballots.filter((line) => !line.endsWith(":"));
  return ballots.length < lines.length || filled.some((line) => BRACKETED.test(line)) ||
    filled.length > 0 && filled.every((line) => SCORED.test(line)) ||
    filled.some((line) => line.includes("=")) && filled.every((line) => TIED.test(line));
}
