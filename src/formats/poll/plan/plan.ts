// From cells to a plan. The caller's options fill it first, a known exporter second, and inference
// last. What none of them settles is thrown as a question.

import { InputError } from "../../../election/errors.ts";
import type { PlanOrigin, PollPlan } from "../../../election/plan.ts";
import type { Reading } from "../../reading.ts";
import type { Cells } from "../cells/cells.ts";
import { type Grid, range } from "../cells/grid.ts";
import { EXPORTERS } from "../exporters/exporters.ts";
import { cellsUnder, type Frame, leftOf, tableIn } from "../frame.ts";
import type { Header } from "../headings.ts";
import { POLL_LAYOUTS } from "../layouts.ts";
import { previewOf } from "../preview.ts";
import { fold } from "../words/folding.ts";
import { spreadMarks } from "./candidates.ts";
import { type Field, fieldsOf, isOpen, runsOf, type Survey } from "./fields.ts";
import { findHeader, hasKnownHeading, headerOfLength } from "./header.ts";
import { isTable } from "./is_table.ts";
import { wordsFor } from "./naming.ts";
import { skippedRows, warnOfTitles } from "./rows.ts";
import {
  refuseTotals,
  refuseUnsavedFormulas,
  sayRowsAreVoters,
  warnOfLeftOut,
  warnOfOptions,
  warnOfUnnamedRows,
} from "./signs.ts";
import { isTransposed, turning } from "./turning.ts";
import { planLines } from "./typed.ts";
import { assignAmounts, assignTime, voterFields } from "./voters.ts";
import { planVotes } from "./votes.ts";

export function planPoll(cells: Cells, reading: Reading): PollPlan {
  const { options, kind } = reading, { sheet, fault } = cells;
  if (kind === "lines") return planLines(cells.grid, sheet, reading);
  const { exporter, grid, found } = recognised(cells.grid, reading);
  if (!exporter && !isTable(grid, found) && !callsForTable(grid, found, reading)) {
    return planLines(grid, sheet, reading);
  }
  if (fault) throw fault;
  const isGiven = options.headerRows !== undefined;
  let header = isGiven ? headerOfLength(grid, options.headerRows!, found) : found;
  if (!isGiven && kind === "long" && !exporter) header = ofLong(grid, header);
  if (header.end > grid.rows) throw new InputError("the header would be longer than the file");
  warnOfTitles(grid, header, reading);
  const skipped = skippedRows(grid, header, !exporter && !/^(scores|ranks)$/.test(kind), reading);

  // A row that the caller adds under a header which names every column says nothing more of them.
  const { start, left } = header, names = grid.ids(start).subarray(left + 1);
  const isWhole = new Set(names).size === grid.columns - left - 1 && !names.includes(0);
  const end = isWhole ? Math.min(header.end, Math.max(start + 1, found.end)) : header.end;
  const skippedLines = [...range(end, header.end), ...skipped].map((row) => grid.line(row));
  const frame = { exporter, sheet, titleRows: start, headerRows: end - start, skippedLines };
  return planTable(grid, frame, reading);
}

/** The exporter whose signature the grid has, its cells, and the header that is found unaided. */
function recognised(
  cells: Grid,
  reading: Reading,
): { exporter?: string; grid: Grid; found: Header } {
  for (const [exporter, { recognise }] of EXPORTERS) {
    const rows = recognise(cells);
    if (!rows) continue;
    const grid = cellsUnder(cells, exporter, reading), start = rows.titleRows;
    return { exporter, grid, found: { start, end: start + rows.headerRows, left: leftOf(grid) } };
  }
  return { grid: cells, found: findHeader(cells) };
}

/** Whether the options make sense only of a table. */
function callsForTable(
  grid: Grid,
  { start, end }: Header,
  { options, kind, record }: Reading,
): boolean {
  const { column, weightColumn, voterColumn, approve, headerRows, ignoreColumns = [] } = options;
  if (
    POLL_LAYOUTS.includes(kind) || [column, weightColumn, voterColumn, approve].flat().some(Boolean)
  ) return true;
  if ([ignoreColumns].flat().some((word) => /\D/.test(`${word}`))) {
    // Recorded by their numbers, the columns would no longer show that this is a table.
    record.headerRows ??= end - start;
    return true;
  }
  const width = grid.width(grid.rows - 1);
  return headerRows !== undefined && grid.columns > 1 &&
    range(start, Math.min(grid.rows, 1000)).every((row) => grid.width(row) === width);
}

