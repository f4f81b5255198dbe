// Limits on groups, and whatever else was fixed before the count.

import { describeSeats, type Group } from "../api/groups.ts";
import type { SolveResult } from "../api/types.ts";
import { Rational } from "../election/rational.ts";
import { capitalised, grouped, plural } from "../election/words.ts";
import { type Block, type Section, type Text, words } from "./document.ts";
import { brief, decimal, readable } from "./numbers.ts";
import { isProvisional } from "./outcome.ts";
import { except, type Roster } from "./roster.ts";

/** A limit is of no use to a reader who cannot see whom it binds. */
const MOST_MEMBERS = 200;
const MOST_BARRED = 5;

export function conditionClaims(roster: Roster, result: SolveResult): Block {
  const { included, excluded, groups } = result, { seated, committee } = roster.terms;
  const limits = {
    link: "groups",
    text: plural(groups?.length ?? 0, "this limit", "these limits"),
  };
  const had = (ids: readonly string[]): string =>
    roster.isBudget
      ? plural(ids.length, "was funded", "were funded")
      : plural(ids.length, "had a seat", "had seats");
  return [
    included && {
      label: "Included",
      tone: "unknown",
      title: `${capitalised(seated)} in advance`,
      lines: [
        words`${roster.list(included, Infinity)} ${had(included)} whatever the ballots said.`,
      ],
    },
    excluded && {
      label: "Barred",
      tone: "unknown",
      title: "Barred in advance",
      lines: [words`${roster.list(excluded, Infinity)} could not be ${seated}.`],
    },
    ...barredClaims(roster, result),
    groups && {
      label: "Limits",
      tone: "unknown",
      title: "Limits on groups",
      lines: [words`Only a ${committee} within ${limits} could win.`],
      only: "page",
    },
  ];
}

/** Those who could not win whatever happened to the others, by the reason. */
function barredClaims(roster: Roster, result: SolveResult): Block {
  const { barred = [] } = result, threshold = result.threshold ?? result.officialRule?.threshold;
  const least = threshold ? `the threshold of ${grouped(decimal(threshold))}` : "the threshold";
  const reasons = {
    withdrawn: ["Withdrawn", "was withdrawn", "were withdrawn"],
    cost: [
      "Too costly",
      "costs more than the whole budget",
      "each cost more than the whole budget",
    ],
    threshold: [
      "Below the threshold",
      `has less support than ${least}`,
      `have less support than ${least}`,
    ],
  };
  return Object.entries(reasons).map(([reason, [title, one, many]]) => {
    const ids = barred.filter((each) => each.reason === reason).map(({ candidate }) => candidate);
    return ids.length > 0 && {
      label: "Barred",
      tone: "unknown",
      title,
      lines: [
        words`${roster.list(roster.rank(ids), MOST_BARRED)} ${plural(ids.length, one, many)}.`,
      ],
    };
  });
}

/** "at most 2", or "at most €5,000", or both. */
export function limitOf(roster: Roster, group: Group): string {
  return [
    (group.min ?? group.max) !== undefined && describeSeats(group),
    group.budget !== undefined && `at most ${roster.money(Rational.from(group.budget))}`,
  ].filter(Boolean).join(", and ");
}

export function groupsSection(roster: Roster, result: SolveResult): Section | undefined {
  const { groups } = result, seated = new Set(result.committee);
  if (!groups) return undefined;
  const winners = groups.map(({ members }) => members.filter((id) => seated.has(id)));
  const spentOn = (ids: readonly string[]): string => roster.money(roster.costOfAll(ids));
  return {
    id: "groups",
    heading: "Limits on groups",
    blocks: [[{
      columns: [
        {
          title: "Limit",
          cells: groups.map((group) => capitalised(limitOf(roster, group))),
          align: "left",
        },
        {
          title: roster.isBudget ? "Funded" : "Seats",
          cells: winners.map(({ length }) => grouped(length)),
        },
        ...roster.isBudget ? [{ title: "Spent", cells: winners.map(spentOn) }] : [],
        {
          title: "Group",
          cells: groups.map(({ members }) => roster.list(members, MOST_MEMBERS)),
          align: "left",
          holds: "subject",
        },
      ],
    }, effectOfLimits(roster, result)]],
  };
}

/** What the limits changed. */
function effectOfLimits(roster: Roster, result: SolveResult): Text | undefined {
  const { withoutGroups: free, rounds } = result, { committee } = roster.terms;
  if (!free) return undefined;
  if (free.status === "stopped" || isProvisional(result)) {
    return "What the limits cost is not known, since the count was not finished.";
  }
  const without = except(free.committee, result.committee);
  const within = except(result.committee, free.committee);
  if (without.length + within.length === 0) {
    return `Without the limits, the same ${committee} wins.`;
  }
  const ours = result.scores ?? [result.score], theirs = free.scores ?? [free.score];
  const deciding = ours.findIndex((score, i) => score.compare(theirs[i]) !== 0);
  if (deciding < 0 && !rounds) {
    return `The limits cost no points: without them, this ${committee} is among the winners too.`;
  }
  const change = exchange(roster, without, within);
  if (roster.isBudget && rounds) return words`Without the limits, the count would end ${change}.`;
  const at = Math.max(deciding, 0), criterion = at > 0 ? ` by criterion ${at + 1}` : "";
  const spell = roster.isBudget ? readable : brief;
  const comparison = deciding < 0 ? "too" : `instead of ${spell(ours[at])}`;
  return words`Without the limits, the score${criterion} would be ${
    spell(theirs[at])
  } ${comparison},
    ${change}.`;
}

/** "with a in place of b". Under a budget, either side may be empty. */
export function exchange(
  roster: Roster,
  gained: readonly string[],
  lost: readonly string[],
): Text {
  const [more, fewer] = [roster.list(gained, Infinity), roster.list(lost, Infinity)];
  if (gained.length === 0) return words`without ${fewer}`;
  return lost.length === 0 ? words`with ${more} as well` : words`with ${more} in place of ${fewer}`;
}
