// What a reader cannot settle, and the ways out that it can think of. A hint is a promise, so no
// way is offered until it has been tried on the file.

import { InputError } from "../election/errors.ts";
import { type ReadingOption, type ReadOptions, spell } from "./options.ts";

export interface Way {
  readonly options: ReadOptions;
  /** Ends the phrase "pass OPTIONS ...": "to count each voter's last ballot". */
  readonly effect: string;
}

export interface Doubt {
  /** What was found. For a refusal a clause, and for a warning whole sentences. */
  readonly text: string;
  readonly line?: number;
  readonly ways: readonly Way[];
  /** The option that settles it, where that is not the first way's first. */
  readonly option?: ReadingOption;
  /** What that option can be made of, where the ways cannot list every answer. */
  readonly values?: readonly string[];
  /** What else can be done, by hand: "correct the cell". */
  readonly advice?: string;
  /** It is a sign of a misread, so that no hint may lead to a reading that has it. */
  readonly isSign?: boolean;
}

/** A refusal that an option may settle. `read.ts` turns it into a plain `InputError`. */
export class Unsettled extends InputError {
  readonly doubt: Doubt;

  constructor(doubt: Doubt) {
    super(doubt.text, { line: doubt.line });
    this.name = "Unsettled";
    this.doubt = doubt;
  }
}

/** One answer to a question about a file. It has been tried, and the file can be read with it. */
export interface ReadingChoice {
  /** The whole set of reading options to use, with those that were already given. */
  readonly options: ReadOptions;
  /** What it adds, as typed on the command line: `--repeats last`. */
  readonly flags: string;
  /** What it does, as the end of a sentence: "to count each voter's last ballot". */
  readonly effect: string;
  /** How many voters are then read. Null if a further question must be settled first. */
  readonly voters: number | null;
  /** How many candidates are then read, or null likewise. */
  readonly candidates: number | null;
}

/** Something about a file that only its owner can settle. */
export interface ReadingQuestion {
  /** What was found. */
  readonly text: string;
  /** The line that shows it. */
  readonly line?: number;
  /** Whether the file is refused until this is settled. Otherwise `text` says how it is taken. */
  readonly blocks: boolean;
  /** The option that settles it. Absent if only a change to the file can. */
  readonly option?: ReadingOption;
  /** The answers that work. */
  readonly choices: readonly ReadingChoice[];
  /** For `approve`, the marks to pick from. */
  readonly values?: readonly string[];
  /** What else can be done. */
  readonly advice?: string;
}

/** A message spells out this many choices. */
export const MOST_HINTS = 4;

/** The question with its ways out, for an error or a warning. */
export function phrase({ text, blocks, choices, advice }: ReadingQuestion): string {
  const hints = choices.slice(0, MOST_HINTS).map(({ flags, effect }) => `${flags} ${effect}`);
  const ways = [hints.length > 0 && `pass ${hints.join(", or ")}`, advice].filter(Boolean);
  if (ways.length === 0) return text;
  const all = ways.join("; or ");
  return blocks ? `${text}: ${all}` : `${text} ${all[0].toUpperCase()}${all.slice(1)}.`;
}

/** What came of reading a file with some options. Undefined if nothing sound did. */
export type Trial = Pick<ReadingChoice, "options" | "voters" | "candidates"> | undefined;

/** The doubt as a question, with up to `most` of its ways that pass their trial. */
export async function questionOf(
  { text, line, ways, values, advice, option }: Doubt,
  blocks: boolean,
  attempt: (more: ReadOptions) => Promise<Trial>,
  most: number,
): Promise<ReadingQuestion> {
  const choices: ReadingChoice[] = [];
  for (const { options, effect } of ways.slice(0, 2 * most)) {
    const trial = await attempt(options);
    if (trial && choices.push({ ...trial, flags: spell(options), effect }) === most) break;
  }
  const chosen = ways.find(({ options }) => spell(options) === choices[0]?.flags);
  option ??= Object.keys(chosen?.options ?? {})[0] as ReadingOption | undefined;
  return { text, line, blocks, option, choices, values, advice };
}
