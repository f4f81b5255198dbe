// The files that describe the ballot paper: a list of candidates, and a sheet of costs. Each may be
// text or a workbook.

import { InputError } from "../../election/errors.ts";
import { decode } from "../decode.ts";
import { isWorkbook } from "../detect.ts";
import { checkSize } from "../files.ts";
import { parseDelimited } from "../poll/cells/delimited.ts";
import { range, type Sheet } from "../poll/cells/grid.ts";
import { newRemarks } from "../reading.ts";
import { type CostTable, costTableOf } from "./cost_sheet.ts";

/** A heading above the list, which is no candidate. */
const LIST_HEADING = /^((candidate|option|project|name|choice|nominee|proposal|title)s?:?|.*:)$/i;
const BULLET = /^([-*•]|\d+[.)])\s+/;

export async function readCostSheet(
  content: Uint8Array | string,
  encoding?: string,
): Promise<CostTable> {
  checkSize(content.length);
  if (isWorkbook(content)) return costTableOf(await sheetsIn(content));
  const { grid, fault } = await parseDelimited(await textOf(content, encoding));
  if (fault) throw fault;
  return costTableOf([{ name: "", grid }]);
}

/** A name on each line, or in each row of a workbook's first column. */
export async function readCandidateList(
  content: Uint8Array | string,
  encoding?: string,
): Promise<string[]> {
  checkSize(content.length);
  let names: string[];
  if (isWorkbook(content)) {
    const grid = (await sheetsIn(content)).find(({ grid }) => grid.rows > 0)?.grid;
    names = range(0, grid?.rows ?? 0).map((row) => grid!.cells(row).find(Boolean)!);
  } else {
    const lines = (await textOf(content, encoding)).split("\n");
    names = lines.map((line) => withoutCsvQuotes(line.replace(/[\s,;]+$/, "").trim())).filter(
      Boolean,
    );
  }
  if (names.length > 1 && LIST_HEADING.test(names[0])) names.shift();
  if (names.length === 0) throw new InputError("expected a name on each line, but found none");
  const isBulleted = names.every((name) => /^[-*•]\s/.test(name)) ||
    names.every((name, i) => BULLET.test(name) && parseInt(name) === i + 1);
  return isBulleted ? names.map((name) => name.replace(BULLET, "")) : names;
}

/** A file that is not Unicode is likely to be in the `encoding` of the ballots, if that was named. */
async function textOf(content: Uint8Array | string, encoding: string | undefined): Promise<string> {
  const remarks = newRemarks(), text = await decode(content, undefined, remarks);
  const isGuess = remarks.warnings.length > 0;
  return isGuess && encoding && !/^utf/i.test(encoding) ? decode(content, encoding, remarks) : text;
}

async function sheetsIn(bytes: Uint8Array): Promise<Sheet[]> {
  return (await import("../poll/cells/workbook.ts")).sheetsOf(bytes);
}

/** A spreadsheet puts a name in quotes if it holds a comma or a quote. */
function withoutCsvQuotes(line: string): string {
  return /^"([^"]|"")*"$/.test(line) ? line.slice(1, -1).replaceAll('""', '"').trim() : line;
}