/** A list of approvals often has no header: its first candidate or voter then comes again. */
function ofLong(grid: Grid, header: Header): Header {
  const { start, end } = header, top = grid.ids(start);
  const recurs = (row: number): boolean => top.some((id, c) => id !== 0 && id === grid.id(row, c));
  return !hasKnownHeading(grid, start) && range(end, grid.rows).some(recurs)
    ? { ...header, end: start }
    : header;
}

function planTable(grid: Grid, frame: Frame, reading: Reading): PollPlan {
  const { options, kind } = reading, exporter = EXPORTERS.get(frame.exporter ?? "");
  const table = tableIn(grid, frame, reading),
    given = POLL_LAYOUTS.includes(kind) ? kind : undefined;
  reading.preview = () => previewOf(table, { columns: [] });
  const known = exporter?.settle?.(table, reading) ?? {};
  const upright = { table, reading, exporter, layout: given ?? known.layout };
  let survey: Survey = surveyed(
    upright,
    kind === "transposed" ? { ...options, weightColumn: undefined } : options,
  );
  refuseUnsavedFormulas(survey);
  refuseTotals(survey);
  const isGraded = /^(scores|ranks)$/.test(`${survey.layout}`) && !options.approve;
  if (kind === "transposed" || (!survey.layout || isGraded) && !exporter && isTransposed(survey)) {
    frame = { ...frame, ...turning(survey) };
    const turned = {
      table: tableIn(grid, frame, reading),
      reading,
      layout: isGraded ? kind : "matrix",
      isTurned: true,
    };
    survey = surveyed(turned, {
      weightColumn: kind === "transposed" ? options.weightColumn : undefined,
    });
  }
  const votes = planVotes(survey, isGraded), repeats = options.repeats ?? known.repeats ?? "all";
  if (votes.layout !== "long") {
    for (const field of voterFields(survey, false)) field.role = "voter";
  }
  assignAmounts(survey);
  if (repeats !== "all") assignTime(survey);
  const layout = survey.isTurned && !isGraded ? "transposed" : votes.layout;
  pin(survey, { ...frame, ...votes, layout });

  warnOfLeftOut(survey, layout === "long");
  if (layout === "matrix" && !given && !exporter) sayRowsAreVoters(survey);
  if (layout === "choices" && !given && !votes.separator && !exporter) warnOfUnnamedRows(survey);
  warnOfOptions(survey, layout, known.layout);
  const originOf = (option: unknown, habit: unknown): PlanOrigin =>
    option ? "option" : habit ? "exporter" : "inference";
  return {
    ...known,
    ...frame,
    ...votes,
    layout,
    columns: runsOf(survey.fields, "ignored"),
    repeats,
    origins: {
      layout: originOf(given, known.layout),
      headerRows: originOf(options.headerRows !== undefined, exporter),
      ...(votes.marks && { marks: originOf(options.approve, exporter?.mark) }),
      ...(votes.separator && { separator: originOf(options.separator, false) }),
      ...(repeats !== "all" && { repeats: originOf(options.repeats, true) }),
    },
  };
}

function surveyed(survey: Omit<Survey, "fields">, options: Reading["options"]): Survey {
  const { table, reading } = survey, fields = fieldsOf(survey, options);
  const approved = new Set(
    [reading.options.approve ?? []].flat().flatMap((list) => [list, ...list.split(",")]).map(fold),
  );
  spreadMarks(
    table,
    fields.filter(isOpen),
    (id, field) => field.holdsMarks || approved.has(fold(table.grid.text(id))),
  );
  const settled = (field: Field): Field =>
    field.role || isOpen(field) ? field : {
      ...field,
      role: field.hint === "weight" || field.hint === "count" ? field.hint : "ignored",
    };
  reading.preview = () => previewOf(table, { columns: runsOf(fields.map(settled)) });
  return { ...survey, fields };
}

/** The options that say what inference has found. */
function pin({ fields, reading: { pins }, isTurned }: Survey, plan: Partial<PollPlan>): void {
  const words = (...roles: string[]): string[] | undefined => {
    const some = fields.filter(({ role }) => roles.includes(`${role}`));
    return some.length > 0 && !isTurned ? wordsFor(fields, some) : undefined;
  };
  const yeses = Object.entries(plan.marks ?? {}).filter(([, meaning]) => meaning !== "no");
  const approve = yeses.filter(([, meaning]) => meaning === "yes" || Number(plan.top ?? 1) !== 1)
    .map(([text]) => text);
  Object.assign(pins, {
    format: plan.wholeNames ? undefined : plan.layout,
    headerRows: plan.headerRows,
    column: words("candidate", "choices", "mark"),
    weightColumn: words("weight")?.[0],
    separator: plan.wholeNames || plan.mixedLists ? undefined : plan.separator,
    approve: approve.length > 0 ? approve : undefined,
  });
}
