// From cells to a plan. The caller's options fill it first, a known exporter second, and inference
// last. What none of them settles is thrown as a question.

import { InputError } from "../../../election/errors.ts";
import { message, option } from "../../../election/message.ts";
import type { PlanOrigin, PollLayout, PollPlan } from "../../../election/plan.ts";
import { publishable } from "../../../election/publishable.ts";
import { type Reading, warn, warnOfUnused } from "../../reading.ts";
import { cellsUnder, leftOf, type TableBounds, tableIn } from "../bounds.ts";
import type { Cells } from "../cells/cells.ts";
import { type Grid, range } from "../cells/grid.ts";
import { exporterNamed, EXPORTERS } from "../exporters/exporters.ts";
import type { Header } from "../headings.ts";
import { POLL_LAYOUTS } from "../layouts.ts";
import { previewOf } from "../preview.ts";
import { SAMPLE_ROWS } from "../profile.ts";
import { possibleIdsIn } from "../signs/left_out.ts";
import { checkSigns } from "../signs/signs.ts";
import type { Column } from "../table.ts";
import { fold } from "../words/folding.ts";
import { rankInCell } from "../words/ranks.ts";
import { blankRowsOfTable } from "./blank_rows.ts";
import { findColumnsOfMarks } from "./candidates.ts";
import { assignCosts, costRowsOf } from "./costs.ts";
import { type Draft, type Field, fieldsOf, mayHoldVotes, runsOf } from "./draft.ts";
import { findHeader, hasKnownHeading, headerOfLength } from "./header.ts";
import { wordsFor } from "./naming.ts";
import { skippedRows } from "./rows.ts";
import { isTable } from "./table_or_lines.ts";
import { planTransposing, rowsAreCandidates } from "./transposed.ts";
import { planLines } from "./typed.ts";
import { assignAmounts, assignTime, voterFields } from "./voters.ts";
import { planVotes } from "./votes.ts";

export interface Planned {
  readonly plan: PollPlan;
  /** The left-out columns in which a repeated value may be a repeated voter. */
  readonly possibleIds?: readonly Column[];
}

export function planPoll(cells: Cells, reading: Reading): Planned {
  const { options, kind } = reading, { sheet, fault } = cells;
  if (kind === "lines") return { plan: planLines(cells.grid, sheet, reading) };
  const { exporter, grid, found } = recognised(cells.grid, reading);
  if (!exporter && !isTable(grid, found) && !callsForTable(grid, found, reading)) {
    return { plan: planLines(grid, sheet, reading) };
  }
  if (fault) throw fault;
  const isGiven = options.headerRows !== undefined;
  let header = isGiven ? headerOfLength(grid, options.headerRows!, found) : found;
  if (!isGiven && kind === "long" && !exporter) header = headerOfLong(grid, header);
  if (header.end > grid.rows) throw new InputError("the header would be longer than the file");
  const costRows = kind === "transposed" || kind === "long" ? [] : costRowsOf(grid, header, found);
  const mayBeSummed = !exporter && kind !== "scores" && kind !== "ranks";
  const skipped = skippedRows(grid, header, { mayBeSummed, costRows }, reading);
  const [costRow] = costRows;
  checkSigns("header", { grid, header, skipped, costRow, reading });

  // A row that the caller adds under a header which names every column says nothing more of them.
  const { start, left } = header, names = grid.ids(start).subarray(left + 1);
  const isWhole = new Set(names).size === grid.columns - left - 1 && !names.includes(0);
  const end = isWhole ? Math.min(header.end, Math.max(start + 1, found.end)) : header.end;
  const skippedLines = [...range(end, header.end), ...skipped].map((row) => grid.line(row));
  const bounds = { exporter, sheet, titleRows: start, headerRows: end - start, skippedLines };
  return planTable(grid, bounds, costRow === undefined ? undefined : grid.line(costRow), reading);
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
  const ofTables = [column, weightColumn, voterColumn, approve, options.disapprove];
  if (POLL_LAYOUTS.includes(kind) || ofTables.flat().some(Boolean)) return true;
  if ([ignoreColumns].flat().some((word) => /\D/.test(`${word}`))) {
    // Recorded by their numbers, the columns would not show that this is a table.
    record.headerRows ??= end - start;
    return true;
  }
  const width = grid.width(grid.rows - 1);
  return headerRows !== undefined && grid.columns > 1 &&
    range(start, Math.min(grid.rows, SAMPLE_ROWS)).every((row) => grid.width(row) === width);
}

/** A list of approvals often has no header: its first candidate or voter then comes again. */
function headerOfLong(grid: Grid, header: Header): Header {
  const { start, end } = header, top = grid.ids(start);
  const recurs = (row: number): boolean => top.some((id, c) => id !== 0 && id === grid.id(row, c));
  return !hasKnownHeading(grid, start) && range(end, grid.rows).some(recurs)
    ? { ...header, end: start }
    : header;
}

