// The project's own file, a ballot to a line. It holds every election as it is.

import type { Rational } from "../../election/rational.ts";
import {
  approvalsOf,
  Lines,
  spellNumber,
  weightOf,
  type Writing,
  type Written,
} from "../writing.ts";

export function write({ election: { candidates, table, k } }: Writing): Written {
  const lines = new Lines(), ids = candidates.map(({ id }) => JSON.stringify(id));
  lines.add(`{\n  "version": 1,${k === undefined ? "" : `\n  "k": ${k},`}\n  "candidates": [`);
  candidates.forEach(({ id, name }, c) => {
    const entry = name === id ? ids[c] : `{"id": ${ids[c]}, "name": ${JSON.stringify(name)}}`;
    lines.add(`    ${entry}${c + 1 < candidates.length ? "," : ""}`);
  });
  lines.add('  ],\n  "ballots": [');
  table.counts.forEach((count, b) => {
    const approves = `[${approvalsOf(table, b).map((c) => ids[c]).join(", ")}]`;
    const weight = number(weightOf(table, b)), sequence = table.sequences?.[b];
    const more = (count === 1 ? "" : `, "count": ${count}`) +
      (weight === "1" ? "" : `, "weight": ${weight}`) +
      (sequence ? `, "sequence": [${sequence.map(number).join(", ")}]` : "");
    const entry = more ? `{"approves": ${approves}${more}}` : approves;
    lines.add(`    ${entry}${b + 1 < table.counts.length ? "," : ""}`);
  });
  lines.add("  ]\n}");
  return { text: lines.text() };
}

/** In quotes unless a small whole number, so that other programs do not round it. */
function number(value: Rational): string {
  const text = spellNumber(value, String(value));
  return /^\d{1,15}$/.test(text) ? text : `"${text}"`;
}
