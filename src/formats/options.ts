// The reading options: what they are, what they may hold, and how the command line spells them.

import { InputError, OptionError, quote } from "../election/errors.ts";
import { joinMessages, type Message, option } from "../election/message.ts";
import type { PollPlan, RecordedOptions, Repeats } from "../election/plan.ts";
import { type Numeric, Rational } from "../election/rational.ts";

/** What a project costs. */
export interface ProjectCost {
  /** The project's name or id. */
  readonly name: string;
  /** A number, or an amount as people type it: `€12,500` or `12 500,00 zł`. */
  readonly cost: Numeric;
  /** Other texts by which the ballots may name it, such as its id. */
  readonly aliases?: readonly string[];
}

/**
 * What the content of a file cannot tell. Each option matches the command line's. A column is named
 * by its heading, a part of it that no other has, or its number from 1. A JavaScript number is
 * always its position, even where the headings are numbers too.
 */
export interface ReadOptions {
  /**
   * The format, where detection fails: `pabulib`, `preflib`, `abcvoting`, `json`, `blt`, `abif`,
   * `rankings`, `poll` or an extension; or the layout of a poll: `matrix`, `transposed`, `scores`, `ranks`,
   * `choices`, `choices-joined`, `long` or `lines`.
   */
  readonly format?: string;
  /** The text's encoding, by its WHATWG label, such as `windows-1250` or `shift_jis`. */
  readonly encoding?: string;
  /** Approve each voter's first so many ranks, categories or grades, or whatever they list. */
  readonly top?: number | "all";
  /** The marks or categories that mean approval. Every other value then means no. */
  readonly approve?: string | readonly string[];
  /** A poll's marks that mean no. The others keep their meaning. */
  readonly disapprove?: string | readonly string[];
  /** Whether a blank line among the ballots of a single column is a voter. */
  readonly blankRows?: "count" | "skip";
  /** Which ballots count when a voter answered more than once. The default counts all, and warns. */
  readonly repeats?: Repeats;
  /** A PrefLib `.dat` file: its path for `readElection`, and its content for `parseElection`. */
  readonly weights?: string | Uint8Array;
  /**
   * The poll's question to count: a column, a question or contest that spans columns, or the words
   * that their headings start with. Several are pooled.
   */
  readonly column?: string | number | readonly (string | number)[];
  /** The poll's columns to leave out. */
  readonly ignoreColumns?: readonly (string | number)[];
  /** The poll's column of weights. */
  readonly weightColumn?: string | number;
  /** The poll's column that tells voters apart. */
  readonly voterColumn?: string | number;
  /** What stands between the options in one cell. */
  readonly separator?: string;
  /** How many rows the poll's header has. */
  readonly headerRows?: number;
  /** The workbook's sheet, by its name or its number from 1. */
  readonly sheet?: string | number;
  /**
   * The options on the ballot, in their order. Answers match them up to case, spacing, Unicode form
   * and the shape of quotes. Any other answer is an error.
   */
  readonly candidates?: readonly string[];
  /** The same list, a name on each line: a path for `readElection`, and content otherwise. */
  readonly candidatesFile?: string | Uint8Array;
  /** A ballot that approves more than this many is an overvote, and counts as blank. */
  readonly maxApprovals?: number;
  /**
   * The projects' costs: a list, or a CSV or workbook with a row for each project. Give a file's
   * path to `readElection`, and its content to `parseElection`. It lists the candidates too.
   */
  readonly costs?: readonly ProjectCost[] | string | Uint8Array;
  /** What stands before the cents, where the costs leave it open, as `12.500` does. */
  readonly decimalMark?: "." | ",";
  /** A budget will be counted, so costs in the options' own text are taken: `Pond (€5,000)`. */
  readonly forBudget?: boolean;
  /** The count goes by points, as `greedy` does, so ranked and cumulative ballots need no `top`. */
  readonly byPoints?: boolean;
  /** A poll's `source.plan`, changed or not. It is followed as it is, and nothing is inferred. */
  readonly plan?: PollPlan;
  /** The name to use in messages. Its extension helps to tell the format. */
  readonly file?: string;
}

/** The options that are files of their own. */
export const SIDE_FILES = ["weights", "costs", "candidatesFile"] as const;

export type SideFile = typeof SIDE_FILES[number];

/** What to call them in messages. */
export type SideFileNames = Partial<Record<SideFile, string>>;

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string" && value !== "";
const isFrom = (least: number): Test => (value) =>
  Number.isSafeInteger(value) && value as number >= least;
const isName: Test = (value) => typeof value === "string" || isFrom(1)(value);
const oneOrMore = (test: Test): Test => (value) => [value].flat().every(test);

const isContent: Test = (value) => typeof value === "string" || value instanceof Uint8Array;
const isFilled: Test = (value) => typeof value === "string" && value.trim() !== "";
const listOf = (test: Test): Test => (value) => Array.isArray(value) && value.every(test);
const isFlag: Test = (value) => typeof value === "boolean";
const isProjectCost: Test = (value) => {
  const { name, cost, aliases = [] } = (value ?? {}) as Partial<ProjectCost>;
  return isFilled(name) && listOf(isFilled)(aliases) &&
    (["string", "number", "bigint"].includes(typeof cost) || cost instanceof Rational);
};

