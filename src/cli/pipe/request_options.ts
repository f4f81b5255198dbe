// From the fields of a request to the library's options. The fields follow from the commands'
// flags, so a new flag is a new field. One that is misspelt is refused, never passed over.

import type { CheckOptions } from "../../api/check_result.ts";
import type { CompareOptions } from "../../api/compare.ts";
import type { SolveOptions } from "../../api/types.ts";
import type { Election } from "../../election/election.ts";
import { OptionError, quote } from "../../election/errors.ts";
import type { ReadOptions } from "../../formats/options.ts";
import type { Command, Flag } from "../command.ts";
import { checkCommand } from "../commands/check.ts";
import { compareCommand } from "../commands/compare.ts";
import { solveCommand } from "../commands/solve.ts";
import { type SearchFlags, searchOptions } from "../flags.ts";
import { type GroupFlags, groupsOf } from "../group_flags.ts";
import { READ_FLAGS } from "../reading_flags.ts";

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

/** Where the library's option is not the flag's, because it takes in all uses of the flag. */
const LIBRARY_NAMES: Readonly<Record<string, string>> = {
  ignoreColumn: "ignoreColumns",
  sizes: "k",
};

const UNIQUENESS: Field = { option: "uniqueness", flag: { spelling: "--uniqueness", help: "" } };

export const FIELDS = {
  solve: fieldsOf(solveCommand).set("uniqueness", UNIQUENESS),
  check: fieldsOf(checkCommand),
  compare: fieldsOf(compareCommand).set("uniqueness", UNIQUENESS),
};

export type RequestCommand = keyof typeof FIELDS;

function fieldsOf({ flags: { Output: _, ...groups } }: Command): Map<string, Field> {
  const fields = new Map<string, Field>([
    ["groups", { option: "groups" }],
    ["random", { option: "random" }],
    ["plan", { option: "plan", isForFiles: true }],
  ]);
  for (const flag of Object.values(groups).flat()) {
    const name = camelCase(/--([\w-]+)/.exec(flag.spelling)![1]), key = flag.option ?? name;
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

function camelCase(name: string): string {
  return name.replace(/[-_.](\w)/g, (_, letter) => letter.toUpperCase());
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
  return [reading, rest];
}

function valueOf(name: string, { flag, isForFiles }: Field, value: unknown): unknown {
  if (!flag) return value;
  if (!flag.spelling.includes("<") && typeof value !== "boolean") {
    throw new OptionError(`${name} must be true or false, but found ${quote(value)}`);
  }
  if (flag.spelling.includes("<file") && typeof value !== "string") {
    throw new OptionError(`${name} must be a path, but found ${quote(value)}`);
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
  for (const limit of [flags.groupMax ?? [], flags.groupMin ?? []].flat()) {
    if (typeof limit?.names === "string") continue;
    throw new OptionError(
      `groupMax and groupMin take text such as "2:a,b,c", but found ${quote(limit)}`,
    );
  }
  const allGroups = Array.isArray(groups) ? [...groups, ...groupsOf(election, flags)] : groups;
  return { ...options, groups: allGroups } as RequestOptions;
}
