// Ties in words. The report always says whether the winner is unique, or else that nobody knows.

import type { SolveResult } from "../../api/types.ts";
import { conditionsOf } from "../group_facts.ts";
import {
  howItWasBroken,
  placesIn,
  sizeOfTie,
  tiesOf,
  undefinedTie,
  unfinishedTieBreak,
  useOfPlaces,
} from "../tie_facts.ts";
import type { Roster } from "./election.ts";
import type { Block, Part } from "./layout.ts";
import { counted, grouped } from "./numbers.ts";

const MOST_CONTESTED = 12;

export function theTies(roster: Roster, result: SolveResult): Part {
  return { label: "Ties", lines: tieSentences(roster, result) };
}

function tieSentences(roster: Roster, result: SolveResult): string[] {
  const { committees, necessary, status } = result, { unique, contested } = tiesOf(result);
  if (unique) {
    const conditions = conditionsOf(result);
    return [`none: the winning committee is unique${conditions ? `, given ${conditions}` : ""}.`];
  }
  if (unique === null) {
    const undefinable = undefinedTie(result);
    if (undefinable) return ["perhaps.", ...undefinable];
    if (status === "stopped") {
      return ["not checked, since the count was stopped.", ...unfinishedTieBreak(result)];
    }
    if (result.reachable !== undefined) return ["not checked. Add --winners to check."];
    return ["not checked: that would take much longer than the count. Add --winners to check."];
  }
  const hints = [
    ...committees ? [] : ["--all to list the tied committees"],
    ...necessary ? [] : ["--winners to see who is safe"],
  ];
  return [
    "yes: this committee is not unique. Others win equally.",
    `${sizeOfTie(result)}: ${roster.list(contested, MOST_CONTESTED)}.`,
    ...howItWasBroken(result),
    ...hints.length ? [`Add ${hints.join(", or ")}.`] : [],
  ];
}

export function theTieBreak(roster: Roster, result: SolveResult): Block {
  const places = placesIn(result);
  if (places.length === 0) return [];
  return [
    { heading: places[0].lot ? "The lot" : "The order that breaks the tie" },
    useOfPlaces(result).join(" "),
    ...places.flatMap(({ id, elected, unnamed, lot }, i): Part[] => {
      const number = `  ${i + 1}. `, indent = " ".repeat(number.length);
      const remarks = [
        elected ? "elected" : "not elected",
        ...unnamed ? ["not named, so in the file's order"] : [],
      ];
      return [
        { verbatim: `${number}${roster.label(id)}  (${remarks.join("; ")})` },
        ...lot ? [{ verbatim: indent + lot.hash }, { verbatim: indent + lot.command }] : [],
      ];
    }),
  ];
}

export function safeAndPossible(roster: Roster, result: SolveResult): Block[] {
  const { necessary, possible = [], undecided } = result;
  if (!necessary) return [];
  const safe = new Set(necessary), open = new Set(undecided);
  const contested = possible.filter((id) => !safe.has(id) && !open.has(id));
  const section = (heading: string, ids: readonly string[]): Block => [
    { heading: `${heading}: ${ids.length ? grouped(ids.length) : "none"}` },
    ...ids.map((id) => `  ${roster.label(id)}`),
  ];
  return [
    section("Necessary winners, in every winning committee", necessary),
    section("Other possible winners, in some but not all", contested),
    undecided ? section("Undecided when the count was stopped", undecided) : [],
  ];
}

export function tiedCommittees(roster: Roster, result: SolveResult): Block {
  const { committees, complete, status } = result;
  if (!committees) return [];
  if (committees.length === 0) return ["No winning committee was known when the count stopped."];
  const seats = new Map<string, number>();
  for (const committee of committees) {
    for (const id of committee) seats.set(id, (seats.get(id) ?? 0) + 1);
  }
  // The members whom they all share would bury the differences.
  const isShared = (id: string): boolean =>
    committees.length > 1 && seats.get(id) === committees.length;
  const shared = committees[0].filter(isShared);
  const count = counted(committees.length, "winning committee");
  const cutShort = status === "stopped"
    ? "The count was stopped, so there may be more."
    : "There are more. Raise --max-committees to see them.";
  return [
    { heading: complete ? `${count} in all` : count },
    ...shared.length ? [`Each has ${roster.list(shared)}.`] : [],
    {
      columns: [
        { title: "No.", cells: committees.map((_, i) => grouped(i + 1)) },
        {
          title: shared.length ? "Other members" : "Members",
          cells: committees.map((ids) => roster.list(ids.filter((id) => !isShared(id)))),
        },
      ],
    },
    ...complete ? [] : [cutShort],
  ];
}
