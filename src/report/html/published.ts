// What a page may know of an election. A reader's notes and warnings can name a voter, so they stop
// here: the rest of the page's code has no type through which to reach them.

import type { Election, ElectionSource } from "../../election/election.ts";

export interface PublishedElection extends Omit<Election, "source"> {
  readonly origin?: Pick<ElectionSource, "format" | "title" | "account">;
}

export function published({ source, ...election }: Election): PublishedElection {
  if (!source) return election;
  const { format, title, account } = source;
  return { ...election, origin: { format, title, account } };
}

/** A folder's name can tell whose machine it was. */
export function fileNameOf(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}
