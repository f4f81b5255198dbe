// The ballots as a picture. It has a bounded number of cells, so a city takes no more room than a
// village: where voters or candidates share a cell, its shade is the share that approves.

import { counted, grouped } from "../election/words.ts";
import type { Matrix, Section } from "./document.ts";
import { densities, type Layout, layOut, type Window } from "./matrix_layout.ts";
import type { Roster } from "./roster.ts";

const MOST_ACROSS = 180;
const MOST_DOWN = 180;
const MOST_NAMED = 40;
const ROWS_IN_CLOSE_UP = 24;

const ORDERS: Record<Layout["axis"], string> = {
  voters: "These voters can be lined up so that each candidate’s supporters stand together, " +
    "and they are shown in that order.",
  candidates: "These candidates can be lined up so that each voter’s choices stand together, " +
    "and they are shown in that order.",
  none: "The most approved candidates are at the top, with their supporters on the left.",
};

export function matrixSection(roster: Roster): Section | undefined {
  if (roster.members.every(({ voters }) => voters === 0)) return undefined;
  const layout = layOut(roster), { axis, rows, triangles } = layout;
  const whole = windowOf(rows.length, roster.election.voters);
  const structure = axis === "candidates"
    ? "This is a Candidate Interval election."
    : `This is a Voter Interval election. Outlines mark the triangles, ${
      grouped(triangles.length)
    } in all: candidates whose supporters end at the same voter. Within one, each row has all ` +
      "the supporters of the next.";
  return {
    id: "ballots",
    heading: "The ballots",
    blocks: [[
      `${explanation(roster, whole)} ${ORDERS[axis].replace("candidate", roster.terms.candidate)}`,
      picture(roster, layout, whole),
      rows.length > MOST_NAMED && closeUp(roster, layout),
      axis !== "none" && { summary: "Details, for specialists", parts: [{ note: structure }] },
      roster.isWeighted && { note: "Every voter is drawn equally wide, whatever their weight." },
    ]],
  };
}

function windowOf(rows: number, voters: number): Window {
  return { rows, voters, down: Math.min(rows, MOST_DOWN), across: Math.min(voters, MOST_ACROSS) };
}

function explanation({ terms }: Roster, { rows, voters, down, across }: Window): string {
  const each = (total: number, cells: number, noun: string): string => {
    if (total === cells) return `a ${noun}`;
    const size = total / cells;
    if (size < 2) return `one or two ${noun}s`;
    return `${Number.isInteger(size) ? "" : "about "}${counted(Math.round(size), noun)}`;
  };
  const shade = rows === down && voters === across
    ? "A filled cell is an approval."
    : "The stronger the colour, the more of them approve.";
  return `Each row is ${each(rows, down, terms.candidate)}, and each column is ` +
    `${each(voters, across, "voter")}. ${shade}`;
}

/** The first rows again, large enough for names and for triangles. */
function closeUp(roster: Roster, layout: Layout): Matrix {
  let passed = 0, reach = 1;
  for (const { rows, count } of layout.columns) {
    passed += count;
    if (rows[0] < ROWS_IN_CLOSE_UP) reach = passed;
  }
  const caption = `The top ${ROWS_IN_CLOSE_UP} rows, enlarged`;
  return { ...picture(roster, layout, windowOf(ROWS_IN_CLOSE_UP, reach)), caption };
}

function picture(roster: Roster, layout: Layout, window: Window): Matrix {
  const { rows, voters, down, across } = window, all = roster.election.voters;
  const members = layout.rows.slice(0, rows), isNamed = rows <= MOST_NAMED;
  const toCells = (voter: number): number => Number((voter * across / voters).toFixed(2));
  const triangles = isNamed ? layout.triangles.filter(({ top }) => top < rows) : [];
  return {
    chart: "matrix",
    description: `The approvals of ${counted(voters, "voter")} for ${
      counted(rows, roster.terms.candidate)
    }`,
    extent: voters < all
      ? `The first ${grouped(voters)} of ${grouped(all)} voters`
      : counted(voters, "voter"),
    down,
    across,
    densities: densities(layout, window),
    roles: rows === down ? members.map(({ role }) => role) : undefined,
    names: isNamed ? members.map(({ id }) => roster.name(id)) : undefined,
    outlines: triangles.map(({ top, lefts, right }) => ({
      top,
      lefts: lefts.slice(0, rows - top).map(toCells),
      right: toCells(right),
    })),
  };
}
