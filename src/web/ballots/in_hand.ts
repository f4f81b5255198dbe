// The ballots in hand: which file, how it is read, and what came of that.

import type { ReadOptions } from "../../../mod.ts";
import { button, fill, notice, paragraph, part, userText } from "../dom.ts";
import { cancelJob, runJob } from "../jobs.ts";
import type { Ballots, Reading } from "../protocol.ts";
import { evidenceOf } from "./evidence.ts";
import { type Mending, readingNotices } from "./questions.ts";
import { answerList, optionControls } from "./reading_options.ts";
import { type Arrival, editLine, linesOf } from "./sources.ts";

interface Listener {
  /** The ballots, or the way to read them, are about to change. */
  changing(): void;
  settled(reading: Reading): void;
}

export class BallotsInHand {
  ballots: Ballots | undefined;
  readonly #listener: Listener;
  /** By the file's name, so that a mended file is read as its forerunner was. */
  readonly #answers = new Map<string, ReadOptions>();
  #weights: File | undefined;
  #reading: Promise<Reading | undefined> = Promise.resolve(undefined);
  #changes = 0;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /** What the latest reading gives, once it is done. Nothing if that failed or was replaced. */
  get reading(): Promise<Reading | undefined> {
    return this.#reading;
  }

  /** Weights that come first wait for their ballots. `options` replace the answers so far. */
  take({ ballots: file, weights, typed }: Arrival, options?: ReadOptions): void {
    const before = this.ballots, isEdit = typed === "as an edit";
    const isOther = file && before && file.name !== before.file.name && !isEdit;
    this.#weights = weights ?? (isOther ? undefined : this.#weights);
    const source = file ? { file, isTyped: typed !== undefined } : before;
    if (!source) return this.say("caution", "Now add the ballots that these weights go with.");
    // The text box holds letters, and no longer the file's bytes.
    if (isEdit) options ??= { ...before?.options, encoding: undefined };
    part("inspection", "details").open = true;
    this.#read(source, options ?? this.#answers.get(source.file.name) ?? {});
  }

  /** Puts a message beside the file input, above what is known of the ballots in hand. */
  say(tone: "caution" | "bad", message: string): void {
    fill(part("message"), notice(tone, paragraph(message)));
    part("message").scrollIntoView({ block: "nearest" });
  }

  #read({ file, isTyped }: Pick<Ballots, "file" | "isTyped">, given: ReadOptions): void {
    const options = Object.fromEntries(
      Object.entries(given).filter(([, value]) => [value ?? []].flat().length > 0),
    );
    this.#listener.changing();
    this.#answers.set(file.name, options);
    fill(part("message"));
    if (isTyped && file.size === 0) {
      cancelJob();
      this.#answers.delete(file.name);
      markBusy(false);
      [this.ballots, this.#reading] = [undefined, Promise.resolve(undefined)];
      for (const id of ["reading", "answers"]) fill(part(id));
      part("inspection").hidden = true;
      return;
    }
    this.ballots = { id: ++this.#changes, file, isTyped, weights: this.#weights, options };
    markBusy(true);
    this.#reading = this.#inspect(this.ballots);
  }

  async #inspect(ballots: Ballots): Promise<Reading | undefined> {
    const ending = await runJob("inspect", ballots, "Reading the ballots…");
    const reading = ending && "output" in ending ? ending.output : undefined;
    const lines = reading?.questions[0]?.line ? await linesOf(ballots.file) : undefined;
    if (ballots !== this.ballots) return undefined;
    const error = ending && "error" in ending ? ending.error : "The reading was interrupted.";
    this.#show(ballots, reading ?? error, lines);
    if (reading?.settled) this.#listener.settled(reading);
    return reading;
  }

  #show(ballots: Ballots, outcome: Reading | string, lines?: string[]): void {
    const { file, isTyped, weights, options } = ballots;
    const reading = typeof outcome === "string" ? undefined : outcome;
    const mending: Mending = {
      options,
      readWith: (changed) => this.#read(ballots, changed),
      lines,
      edit: (line) => editLine(ballots, lines!, line),
    };
    const dropWeights = (): void => {
      this.#weights = undefined;
      this.#read(ballots, options);
    };
    markBusy(false);
    const focused = document.activeElement;
    fill(
      part("reading"),
      reading ? readingNotices(isTyped ? "Your text" : file.name, reading, mending) : notice(
        "bad",
        paragraph(userText(file.name), ` has not been read. ${outcome}`),
        button("Read it again", () => this.#read(ballots, options), { className: "link" }),
      ),
    );
    fill(
      part("answers"),
      answerList(mending, reading),
      weights && paragraph(
        "Weights from ",
        userText(weights.name),
        ". ",
        button("Do without them", dropWeights, { className: "link" }),
      ),
    );
    fill(part("evidence"), reading && evidenceOf(reading, mending));
    fill(part("reading-options"), optionControls(mending, /\.xls[xm]$/i.test(file.name)));
    part("inspection").hidden = false;
    if (part("evidence").childElementCount === 0) {
      fill(part("evidence"), paragraph("Nothing has been read yet."));
    }
    // The button that gave an answer is gone, and the keyboard should not be sent back to the top.
    if (!focused?.isConnected && document.activeElement === document.body) part("reading").focus();
  }
}

/** What is on show belongs to the reading before. */
function markBusy(isBusy: boolean): void {
  for (const id of ["reading", "evidence"]) part(id).ariaBusy = `${isBusy}`;
}
