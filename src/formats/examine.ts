// From a file's content to an election, or to what stands in the way: check the options, decode,
// detect, read, and try each hint before it is given.

import type { Election } from "../election/election.ts";
import { InputError, locate, OptionError } from "../election/errors.ts";
import { BallotPaper } from "./ballot_paper.ts";
import { decode } from "./decode.ts";
import { detectFormat, extensionOf, findFormat, formatName, isWorkbook } from "./detect.ts";
import { phrase, questionOf, type ReadingQuestion, type Trial, Unsettled } from "./doubt.ts";
import { checkSize } from "./files.ts";
import type { Format } from "./formats.ts";
import { checkOptions, flagOf, type ReadOptions, spell, withOptions } from "./options.ts";
import { newRemarks, type Reading, type Remarks, type Sight } from "./reading.ts";

/** A way out may raise another question, and that one a third. */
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
  "repeats",
  "sheet",
] as const;

interface Attempt {
  readonly outcome: Election | InputError;
  readonly remarks: Remarks;
  readonly sight?: () => Sight;
}

export interface Examination extends Attempt {
  /** The one that blocks, if any, comes first. */
  readonly questions: ReadingQuestion[];
}

/** One file, to be read with any number of sets of options. */
export class Examiner {
  readonly #content: Uint8Array | string;
  readonly #weightsFile: string;
  readonly #done = new Map<string, unknown>();

  constructor(content: Uint8Array | string, weightsFile: string = "the weights") {
    this.#content = content;
    this.#weightsFile = weightsFile;
  }

  /** Throws only an `OptionError`. Each question gets up to `most` choices. */
  async examine(options: ReadOptions, most: number): Promise<Examination> {
    const attempt = await this.attempt(options), questions: ReadingQuestion[] = [];
    const tryOut = (more: ReadOptions): Promise<Trial> => this.#trial(options, more, 1);
    let { outcome } = attempt;
    if (outcome instanceof Unsettled) {
      questions.push(await questionOf(outcome.doubt, true, tryOut, most));
      outcome = new InputError(phrase(questions[0]), { line: outcome.line });
    } else if (outcome instanceof InputError) {
      questions.push({ text: outcome.reason, line: outcome.line, blocks: true, choices: [] });
    }
    for (const { doubt, list, at } of attempt.remarks.doubts) {
      const question = await questionOf(doubt, false, tryOut, most);
      list[at] = phrase(question);
      if (question.choices.length > 0) questions.push(question);
    }
    if (!(outcome instanceof InputError)) return { ...attempt, questions };
    // The cause may have been warned of: a wrong guess at the encoding garbles the marks too.
    const cause = attempt.remarks.doubts.find(({ doubt, list, at }) =>
      list === attempt.remarks.warnings &&
      (doubt.isSign || doubt.option === "encoding" || list[at] !== doubt.text && !doubt.advice)
    );
    const reason = cause ? `${outcome.reason}. ${cause.list[cause.at]}` : outcome.reason;
    const place = { file: outcome.file ?? options.file, line: outcome.line };
    return { ...attempt, outcome: new InputError(reason, place), questions };
  }

  /** One reading, without hints. */
  async attempt(options: ReadOptions): Promise<Attempt> {
    const remarks = newRemarks();
    let reading: Reading | undefined;
    try {
      let format: Format;
      [reading, format] = await this.#open(options, remarks);
      const outcome = await (await format.reader()).read(reading);
      return { outcome, remarks, sight: reading.sight };
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof OptionError) throw error;
      return { outcome: error, remarks, sight: reading?.sight };
    }
  }

  async #trial(given: ReadOptions, more: ReadOptions, depth: number): Promise<Trial> {
    const all = withOptions(given, more), { weights: _weights, file: _file, ...options } = all;
    if (given.plan || spell(given) === spell(all)) return undefined;
    const { outcome, remarks } = await this.attempt(all);
    if (!(outcome instanceof InputError)) {
      const isSound = outcome.table.approvals.length > 0 &&
        !remarks.doubts.some(({ doubt }) => doubt.isSign);
      const { voters, candidates } = outcome;
      return isSound ? { options, voters, candidates: candidates.length } : undefined;
    }
    if (!(outcome instanceof Unsettled) || depth === MOST_QUESTIONS) return undefined;
    // An answer that the next question would take back is none.
    const isNew = (name: string): boolean => name === "ignoreColumns" || !(name in more);
    const { ways, values = [] } = outcome.doubt;
    const answers = [
      ...ways.slice(0, 3).map(({ options }) => options),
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
    const content = this.#content, extension = extensionOf(options.file);
    const name = options.format === undefined ? undefined : formatName(options.format);
    const encoding = options.encoding ?? options.plan?.encoding;
    checkSize(content.length);
    const bytes = isWorkbook(content) ? content : undefined;
    const text = bytes ? "" : await decode(content, encoding, remarks);
    if (!bytes && !/\S/.test(text)) throw new InputError("the file is empty");
    const named = bytes ? "xlsx" : options.plan !== undefined ? "poll" : name;
    const format = named ? findFormat(named)! : detectFormat(text, extension);
    if (!bytes && format === findFormat("xlsx")) throw new InputError("this is not a workbook");
    checkOptionsApply(options, format, remarks.warnings);
    const once = <T>(key: string, make: () => T): T => {
      if (!this.#done.has(key = `${encoding} ${key}`)) this.#done.set(key, make());
      return this.#done.get(key) as T;
    };
    const { byPoints, candidates } = options;
    const reading: Reading = {
      ...remarks,
      text,
      bytes,
      kind: name ?? extension,
      top: options.top === "all" ? Infinity : options.top ?? (byPoints ? Infinity : undefined),
      paper: candidates && new BallotPaper(candidates.map((name) => ({ name }))),
      weights: await this.#decodeWeights(options.weights),
      options,
      record: recordOf(options),
      once,
    };
    return [reading, format];
  }

  async #decodeWeights(content: ReadOptions["weights"]): Promise<Reading["weights"]> {
    if (content === undefined) return undefined;
    const file = this.#weightsFile;
    try {
      checkSize(content.length);
      return { text: await decode(content, undefined, newRemarks()), file };
    } catch (error) {
      throw locate(error, { file });
    }
  }
}

/** A plan settles all that the other options would, but for a text's encoding where it has none. */
function besidePlan(options: ReadOptions, warnings: string[]): ReadOptions {
  const { plan, file, encoding, weights, ...others } = options;
  if (spell(others) !== "") {
    warnings.push("The plan is followed as it is, so the other reading options have no effect.");
  }
  return { plan, file, encoding, weights };
}

/** The options that can be published as they were given. */
function recordOf(options: ReadOptions): Reading["record"] {
  const { format, encoding, top, separator, headerRows, repeats } = options;
  const approve = options.approve && [options.approve].flat();
  const record = { format, encoding, top, approve, separator, headerRows, repeats };
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
}

function checkOptionsApply(options: ReadOptions, { takes = [] }: Format, warnings: string[]): void {
  if (options.weights !== undefined && !takes.includes("weights")) {
    throw new InputError("--weights goes with a PrefLib file, and this is not one");
  }
  for (const option of PARTICULAR) {
    const applies = takes.includes(option) || takes.includes("column") && option !== "sheet";
    if (applies || [options[option] ?? []].flat().length === 0) continue;
    warnings.push(`${flagOf(option)} has no effect on a file in this format.`);
  }
}
