// What a reader cannot decide, and the options that might decide it. An option is suggested only
// after reading the file with it has worked.

import { InputError } from "../election/errors.ts";
import {
  joinMessages,
  Message,
  message,
  type MessagePart,
  partsOf,
  type Remedy,
  type Wording,
} from "../election/message.ts";
import { capitalised } from "../election/words.ts";
import { mentionsOf, type ReadingOption, type ReadOptions, spell } from "./options.ts";

export type ReadingRemedy = Remedy<ReadOptions>;

export interface Doubt {
  /** What was found. For a refusal a clause, and for a warning whole sentences. */
  readonly text: Wording;
  /** The file at fault, where that is not the one with the ballots. */
  readonly file?: string;
  readonly line?: number;
  /** The options to try. Those that work are suggested. */
  readonly remedies?: readonly ReadingRemedy[];
  /** The option that settles it, where that is not the first one of the first remedy. */
  readonly option?: ReadingOption;
  /** The values to pick from for that option, where the remedies cannot list every answer. */
  readonly values?: readonly string[];
  /** What else can be done, by hand: "correct the cell". */
  readonly advice?: Wording;
  /** It is a sign of a misread, so an option that leads to it is never suggested. */
  readonly isSign?: boolean;
}

/** A refusal that an option may settle. `examine.ts` turns it into a plain `InputError`. */
export class Unsettled extends InputError {
  readonly doubt: Doubt;

  constructor(doubt: Doubt) {
    super(doubt.text, { file: doubt.file, line: doubt.line });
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
  /** The same in pieces, with each option that it mentions as data. */
  readonly parts: readonly MessagePart[];
  /** The file that shows it, where that is another than the ballots, such as a sheet of costs. */
  readonly file?: string;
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
  /** The same in pieces, with each option that it mentions as data. */
  readonly adviceParts?: readonly MessagePart[];
}

/** A note or a warning about a file, with its remedies, if it has any, as `choices`. */
export interface ReadingRemark extends ReadingQuestion {
  /** Whether it tells of something irregular, rather than of what was left out or assumed. */
  readonly isWarning: boolean;
}

/** A message spells out this many choices. */
export const MOST_HINTS = 4;

/** What came of reading a file with some options. Undefined if it failed or seemed misread. */
export type Trial = Pick<ReadingChoice, "options" | "voters" | "candidates"> | undefined;

export function textOf(wording: Wording): string {
  return String(new Message(partsOf(wording)));
}

/**
 * Tries the doubt's remedies until `most` have worked. Returns the doubt as a question with those
 * as its choices, and as the words of an error or a warning.
 */
export async function questionOf(
  { text, file, line, remedies = [], values, advice, option }: Doubt,
  blocks: boolean,
  attempt: (more: ReadOptions) => Promise<Trial>,
  most: number,
): Promise<{ question: ReadingQuestion; words: Wording }> {
  const choices: ReadingChoice[] = [], working: ReadingRemedy[] = [];
  for (const remedy of remedies.slice(0, 2 * most)) {
    const trial = await attempt(remedy.options);
    if (!trial) continue;
    choices.push({ ...trial, flags: spell(remedy.options), effect: remedy.effect });
    if (working.push(remedy) === most) break;
  }
  option ??= Object.keys(working[0]?.options ?? {})[0] as ReadingOption | undefined;
  const question = {
    text: textOf(text),
    parts: partsOf(text),
    file: file ?? (text instanceof InputError ? text.file : undefined),
    line,
    blocks,
    option,
    choices,
    values,
    advice: advice && textOf(advice),
    adviceParts: advice ? partsOf(advice) : undefined,
  };
  return { question, words: withHints(text, blocks, working.slice(0, MOST_HINTS), advice) };
}

function withHints(
  text: Wording,
  blocks: boolean,
  remedies: readonly ReadingRemedy[],
  advice: Wording | undefined,
): Wording {
  const hints = remedies.map(({ options, effect }) => message`${mentionsOf(options)} ${effect}`);
  const steps = [
    ...hints.length > 0 ? [message`pass ${joinMessages(hints, ", or ")}`] : [],
    ...advice ? [advice] : [],
  ];
  if (steps.length === 0) return text;
  const all = joinMessages(steps, "; or "), [first, ...rest] = all.parts;
  if (blocks) return message`${text}: ${all}`;
  const sentence = new Message([typeof first === "string" ? capitalised(first) : first, ...rest]);
  return message`${text} ${sentence}.`;
}
