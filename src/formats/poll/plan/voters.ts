// The columns about the voters: who they are, when they answered, and how much each row counts.

import { InputError } from "../../../election/errors.ts";
import { publishable } from "../../../election/publishable.ts";
import { Unsettled } from "../../doubt.ts";
import { warn } from "../../reading.ts";
import { SAMPLE_ROWS } from "../profile.ts";
import { labelOf, type Table } from "../table.ts";
import { momentsLike } from "../words/dates.ts";
import { isAnonymous } from "../words/identities.ts";
import { Kind } from "../words/marks.ts";
import { type Draft, type Field, listsIn, mayHoldVotes, toLeaveOut } from "./draft.ts";

/** The columns that best tell voters apart: an address, "Voter", the names, and then "ID". */
export function voterFields({ table, fields }: Draft, isLong: boolean): Field[] {
  const given = fields.filter(({ role }) => role === "voter");
  if (given.length > 0) return given;
  const usable = fields.filter(({ role, filled, purpose, marks }) =>
    !role && purpose && filled > (isLong ? 0 : marks)
  );
  const size = (field: Field): number => field.profile.sample.size;
  const hasAddresses = (field: Field): boolean =>
    2 * field.filled > table.rows.length && field.profile.hasAddresses;
  const tiers: ((field: Field) => boolean)[] = [
    (field) => !isLong && /^(name|voter)$/.test(field.purpose!) && hasAddresses(field),
    (field) => field.purpose === "voter" && size(field) > 1,
    (field) => field.purpose === "name" && size(field) > 1,
    // An id that many rows share is a group's or a batch's, and not a voter's.
    (field) =>
      field.purpose === "id" &&
      size(field) > (isLong ? 1 : 0.7 * Math.min(table.rows.length, 1000)),
    (field) =>
      field.purpose === "voter" ||
      isLong && (field.purpose === "name" || /^ballot$/i.test(field.heading)),
  ];
  for (const [rank, tier] of tiers.entries()) {
    const found = usable.filter(tier);
    if (found.length > 0) return rank === 0 ? found.slice(0, 1) : found;
  }
  return [];
}

/** Whether each row names one candidate, and a voter may have several rows. */
export function isLong(draft: Draft, candidate: Field): boolean {
  const { table: { grid, rows }, fields } = draft, isNamed = candidate.purpose === "candidate";
  const { listsSeveral } = listsIn(draft, candidate), voter = voterFields(draft, true);
  if (voter.length === 0 || listsSeveral && !isNamed) return false;
  const keys = rows.map((row) => voter.map(({ index }) => grid.cell(row, index)).join(""));
  const named = keys.filter((key) => !isAnonymous(key));
  const repeats = new Set(named).size < named.length ||
    isNamed && named.length < keys.length && keys[0] !== "";
  if (!isNamed) return repeats;
  // "Option" above nothing but marks is one candidate's column.
  if (candidate.marks === candidate.filled) return repeats && /^cand/i.test(candidate.heading);
  return repeats || fields.length === 2 && !listsSeveral;
}

/** Whether the first two columns are a voter's id and name, and voters have several rows. */
export function hasIdAndName({ table, fields }: Draft): boolean {
  const [id, name, third] = fields;
  return third !== undefined && !id.isChosen && id.purpose !== "metadata" &&
    id.purpose !== "attribute" &&
    id.filled === table.rows.length && name.texts === table.rows.length &&
    id.profile.uses.size > 1 && id.profile.uses.size < id.filled && name.profile.uses.size > 1 &&
    !variesWithin(table, name, id) && variesWithin(table, third, id);
}

