// The columns about the voters: who they are, when they answered, and how much each row counts.

import { InputError } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { Unsettled } from "../../doubt.ts";
import { warn } from "../../reading.ts";
import { labelOf, tallyOf, textsOf } from "../table.ts";
import { momentsOf } from "../words/dates.ts";
import { Kind } from "../words/marks.ts";
import { type Field, isOpen, type Survey, toLeaveOut } from "./fields.ts";
import { likenessOf } from "./separators.ts";

/** The columns that best tell voters apart: an address, "Voter", the names, and then "ID". */
export function voterFields({ table, fields }: Survey, isLong: boolean): Field[] {
  const given = fields.filter(({ role }) => role === "voter");
  if (given.length > 0) return given;
  const usable = fields.filter(({ role, filled, hint, marks }) =>
    !role && hint && filled > (isLong ? 0 : marks)
  );
  const size = (field: Field): number => tallyOf(table, field, 1000).size;
  const hasAddresses = (field: Field): boolean =>
    2 * field.filled > table.rows.length &&
    textsOf(table, field, 20).some((text) => text.includes("@"));
  const tiers: ((field: Field) => boolean)[] = [
    (field) => !isLong && /^(name|voter)$/.test(field.hint!) && hasAddresses(field),
    (field) => field.hint === "voter" && size(field) > 1,
    (field) => field.hint === "name" && size(field) > 1,
    // The id of a group or a batch comes again and again.
    (field) =>
      field.hint === "id" && size(field) > (isLong ? 1 : 0.7 * Math.min(table.rows.length, 1000)),
    (field) =>
      field.hint === "voter" ||
      isLong && (field.hint === "name" || /^ballot$/i.test(field.heading)),
  ];
  for (const [rank, tier] of tiers.entries()) {
    const found = usable.filter(tier);
    if (found.length > 0) return rank === 0 ? found.slice(0, 1) : found;
  }
  return [];
}

/** Whether each row names one candidate, and a voter may have several rows. */
export function isLong(survey: Survey, candidate: Field): boolean {
  const { table: { grid, rows }, fields } = survey, isNamed = candidate.hint === "candidate";
  const { isTicked } = likenessOf(survey, candidate), voter = voterFields(survey, true);
  if (voter.length === 0 || isTicked && !isNamed) return false;
  const keys = rows.map((row) => voter.map(({ index }) => grid.cell(row, index)).join(""));
  const named = keys.filter((key) => key !== "" && !/^anonym/i.test(key));
  const repeats = new Set(named).size < named.length ||
    isNamed && named.length < keys.length && keys[0] !== "";
  if (!isNamed) return repeats;
  // "Option" above nothing but marks is one candidate's column.
  if (candidate.marks === candidate.filled) return repeats && /^cand/i.test(candidate.heading);
  return repeats || fields.length === 2 && !isTicked;
}

/** Gives the roles of a row per approval. Returns the column of marks, if there is one. */
export function assignLong(survey: Survey, named?: Field): Field | undefined {
  const { fields } = survey;
  let voter = voterFields(survey, true);
  if (voter.length === 0) {
    voter = fields.filter(({ isChosen, role }) => !isChosen && role !== "weight").slice(0, 1);
  }
  const rest = fields.filter((field) =>
    isOpen(field) && !voter.includes(field) && field.filled > 0
  );
  const candidate = named ?? rest.find(({ hint }) => hint === "candidate") ?? rest[0];
  if (!candidate || voter.length === 0) {
    throw new InputError("expected a column of voters and a column of candidates");
  }
  const graded = fields.filter(({ hint, heading, role }) =>
    hint === "trait" && /^score$/i.test(heading) && !role
  );
  const { approve } = survey.reading.options;
  const marks = [...rest, ...graded].filter((f) =>
    f !== candidate && f.hint !== "candidate" &&
    (f.holdsMarks || approve && rest.length === 2 || isOwnMark(survey, f, [voter[0], candidate]))
  );
  if (marks.length > 1) {
    throw new Unsettled({
      text: `any of ${
        marks.slice(0, 8).map(labelOf).join(", ")
      } could say whether a row is an approval`,
      remedies: marks.slice(0, 8).map((mark) =>
        toLeaveOut(survey, marks.filter((other) => other !== mark), `if ${labelOf(mark)} does`)
      ),
    });
  }
  for (const field of voter) field.role = "voter";
  candidate.role = "choices";
  if (marks[0]) marks[0].role = "mark";
  return marks[0];
}

/** A few words that depend on neither the voter alone nor the candidate alone: "up" and "down". */
function isOwnMark({ table }: Survey, field: Field, others: Field[]): boolean {
  const { grid } = table, rows = table.rows.slice(0, 1000), { size } = tallyOf(table, field, 1000);
  const varies = ({ index }: Field): boolean => {
    const seen = new Map(rows.map((row) => [grid.id(row, index), grid.id(row, field.index)]));
    return rows.some((row) => seen.get(grid.id(row, index)) !== grid.id(row, field.index));
  };
  return size < 7 && 2 * size <= field.filled && field.filled === table.rows.length &&
    others.every(varies);
}

export function assignAmounts(survey: Survey): void {
  const { table: { grid, rows }, fields, reading } = survey;
  const candidates = fields.filter(({ role }) => role === "candidate");
  const known = new Map<number, number>();
  const ticks = (row: number): number => {
    if (!known.has(row)) {
      known.set(
        row,
        candidates.filter(({ index }) => grid.kind(grid.id(row, index)) === Kind.Yes).length,
      );
    }
    return known.get(row)!;
  };
  for (const field of candidates.length > 0 ? fields : []) {
    // To the left, "Count" is what we write ourselves, and never a total.
    if (
      field.hint !== "count" || field.role ||
      field.index < candidates[0].index && /^count$/i.test(field.heading)
    ) continue;
    if (!rows.every((row) => Number(grid.cell(row, field.index)) === ticks(row))) continue;
    field.role = "ignored";
    const rest =
      publishable`equals each row's number of approvals, and is left out. If it is a number of voters, call it "Weight".`;
    warn(reading, publishable`Column ${field.index + 1} ${rest}`, `${labelOf(field)} ${rest}`);
  }
  for (const role of ["weight", "count"] as const) {
    const rivals = fields.filter((field) => field.hint === role && !field.role);
    if (rivals.length === 1) rivals[0].role = role;
    if (rivals.length < 2) continue;
    throw new Unsettled({
      text: `both ${labelOf(rivals[0])} and ${labelOf(rivals[1])} could be the voters' ${role}`,
      remedies: rivals.slice(0, 8).map((kept) =>
        toLeaveOut(survey, rivals.filter((other) => other !== kept), `to use ${labelOf(kept)}`)
      ),
    });
  }
}

/** Some exports list the newest answer first, so a voter's first and last are told by their times. */
export function assignTime({ table, fields }: Survey): void {
  const time = fields.find(({ role, hint, heading, filled, index, texts }) =>
    !role && filled === table.rows.length && (hint === "about" || hint === "trait") &&
    (texts > 0 || /time|date|created/i.test(heading)) &&
    momentsOf(table.rows.map((row) => table.grid.cell(row, index)))
  );
  if (time) time.role = "time";
}
