// The status line of long work. Quick work never shows one.

import type { Progress } from "../../rules/decision.ts";
import { grouped } from "../../election/words.ts";
import { decimal, percent } from "../../report/numbers.ts";
import { showStatus } from "./streams.ts";

const QUIET_MILLISECONDS = 400;
const REFRESH_MILLISECONDS = 100;
const BAR_WIDTH = 20;

export class ProgressLine {
  readonly #files: number;
  readonly #start = performance.now();
  #nextRefresh = this.#start + QUIET_MILLISECONDS;

  constructor(files: number) {
    this.#files = files;
  }

  /** `done` counts the files that are printed. */
  update(done: number, progress?: Progress | string): void {
    const now = performance.now();
    if (now < this.#nextRefresh) return;
    this.#nextRefresh = now + REFRESH_MILLISECONDS;
    const parts = [`${((now - this.#start) / 1000).toFixed(1)} s`];
    if (this.#files > 1) parts.push(`${grouped(done)} of ${grouped(this.#files)} files`);
    if (progress) parts.push(typeof progress === "string" ? progress : describe(progress));
    showStatus(`${parts.join(", ")} (Ctrl-C stops)`);
  }
}

function describe({ stage, score, upperBound, raising }: Progress): string {
  if (raising) {
    // `add1` ends when the spending would pass the budget, so the part spent measures its progress.
    const { share, spent, budget } = raising, part = spent.toNumber() / budget.toNumber() || 0;
    const bar = "#".repeat(Math.floor(BAR_WIDTH * part)).padEnd(BAR_WIDTH, "-");
    return `[${bar}] ${Math.floor(100 * part)}% spent at a share of ${decimal(share)}`;
  }
  if (stage === "ties") return `best ${decimal(score)}, looking into ties`;
  const gap = percent(upperBound.subtract(score), upperBound, 3);
  return `best ${decimal(score)}, bound ${decimal(upperBound)}, gap ${gap}`;
}
