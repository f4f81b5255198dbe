// Makes the ballot paper of the options `candidates`, `candidatesFile` and `costs`.

import { InputError, locate, OptionError, quote } from "../../election/errors.ts";
import { message, option } from "../../election/message.ts";
import { Rational } from "../../election/rational.ts";
import { BallotPaper, type PriceList } from "../ballot_paper.ts";
import { nameKey } from "../poll/words/folding.ts";
import type { ReadOptions, SideFileNames } from "../options.ts";
import type { CostTable } from "./cost_sheet.ts";
import { readCosts } from "./costs.ts";

export async function openPaper(
  options: ReadOptions,
  files: SideFileNames,
): Promise<{ paper?: BallotPaper; prices?: PriceList; listed?: readonly string[] }> {
  const prices = await priceListOf(options, files.costs);
  const listed = await candidatesOf(options, files.candidatesFile);
  const aliasesOf = (name: string): readonly string[] | undefined =>
    prices?.projects[prices.paper.find(name) ?? -1]?.aliases;
  const paper = listed &&
    new BallotPaper(listed.map((name) => ({ name, aliases: aliasesOf(name) })));
  return { paper: paper ?? prices?.paper, prices, listed };
}

async function candidatesOf(
  { candidates, candidatesFile: content, encoding }: ReadOptions,
  file: string = "the list of candidates",
): Promise<readonly string[] | undefined> {
  if (candidates && content !== undefined) {
    throw new OptionError(
      message`${option("candidates")} and ${
        option("candidatesFile")
      } both list the options: give one`,
    );
  }
  const names = content === undefined
    ? candidates?.map((name) => name.trim())
    : await inSideFile(file, (reader) => reader.readCandidateList(content, encoding));
  const twice = names && names[firstRepeat(names.map(nameKey))];
  if (twice === undefined) return names;
  const reason = `the option ${quote(twice)} is listed twice`;
  throw content === undefined ? new OptionError(reason) : new InputError(reason, { file });
}

async function priceListOf(
  { costs, decimalMark, encoding }: ReadOptions,
  path?: string,
): Promise<PriceList | undefined> {
  if (costs === undefined) return undefined;
  const isFile = typeof costs === "string" || costs instanceof Uint8Array;
  const file = isFile ? path ?? "the sheet of costs" : undefined;
  const { rows, heading }: CostTable = isFile
    ? await inSideFile(file!, (reader) => reader.readCostSheet(costs, encoding))
    : {
      rows: costs.map(({ name, cost, aliases = [] }) => ({
        name: name.trim(),
        aliases,
        // A fraction has no decimal mark, so a number is exact whatever the others use.
        text: typeof cost === "string" ? cost : String(Rational.from(cost)),
      })),
    };
  // Two projects may share a name if their ids tell them apart.
  const twice =
    rows[firstRepeat(rows.map(({ name, aliases }) => [nameKey(name), ...aliases].join()))];
  if (twice) {
    throw new InputError(`${quote(twice.name)} has a second cost`, { file, line: twice.line });
  }
  const { amounts, currency, fault } = readCosts(rows, { decimalMark, heading, file });
  if (fault) throw fault;
  const projects = rows.map(({ name, aliases }, i) => ({
    name,
    cost: amounts[i]!,
    ...aliases.length > 0 && { aliases },
  }));
  return { paper: new BallotPaper(projects, file ?? "the list of costs"), projects, currency };
}

async function inSideFile<T>(
  file: string,
  read: (reader: typeof import("./side_files.ts")) => Promise<T>,
): Promise<T> {
  try {
    return await read(await import("./side_files.ts"));
  } catch (error) {
    throw locate(error, { file });
  }
}

/** The position of the first key that came before, or -1. */
function firstRepeat(keys: readonly string[]): number {
  const seen = new Set<string>();
  return keys.findIndex((key) => seen.size === seen.add(key).size);
}
