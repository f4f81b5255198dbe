// What every reader is given, and the phrases that they share.

import { InputError, quote } from "../election/errors.ts";
import { LIMITS } from "../election/limits.ts";
import { message, option, type Wording } from "../election/message.ts";
import type {
  ColumnRole,
  MarkMeaning,
  PlanOrigin,
  RecordedOptions,
  Repeats,
} from "../election/plan.ts";
import { fixed, notAVoters, type Publishable, publishable } from "../election/publishable.ts";
import { plural, quotedList } from "../election/words.ts";
import type { BallotPaper, PriceList } from "./ballot_paper.ts";
import { type Doubt, type ReadingRemedy, textOf, Unsettled } from "./doubt.ts";
import type { ReadingOption, ReadOptions } from "./options.ts";

/** What is said of a file. Write to it with `note` and `warn`. */
export interface Remarks {
  /** For the terminal. What is pushed here directly is not published. */
  readonly notes: string[];
  readonly warnings: string[];
  readonly published: { readonly notes: Publishable[]; readonly warnings: Publishable[] };
  /** The remarks that get hints once the file has been read, and where each stands. */
  readonly doubts: { readonly doubt: Doubt; readonly list: string[]; readonly at: number }[];
  /** Options that would pin this reading down, for `inspect`. */
  readonly pins: { -readonly [Name in keyof ReadOptions]: ReadOptions[Name] };
}

/** One file on its way to becoming an election. */
export interface Reading extends Remarks {
  /** The decoded content, with every line ending in LF. Empty for a workbook. */
  readonly text: string;
  /** For a format that reads bytes: the file, if it is UTF-8. `text` is then decoded only on use. */
  readonly utf8?: Uint8Array;
  /** The content of a workbook. */
  readonly bytes?: Uint8Array;
  /** The format as the caller named it, or else the file's extension; in lower case. */
  readonly kind: string;
  /** How many ranks to approve: Infinity for all, and undefined when the caller did not say. */
  readonly top?: number;
  readonly weights?: { readonly text: string; readonly file: string };
  /** The options on the ballot, where the caller listed them or gave their costs. */
  readonly paper?: BallotPaper;
  /** The costs that the caller gave. */
  readonly prices?: PriceList;
  /** As the caller gave them, and checked. */
  readonly options: ReadOptions;
  /** The options as they may be published. A reader adds the columns and sheet, by number. */
  readonly record: { -readonly [Name in keyof RecordedOptions]: RecordedOptions[Name] };
  /** Work that is done once for all the trials of one text. */
  readonly once: <T>(key: string, make: () => T) => T;
  /** What `inspect` shows of a poll, as far as the reader has come. */
  preview?: () => Preview;
}

/** A column of a poll, or a row of a transposed one. */
export interface InspectedColumn {
  /** Its position, from 1. */
  readonly number: number;
  /** Its heading, from all the rows of the header. */
  readonly heading: string;
  /** What it is for. Absent while that is open. */
  readonly role?: ColumnRole;
  /** What settled that. */
  readonly origin?: PlanOrigin;
  /** Where it could hold votes: the number of the first column of the same question. */
  readonly question?: number;
  /** Its first few different cells. */
  readonly samples: readonly string[];
}

/** One of the marks under a poll's candidates. */
export interface InspectedMark {
  /** The cell's text. Empty for a blank. */
  readonly text: string;
  /** What it means. */
  readonly meaning: MarkMeaning;
  /** How many cells hold it. */
  readonly cells: number;
}

/** What `inspect` shows of a table. */
export interface Preview {
  readonly columns: readonly InspectedColumn[];
  readonly marks: readonly InspectedMark[];
}

export function newRemarks(): Remarks {
  return { notes: [], warnings: [], published: { notes: [], warnings: [] }, doubts: [], pins: {} };
}

/** Says what was left out or assumed. `detail` replaces it in the terminal, and may name voters. */
export function note(remarks: Remarks, text: Publishable, detail?: Wording | Doubt): void {
  remarks.published.notes.push(text);
  add(remarks, remarks.notes, detail ?? text);
}

/** Says what was irregular, likewise. A doubt's remedies are tried, and suggested if they work. */
export function warn(remarks: Remarks, text: Publishable, detail?: Wording | Doubt): void {
  remarks.published.warnings.push(text);
  add(remarks, remarks.warnings, detail ?? text);
}

/** A warning for the terminal alone. What is published says only that there was one. */
export function warnPrivately(remarks: Remarks, detail: Wording | Doubt): void {
  add(remarks, remarks.warnings, detail);
}

/** Warns that an option has no effect. `ending` continues the sentence: " on rankings". */
export function warnOfUnused(remarks: Remarks, name: ReadingOption, ending: Publishable): void {
  const text = publishable`A reading option has no effect${ending}.`;
  warn(remarks, text, message`${option(name)} has no effect${ending}.`);
}

