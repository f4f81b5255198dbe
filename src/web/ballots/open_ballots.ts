// The ballots that are open: which files, how they are read, and what came of that.

import type { ReadOptions } from "../../../mod.ts";
import {
  button,
  byId,
  type Child,
  fill,
  notice,
  oneTapButton,
  paragraph,
  userText,
} from "../dom.ts";
import { cancelJob, runJob } from "../jobs.ts";
import { mentions, withControls } from "../messages.ts";
import type { Ballots, Fault, Purpose, Reading } from "../protocol.ts";
import { TypedCosts } from "../settings/costs.ts";
import { showBallotPaper } from "./ballot_paper.ts";
import { evidenceOf } from "./evidence.ts";
import { type Corrections, readingNotices } from "./questions.ts";
import { answerList, optionControls } from "./reading_options.ts";
import type { Incoming } from "./sources.ts";
import { editLine, linesOf, showInBox } from "./text_box.ts";

interface Listener {
  /** What the count that the form describes needs of the reader. */
  purpose(options: ReadOptions): Purpose;
  /** Other ballots have been opened, and are about to be read. */
  replaced(before: OpenFiles | undefined, next: OpenFiles): void;
  /** The ballots, or the way to read them, are about to change. */
  changing(): void;
  settled(reading: Reading, files: OpenFiles): void;
}

/** The ballots with the files and answers that belong to them. They are replaced together. */
export interface OpenFiles extends Omit<Ballots, "id" | "purpose"> {
  /** It changes when other ballots are opened, and not when these are edited. */
  readonly source: number;
  readonly typedCosts: TypedCosts;
  readonly example?: Incoming["example"];
}

export class OpenBallots {
  ballots: (Ballots & OpenFiles) | undefined;
  readonly #listener: Listener;
  /** The ballots that were open before these, so that opening a file by mistake loses nothing. */
  #previous: OpenFiles | undefined;
  /** Files that came before their ballots. */
  #waiting: Pick<Ballots, "weights" | "costs"> = {};
  #reading: Promise<Reading | undefined> = Promise.resolve(undefined);
  /** The open ballots cannot be read, and hold no work of the user's that is worth going back to. */
  #isRefused = false;
  #changes = 0;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /** What the latest reading gives, once it is done. Undefined if that failed or was replaced. */
  get reading(): Promise<Reading | undefined> {
    return this.#reading;
  }

