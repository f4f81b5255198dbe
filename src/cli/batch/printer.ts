// Takes a batch's printouts in any order, and prints each as soon as those before it are out.

import { OptionError } from "../../election/errors.ts";
import { EXIT } from "../exit.ts";
import type { Queue } from "./queue.ts";
import type { Batch, Printout } from "./file_job.ts";
import { print, tell } from "../terminal/streams.ts";

export class Printer {
  /** The batch's exit status, once all is printed. A bad file outweighs a stopped one. */
  readonly finished: Promise<number>;
  /** Ends the batch with an error. */
  fail!: (error: unknown) => void;

  readonly #forProgram: boolean;
  readonly #queue: Queue;
  readonly #waiting = new Map<number, Printout>();
  #finish!: (exit: number) => void;
  #printing: Promise<void> = Promise.resolve();
  #end: number;
  #exit: number = EXIT.done;
  #gap = "";

  constructor({ files, flags }: Batch, queue: Queue) {
    this.#forProgram = Boolean(flags.json || flags.csv);
    this.#queue = queue;
    this.#end = files.length;
    this.finished = new Promise((resolve, reject) => [this.#finish, this.fail] = [resolve, reject]);
  }

  /** Resolves once all that can be printed so far has been. */
  accept(index: number, printout: Printout): Promise<void> {
    this.#waiting.set(index, printout);
    return this.#flush();
  }

  /** Expects only the first `count` files. */
  endAt(count: number): void {
    this.#end = Math.min(this.#end, count);
    this.#flush();
  }

  #flush(): Promise<void> {
    this.#printing = this.#printing.then(async () => {
      const queue = this.#queue;
      for (let printout; (printout = this.#waiting.get(queue.printed));) {
        this.#waiting.delete(queue.printed);
        await this.#print(printout);
        queue.countPrinted();
      }
      if (queue.printed >= this.#end) this.#finish(this.#exit);
    });
    return this.#printing.catch(this.fail);
  }

  async #print({ output, warnings, notices, error, exit }: Printout): Promise<void> {
    // Bad usage would be the same for every file.
    if (exit === EXIT.badUsage) throw new OptionError(error!);
    warnings.forEach(tell);
    if (output) await print(this.#gap + output);
    if (output && !this.#forProgram) this.#gap = "\n\n";
    notices.forEach(tell);
    if (error !== undefined) tell(`error: ${error}`);
    if (this.#exit !== EXIT.badInput) this.#exit = exit || this.#exit;
  }
}
