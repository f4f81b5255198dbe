// Decides how a table holds its votes, or says which option would.

import { InputError } from "../../election/errors.ts";
import type { Reading } from "../reading.ts";
import { holdsMarks } from "./candidates.ts";
import { likenessOf } from "./choices.ts";
import { argumentFor, type Column, isOpen, labelOf, tallyOf } from "./columns.ts";
import type { LongColumns } from "./long.ts";
import type { Table } from "./table.ts";
import { asksVoter, fold, THINGS } from "./words.ts";

export type Layout =
  | { readonly name: "matrix" | "transposed" }
  | { readonly name: "choices"; readonly questions: Column[] }
  | { readonly name: "long"; readonly columns: LongColumns };

const ORDINAL = /\d+(st|nd|rd|th)?|\b(first|second|third|fourth|fifth|sixth)\b/g;

export function layoutOf(table: Table, columns: Column[], { kind }: Reading): Layout {
  if (kind === "matrix" || kind === "scores" || kind === "ranks") return { name: "matrix" };
  if (kind === "transposed") return { name: kind };
  if (!columns.some(({ isChosen }) => isChosen)) {
    // "City" is not the voter's own if they tick several.
    for (const column of columns) {
      if (column.role === "trait" && likenessOf(table, column).combines) column.role = undefined;
    }
  }
  let open = columns.filter(isOpen);
  if (kind === "long") return { name: kind, columns: longColumns(table, columns, open) };
  const isAssured = kind.startsWith("choices");
  if (!isAssured) {
    if (isTransposed(table, columns, open)) return { name: "transposed" };
    const named = open.find(({ role }) => role === "candidate");
    if (named && isLong(table, columns, named)) {
      return { name: "long", columns: longColumns(table, columns, [named, ...open]) };
    }
  }

  // "Date" may be the question, where nothing else is.
  if (open.every(({ filled }) => filled === 0)) {
    const traits = columns.filter((c) => c.role === "trait" && !c.isIgnored && c.filled > 0);
    const answered = traits.filter((c) => open.length === 0 || likenessOf(table, c).isTicked);
    if (answered.length > 0) open = answered;
  }
  const filled = open.filter(({ filled }) => filled > 0);
  if (open.length === 0) {
    throw new InputError("found no column of votes: name it with --column, or pass --format lines");
  }
  if (open.length === 1 && filled.length === 0 && asksVoter(open[0].heading.split("\n")[0])) {
    throw new InputError(`nobody has answered ${labelOf(open[0])}, so there are no candidates`);
  }
  const marked = isAssured ? [] : filled.filter((column) => isMarked(table, column, open));
  const isMarks = new Set(marked), worded = filled.filter((column) => !isMarks.has(column));
  if (worded.length === 0) return { name: "matrix" };
  if (open[0].isChosen) {
    return marked.length > 0 ? { name: "matrix" } : single(table, columns, worded, isAssured);
  }
  const spread = spreadOf(table, open.filter((column) => !isMarks.has(column)));
  if (spread && marked.length < 2) return { name: "choices", questions: spread };

  const likeness = new Map(worded.map((column) => [column, likenessOf(table, column)]));
  const ticked = worded.filter((column) => likeness.get(column)!.isTicked);
  const recurring = worded.filter((column) => likeness.get(column)!.recurs);
  const asks = ({ heading }: Column): boolean => /[?？]$/.test(heading);
  if (marked.length > 0) {
    const areQuestions = marked.length === 1 || marked.every(asks);
    if (ticked.length === 1 && areQuestions) return { name: "choices", questions: ticked };
    const rivals = ticked.length > 0 || !areQuestions ? ticked : recurring;
    if (rivals.length === 0) return { name: "matrix" };
    throw ambiguity(
      [...rivals, ...marked],
      areQuestions ? "" : "or leave it out with --ignore-column",
    );
  }
  const questions = [ticked, recurring, worded.filter(asks), worded].find(({ length }) => length)!;
  if (questions.length > 1) {
    const mayBeLong = ticked.length === 0 && columns.length === 2;
    throw ambiguity(
      questions,
      mayBeLong ? "or pass --format long if each row is one approval" : "",
    );
  }
  // Blank columns beside a column of different names are candidates whom nobody approves.
  if (recurring.length + ticked.length === 0 && open.length > 2 && worded[0] === columns[0]) {
    return { name: "matrix" };
  }
  return single(table, columns, questions, isAssured);
}

/** Whether the column's marks and numbers are a candidate's, and not the numbers of candidates. */
function isMarked(table: Table, column: Column, open: Column[]): boolean {
  if (!holdsMarks(column)) return false;
  if (column.marks === column.filled) return true;
  if (/^(choice|pick|vote) ?\d+$/i.test(column.heading)) return false;
  if (open.length === 1) return column.numbers === 0 && !likenessOf(table, column).isTicked;
  return column.texts === 0 || !likenessOf(table, column).isTicked;
}

function single(table: Table, columns: Column[], questions: Column[], isAssured: boolean): Layout {
  const isForm = columns.some(({ role, heading }) =>
    role === "about" && /time|zeit/i.test(heading)
  );
  if (isAssured || isForm || questions.length > 1 || !isLong(table, columns, questions[0])) {
    return { name: "choices", questions };
  }
  const rest = columns.filter((column) => isOpen(column) && column !== questions[0]);
  return { name: "long", columns: longColumns(table, columns, [questions[0], ...rest]) };
}

