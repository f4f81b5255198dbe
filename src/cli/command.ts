// A command as plain data, so that no command knows the argument parser.

export const EXIT = { done: 0, badInput: 1, badUsage: 2, stopped: 3 } as const;

export interface Flag {
  /** As in the help: `-k, --seats <n>`. The long name, in camel case, is the key of its value. */
  readonly spelling: string;
  readonly help: string;
  /** Turns the text into the value, or throws an `OptionError`. */
  readonly parse?: (text: string, flag: string) => unknown;
  /** It may be given again, and its value is the list of texts. */
  readonly repeats?: true;
  readonly required?: true;
}

export interface Command<Flags = never> {
  readonly name: string;
  readonly summary: string;
  /** The help for each, by its spelling: `<file...>`. */
  readonly operands: Readonly<Record<string, string>>;
  /** By their heading in the help. */
  readonly flags: Readonly<Record<string, readonly Flag[]>>;
  /** What each one does, by its arguments. */
  readonly examples: Readonly<Record<string, string>>;
  /** Returns the exit status. `args` is the whole command line. */
  run(operands: string[], flags: Flags, args: readonly string[]): Promise<number>;
}

export interface Invocation {
  readonly command: Command;
  readonly operands: string[];
  readonly flags: Readonly<Record<string, unknown>>;
}

/** A flag's names, the long one last, and the key of its value. */
export function namesOf({ spelling }: Flag): { names: string[]; key: string } {
  const names = spelling.replace(/ <.*/, "").split(", ");
  const key = names.at(-1)!.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return { names, key };
}

/** A flag's value, given its text and the value that it had before. */
export function valueOf(flag: Flag, text: string, earlier: unknown): unknown {
  if (flag.repeats) return [...earlier as string[] ?? [], text];
  return flag.parse ? flag.parse(text, namesOf(flag).names.at(-1)!) : text;
}
