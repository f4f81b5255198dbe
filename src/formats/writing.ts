// What every writer is given, and the steps that they share. The rule for what a format cannot
// hold: an error where a committee could change, and a warning otherwise.

import type { BallotTable, Candidate, Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";
import { option } from "../election/message.ts";
import { exactDecimal } from "../election/money.ts";
import { Rational } from "../election/rational.ts";
import { checkSize } from "./files.ts";
import { counted } from "./reading.ts";

/** An election that is being written. Writers add to `warnings`. */
export interface Writing {
  readonly election: Election;
  /** The format as the caller named it, or else the file's extension. */
  readonly kind: string;
  /** The file's name, without folder and extension. */
  readonly stem: string;
  readonly warnings: string[];
}

export interface Written {
  readonly text: string;
  /** The content of the `.dat` file that goes with it. */
  readonly weights?: string;
}

/** Lines of output, which may not grow past what the readers take. */
export class Lines {
  readonly #lines: string[] = [];
  #size = 0;

  /** Refuses in advance to grow by `size`, if that is too much. */
  expect(size: number, cause: string): void {
    checkSize(this.#size + size, `${cause}, so the output`);
  }

  add(line: string): void {
    checkSize(this.#size += line.length + 1, "the output");
    this.#lines.push(line);
  }

  text(): string {
    return `${this.#lines.join("\n")}\n`;
  }
}

export function approvalsOf({ starts, approvals }: BallotTable, row: number): number[] {
  return Array.from(approvals.subarray(starts[row], starts[row + 1]));
}

export function weightOf({ weights }: BallotTable, row: number): Rational {
  return weights?.[row] ?? Rational.ONE;
}

export function refuseSequences({ election }: Writing, format: string): void {
  if (!election.table.sequences) return;
  throw new InputError(`${format} cannot hold voters' own Thiele sequences; only JSON can`);
}

export function warnOfSeats({ election, warnings }: Writing, format: string): void {
  if (election.k === undefined) return;
  warnings.push(
    `${format} cannot hold the committee size: pass ${option("k", election.k)} when you solve it.`,
  );
}

/** For a format that holds no budget, and perhaps no costs. */
export function warnOfMoney(writing: Writing, format: string, holdsCosts: boolean = false): void {
  const { election: { candidates, budget }, warnings } = writing;
  if (!holdsCosts && candidates.some(({ cost }) => cost)) {
    warnings.push(`${format} cannot hold costs or a budget; JSON and .pb can.`);
  } else if (budget) {
    const flag = option("budget", spellAmount(budget));
    warnings.push(`${format} cannot hold the budget: pass ${flag} when you solve it.`);
  }
  warnOfPoints(writing, format);
}

export function warnOfPoints({ election, warnings }: Writing, format: string): void {
  if (!election.candidates.some(({ points }) => points)) return;
  warnings.push(`${format} cannot hold the points that the ballots gave; JSON can.`);
}

/** A fourth decimal shows that the point in 1.125 does not separate thousands. */
export function spellAmount(value: Rational): string {
  return spellNumber(value).replace(/\.\d{3}$/, "$&0");
}

/** Warns that the file holds `written` in place of the candidates' ids or names. */
export function warnOfChanges(
  { election, warnings }: Writing,
  field: "id" | "name",
  written: readonly string[],
  reason: string,
): void {
  const changed = written.flatMap((text, c) => text === election.candidates[c][field] ? [] : [c]);
  if (changed.length === 0) return;
  const [first] = changed;
  warnings.push(
    `${reason}, which changes the ${field} of ${counted(changed.length, "candidate")}: ` +
      `${quote(election.candidates[first][field])} becomes ${quote(written[first])}.`,
  );
}

/** The text as the readers give it back: trimmed, well formed, with LF and without NUL. */
export function readable(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/\r\n?/g, "\n").replace(/[\0\x1a\p{Surrogate}]/gu, "\ufffd").trim();
}

export function oneLine(text: string): string {
  return readable(text).replaceAll("\n", " ");
}

/** Each candidate's name, with the id or a number added where it would not be the only one. */
export function distinctNames(
  candidates: readonly Candidate[],
  tidy: (text: string) => string,
): string[] {
  const names = candidates.map(({ id, name }) => tidy(name) || tidy(id) || "Candidate");
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  return names.map((name, c) => {
    if (uses.get(name) === 1) return name;
    let distinct = `${name} (${tidy(candidates[c].id)})`;
    while (uses.has(distinct)) distinct += ` (${c + 1})`;
    uses.set(distinct, 1);
    return distinct;
  });
}

/** A cell of a CSV or Pabulib file. Any separator is quoted, since a spreadsheet may split on it. */
export function quotedCell(text: string): string {
  return /[",;|\p{Control}\u2028\u2029]/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The number as the readers take it: a decimal or a fraction, within the limit on digits. */
export function spellNumber(
  value: Rational,
  text: string = exactDecimal(value) ?? `${value}`,
): string {
  if (text.length <= 100) return text;
  // A number that was read with an exponent may need one to be read again.
  const short = (digits: bigint): string =>
    String(digits).replace(/0{1,1000}$/, (zeros) => `e${zeros.length}`);
  const { numerator, denominator } = value;
  const shortened = denominator === 1n
    ? short(numerator)
    : `${short(numerator)}/${short(denominator)}`;
  Rational.from(shortened);
  return shortened;
}