/** Gives the roles of a row per approval. Returns the column of marks, if there is one. */
export function assignLong(draft: Draft, named?: Field): Field | undefined {
  const { fields } = draft;
  let voter = voterFields(draft, true);
  // Two voters may share a name, so an id beside it goes first.
  if (hasIdAndName(draft) && voter.every(({ role, purpose }) => !role && purpose === "name")) {
    voter = [fields[0]];
  }
  if (voter.length === 0) {
    voter = fields.filter(({ isChosen, role }) => !isChosen && role !== "weight").slice(0, 1);
  }
  const others = fields.filter((field) =>
    mayHoldVotes(field) && !voter.includes(field) && field.filled > 0
  );
  // A column that is the same in all of a voter's rows, such as their name, holds no candidates.
  const varying = others.filter((field) =>
    voter.some((own) => variesWithin(draft.table, field, own))
  );
  const rest = varying.length > 0 && !named
    ? others.filter((field) =>
      varying.includes(field) || field.holdsMarks && field !== others[0] ||
      field.purpose === "candidate"
    )
    : others;
  const candidate = named ?? rest.find(({ purpose }) => purpose === "candidate") ?? rest[0];
  if (!candidate || voter.length === 0) {
    throw new InputError("expected a column of voters and a column of candidates");
  }
  const graded = fields.filter(({ purpose, heading, role }) =>
    purpose === "attribute" && /^score$/i.test(heading) && !role
  );
  const { approve } = draft.reading.options;
  const marks = [...rest, ...graded].filter((f) =>
    f !== candidate && f.purpose !== "candidate" &&
    (f.holdsMarks || approve && rest.length === 2 || isOwnMark(draft, f, [voter[0], candidate]))
  );
  if (marks.length > 1) {
    throw new Unsettled({
      text: `any of ${
        marks.slice(0, 8).map(labelOf).join(", ")
      } could say whether a row is an approval`,
      remedies: marks.slice(0, 8).map((mark) =>
        toLeaveOut(draft, marks.filter((other) => other !== mark), `if ${labelOf(mark)} does`)
      ),
    });
  }
  for (const field of voter) field.role = "voter";
  candidate.role = "choices";
  if (marks[0]) marks[0].role = "mark";
  return marks[0];
}

/** A few words that depend on neither the voter alone nor the candidate alone: "up" and "down". */
function isOwnMark({ table }: Draft, field: Field, others: Field[]): boolean {
  const { size } = field.profile.sample;
  return size < 7 && 2 * size <= field.filled && field.filled === table.rows.length &&
    others.every((other) => variesWithin(table, field, other));
}

/** Whether two rows that agree under `key` differ under `field`. */
export function variesWithin({ grid, rows }: Table, field: Field, key: Field): boolean {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const last = new Map(sample.map((row) => [grid.id(row, key.index), grid.id(row, field.index)]));
  return sample.some((row) => last.get(grid.id(row, key.index)) !== grid.id(row, field.index));
}

/** Gives the roles of weight and count. A "count" that only adds up each row's ticks is left out. */
export function assignAmounts(draft: Draft): void {
  const { table: { grid, rows }, fields, reading } = draft;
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
    // The CSV writer puts its own "Count" to the left of the candidates, and that is never a total.
    if (
      field.purpose !== "count" || field.role ||
      field.index < candidates[0].index && /^count$/i.test(field.heading)
    ) continue;
    if (!rows.every((row) => Number(grid.cell(row, field.index)) === ticks(row))) continue;
    field.role = "ignored";
    const rest =
      publishable`equals each row's number of approvals, and is left out. If it is a number of voters, call it "Weight".`;
    warn(reading, publishable`Column ${field.index + 1} ${rest}`, `${labelOf(field)} ${rest}`);
  }
  for (const role of ["weight", "count"] as const) {
    const rivals = fields.filter((field) => field.purpose === role && !field.role);
    if (rivals.length === 1) rivals[0].role = role;
    if (rivals.length < 2) continue;
    throw new Unsettled({
      text: `both ${labelOf(rivals[0])} and ${labelOf(rivals[1])} could be the voters' ${role}`,
      remedies: rivals.slice(0, 8).map((kept) =>
        toLeaveOut(draft, rivals.filter((other) => other !== kept), `to use ${labelOf(kept)}`)
      ),
    });
  }
}

/** Some exports list the newest answer first, so a voter's first and last are told by their times. */
export function assignTime({ table, fields }: Draft): void {
  const time = fields.find(({ role, purpose, heading, filled, texts, profile }) =>
    !role && filled === table.rows.length && (purpose === "metadata" || purpose === "attribute") &&
    (texts > 0 || /time|date|created/i.test(heading)) &&
    momentsLike(profile.values)
  );
  if (time) time.role = "time";
}
