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
const SCORED =
  /^\d+\s*:(\s*(\[[^\]]*\]|"[^"]*"|\p{L}[\p{L}\d_ -]*)[/*]-?[\d.]+\s*([>=,]|#.*|$))+$/u;
const BRACKETED = /(^\d+\s*:|[>=])\s*\[[^[\]]*\](\/\d|\s*[>=])|[>=]\s*\[[^[\]]*\]$/;
const TIED = /^\d+\s*:\s*(\p{L}[\p{L}\d_]*(=|$))*$/u;

/** Ballots with nothing that is ABIF's own are typed ballots or rankings, whose names are freer. */
function isAbif(opening: string, hasExtension?: boolean): boolean {
  if (!/^\s*[\d#{=[]|^\s*\w+\s*:\s*\[/.test(opening)) return false;
  const lines = linesOfOpening(opening), ballots = lines.filter((line) => BALLOT.test(line));
  // A file with a spoilt line is claimed too, so that it is refused as one.
  if (lines.some((line) => /^=[^:]+:\s*\[/.test(line))) return true;
  if (ballots.length === 0 || hasExtension) return ballots.length > 0;
  if (!lines.every((line) => BALLOT.test(line) || DECLARATION.test(line))) return false;
  const filled = ballots.filter((line) => !line.endsWith(":"));
  const scored = filled.filter((line) => SCORED.test(line));
  return ballots.length < lines.length || filled.some((line) => BRACKETED.test(line)) ||
    2 * scored.length > filled.length || scored.some((line) => /[>=]/.test(line)) ||
    filled.some((line) => line.includes("=")) && filled.every((line) => TIED.test(line));
}