/** Columns such as "Choice 1" and "Choice 2", or one heading above several columns. */
function spreadOf(table: Table, columns: Column[]): Column[] | undefined {
  const stem = ({ heading }: Column): string => fold(heading).replace(ORDINAL, "#");
  const first = columns.findIndex((column, i) => {
    const next = columns[i + 1];
    return next?.index === column.index + 1 &&
      (next.heading === "" || stem(column).includes("#") && stem(column) === stem(next));
  });
  if (first < 0) return undefined;
  const series = columns.slice(first).filter((c) =>
    c.heading === "" || stem(c) === stem(columns[first])
  );
  // "Q1" and "Q2" are different questions, unless the same options stand under both.
  const [own, ...others] = series.map((column) => tallyOf(table, column));
  const shares = others.some((tally) => [...tally.keys()].some((id) => own.has(id)));
  const isNamed = /choice|pick|preference|candidate|vote|approv|wahl|choix/.test(stem(series[0]));
  const repeats = table.rows.filter((row) => {
    const ids = series.map(({ index }) => table.grid.id(row, index)).filter(Boolean);
    return new Set(ids).size < ids.length;
  });
  const isTicked = series.some((column) => likenessOf(table, column).isTicked);
  return isNamed && !isTicked || shares && !isTicked && 10 * repeats.length <= table.rows.length
    ? series
    : undefined;
}

function isTransposed(table: Table, columns: Column[], open: Column[]): boolean {
  const [corner] = columns, others = open.filter((column) => column !== corner);
  if (
    others.length < 2 || others[0].isChosen || 2 * others.filter(holdsMarks).length <= others.length
  ) {
    return false;
  }
  if (holdsMarks(corner) && corner.numbers === 0 || corner.role === "voter") return false;
  const namesVoters = columns.some(({ role }) => role === "voter" || role === "name");
  if (corner.role === "candidate" || THINGS.test(fold(corner.heading)) && !namesVoters) {
    return tallyOf(table, corner).size === table.rows.length;
  }
  return others.every(({ heading }) =>
    /^(voter|ballot|respondent|participant)[ _#]*\d+$/i.test(heading)
  );
}

/** The columns that best tell voters apart: "Voter" before a name, and a name before "ID". */
function voterColumns(table: Table, columns: Column[]): Column[] {
  const usable = columns.filter((c) => !c.isIgnored && c.filled > 0);
  for (const role of ["voter", "name", "id"]) {
    const found = usable.filter((c) => c.role === role && tallyOf(table, c).size > 1);
    if (found.length > 0) return found;
  }
  return usable.filter((c) =>
    c.role === "voter" || c.role === "trait" && /^ballot$/i.test(c.heading)
  );
}

/** Whether each row names one candidate, and a voter may have several rows. */
function isLong(table: Table, columns: Column[], candidate: Column): boolean {
  if (candidate.role !== "candidate" && likenessOf(table, candidate).isTicked) return false;
  const { grid, rows } = table, voter = voterColumns(table, columns);
  if (voter.length === 0) return false;
  const keys = rows.map((row) => voter.map(({ index }) => grid.cell(row, index)).join(""));
  const named = keys.filter((key) => key !== "" && !/^anonym/i.test(key));
  const isBlankBelow = named.length < keys.length && candidate.role === "candidate" &&
    keys[0] !== "";
  const repeats = new Set(named).size < named.length || isBlankBelow;
  if (candidate.role !== "candidate") return repeats;
  // "Option" above nothing but marks is one candidate's column.
  if (candidate.marks === candidate.filled) return repeats && /^cand/i.test(candidate.heading);
  return repeats || columns.length === 2 && !likenessOf(table, candidate).isTicked;
}

function longColumns(table: Table, columns: Column[], open: Column[]): LongColumns {
  let voter = voterColumns(table, columns);
  if (voter.length === 0) voter = columns.filter((c) => c !== open[0] || !c.isChosen).slice(0, 1);
  const rest = [...new Set(open)].filter((column) => !voter.includes(column) && column.filled > 0);
  const candidate = rest.find(({ role }) => role === "candidate") ?? rest[0];
  if (!candidate || voter.length === 0) {
    throw new InputError("expected a column of voters and a column of candidates");
  }
  const graded = columns.filter((c) =>
    c.role === "trait" && /^score$/i.test(c.heading) && !c.isIgnored
  );
  const marks = [...rest, ...graded].filter((c) =>
    c !== candidate && !c.role?.startsWith("cand") && holdsMarks(c)
  );
  if (marks.length > 1) {
    throw new InputError(
      `any of ${marks.map(labelOf).join(", ")} could say whether a row is an approval: ` +
        "leave out the others with --ignore-column",
    );
  }
  return { voter, candidate, mark: marks[0] };
}

function ambiguity(questions: Column[], otherwise: string): InputError {
  const more = questions.length > 8 ? ` and ${questions.length - 8} more` : "";
  return new InputError(
    `the votes could be under any of ${questions.slice(0, 8).map(labelOf).join(", ")}${more}: ` +
      `choose one, as with --column ${argumentFor(questions[0])}${otherwise && `, ${otherwise}`}`,
  );
}