function add({ doubts }: Remarks, list: string[], remark: Wording | Doubt): void {
  if (typeof remark === "string") return void list.push(remark);
  const doubt = "text" in remark ? remark : { text: remark };
  doubts.push({ doubt, list, at: list.length });
  list.push(textOf(doubt.text));
}

/** A candidate's cost as a file has it, before the amounts are read together. */
export interface CostCell {
  readonly text: string;
  readonly line?: number;
  /** The label of the row or column, which may name a currency. That of the first cell counts. */
  readonly heading?: string;
}

/** Warns when a file's header and its body disagree, as they do in a file cut short. */
export function compareCount(
  reading: Reading,
  noun: string,
  stated: string | undefined,
  found: number,
): void {
  if (stated && /^\d{1,16}$/.test(stated) && Number(stated) !== found) {
    const claim = counted(Number(stated), noun);
    warn(reading, publishable`The file states ${claim}, but holds ${found}.`);
  }
}

/** Says what became of the ballots of the voters, such as `example`, who answered more than once. */
export function sayRepeats(
  remarks: Remarks,
  repeats: Repeats | undefined,
  { voters, example, isPerCandidate, otherwise = [] }: {
    voters: number;
    example: string;
    isPerCandidate?: boolean;
    otherwise?: ReadingRemedy[];
  },
): void {
  if (voters === 0) return;
  const again = isPerCandidate ? fixed("on a candidate more than once") : fixed("more than once");
  const kept = repeats === "first" || repeats === "last"
    ? publishable`only the ${fixed(repeats)} answer counts`
    : isPerCandidate
    ? fixed("any approval counts, once")
    : fixed("every answer counts");
  const text = publishable`${counted(voters, "voter")} answered ${again}, and ${kept}.`;
  if (repeats !== undefined) return note(remarks, text);
  warn(remarks, text, {
    text: `${quote(example)} has several rows. In all, ${text}`,
    remedies: [
      ...(["last", "first"] as const).map((repeats) => ({
        options: { repeats },
        effect: `to count only the ${repeats}`,
      })),
      ...otherwise,
    ],
  });
}

/**
 * Those of a file's marks or categories that the option `approve` names, whatever their case.
 * Undefined without the option. A name may itself hold commas.
 */
export function approvedAmong(reading: Reading, values: readonly string[]): string[] | undefined {
  const { approve } = reading.options;
  if (approve === undefined) return undefined;
  const keyOf = (text: string): string =>
    text.normalize("NFC").toLowerCase().replaceAll("\ufe0f", "").trim().replace(/\s*,\s*/g, ",");
  const known = new Set(values.map(keyOf)), named = new Set<string>(), absent: string[] = [];
  for (const list of [approve].flat()) {
    const pieces = list.split(",").filter((piece) => piece.trim() !== "");
    for (let start = 0, end; start < pieces.length; start = end) {
      const key = (): string => keyOf(pieces.slice(start, end!).join(","));
      for (end = Math.min(pieces.length, start + 8); end > start + 1 && !known.has(key());) end--;
      if (known.has(key())) named.add(key());
      else absent.push(pieces[start].trim());
    }
  }
  if (absent.length > 0) {
    const text = message`${option("approve")} names ${quotedList(absent)}, but the file has only ${
      quotedList(values)
    }`;
    if (named.size === 0) throw new Unsettled({ text, option: "approve", values });
    warn(
      reading,
      publishable`A mark that was to mean approval is not in the file.`,
      message`${text}.`,
    );
  }
  return values.filter((value) => named.has(keyOf(value)));
}

export function tooManyCandidates(line?: number): InputError {
  return new InputError(`there are more than the limit of ${LIMITS.candidates} candidates`, {
    line,
  });
}

export function onlyTotals(): InputError {
  return new InputError(
    "the file holds no ballots, only totals for each candidate. A count needs each voter's ballot, " +
      "to know who approves the same candidates: export the individual answers",
  );
}

export function needsTop(what: string): InputError {
  return new Unsettled({
    text: `the ballots are ${what}, not approvals`,
    remedies: [
      { options: { top: "all" }, effect: "to approve whatever each voter lists" },
      { options: { top: 1 }, effect: "to approve their first rank" },
      { options: { top: 2 }, effect: "to approve their first two, and so on" },
    ],
  });
}

export function describeTop(top: number): Publishable {
  if (top === Infinity) return publishable`Voters approve whatever they list.`;
  if (top === 1) return publishable`Voters approve their first rank.`;
  return publishable`Voters approve their first ${top} ranks.`;
}

/** `noun` is a word of the program's, and never of a file's. */
export function counted(count: number, noun: string): Publishable {
  return notAVoters(`${count} ${plural(count, noun)}`);
}
