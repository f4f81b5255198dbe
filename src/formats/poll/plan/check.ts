// A plan that the caller hands back, perhaps from a certificate, is checked before it is followed.

import { InputError, quote } from "../../../election/errors.ts";
import type { PollPlan } from "../../../election/plan.ts";
import { EXPORTERS } from "../exporters/exporters.ts";

type Test = (value: unknown) => boolean;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText: Test = (value) => typeof value === "string" && value !== "";
const from = (least: number): Test => (value) =>
  Number.isSafeInteger(value) && value as number >= least;
const among = (...words: string[]): Test => (value) => words.includes(value as string);
const listOf = (test: Test): Test => (value) => Array.isArray(value) && value.every(test);
const recordOf = (test: Test): Test => (value) =>
  isRecord(value) && Object.values(value).every(test);
const optional = (test: Test): Test => (value) => value === undefined || test(value);

const isOrigin = among("option", "exporter", "inference");
const isRole = among("voter", "weight", "count", "candidate", "choices", "mark", "time", "ignored");
const isRun: Test = (run) =>
  isRecord(run) && Object.keys(run).length === 4 && from(1)(run.first) &&
  from(run.first as number)(run.last) &&
  isRole(run.role) && isOrigin(run.origin);

const FIELDS: Record<keyof PollPlan, Test> = {
  layout: among("matrix", "transposed", "scores", "ranks", "choices", "long", "lines"),
  exporter: optional(among(...EXPORTERS.keys())),
  encoding: optional(isText),
  sheet: optional(from(1)),
  delimiter: optional(among(",", ";", "\t", "|")),
  titleRows: from(0),
  headerRows: from(0),
  skippedLines: listOf(from(1)),
  columns: listOf(isRun),
  nameColumns: optional(listOf(from(1))),
  skippedColumns: optional(listOf(from(1))),
  costLine: optional(from(1)),
  costColumn: optional(from(1)),
  blankRows: optional(among("skip", "count")),
  candidates: optional(listOf(isText)),
  marks: optional(recordOf(among("yes", "maybe", "no"))),
  otherMarks: optional(among("no")),
  separator: optional(isText),
  wholeNames: optional(listOf((name) => isText(name) && (name as string).length < 4000)),
  mixedLists: optional(listOf(isText)),
  prefixes: optional((value) =>
    listOf(among("bullet", "voter"))(value) && (value as []).length < 3
  ),
  top: optional((value) => value === "all" || from(1)(value)),
  repeats: among("all", "first", "last"),
  origins: recordOf(isOrigin),
};

/** The plan with its columns in order. */
export function checkedPlan(plan: PollPlan): PollPlan {
  if (!isRecord(plan)) throw new InputError(`a plan must be an object, but found ${quote(plan)}`);
  const unknown = Object.keys(plan).find((field) => !Object.hasOwn(FIELDS, field));
  if (unknown !== undefined) throw new InputError(`a plan has no field ${quote(unknown)}`);
  for (const [field, test] of Object.entries(FIELDS)) {
    if (!test(plan[field])) {
      throw new InputError(`the plan has no valid ${field}: found ${quote(plan[field])}`);
    }
  }
  const columns = plan.columns.toSorted((a, b) => a.first - b.first);
  const twice = columns.find(({ first }, i) => first <= columns[i - 1]?.last);
  if (twice) throw new InputError(`the plan gives column ${twice.first} two roles`);
  const turns = plan.layout === "transposed";
  if (!/^(scores|ranks)$/.test(plan.layout) && turns !== (plan.nameColumns !== undefined)) {
    throw new InputError(
      `a plan with the layout ${quote(plan.layout)} ${turns ? "needs" : "cannot have"} nameColumns`,
    );
  }
  return { ...plan, columns };
}
