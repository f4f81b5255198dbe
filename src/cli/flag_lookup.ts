// For a command that takes some of the shared flags, or describes them in its own words.

import type { Flag } from "./command.ts";

function longNameOf({ spelling }: Flag): string {
  return /--[\w-]+/.exec(spelling)![0];
}

/** The flag with this long name, such as `--rule`. */
export function flagNamed(flags: readonly Flag[], name: string): Flag {
  return flags.find((flag) => longNameOf(flag) === name)!;
}

/** The same flags, with another help text for those whose long names are in `help`. */
export function withHelp(flags: readonly Flag[], help: Readonly<Record<string, string>>): Flag[] {
  return flags.map((flag) => ({ ...flag, help: help[longNameOf(flag)] ?? flag.help }));
}
