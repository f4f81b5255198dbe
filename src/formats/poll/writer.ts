// CSV or TSV with a column per candidate, headed by the candidate's name, above any row of costs.

import { InputError } from "../../election/errors.ts";
import { currencyIn } from "../../election/money.ts";
import { escapeName } from "./formula.ts";
import {
  approvalsOf,
  distinctNames,
  Lines,
  quotedCell,
  readable,
  refuseSequences,
  spellAmount,
  warnOfChanges,
  warnOfMoney,
  warnOfSeats,
  weightOf,
  type Writing,
  type Written,
} from "../writing.ts";

export function write(writing: Writing): Written {
  const { candidates, table } = writing.election, separator = writing.kind === "tsv" ? "\t" : ",";
  refuseSequences(writing, "CSV");
  if (table.counts.length === 0) throw new InputError("CSV cannot hold an election without voters");
  warnOfSeats(writing, "CSV");
  const hasCosts = candidates.every(({ cost }) => cost);
  warnOfMoney(writing, "CSV", hasCosts);
  const names = distinctNames(candidates, readable);
  warnOfChanges(writing, "id", names, "In CSV a candidate's name is the id");
  warnOfChanges(writing, "name", names, "CSV needs names that differ and have no padding");

  const hasCounts = table.counts.some((count) => count !== 1), lines = new Lines();
  lines.expect(
    2 * names.length * table.counts.length,
    "CSV has a cell for each voter and candidate",
  );
  const addRow = (voter: string, count: string, weight: string, cells: string[]): void => {
    const amounts = [...hasCounts ? [count] : [], ...table.weights ? [weight] : []];
    lines.add([voter, ...amounts, cells.join(separator)].join(separator));
  };
  addRow("Voter", "Count", "Weight", names.map((name) => quotedCell(escapeName(name))));
  if (hasCosts) {
    const { currency = "" } = writing.election;
    const label = currencyIn(currency) === currency ? `Cost (${currency})` : "Cost";
    addRow(label, "", "", candidates.map(({ cost }) => spellAmount(cost!)));
  }
  const marks = names.map(() => "0");
  table.counts.forEach((count, b) => {
    for (const c of approvalsOf(table, b)) marks[c] = "1";
    addRow(`${b + 1}`, `${count}`, spellAmount(weightOf(table, b)), marks);
    marks.fill("0");
  });
  return { text: lines.text() };
}
