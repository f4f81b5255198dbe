// Time limits and aborts. Solvers run on the caller's thread, so a signal can only arrive while
// they pause. The idiom, at least every few milliseconds of work:
//
//     if (clock.due() && await clock.pause()) return whatWeHave;

const SLICE_MILLISECONDS = 50;

export class Clock {
  readonly #deadline: number;
  readonly #signal: AbortSignal | undefined;
  #nextPause: number;

  /** `timeLimit` is in seconds from now. */
  constructor(timeLimit: number = Infinity, signal?: AbortSignal) {
    const now = performance.now();
    this.#deadline = now + timeLimit * 1000;
    this.#signal = signal;
    this.#nextPause = signal?.aborted ? now : Math.min(now + SLICE_MILLISECONDS, this.#deadline);
  }

  get signal(): AbortSignal | undefined {
    return this.#signal;
  }

  get secondsLeft(): number {
    return this.#signal?.aborted ? 0 : Math.max(0, (this.#deadline - performance.now()) / 1000);
  }

  /** Whether the work must end. Once true, it stays true. */
  get stopped(): boolean {
    return this.secondsLeft === 0;
  }

  /** Whether it is time to pause. */
  due(): boolean {
    return performance.now() >= this.#nextPause;
  }

  /** Lets timers and signals run, and returns whether the work must end. */
  async pause(): Promise<boolean> {
    if (!this.stopped) await new Promise((resume) => setTimeout(resume));
    if (this.stopped) return true;
    this.#nextPause = Math.min(performance.now() + SLICE_MILLISECONDS, this.#deadline);
    return false;
  }

  /** A clock that stops with this one, or after `seconds` if that is sooner. */
  within(seconds: number): Clock {
    return new Clock(Math.min(seconds, this.secondsLeft), this.#signal);
  }
}
