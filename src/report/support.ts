// Each candidate's support as a table of bars, and under a budget against their cost.

import { Rational } from "../election/rational.ts";
import { capitalised, counted, grouped } from "../election/words.ts";
import type { Axis, Section, Skyline, Table } from "./document.ts";
import { decimal, fraction } from "./numbers.ts";
import type { Member, Roster } from "./roster.ts";

const MOST_UNFOLDED = 30;
const ROWS_BEFORE_FOLD = 12;
const MOST_ROWS = 1000;
/** Where the dearest project costs this many times the cheapest, a plain scale hides the cheap. */
const WIDEST_PLAIN_RANGE = 40;

export function supportSection(roster: Roster): Section {
  const { ranked, isWeighted, terms: { candidate } } = roster, shown = ranked.slice(0, MOST_ROWS);
  const order = roster.hasPoints
    ? "ranked by the points that they gave"
    : isWeighted
    ? "ranked by their supporters’ weight"
    : "from the most approved down";
  const isLong = shown.length > MOST_UNFOLDED, rest = shown.slice(ROWS_BEFORE_FOLD);
  return {
    id: "support",
    heading: `Support for each ${candidate}`,
    blocks: [[
      `How many voters approved each ${candidate}, ${order}.`,
      isLong && !roster.isBudget && skyline(roster, shown),
      supportTable(roster, isLong ? shown.slice(0, ROWS_BEFORE_FOLD) : shown),
      isLong && {
        summary: `Show ${counted(rest.length, `more ${candidate}`)}`,
        parts: [supportTable(roster, rest)],
      },
      ranked.length > shown.length &&
      {
        note: `Only the ${grouped(MOST_ROWS)} most approved of ${
          grouped(ranked.length)
        } are shown.`,
      },
    ]],
  };
}

function supportTable(roster: Roster, members: readonly Member[]): Table {
  const most = roster.ranked[0].points, ids = members.map(({ id }) => id);
  const bars = members.map(({ points, role: { colour } }) => ({
    text: "",
    bar: fraction(points, most),
    role: { colour },
  }));
  const title = capitalised(roster.terms.candidate);
  return {
    columns: [
      { title: "", cells: bars },
      { title: "Voters", cells: members.map(({ voters }) => grouped(voters)) },
      roster.hasPoints
        ? { title: "Points", cells: members.map(({ points }) => grouped(decimal(points))) }
        : {
          title: roster.isWeighted ? "Weight" : "Share",
          cells: members.map(({ weight }) => roster.share(weight)),
        },
      ...roster.nameColumns(
        title,
        ids,
        (id, row) => ({
          role: members[row].role,
          remark: roster.isBudget && roster.money(roster.cost(id)),
        }),
      ),
    ],
    look: "support",
    mostOnPage: MOST_ROWS,
  };
}

function skyline(roster: Roster, members: readonly Member[]): Skyline {
  const most = members[0].points;
  return {
    chart: "skyline",
    description: `A bar for each ${roster.terms.candidate}’s support`,
    bars: members.map(({ points, role }) => ({ height: fraction(points, most), role })),
    labels: [
      roster.hasPoints ? grouped(decimal(most)) : roster.share(most),
      "Most approved",
      "Least approved",
    ],
  };
}

export function costSection(roster: Roster): Section | undefined {
  if (!roster.isBudget) return undefined;
  // The cost of a withdrawn project is only a mark in the file.
  const withdrawn = new Set(roster.election.official?.withdrawn);
  const members = roster.ranked.filter(({ id }) => !withdrawn.has(id)).slice(0, MOST_ROWS);
  const costs = members.map(({ id }) => roster.cost(id).toNumber());
  const support = members.map(({ points }) => points.toNumber());
  const canDraw = (values: number[]): boolean =>
    values.every((value) => value < 1e21) && values.some((value) => value > 1e-6);
  if (members.length < 2 || !canDraw(costs) || !canDraw(support)) return undefined;
  const isWide = Math.min(...costs) > 1e-6 &&
    Math.max(...costs) > WIDEST_PLAIN_RANGE * Math.min(...costs);
  const up = (isWide ? logarithmicScale : plainScale)(costs), across = plainScale(support);
  const axis = (title: string, scale: Scale): Axis => ({
    title,
    ticks: scale.ticks.map((tick) => ({
      at: scale.place(tick),
      label: grouped(decimal(Rational.from(tick.toPrecision(3)))),
    })),
  });
  const { currency } = roster.election;
  const supportTitle = roster.hasPoints ? "Points" : roster.isWeighted ? "Weight" : "Approvals";
  return {
    id: "costs",
    heading: "Cost against support",
    blocks: [[
      "Each dot is a project. Those to the right have more support, and those higher up cost more." +
      (isWide ? " Each line marks ten times the cost of the one below." : ""),
      {
        chart: "scatter",
        description: "Each project’s cost against its support",
        dots: members.map(({ name, role }, i) => ({
          x: across.place(support[i]),
          y: up.place(costs[i]),
          name,
          role,
        })),
        across: axis(supportTitle, across),
        up: axis(currency ? `Cost in ${currency}` : "Cost", up),
      },
    ]],
  };
}

interface Scale {
  readonly ticks: readonly number[];
  /** A value's position, from 0 to 1. */
  place(value: number): number;
}

/** From 0, with a few round ticks. */
function plainScale(values: readonly number[]): Scale {
  const most = Math.max(...values), power = 10 ** Math.floor(Math.log10(most / 5));
  const round = [1, 2, 5, 10].map((factor) => factor * power).find((each) => most / each < 5)!;
  const step = values.every(Number.isInteger) ? Math.max(1, round) : round;
  const ticks = Array.from({ length: Math.floor(most / step) + 1 }, (_, i) => i * step);
  return { ticks, place: (value) => value / (1.05 * most) };
}

function logarithmicScale(values: readonly number[]): Scale {
  const powers = values.map(Math.log10);
  const low = Math.floor(Math.min(...powers)), high = Math.max(...powers);
  const ticks = Array.from({ length: Math.floor(high) - low + 1 }, (_, i) => 10 ** (low + i));
  return { ticks, place: (value) => (Math.log10(value) - low) / (1.05 * (high - low)) };
}