type Tests = Record<string, [test: Test, expected: string]>;

/** The options that can answer a question about a file, each with its test and what that wants. */
const ANSWERS = {
  format: [(value) => typeof value === "string", "the name of a format"],
  encoding: [isText, "the name of an encoding"],
  sheet: [(value) => isName(value) || value === 0, "a name or a number from 1"],
  headerRows: [isFrom(0), "a whole number from 0"],
  column: [oneOrMore(isName), "headings or numbers from 1"],
  ignoreColumns: [oneOrMore(isName), "headings or numbers from 1"],
  voterColumn: [isName, "a heading or a number from 1"],
  weightColumn: [isName, "a heading or a number from 1"],
  separator: [isText, "some text"],
  approve: [(value) => oneOrMore(isText)(value) && /[^\s,]/.test(`${value}`), "one or more marks"],
  disapprove: [oneOrMore(isText), "one or more marks"],
  blankRows: [(value) => value === "count" || value === "skip", '"count" or "skip"'],
  top: [(value) => value === "all" || isFrom(1)(value), 'a whole number from 1, or "all"'],
  repeats: [
    (value) => value === "all" || value === "first" || value === "last",
    '"all", "first" or "last"',
  ],
  candidates: [(value) => listOf(isFilled)(value) && `${value}` !== "", "a list of names"],
  maxApprovals: [isFrom(1), "a whole number from 1"],
  decimalMark: [(value) => value === "." || value === ",", '"." or ","'],
} satisfies Tests;

const OPTIONS: Tests = {
  ...ANSWERS,
  candidatesFile: [isContent, "a file"],
  costs: [
    (value) => isContent(value) || listOf(isProjectCost)(value) && `${value}` !== "",
    "a file, or a list of { name, cost }",
  ],
  forBudget: [isFlag, "true or false"],
  byPoints: [isFlag, "true or false"],
};

/** The name of an option that can settle a question about a file. */
export type ReadingOption = Exclude<
  keyof ReadOptions,
  "weights" | "plan" | "file" | "candidatesFile" | "costs" | "forBudget" | "byPoints"
>;

const NAMES = Object.keys(ANSWERS) as ReadingOption[];

export function checkOptions(options: ReadOptions): void {
  for (const [name, [test, expected]] of Object.entries(OPTIONS)) {
    const value = options[name as keyof ReadOptions];
    if (value === undefined || test(value)) continue;
    throw new OptionError(`${name} must be ${expected}, but found ${quote(value)}`);
  }
}

/** The options without the file's name and the bytes of other files, so that they can be shown. */
export function withoutFiles(options: ReadOptions): ReadOptions {
  const isShown = ([name, value]: [string, unknown]): boolean =>
    name !== "weights" && name !== "file" && !(value instanceof Uint8Array);
  return Object.fromEntries(Object.entries(options).filter(isShown));
}

/** `options` with `more` on top. Columns that are left out add up, as on the command line. */
export function withOptions(options: ReadOptions, more: ReadOptions): ReadOptions {
  if (!more.ignoreColumns) return { ...options, ...more };
  const ignoreColumns = [...new Set([options.ignoreColumns ?? [], more.ignoreColumns].flat())];
  return { ...options, ...more, ignoreColumns };
}

/** The options for a message. Those that name other files are left out. */
export function mentionsOf(options: ReadOptions): Message {
  const inQuotes = (name: string): string =>
    /[",]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
  const mentions = NAMES.flatMap((name) => {
    const values = [options[name] ?? []].flat();
    if (values.length === 0) return [];
    if (name === "approve") return option(name, values.join(","));
    if (name === "candidates") return option(name, options.candidates!.map(inQuotes).join(","));
    return values.map((value) => option(name, value));
  });
  return joinMessages(mentions, " ");
}

/** The options as they are typed into a shell. */
export function spell(options: ReadOptions): string {
  return String(mentionsOf(options));
}

/**
 * The reading options that a certificate records, once they are known to be nothing else. The
 * values of a plan are checked when it is followed.
 */
export function checkedRecord(record: unknown): RecordedOptions {
  if (typeof record !== "object" || record === null || Array.isArray(record)) {
    throw new InputError(`the reading options must be an object, but found ${quote(record)}`);
  }
  const unknown = Object.entries(record).find(([key, value]) =>
    key !== "plan" && !Object.hasOwn(OPTIONS, key) ||
    SIDE_FILES.includes(key as SideFile) && isContent(value)
  )?.[0];
  if (unknown !== undefined) throw new InputError(`${quote(unknown)} is not a reading option`);
  try {
    checkOptions(record);
  } catch (error) {
    throw new InputError(`the reading option ${(error as InputError).reason}`);
  }
  return record;
}