  /** `recorded` are a certificate's reading options, which replace the user's answers. */
  take(incoming: Incoming, recorded?: ReadOptions): void {
    const { ballots: file, weights, costs, typed, example } = incoming, before = this.ballots;
    const beside = { ...this.#waiting, ...weights && { weights }, ...costs && { costs } };
    if (!file && !before) {
      this.#waiting = beside;
      const what = weights ? "weights" : "costs";
      return this.say("caution", `Now add the ballots that these ${what} go with.`);
    }
    this.#waiting = {};
    let files: OpenFiles;
    if (!file) files = { ...before!, ...beside };
    else if (before && typed === "edit") {
      // The text box holds characters, so the encoding of the file's bytes does not apply.
      const options = { ...before.options, encoding: undefined };
      files = { ...before, file, isTyped: true, options };
    } else {
      const fresh = { options: {}, typedCosts: new TypedCosts(), source: ++this.#changes };
      files = { file, ...beside, ...fresh, isTyped: typed !== undefined, example };
    }
    if (costs) files = withCostSheet(files, costs);
    byId("inspection", "details").open = true;
    if (!recorded) return this.#read(files);
    const { forBudget, byPoints, ...options } = recorded;
    this.#read({ ...files, costs: undefined, options }, { forBudget, byPoints });
  }

  /** Reads the ballots again, if they were read for another kind of count. */
  async readFor(purpose: Purpose): Promise<void> {
    const reading = await this.#reading, { ballots } = this;
    if (!ballots) return;
    const { forBudget = false, byPoints = false } = ballots.purpose;
    // `forBudget` only makes the reader look harder for costs.
    const hasCosts = purpose.forBudget && reading?.settled && !reading.costs.includes(null);
    const isSame = byPoints === Boolean(purpose.byPoints) &&
      (hasCosts || forBudget === Boolean(purpose.forBudget));
    if (!isSame) this.#read(ballots, purpose);
  }

  /** Puts a message beside the file input, above what is known of the open ballots. */
  say(tone: "caution" | "bad", message: Child, control?: Child): void {
    fill(byId("message"), notice(tone, paragraph(message), control));
    byId("message").scrollIntoView({ block: "nearest" });
  }

  #read(files: OpenFiles, purpose?: Purpose): void {
    const options = Object.fromEntries(
      Object.entries(files.options).filter(([, value]) => [value ?? []].flat().length > 0),
    );
    if (files.source !== this.ballots?.source) {
      if (!this.#isRefused) this.#previous = this.ballots ?? this.#previous;
      this.#isRefused = false;
      this.#listener.replaced(this.ballots, files);
    }
    this.#listener.changing();
    fill(byId("message"));
    if (files.isTyped && files.file.size === 0) return this.#close();
    purpose ??= this.#listener.purpose(options);
    this.ballots = { ...files, options, purpose, id: ++this.#changes };
    markBusy(true);
    this.#reading = this.#inspect(this.ballots);
  }

  #close(): void {
    cancelJob();
    markBusy(false);
    [this.ballots, this.#reading] = [undefined, Promise.resolve(undefined)];
    for (const id of ["reading", "answers", "previous"]) fill(byId(id));
    byId("inspection").hidden = true;
  }

  async #inspect(ballots: Ballots & OpenFiles): Promise<Reading | undefined> {
    const outcome = await runJob("inspect", ballots, "Reading the ballots…");
    const reading = outcome && "output" in outcome ? outcome.output : undefined;
    const lines = reading?.questions[0]?.line ? await linesOf(ballots.file) : undefined;
    if (ballots !== this.ballots) return undefined;
    const fault = outcome && "error" in outcome ? outcome.error : ["The reading was interrupted."];
    this.#isRefused = reading?.settled === false && reading.questions[0].choices.length === 0 &&
      Object.keys(ballots.options).length === 0 && !ballots.costs && !ballots.weights;
    this.#show(ballots, reading, fault, lines);
    if (reading?.settled) this.#listener.settled(reading, ballots);
    return reading;
  }

  #show(files: OpenFiles, reading: Reading | undefined, fault: Fault, lines?: string[]): void {
    const { file, isTyped, options } = files;
    const corrections: Corrections = {
      options,
      readWith: (changed) => this.#read({ ...files, options: changed }),
      lines,
      edit: (line) => editLine(files, lines!, line),
    };
    markBusy(false);
    const focused = document.activeElement;
    fill(
      byId("reading"),
      reading ? readingNotices(isTyped ? "Your text" : file.name, reading, corrections) : notice(
        "bad",
        paragraph(userText(file.name), " has not been read. ", withControls(fault)),
        button("Read it again", () => this.#read(files), { className: "link" }),
      ),
    );
    fill(
      byId("answers"),
      answerList(corrections, reading),
      this.#sideFile(files, "weights", "Weights"),
      this.#sideFile(files, "costs", "Costs"),
    );
    fill(byId("previous"), this.#waysBack(files, reading));
    fill(byId("evidence"), reading && evidenceOf(reading, corrections));
    fill(byId("reading-options"), optionControls(corrections, /\.xls[xm]$/i.test(file.name)));
    showBallotPaper(files.source, corrections, reading);
    byId("inspection").hidden = false;
    if (byId("evidence").childElementCount === 0) {
      fill(byId("evidence"), paragraph("Nothing has been read yet."));
    }
    // The button that gave an answer is gone, and the keyboard should not be sent back to the top.
    if (!focused?.isConnected && document.activeElement === document.body) byId("reading").focus();
  }

  #sideFile(files: OpenFiles, name: "weights" | "costs", label: string): Child {
    const file = files[name], drop = (): void => this.#read({ ...files, [name]: undefined });
    return file && paragraph(
      `${label} from `,
      userText(file.name),
      ". ",
      oneTapButton("Do without them", drop, { className: "link" }),
    );
  }

  /** What can still be done with the ballots that these replaced. */
  #waysBack(files: OpenFiles, reading: Reading | undefined): Child {
    const previous = this.#previous;
    if (!previous || previous.example) return false;
    const name = (): Child => previous.isTyped ? "your earlier text" : userText(previous.file.name);
    const link = (label: Child, next: OpenFiles): Child =>
      paragraph(oneTapButton(label, () => {
        void showInBox(next);
        this.#read(next);
      }, { className: "link" }));
    const { options, weights, costs, typedCosts } = previous;
    const mayBeCorrected = (files.isTyped || previous.file.name === files.file.name) &&
      Object.keys(files.options).length === 0 && !files.weights && !files.costs &&
      (Object.keys(options).length > 0 || weights || costs || typedCosts.byId.size > 0);
    const mayBeCosts = this.#isRefused && mentions(reading!.questions[0].adviceParts, "costs");
    return [
      mayBeCorrected &&
      link("Read it with your earlier settings", { ...files, options, weights, costs, typedCosts }),
      mayBeCosts && link(["Use it as the costs for ", name()], withCostSheet(previous, files.file)),
      link(["Go back to ", name()], previous),
    ];
  }
}

/** The sheet replaces any costs that were typed, or that a certificate recorded. */
function withCostSheet(files: OpenFiles, costs: File): OpenFiles {
  const options = { ...files.options, costs: undefined };
  return { ...files, costs, options, typedCosts: new TypedCosts() };
}

/** Dims what is on show while it belongs to the reading before. */
function markBusy(isBusy: boolean): void {
  for (const id of ["reading", "evidence"]) byId(id).ariaBusy = `${isBusy}`;
}
