// PrefLib's `.cat`, with the one category "Approved", and a `.dat` where voters have weights.

import { option } from "../../election/message.ts";
import {
  approvalsOf,
  distinctNames,
  Lines,
  oneLine,
  refuseSequences,
  spellNumber,
  warnOfChanges,
  warnOfMoney,
  warnOfSeats,
  weightOf,
  type Writing,
  type Written,
} from "../writing.ts";

export function write(writing: Writing): Written {
  const { candidates, table, voters, source } = writing.election, stem = oneLine(writing.stem);
  refuseSequences(writing, "PrefLib");
  warnOfSeats(writing, "PrefLib");
  warnOfMoney(writing, "PrefLib");
  const numbers = candidates.map((_, c) => `${c + 1}`);
  const names = distinctNames(candidates, oneLine);
  warnOfChanges(writing, "id", numbers, "PrefLib numbers its alternatives from 1");
  warnOfChanges(writing, "name", names, "PrefLib needs names that differ, each on one line");

  // The format lists each ballot once.
  const rowsByBallot = new Map<string, number[]>();
  table.counts.forEach((_, b) => {
    const approved = approvalsOf(table, b).map((c) => numbers[c]);
    const ballot = approved.length === 1 ? approved[0] : `{${approved.join(",")}}`;
    if (!rowsByBallot.get(ballot)?.push(b)) rowsByBallot.set(ballot, [b]);
  });

  const origin = writing.election.isSynthetic ? "synthetic" : "original";
  const header = (type: string, relatesTo: string, related: string): Lines => {
    const lines = new Lines();
    lines.add(`# FILE NAME: ${stem}.${type}\n# TITLE: ${oneLine(source?.title ?? "")}`);
    lines.add(`# DESCRIPTION: \n# DATA TYPE: ${type}\n# MODIFICATION TYPE: ${origin}`);
    lines.add(`# RELATES TO: ${relatesTo}\n# RELATED FILES: ${related}`);
    lines.add("# PUBLICATION DATE: \n# MODIFICATION DATE: ");
    return lines;
  };
  const cat = header("cat", "", table.weights ? `${stem}.dat` : "");
  cat.add(`# NUMBER ALTERNATIVES: ${candidates.length}\n# NUMBER VOTERS: ${voters}`);
  cat.add(`# NUMBER UNIQUE PREFERENCES: ${rowsByBallot.size}`);
  cat.add("# NUMBER CATEGORIES: 1\n# CATEGORY NAME 1: Approved");
  names.forEach((name, c) => cat.add(`# ALTERNATIVE NAME ${numbers[c]}: ${name}`));
  for (const [ballot, rows] of rowsByBallot) {
    cat.add(`${rows.reduce((sum, b) => sum + table.counts[b], 0)}: ${ballot}`);
  }
  if (!table.weights) return { text: cat.text() };

  const dat = header("dat", `${stem}.cat`, "");
  for (const [ballot, rows] of rowsByBallot) {
    const weights = rows.map((b) => `, ${spellNumber(weightOf(table, b))}`);
    const size = rows.reduce((sum, b, i) => sum + table.counts[b] * weights[i].length, 0);
    dat.expect(size, "a .dat file has a weight for each voter");
    dat.add(
      `${ballot}:${rows.map((b, i) => weights[i].repeat(table.counts[b])).join("").slice(1)}`,
    );
  }
  writing.warnings.push(
    `The weights go in ${stem}.dat: pass it with ${option("weights")} when you solve it.`,
  );
  return { text: cat.text(), weights: dat.text() };
}