function planTable(
  grid: Grid,
  bounds: TableBounds,
  costLine: number | undefined,
  reading: Reading,
): Planned {
  const { options, kind } = reading, exporter = exporterNamed(bounds.exporter);
  const table = tableIn(grid, bounds, reading);
  const given = POLL_LAYOUTS.includes(kind) ? kind : undefined;
  reading.preview = () => previewOf(table, { columns: [] });
  const known = exporter?.settle?.(table, reading) ?? {};
  // In a transposed table, the option names a row of weights.
  const weightRow = kind === "transposed" ? options.weightColumn : undefined;
  let draft = draftOf(
    { table, reading, exporter, layout: given ?? known.layout },
    weightRow === undefined ? options : { ...options, weightColumn: undefined },
  );
  checkSigns("table", draft);
  const costColumn = assignCosts(draft);
  const isGraded = (draft.layout === "scores" || draft.layout === "ranks") && !options.approve;
  if (
    kind === "transposed" ||
    (!draft.layout || isGraded) && !exporter && rowsAreCandidates(draft, costColumn !== undefined)
  ) {
    bounds = { ...bounds, ...planTransposing(draft) };
    const layout = isGraded ? kind : "matrix";
    draft = draftOf(
      { table: tableIn(grid, bounds, reading), reading, layout, isTransposed: true },
      { weightColumn: weightRow },
    );
  }
  const votes = planVotes(draft, isGraded), repeats = options.repeats ?? known.repeats ?? "all";
  if (votes.layout !== "long") {
    for (const field of voterFields(draft, false)) field.role = "voter";
  }
  assignAmounts(draft);
  if (repeats !== "all") assignTime(draft);
  const layout = draft.isTransposed && !isGraded ? "transposed" : votes.layout;
  const originOf = (byOption: unknown, byExporter: unknown): PlanOrigin =>
    byOption ? "option" : byExporter ? "exporter" : "inference";
  const plan: PollPlan = {
    ...known,
    ...bounds,
    ...votes,
    layout,
    columns: runsOf(draft.fields, "ignored"),
    ...(layout !== "choices" && !draft.isTransposed && { costLine }),
    ...((layout === "long" || draft.isTransposed) && { costColumn }),
    ...(layout === "choices" && blankRowsOfTable(draft)),
    repeats,
    origins: {
      layout: originOf(given, known.layout),
      headerRows: originOf(options.headerRows !== undefined, exporter),
      ...(votes.marks && { marks: originOf(options.approve, exporter?.mark) }),
      ...(votes.separator && { separator: originOf(options.separator, false) }),
      ...(repeats !== "all" && { repeats: originOf(options.repeats, true) }),
    },
  };
  recordPins(draft, plan);
  checkSigns("plan", { ...draft, plan });
  warnOfOptions(draft, layout, known.layout);
  return { plan, possibleIds: possibleIdsIn({ ...draft, plan }) };
}

function draftOf(draft: Omit<Draft, "fields">, options: Reading["options"]): Draft {
  const { table, reading } = draft, fields = fieldsOf(draft, options);
  const approved = new Set(
    [reading.options.approve ?? []].flat().flatMap((list) => [list, ...list.split(",")]).map(fold),
  );
  findColumnsOfMarks(
    fields.filter(mayHoldVotes),
    (text, field) =>
      field.holdsMarks || approved.has(fold(text)) ||
      draft.layout === "ranks" && rankInCell(text) !== undefined,
  );
  // If planning stops at a question, `inspect` shows the roles that the headings suggest.
  const withLikelyRole = (field: Field): Field =>
    field.role || mayHoldVotes(field) ? field : {
      ...field,
      role: field.purpose === "weight" || field.purpose === "count" ? field.purpose : "ignored",
    };
  reading.preview = () => previewOf(table, { columns: runsOf(fields.map(withLikelyRole)) });
  return { ...draft, fields };
}

/** Warns of an option that does nothing here, or that goes against what is known of the exporter. */
function warnOfOptions({ fields, reading }: Draft, layout: PollLayout, usual?: PollLayout): void {
  const { options } = reading;
  const has = (...roles: string[]): boolean => fields.some(({ role }) => roles.includes(`${role}`));
  if (usual && usual !== layout && !options.approve) {
    warn(
      reading,
      publishable`A layout was named, which may misread an export of this kind.`,
      message`An export of this kind is read without ${option("format")}, which may misread it.`,
    );
  }
  for (const name of ["approve", "disapprove"] as const) {
    if (!options[name] || has("candidate", "mark")) continue;
    warnOfUnused(reading, name, publishable`, since the ballots name their candidates`);
  }
  if (options.separator && layout !== "choices") {
    warnOfUnused(reading, "separator", publishable`, since no cell is read as a list`);
  }
  if (options.repeats && !has("voter")) {
    const text = publishable`No column tells the voters apart, so every ballot counts.`;
    warn(reading, text, { text, advice: message`name one with ${option("voterColumn")}` });
  }
}

/** Records the options that would give this reading with no inference, which `inspect` shows. */
function recordPins({ fields, reading: { pins }, isTransposed }: Draft, plan: PollPlan): void {
  const words = (...roles: string[]): string[] | undefined => {
    const some = fields.filter(({ role }) => roles.includes(`${role}`));
    return some.length > 0 && !isTransposed ? wordsFor(fields, some) : undefined;
  };
  const approve = Object.entries(plan.marks ?? {})
    .filter(([, meaning]) =>
      meaning === "yes" || meaning === "maybe" && Number(plan.top ?? 1) !== 1
    )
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
