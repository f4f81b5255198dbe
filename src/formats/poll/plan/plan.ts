// From cells to a plan. The caller's options fill it first, a known exporter second, and inference
// last. What none of them settles is thrown as a question.

import { InputError } from "../../../election/errors.ts";
import type { PlanOrigin, PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";

import { type Reading, warn } from "../../reading.ts";
import type { Cells } from "../cells/cells.ts";
import { type Grid, range } from "../cells/grid.ts";
import { EXPORTERS } from "../exporters/exporters.ts";
import { cellsUnder, type Frame, leftOf, tableIn } from "../frame.ts";
import type { Header } from "../headings.ts";
import { POLL_LAYOUTS } from "../layouts.ts";
import { sightOf } from "../sight.ts";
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
  warnOfUnnamedRows,
} from "./signs.ts";
import { isTransposed, turning } from "./turning.ts";
import { planLines } from "./typed.ts";
import { assignAmounts, assignTime, voterFields } from "./voters.ts";
import { planVotes } from "./votes.ts";

export function planPoll({ grid, sheet, fault }: Cells, reading: Reading): PollPlan {
  const { options, kind } = reading;
  if (kind === "lines") return planLines(grid, sheet, reading);
  let exporter: string | undefined, header: Header | undefined;
  for (const [name, { recognise }] of EXPORTERS) {
    const rows = recognise(grid);
    if (!rows) continue;
    [exporter, grid] = [name, cellsUnder(grid, name, reading)];
    header = { start: rows.titleRows, end: rows.titleRows + rows.headerRows, left: leftOf(grid) };
    break;
  }
  header ??= findHeader(grid);
  if (!exporter && !isTable(grid, header) && !POLL_LAYOUTS.includes(kind)) {
    const namesColumns = [
          options.column ?? [],
          options.weightColumn ?? [],
          options.voterColumn ?? [],
          options.approve ?? [],
        ].flat().length > 0 ||
      [options.ignoreColumns ?? []].flat().some((word) => !/^\d+$/.test(`${word}`));
    const isHeaded = options.headerRows !== undefined &&
      grid.columns > 1 && range(header.start, Math.min(grid.rows, 1000)).every((row) =>
        grid.width(row) === grid.width(grid.rows - 1)
      );
    if (!namesColumns && !isHeaded) {
      return planLines(grid, sheet, reading);
    }
    // Recorded by their numbers, the columns would no longer show that this is a table.
    if (!isHeaded && options.ignoreColumns) {
      reading.record.headerRows ??= header.end - header.start;
    }
  }
  if (fault) throw fault;
  if (options.headerRows !== undefined) header = headerOfLength(grid, options.headerRows, header);
  else if (kind === "long" && !exporter) header = ofLong(grid, header);
  const origin = exporter ? "exporter" : "inference";
  const plan = planTable(grid, {
    exporter,
    sheet,
    ...rowsOf(grid, header, !exporter && !/^(scores|ranks)$/.test(kind), reading),
  }, reading);
  return {
    ...plan,
    origins: { ...plan.origins, headerRows: options.headerRows === undefined ? origin : "option" },
  };
}

/** A list of approvals often has no header: its first candidate or voter then comes again. */
function ofLong(grid: Grid, header: Header): Header {
  const { start, end } = header, top = grid.ids(start);
  const recurs = (row: number): boolean => top.some((id, c) => id !== 0 && id === grid.id(row, c));
  return !hasKnownHeading(grid, start) && range(end, grid.rows).some(recurs)
    ? { ...header, end: start }
    : header;
}

function rowsOf(
  grid: Grid,
  header: Header,
  mayBeSummed: boolean,
  reading: Reading,
): Pick<Frame, "titleRows" | "headerRows" | "skippedLines"> {
  const { start, left } = header;
  if (header.end > grid.rows) throw new InputError("the header would be longer than the file");
  warnOfTitles(grid, header, reading);
  const skipped = skippedRows(grid, header, mayBeSummed, reading);
  // A row that the caller adds to a header which names every column says nothing more of them.
  let { end } = header;
  const names = grid.ids(start).subarray(left + 1);
  const isWhole = new Set(names).size === grid.columns - left - 1 && !names.includes(0);
  if (
    reading.options.headerRows !== undefined && isWhole &&
    end > Math.max(start + 1, findHeader(grid).end)
  ) {
    end = Math.max(start + 1, findHeader(grid).end);
  }
  const skippedLines = [...range(end, header.end), ...skipped].map((row) => grid.line(row));
  return { titleRows: start, headerRows: end - start, skippedLines };
}

function planTable(grid: Grid, frame: Frame, reading: Reading): PollPlan {
  const { options, kind } = reading, exporter = EXPORTERS.get(frame.exporter ?? "");
  const table = tableIn(grid, frame, reading),
    given = POLL_LAYOUTS.includes(kind) ? kind : undefined;
  reading.sight = () => sightOf(table, { columns: [] });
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
  if (given && known.layout && !given.startsWith(known.layout)) {
    warn(
      reading,
      publishable`An export of this kind is read without --format, which may misread it.`,
    );
  }
  if (layout === "matrix" && !given && !exporter) sayRowsAreVoters(survey);
  if (layout === "choices" && !given && !votes.separator && !exporter) warnOfUnnamedRows(survey);
  if (options.repeats && !survey.fields.some(({ role }) => role === "voter")) {
    warn(
      reading,
      publishable`No column tells the voters apart, so every ballot counts. Name one with --voter-column.`,
    );
  }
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
  reading.sight = () => sightOf(table, { columns: runsOf(fields.map(settled)) });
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
