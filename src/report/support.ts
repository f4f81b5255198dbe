// Each candidate's support, as a table of bars. A long one opens with all of it at a glance.

import { capitalised, counted, grouped } from "../election/words.ts";
import type { Section, Skyline, Table } from "./document.ts";
import { fraction } from "./numbers.ts";
import type { Member, Roster } from "./roster.ts";

const MOST_UNFOLDED = 30;
const ROWS_BEFORE_FOLD = 12;
const MOST_ROWS = 1000;

export function supportSection(roster: Roster): Section {
  const { ranked, isWeighted, terms: { candidate } } = roster, shown = ranked.slice(0, MOST_ROWS);
  const order = isWeighted ? "ranked by their supporters’ weight" : "from the most approved down";
  const isLong = shown.length > MOST_UNFOLDED, rest = shown.slice(ROWS_BEFORE_FOLD);
  return {
    id: "support",
    heading: `Support for each ${candidate}`,
    blocks: [[
      `How many voters approved each ${candidate}, ${order}.`,
      isLong && skyline(roster, shown),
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
  const most = roster.ranked[0].weight, ids = members.map(({ id }) => id);
  const bars = members.map(({ weight, role: { colour } }) => ({
    text: "",
    bar: fraction(weight, most),
    role: { colour },
  }));
  const title = capitalised(roster.terms.candidate);
  return {
    columns: [
      { title: "", cells: bars },
      { title: "Voters", cells: members.map(({ voters }) => grouped(voters)) },
      {
        title: roster.isWeighted ? "Weight" : "Share",
        cells: members.map(({ weight }) => roster.share(weight)),
      },
      ...roster.nameColumns(title, ids, (_, row) => ({ role: members[row].role })),
    ],
    look: "support",
    mostOnPage: MOST_ROWS,
  };
}

function skyline(roster: Roster, members: readonly Member[]): Skyline {
  const most = members[0].weight;
  return {
    chart: "skyline",
    description: `A bar for each ${roster.terms.candidate}’s support`,
    bars: members.map(({ weight, role }) => ({ height: fraction(weight, most), role })),
    labels: [roster.share(most), "Most approved", "Least approved"],
  };
}
