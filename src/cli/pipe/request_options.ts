// From the fields of a request to the library's options. The fields follow from the commands'
// flags, so a new flag is a new field. One that is misspelt is refused, never passed over.

import type { CheckOptions } from "../../api/check_result.ts";
import type { CompareOptions } from "../../api/compare.ts";
import type { SolveOptions } from "../../api/types.ts";
import type { Election } from "../../election/election.ts";
import { OptionError, quote } from "../../election/errors.ts";
import { Rational } from "../../election/rational.ts";
import type { ReadOptions } from "../../formats/options.ts";
import type { Command, Flag } from "../command.ts";
import { camelCase, namesOf } from "../flag_lookup.ts";
import { analyzeCommand } from "../commands/analyze.ts";
import { checkCommand } from "../commands/check.ts";
import { compareCommand } from "../commands/compare.ts";
import { generateCommand } from "../commands/generate.ts";
import { inspectCommand } from "../commands/inspect.ts";
import { solveCommand } from "../commands/solve.ts";
import { verifyCommand } from "../commands/verify.ts";
import { type SearchFlags, searchOptions } from "../flags.ts";
import { type GroupFlags, groupsOf } from "../group_flags.ts";
import { optionsForCount, READ_FLAGS } from "../reading_flags.ts";

export type Fields = Readonly<Record<string, unknown>>;

export type RequestOptions = SolveOptions & CheckOptions & CompareOptions & {
  readonly committee: string[];
};

interface Field {
  /** The library's name for it. */
  readonly option: string;
  readonly flag?: Flag;
  readonly isForFiles?: boolean;
}

/**
 * The flags whose option in the library has another name, because it collects all uses of the flag.
 */
const LIBRARY_NAMES: Readonly<Record<string, string>> = {
  ignoreColumn: "ignoreColumns",
  sizes: "k",
};

/** Options for reading that have no flag. An answer of `inspect` may hold them. */
const UNFLAGGED_READING = ["plan", "forBudget", "byPoints"];

const UNIQUENESS = switchFor("uniqueness");

/** Each command's fields: its flags but for those of output, and then what only the pipe takes. */
export const FIELDS = {
  solve: fieldsOf(solveCommand, ["groups", "random", UNIQUENESS]),
  check: fieldsOf(checkCommand, ["groups", "random"]),
  compare: fieldsOf(compareCommand, ["groups", "random", UNIQUENESS]),
  analyze: fieldsOf(analyzeCommand, []),
  inspect: fieldsOf(inspectCommand, []),
  generate: fieldsOf(generateCommand, ["model", "count"]),
  certify: fieldsOf(solveCommand, ["groups", "random", UNIQUENESS, "of", "result"]),
  verify: fieldsOf(verifyCommand, ["certificate", switchFor("veripb")]),
  report: fieldsOf(inspectCommand, ["of", "result", "title"]),
};

export type RequestCommand = keyof typeof FIELDS;

function switchFor(option: string): Field {
  return { option, flag: { spelling: `--${option}`, help: "" } };
}

function fieldsOf(
  { flags: { Output: _, ...groups } }: Command,
  more: readonly (string | Field)[],
): Map<string, Field> {
  const fields = new Map<string, Field>(
    UNFLAGGED_READING.map((option) => [option, { option, isForFiles: true }]),
  );
  for (const each of more) {
    const field = typeof each === "string" ? { option: each } : each;
    fields.set(field.option, field);
  }
  for (const flag of Object.values(groups).flat()) {
    const { name, key } = namesOf(flag);
    // In the library, a sequence to compare stands among the rules.
    if (key === "sequences") continue;
    const field = {
      option: LIBRARY_NAMES[key] ?? key,
      flag,
      isForFiles: READ_FLAGS.includes(flag),
    };
    fields.set(name, field).set(field.option, field);
  }
  return fields;
}

export function commandOf(given: unknown): RequestCommand {
  const name = given ?? "solve";
  if (typeof name === "string" && Object.hasOwn(FIELDS, name)) return name as RequestCommand;
  const known = Object.keys(FIELDS).join(", ");
  throw new OptionError(`unknown command ${quote(name)}; expected one of ${known}`);
}

