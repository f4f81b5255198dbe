// Faults that the caller can mend. Any other error is a bug in this library.

/** Where in the input a fault lies. */
export interface InputLocation {
  /** The file's name, as the caller gave it. */
  readonly file?: string;
  /** The line, counted from 1. */
  readonly line?: number;
}

/** An election, or a request about one, that cannot be used. The message names place and cause. */
export class InputError extends Error {
  /** The cause alone, without the place. */
  readonly reason: string;
  /** The file at fault, if there is one. */
  readonly file: string | undefined;
  /** The line at fault, counted from 1, if there is one. */
  readonly line: number | undefined;

  /** Describes a fault, and where it lies. */
  constructor(reason: string, { file, line }: InputLocation = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean);
    super(place.length ? `${place.join(", ")}: ${reason}` : reason);
    this.name = "InputError";
    this.reason = reason;
    this.file = file;
    this.line = line;
  }
}

/** An option that is wrong whatever the election, such as an unknown rule. */
export class OptionError extends InputError {
  /** Describes the fault. */
  constructor(reason: string) {
    super(reason);
    this.name = "OptionError";
  }
}

/** A named algorithm cannot solve this election. The message says why. */
export class NotApplicableError extends InputError {
  /** Describes why `algorithm` does not apply. */
  constructor(algorithm: string, reason: string) {
    super(`${algorithm} does not apply: ${reason}`);
    this.name = "NotApplicableError";
  }
}

/** Adds the parts of `location` that an input error lacks. Other errors pass through. */
export function locate(error: unknown, location: InputLocation): unknown {
  if (!(error instanceof InputError) || error.name !== "InputError") return error;
  return new InputError(error.reason, {
    file: error.file ?? location.file,
    line: error.line ?? location.line,
  });
}

/** Reads the value of an option, and blames any fault on that option. */
export function asOption<T>(option: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new OptionError(`${option}: ${error.reason}`) : error;
  }
}

/** A user's value as it should appear in a message: quoted, escaped and short. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  }
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
