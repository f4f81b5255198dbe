// abcvoting's `.abc.yaml`. It has indices for candidates, no counts, and weights that are positive
// decimals; it refuses keys of ours, so names go in comments.

import { lcm } from "../../election/integers.ts";
import { exactDecimal } from "../../election/money.ts";
import { Rational } from "../../election/rational.ts";
import { counted } from "../reading.ts";
import {
  approvalsOf,
  Lines,
  oneLine,
  refuseSequences,
  warnOfChanges,
  warnOfMoney,
  weightOf,
  type Writing,
  type Written,
} from "../writing.ts";

/** Up to this many voters in all, voters with the same ballot are listed one by one. */
const MOST_LISTED = 1_000_000;

export function write(writing: Writing): Written {
  const { candidates, table, voters, k, source } = writing.election, { warnings } = writing;
  refuseSequences(writing, "abcvoting's YAML");
  warnOfMoney(writing, "abcvoting's YAML");
  const indices = candidates.map((_, c) => `${c}`);
  warnOfChanges(writing, "id", indices, "abcvoting numbers its candidates from 0");

  const lists = voters <= Math.max(MOST_LISTED, table.counts.length);
  if (!lists) {
    warnings.push("Voters with the same ballot are written as one voter, with their total weight.");
  }
  const rows = Array.from(table.counts, (count, b) => ({
    ballot: `[${approvalsOf(table, b).join(", ")}]`,
    copies: lists ? count : 1,
    weight: weightOf(table, b).multiply(Rational.from(lists ? 1 : count)),
  })).filter(({ weight }) => weight.numerator > 0n);
  if (rows.length < table.counts.length) {
    const ballots = counted(table.counts.length - rows.length, "ballot");
    warnings.push(`abcvoting refuses a weight of 0, so the file is without ${ballots}.`);
  }
  const weights = decimals(rows.map(({ weight }) => weight), warnings);

  const lines = new Lines();
  const addList = (key: string, items: string[]): void => {
    lines.add(`${key}: [`);
    rows.forEach(({ copies }, r) => {
      for (let copy = 0; copy < copies; copy++) lines.add(`  ${items[r]},`);
    });
    lines.add("  ]");
  };
  candidates.forEach(({ name }, c) => {
    if (name !== indices[c]) lines.add(`# candidate ${c}: ${quoted(name)}`);
  });
  if (source?.title) lines.add(`description: ${quoted(oneLine(source.title))}`);
  lines.add(`num_cand: ${candidates.length}`);
  if (k !== undefined) lines.add(`committeesize: ${k}`);
  addList("profile", rows.map(({ ballot }) => ballot));
  if (weights.some((weight) => weight !== "1")) addList("voter_weights", weights);
  return { text: lines.text() };
}

function decimals(weights: Rational[], warnings: string[]): string[] {
  let texts = weights.map(exactDecimal);
  if (texts.includes(undefined)) {
    const scale = new Rational(weights.reduce((all, { denominator }) => lcm(all, denominator), 1n));
    warnings.push(
      `abcvoting cannot hold a weight such as ${weights[texts.indexOf(undefined)]}, so every ` +
        `weight is multiplied by ${scale}. So is every score; the winners are the same.`,
    );
    texts = weights.map((weight) => String(weight.multiply(scale)));
  }
  // What is past the limit on digits could not be read again.
  for (const text of texts) if (text!.length > 100) Rational.from(text!);
  return texts as string[];
}

/** A JSON string, with escapes too for what YAML takes as a line break or forbids. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
