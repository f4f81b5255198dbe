import { solve, solveReport } from "../../mod.ts";
import { blocksOf, layOut, PLAIN } from "../../src/report/text/layout.ts";
import { printedDocument } from "../../src/report/text/solve.ts";

/** A page's words, without its markup. */
export const textOf = (html) =>
  html.replace(/<style>.*<\/style>/s, "").replace(/<\/?(a|b|bdi|strong)( [^>]*)?>/g, "")
    .replace(/<[^>]*>/g, " ").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ").trim();

/** What a terminal and a page say of a count, each on one line. */
export async function bothOf(election, options) {
  const result = await solve(election, { uniqueness: true, ...options });
  const printed = layOut(blocksOf(await printedDocument(election, result)), PLAIN);
  return [printed.replace(/\s+/g, " "), textOf(solveReport(election, result))];
}
