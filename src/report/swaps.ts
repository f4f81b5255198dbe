// Why the others lost a committee election under a Thiele rule: what it would cost to seat each.

import type { SolveResult, Swap } from "../api/types.ts";
import { type Section, words } from "./document.ts";
import { brief } from "./numbers.ts";
import { except, type Roster } from "./roster.ts";

export function swapsSection(roster: Roster, result: SolveResult): Section | undefined {
  if (!result.swaps) return undefined;
  const swaps = closestFirst(result.swaps), ids = swaps.map(({ candidate }) => candidate);
  const { committee, excluded = [], included, groups, k } = result;
  const blocked = groups && included?.length !== k
    ? except(roster.members.map(({ id }) => id), [...committee, ...excluded, ...ids])
    : [];
  const columns = [
    ...roster.supportColumns(ids),
    { title: "Score lost", cells: swaps.map(lossInWords) },
    ...roster.nameColumns(
      "Not elected",
      ids,
      (_, row) => ({ remark: words`in place of ${roster.list([swaps[row].replaces])}` }),
    ),
  ];
  return {
    id: "swaps",
    heading: "Why not the others?",
    blocks: [[
      swaps.length > 0 &&
      "The best way to seat each of them in place of one member, and what it would cost.",
      swaps.length > 0 && { columns },
      blocked.length > 0 &&
      words`No one swap keeps within the limits on groups and seats ${roster.list(blocked, 200)}.`,
      swaps.length + blocked.length === 0 && "Nobody else could take a seat.",
    ]],
    isWorking: true,
  };
}

function closestFirst(swaps: readonly Swap[]): Swap[] {
  return swaps.toSorted((a, b) =>
    (a.losses ?? [a.loss]).reduce(
      (order, loss, i) => order || loss.compare(b.losses?.[i] ?? b.loss),
      0,
    )
  );
}

/** Under a rule with several criteria, the loss by the first that tells the committees apart. */
function lossInWords({ loss, losses = [loss] }: Swap): string {
  const deciding = Math.max(0, losses.findIndex(({ numerator }) => numerator !== 0n));
  return brief(losses[deciding]) + (deciding ? ` by criterion ${deciding + 1}` : "");
}
