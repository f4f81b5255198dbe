// Reads a flag's spelling, and finds flags for a command that takes only some of the shared ones or
// describes them in its own words.

import type { Flag } from "./command.ts";

export interface FlagNames {
  /** Without its hyphens: "tie-lot", and "k". */
  readonly long: string;
  readonly short?: string;
  readonly takesValue: boolean;
  /** The long name in camel case. */
  readonly name: string;
  /** Where its value goes: the library's option. */
  readonly key: string;
}

export function namesOf({ spelling, option }: Flag): FlagNames {
  const [, short, long, value] = /^(?:-(\w), )?--([\w-]+)( <)?/.exec(spelling)!;
  const name = camelCase(long);
  return { long, short, takesValue: value !== undefined, name, key: option ?? name };
}

export function camelCase(name: string): string {
  return name.replace(/[-_.](\w)/g, (_, letter) => letter.toUpperCase());
}

function longNameOf(flag: Flag): string {
  return `--${namesOf(flag).long}`;
}

/** The flag with this long name, such as `--rule`. */
export function flagNamed(flags: readonly Flag[], name: string): Flag {
  return flags.find((flag) => longNameOf(flag) === name)!;
}

/** The same flags, with another help text for those whose long names are in `help`. */
export function withHelp(flags: readonly Flag[], help: Readonly<Record<string, string>>): Flag[] {
  return flags.map((flag) => ({ ...flag, help: help[longNameOf(flag)] ?? flag.help }));
}
