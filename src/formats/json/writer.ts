// The project's own file, a ballot to a line. It holds all that a count can depend on, but for
// the record of an official count.

import { exactDecimal } from "../../election/money.ts";
import type { Rational } from "../../election/rational.ts";
import {
  approvalsOf,
  Lines,
  spellNumber,
  weightOf,
  type Writing,
  type Written,
} from "../writing.ts";

export function write({ election, warnings }: Writing): Written {
  const { candidates, table, k, budget, currency, official } = election;
  if (official?.winners ?? official?.threshold ?? official?.withdrawn ?? official?.categories) {
    warnings.push("JSON cannot hold the record of the official count; a .pb file can.");
  }
  const lines = new Lines(), ids = candidates.map(({ id }) => JSON.stringify(id));
  lines.add('{\n  "version": 1,');
  if (k !== undefined) lines.add(`  "k": ${k},`);
  if (budget) lines.add(`  "budget": ${amount(budget)},`);
  if (currency) lines.add(`  "currency": ${JSON.stringify(currency)},`);
  lines.add('  "candidates": [');
  candidates.forEach(({ id, name, cost, points }, c) => {
    const more = (name === id ? "" : `, "name": ${JSON.stringify(name)}`) +
      (cost ? `, "cost": ${amount(cost)}` : "") + (points ? `, "points": ${number(points)}` : "");
    const entry = more ? `{"id": ${ids[c]}${more}}` : ids[c];
    lines.add(`    ${entry}${c + 1 < candidates.length ? "," : ""}`);
  });
  lines.add('  ],\n  "ballots": [');
  table.counts.forEach((count, b) => {
    const approves = `[${approvalsOf(table, b).map((c) => ids[c]).join(", ")}]`;
    const weight = number(weightOf(table, b)), sequence = table.sequences?.[b];
    const more = (count === 1 ? "" : `, "count": ${count}`) +
      (weight === "1" ? "" : `, "weight": ${weight}`) +
      (sequence ? `, "sequence": [${sequence.map((term) => number(term)).join(", ")}]` : "");
    const entry = more ? `{"approves": ${approves}${more}}` : approves;
    lines.add(`    ${entry}${b + 1 < table.counts.length ? "," : ""}`);
  });
  lines.add("  ]\n}");
  return { text: lines.text() };
}

/** In quotes unless a small whole number, so that other programs do not round it. */
function number(value: Rational, spelling?: string): string {
  const text = spellNumber(value, spelling ?? String(value));
  return /^\d{1,15}$/.test(text) ? text : `"${text}"`;
}

/** Money reads better as a decimal than as a fraction. */
function amount(value: Rational): string {
  return number(value, exactDecimal(value));
}
