// Pabulib's `.pb`, with approval votes. Where the election has no costs, every project costs 1, and
// the budget is a number of seats.

import { InputError } from "../../election/errors.ts";
import { option } from "../../election/message.ts";
import type { Rational } from "../../election/rational.ts";
import { quotedList } from "../../election/words.ts";
import {
  approvalsOf,
  Lines,
  oneLine,
  quotedCell,
  readable,
  refuseSequences,
  spellNumber,
  warnOfChanges,
  warnOfPoints,
  warnOfSeats,
  weightOf,
  type Writing,
  type Written,
} from "../writing.ts";
import { copyOf } from "./copy.ts";
import { originalOf } from "./original.ts";

/** The fields of META that Pabulib's checker requires, and that only the source can supply. */
const REQUIRED = ["country", "unit", "instance", "date_begin", "date_end"];

export function write(writing: Writing): Written {
  const { candidates, table } = writing.election, original = originalOf(writing.election);
  const keepsRows = original && candidates.every(({ id }) => /^[^,\n]+$/.test(id));
  const copy = keepsRows ? copyOf(writing, original) : undefined;
  warnOfSeats(writing, "Pabulib");
  if (copy) return { text: copy };
  refuseSequences(writing, "Pabulib");
  warnOfPoints(writing, "This file of approvals");
  const copies = copiesOfBallots(writing), voters = copies.reduce((sum, count) => sum + count, 0);
  const keepsIds = candidates.every(({ id }) => isProjectId(id));
  const ids = candidates.map(({ id }, c) => keepsIds ? id : `${c + 1}`);
  const names = candidates.map(({ name }, c) => readable(name) || ids[c]);
  warnOfChanges(writing, "id", ids, "Projects are numbered, as a vote cannot hold some of the ids");
  warnOfChanges(writing, "name", names, "Pabulib holds a name without padding or control codes");
  const { costs, budget } = moneyOf(writing);

  const support = new Array<number>(candidates.length).fill(0);
  const votes = copies.map((count, b) => {
    const approved = approvalsOf(table, b);
    for (const c of approved) support[c] += count;
    return approved.map((c) => ids[c]).join(",");
  });
  const blank = copies.reduce((sum, count, b) => votes[b] === "" ? sum + count : sum, 0);
  if (blank > 0) {
    writing.warnings.push(
      `Pabulib's checker refuses an empty vote, and the file has ${blank}: take out such rows ` +
        "before you submit it.",
    );
  }
  const lines = new Lines();
  lines.add("META\nkey;value");
  for (const [key, value] of metaOf(writing, voters, budget)) {
    lines.add(`${key};${quotedCell(value)}`);
  }
  lines.add("PROJECTS\nproject_id;cost;votes;name");
  ids.forEach((id, c) => lines.add(`${id};${costs[c]};${support[c]};${quotedCell(names[c])}`));
  lines.add("VOTES\nvoter_id;vote");
  const overhead = String(voters).length + 2;
  const size = votes.reduce((sum, vote, b) => sum + copies[b] * (vote.length + overhead), 0);
  lines.expect(size, "Pabulib has a line for each voter");
  let voter = 0;
  votes.forEach((vote, b) => {
    for (let copy = 0; copy < copies[b]; copy++) lines.add(`${++voter};${vote}`);
  });
  return { text: lines.text() };
}

/** The format requires a cost for each project, and a budget. */
function moneyOf({ election, warnings }: Writing): { costs: string[]; budget: string } {
  const { candidates, k = 1, budget } = election;
  if (!candidates.some(({ cost }) => cost)) {
    warnings.push(
      `Pabulib needs costs and a budget: each project is given cost 1, and the budget is ${k}.`,
    );
    return { costs: candidates.map(() => "1"), budget: `${k}` };
  }
  if (!budget) {
    warnings.push(`Pabulib needs a budget, which is left blank: pass ${option("budget")}.`);
  }
  const lacking = candidates.filter(({ cost }) => !cost).map(({ name }) => name);
  if (lacking.length > 0) {
    warnings.push(`Pabulib needs every cost, but these are left blank: ${quotedList(lacking)}.`);
  }
  const spelt = (amount: Rational | undefined): string => amount ? spellNumber(amount) : "";
  return { costs: candidates.map(({ cost }) => spelt(cost)), budget: spelt(budget) };
}

/**
 * In the order that the checker wants. What the source says of costs, points, the lengths of votes
 * and its rule is not carried over, as it need not be true of this file.
 */
function metaOf(
  { election, stem, warnings }: Writing,
  voters: number,
  budget: string,
): [string, string][] {
  const { candidates, currency, source } = election;
  const given = (key: string): string => oneLine(source?.metadata?.[key] ?? "");
  const carried = (...keys: string[]): [string, string][] =>
    keys.filter((key) => given(key) || REQUIRED.includes(key)).map((key) => [key, given(key)]);
  const missing = REQUIRED.filter((key) => !given(key));
  if (missing.length > 0) {
    warnings.push(
      `Pabulib's checker requires ${missing.join(", ")} under META, which the election does ` +
        "not say: fill them in before you submit the file.",
    );
  }
  return [
    ["description", oneLine(source?.title ?? stem)],
    ...carried("country", "unit", "district", "subunit", "instance"),
    ["num_projects", `${candidates.length}`],
    ["num_votes", `${voters}`],
    ["budget", budget],
    ["vote_type", "approval"],
    ["rule", "unknown"],
    ...carried("date_begin", "date_end", "edition", "language", "experimental"),
    ...currency ? [["currency", oneLine(currency)] as [string, string]] : [],
    ...carried("comment", "acknowledgments"),
  ];
}

/** Other programs take a row that opens with a section's name for that section, and None for no id. */
function isProjectId(id: string): boolean {
  return id === readable(id) && /^(?!(meta|projects|votes|none)$)[^",;\n]+$/i.test(id);
}

function copiesOfBallots({ election: { table }, warnings }: Writing): number[] {
  const copies = Array.from(table.counts, (count, b) => {
    const weight = weightOf(table, b);
    if (weight.denominator === 1n) return count * Number(weight.numerator);
    throw new InputError(`Pabulib cannot hold a weight such as ${weight}; JSON, CSV and .cat can`);
  });
  if (table.weights) {
    warnings.push("Pabulib cannot hold weights: a voter of weight w is written as w voters.");
  }
  return copies;
}