/** The options for reading a file, and the rest. A null stands for a field that is left out. */
export function sortFields(command: RequestCommand, given: Fields): [ReadOptions, Fields] {
  const reading: Record<string, unknown> = {}, rest: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    const field = FIELDS[command].get(name);
    if (!field) throw unknownField(command, name);
    if (value === null) continue;
    const options = field.isForFiles ? reading : rest;
    if (field.option in options) throw new OptionError(`${field.option} is given twice`);
    options[field.option] = valueOf(name, field, value);
  }
  if (rest.of === undefined) return [{ ...readingFor(rest, reading.top), ...reading }, rest];
  // The file is read as it was for the earlier request, whose result is handed back.
  const { command: earlier, ...fields } = rest.of as Fields;
  return [{ ...sortFields(commandOf(earlier), fields)[0], ...reading }, rest];
}

/** What the count asks of the reader, as on the command line. */
function readingFor({ budget, rule, rules }: Fields, top: unknown): ReadOptions {
  const names = Array.isArray(rules) ? rules.map((each) => each?.rule ?? each) : undefined;
  const flags = { budget, rule, rules: names && [names], top };
  const { forBudget, byPoints } = optionsForCount(flags as Parameters<typeof optionsForCount>[0]);
  return { ...forBudget && { forBudget }, ...byPoints && { byPoints } };
}

/** A client whose candidates are numbers may give those wherever a flag lists names, as `<a,b>`. */
export function withIdsAsText(command: RequestCommand, given: Fields): Fields {
  const asText = (list: unknown): unknown[] =>
    [list].flat().map((id) => typeof id === "number" || id instanceof Rational ? String(id) : id);
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => {
      if (value === null) return [name, value];
      if (name === "groups" && Array.isArray(value)) {
        return [name, value.map((g) => g?.members ? { ...g, members: asText(g.members) } : g)];
      }
      const listsNames = FIELDS[command].get(name)?.flag?.spelling.includes("<a,b");
      return [name, listsNames ? asText(value) : value];
    }),
  );
}

function valueOf(name: string, { flag, isForFiles }: Field, value: unknown): unknown {
  if (!flag) return value;
  if (!namesOf(flag).takesValue && typeof value !== "boolean") {
    throw new OptionError(`${name} must be true or false, but found ${quote(value)}`);
  }
  const listsCosts = name === "costs" && Array.isArray(value);
  if (flag.spelling.includes("<file") && typeof value !== "string" && !listsCosts) {
    throw new OptionError(`${name} must be a path, but found ${quote(value)}`);
  }
  if (/<\w+:/.test(flag.spelling) && [value].flat().some((item) => typeof item !== "string")) {
    throw new OptionError(
      `limits such as ${name} take text such as "2:a,b,c", but found ${quote(value)}; ` +
        "groups takes them as data",
    );
  }
  // Text is read as it would be after the flag. R writes a list of one as its item alone.
  const read = (item: unknown): unknown =>
    typeof item === "string" && flag.parse && !isForFiles ? flag.parse(item, name) : item;
  return flag.repeats ? [value].flat().flatMap(read) : read(value);
}

function unknownField(command: RequestCommand, name: string): OptionError {
  const others = Object.entries(FIELDS).filter(([, fields]) => fields.has(name));
  const hint = FIELDS[command].has(camelCase(name))
    ? `write ${camelCase(name)}`
    : others.length > 0
    ? `it needs "command": ${others.map(([other]) => quote(other)).join(" or ")}`
    : `expected id, election or file, or one of ${[...FIELDS[command].keys()].join(", ")}`;
  return new OptionError(`${command} has no option ${quote(name)}; ${hint}`);
}

export function libraryOptions(election: Election, fields: Fields): RequestOptions {
  const flags = fields as SearchFlags & GroupFlags, { groups = [], random } = fields;
  const options = { ...searchOptions(flags), ...random !== undefined && { random } };
  const allGroups = Array.isArray(groups) ? [...groups, ...groupsOf(election, flags)] : groups;
  return { ...options, groups: allGroups } as RequestOptions;
}
