// From a file's content to an election, or to what stands in the way: check the options, decode,
// detect, read, and try each hint before it is given.

import type { Election } from "../election/election.ts";
import { InputError, locate, OptionError, quote } from "../election/errors.ts";
import { message, option, type Wording } from "../election/message.ts";
import { publishable } from "../election/publishable.ts";
import { decode, decodeUtf8 } from "./decode.ts";
import {
  detectFormat,
  extensionOf,
  findFormat,
  formatInBytes,
  formatName,
  isWorkbook,
} from "./detect.ts";
import {
  type Doubt,
  questionOf,
  type ReadingQuestion,
  type ReadingRemark,
  textOf,
  type Trial,
  Unsettled,
} from "./doubt.ts";
import { checkSize } from "./files.ts";
import type { Format } from "./formats.ts";
import {
  checkOptions,
  type ReadOptions,
  type SideFileNames,
  spell,
  withOptions,
  withoutFiles,
} from "./options.ts";
import {
  newRemarks,
  note,
  type Preview,
  type Reading,
  type Remarks,
  warnPrivately,
} from "./reading.ts";

/** A remedy may raise another question, and that one a third. */
const MOST_QUESTIONS = 3;

/** The options that only some formats have a use for. A poll takes them all, but for `sheet`. */
const PARTICULAR = [
  "column",
  "ignoreColumns",
  "weightColumn",
  "voterColumn",
  "separator",
  "headerRows",
  "approve",
  "disapprove",
  "blankRows",
  "repeats",
  "sheet",
] as const;

/** The options of which a poll's plan says nothing. */
const BESIDE_PLAN = [
  ...["plan", "file", "encoding", "weights", "candidates", "candidatesFile", "maxApprovals"],
  ...["costs", "decimalMark", "forBudget", "byPoints"],
];

interface Attempt {
  readonly outcome: Election | InputError;
  readonly remarks: Remarks;
  readonly preview?: () => Preview;
}

export interface Examination extends Attempt {
  /** The one that blocks, if any, comes first. */
  readonly questions: ReadingQuestion[];
  /** The notes and then the warnings, each with the remedies that work. */
  readonly triedRemarks: ReadingRemark[];
}

/** One file, to be read with any number of sets of options. */
export class Examiner {
  #content: Uint8Array | string;
  readonly #isSpare: boolean;
  readonly #names: SideFileNames;
  #zipped: ReturnType<typeof zippedIn> | undefined;
  readonly #done = new Map<string, unknown>();

  /** If nobody else needs the bytes, they are spare, and a large file is not held beside its text. */
  constructor(content: Uint8Array | string, names: SideFileNames = {}, isSpare: boolean = false) {
    if (typeof content !== "string" && !(content instanceof Uint8Array)) {
      throw new OptionError(`expected a file's bytes or text, but found ${quote(content)}`);
    }
    this.#content = content;
    this.#names = names;
    this.#isSpare = isSpare;
  }

  /** Throws only an `OptionError`. Each question gets up to `most` choices. */
  async examine(options: ReadOptions, most: number): Promise<Examination> {
    const attempt = await this.attempt(options), { notes, warnings, doubts } = attempt.remarks;
    const ask = (doubt: Doubt, blocks: boolean): ReturnType<typeof questionOf> =>
      questionOf(doubt, blocks, (more) => this.#trial(options, more, 1), most);
    const remarks: ReadingRemark[] = [];
    // A warning may explain a refusal: a wrong guess at the encoding garbles the marks too.
    let cause: Wording | undefined;
    for (const list of [notes, warnings]) {
      const doubtAt = new Map(doubts.filter((each) => each.list === list).map((d) => [d.at, d]));
      for (const [at, text] of list.entries()) {
        const doubt = doubtAt.get(at)?.doubt ?? { text }, isWarning = list === warnings;
        const { question, words } = await ask(doubt, false);
        list[at] = textOf(words);
        remarks.push({ ...question, isWarning });
        const mayExplain = doubt.isSign || doubt.option === "encoding" ||
          question.choices.length > 0 && !doubt.advice;
        if (isWarning && mayExplain) cause ??= words;
      }
    }
    const questions = remarks.filter(({ choices }) => choices.length > 0)
      .sort((a, b) => Number(b.isWarning) - Number(a.isWarning));
    const { outcome } = attempt;
    if (!(outcome instanceof InputError)) return { ...attempt, questions, triedRemarks: remarks };
    const { file = options.file, line } = outcome;
    const { question, words } = await ask(
      outcome instanceof Unsettled ? outcome.doubt : { text: outcome, line },
      true,
    );
    return {
      ...attempt,
      outcome: new InputError(cause ? message`${words}. ${cause}` : words, { file, line }),
      questions: [question, ...questions],
      triedRemarks: remarks,
    };
  }

  /** One reading, without hints. */
  async attempt(options: ReadOptions): Promise<Attempt> {
    const remarks = newRemarks();
    let reading: Reading | undefined;
    try {
      let format: Format;
      [reading, format] = await this.#open(options, remarks);
      const outcome = await (await format.reader()).read(reading);
      return { outcome, remarks, preview: reading.preview };
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof OptionError) throw error;
      return { outcome: error, remarks, preview: reading?.preview };
    }
  }

