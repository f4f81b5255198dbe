// Faults that the caller can mend. Any other error is a bug in this library.

import { asFlag, message, type MessagePart, partsOf, spellParts } from "./message.ts";

export { quote } from "./words.ts";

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
  /** The cause in pieces, with each option that it suggests as data. `reason` spells them as flags. */
  readonly parts: readonly MessagePart[];
  /** The file at fault, if there is one. */
  readonly file: string | undefined;
  /** The line at fault, counted from 1, if there is one. */
  readonly line: number | undefined;

  /** Describes a fault, and where it lies. */
  constructor(
    reason: string | { readonly parts: readonly MessagePart[] },
    { file, line }: InputLocation = {},
  ) {
    const parts = partsOf(reason), text = spellParts(parts, asFlag);
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean);
    super(place.length ? `${place.join(", ")}: ${text}` : text);
    this.name = "InputError";
    this.reason = text;
    this.parts = parts;
    this.file = file;
    this.line = line;
  }
}

/** An option that is wrong whatever the election, such as an unknown rule. */
export class OptionError extends InputError {
  /** Describes the fault. */
  constructor(reason: string | { readonly parts: readonly MessagePart[] }) {
    super(reason);
    this.name = "OptionError";
  }
}

/** A named algorithm cannot solve this election. The message says why. */
export class NotApplicableError extends InputError {
  /** Describes why `algorithm` does not apply. */
  constructor(algorithm: string, reason: string | { readonly parts: readonly MessagePart[] }) {
    super(message`${algorithm} does not apply: ${reason}`);
    this.name = "NotApplicableError";
  }
}

/** Adds the parts of `location` that an input error lacks. Other errors pass through. */
export function locate(error: unknown, location: InputLocation): unknown {
  if (!(error instanceof InputError) || error.name !== "InputError") return error;
  return new InputError(error, {
    file: error.file ?? location.file,
    line: error.line ?? location.line,
  });
}

/**
 * Reads the value of an option, and reports any fault in it as an `OptionError` about that option.
 */
export function asOption<T>(option: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new OptionError(message`${option}: ${error}`) : error;
  }
}
