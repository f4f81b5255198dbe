// The candidates that the settings can name. A setting outlasts a change of ballots, so it may name
// one who is no longer there; that is shown, and never dropped in silence.

import { shortened } from "../../election/words.ts";

/** Names by id. */
export type Candidates = ReadonlyMap<string, string>;

export function candidatesOf(support: readonly { id: string; name: string }[]): Candidates {
  const bearers = new Map<string, number>();
  for (const { name } of support) bearers.set(name, (bearers.get(name) ?? 0) + 1);
  return new Map(support.map(({ id, name }) => {
    return [id, shortened(name, 120) + (bearers.get(name)! > 1 ? ` [${id}]` : "")];
  }));
}

export function nameOf(id: string, candidates: Candidates): string {
  return candidates.get(id) ?? `${shortened(id, 120)} (not in these ballots)`;
}