  async #trial(given: ReadOptions, more: ReadOptions, depth: number): Promise<Trial> {
    const all = withOptions(given, more), options = withoutFiles(all);
    if (given.plan || spell(given) === spell(all)) return undefined;
    // A remedy made of the file's own words may not be a valid option.
    const { outcome, remarks } = await this.attempt(all).catch((error) => {
      if (error instanceof OptionError) return { outcome: error, remarks: newRemarks() };
      throw error;
    });
    if (!(outcome instanceof InputError)) {
      const isSound = outcome.table.approvals.length > 0 &&
        !remarks.doubts.some(({ doubt }) => doubt.isSign);
      const { voters, candidates } = outcome;
      return isSound ? { options, voters, candidates: candidates.length } : undefined;
    }
    if (!(outcome instanceof Unsettled) || depth === MOST_QUESTIONS) return undefined;
    // An answer that the next question would take back is none.
    const isNew = (name: string): boolean => name === "ignoreColumns" || !(name in more);
    const { remedies = [], values = [] } = outcome.doubt;
    const answers = [
      ...remedies.slice(0, 3).map(({ options }) => options),
      ...values.slice(0, 1).map((value) => ({ approve: [value] })),
    ];
    for (const answer of answers) {
      if (Object.keys(answer).every(isNew) && await this.#trial(all, answer, depth + 1)) {
        return { options, voters: null, candidates: null };
      }
    }
  }

  async #open(options: ReadOptions, remarks: Remarks): Promise<[Reading, Format]> {
    checkOptions(options);
    if (options.plan !== undefined) options = besidePlan(options, remarks.warnings);
    checkSize(this.#content.length);
    const zipped = await (this.#zipped ??= zippedIn(this.#content));
    if (zipped) {
      note(
        remarks,
        publishable`The file was read from a zip archive.`,
        `The archive holds ${quote(zipped.name)}.`,
      );
    }
    const content = zipped?.content ?? this.#content;
    const extension = extensionOf(zipped?.name ?? options.file);
    const name = options.format === undefined ? undefined : formatName(options.format);
    const encoding = options.encoding ?? options.plan?.encoding;
    const bytes = isWorkbook(content) ? content : undefined;
    const named = bytes ? "xlsx" : options.plan !== undefined ? "poll" : name;
    const inBytes = bytes || encoding ? undefined : formatInBytes(content, named);
    let text = bytes
      ? ""
      : inBytes
      ? undefined
      : await decode(content, encoding, remarks, this.#isSpare && !zipped);
    if (content.length === 0) this.#content = text!;
    if (!bytes && !inBytes && !/\S/.test(text!)) throw new InputError("the file is empty");
    const format = inBytes ?? (named ? findFormat(named)! : detectFormat(text!, extension));
    const utf8 = inBytes && content as Uint8Array;
    if (!bytes && format === findFormat("xlsx")) throw new InputError("this is not a workbook");
    checkOptionsApply(options, format, remarks);
    const once = <T>(key: string, make: () => T): T => {
      if (!this.#done.has(key = `${encoding} ${key}`)) this.#done.set(key, make());
      return this.#done.get(key) as T;
    };
    const hasPaper = (options.candidates ?? options.candidatesFile ?? options.costs) !== undefined;
    const { paper, prices, listed } = hasPaper
      ? await once(
        `paper ${options.decimalMark}`,
        async () => (await import("./paper/open.ts")).openPaper(options, this.#names),
      )
      : {};
    const reading: Reading = {
      ...remarks,
      get text(): string {
        return text ??= decodeUtf8(utf8!)!;
      },
      utf8,
      bytes,
      kind: name ?? extension,
      top: options.top === "all" ? Infinity : options.top,
      paper,
      prices,
      weights: await this.#decodeWeights(options.weights),
      options,
      record: recordOf({ ...options, candidates: listed }),
      once,
    };
    return [reading, format];
  }

  async #decodeWeights(content: ReadOptions["weights"]): Promise<Reading["weights"]> {
    if (content === undefined) return undefined;
    const file = this.#names.weights ?? "the weights";
    try {
      checkSize(content.length);
      return { text: await decode(content, undefined, newRemarks()), file };
    } catch (error) {
      throw locate(error, { file });
    }
  }
}

async function zippedIn(
  content: Uint8Array | string,
): Promise<{ name: string; content: Uint8Array } | undefined> {
  return isWorkbook(content) ? (await import("./archive.ts")).zippedFile(content) : undefined;
}

/** A plan settles all that the other options would, but for a text's encoding where it has none. */
function besidePlan(options: ReadOptions, warnings: string[]): ReadOptions {
  const kept = Object.entries(options).filter(([name]) => BESIDE_PLAN.includes(name));
  if (spell(options) !== spell(Object.fromEntries(kept))) {
    warnings.push("The plan is followed as it is, so the other reading options have no effect.");
  }
  return Object.fromEntries(kept);
}

/** The options that can be published as they were given. */
function recordOf(options: ReadOptions): Reading["record"] {
  const { format, encoding, top, separator, headerRows, blankRows, repeats } = options;
  const { candidates, maxApprovals, decimalMark } = options;
  const approve = options.approve && [options.approve].flat();
  const disapprove = options.disapprove && [options.disapprove].flat();
  const record = {
    ...{ format, encoding, top, approve, disapprove, separator, headerRows, blankRows, repeats },
    ...{ candidates, maxApprovals, decimalMark },
  };
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
}

function checkOptionsApply(options: ReadOptions, { takes = [] }: Format, remarks: Remarks): void {
  if (options.weights !== undefined && !takes.includes("weights")) {
    throw new InputError(
      message`${option("weights")} goes with a PrefLib file, and this is not one`,
    );
  }
  for (const name of PARTICULAR) {
    const applies = takes.includes(name) || takes.includes("ignoreColumns") && name !== "sheet";
    if (applies || [options[name] ?? []].flat().length === 0) continue;
    warnPrivately(remarks, message`${option(name)} has no effect on a file in this format.`);
  }
}
