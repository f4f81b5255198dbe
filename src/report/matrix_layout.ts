// Orders the ballot matrix, a row for each candidate and a column for each voter, so that its
// structure shows. The order of the file never does, since it could tell who cast which ballot.

import type { BallotTable } from "../election/election.ts";
import { findCandidateAxis, findVoterAxis, type Intervals } from "../structure/intervals.ts";
import type { Problem } from "../structure/problem.ts";
import { decompose } from "../structure/triangles.ts";
import type { Member, Roster } from "./roster.ts";

/** Ballots from left to right, each as rising row numbers, with no two alike. */
type Columns = readonly { readonly rows: Int32Array; count: number }[];

/** Rows whose supporters end at the same voter. Voters are counted from the left edge. */
export interface Triangle {
  readonly top: number;
  /** For each of its rows, the voters before the row's first supporter. */
  readonly lefts: readonly number[];
  readonly right: number;
}

export interface Layout {
  readonly axis: "voters" | "candidates" | "none";
  readonly rows: readonly Member[];
  readonly columns: Columns;
  readonly triangles: readonly Triangle[];
}

export function layOut({ ranked, election: { table } }: Roster): Layout {
  const columns = sortedColumns(table, ranked), problem = problemOf(columns, ranked.length);
  const byVoters = findVoterAxis(problem);
  if (byVoters) return alongVoters(byVoters, ranked, columns);
  const byCandidates = findCandidateAxis(problem);
  if (!byCandidates) return { axis: "none", rows: ranked, columns, triangles: [] };
  const rows = Array.from(byCandidates.axis, (row) => ranked[row]);
  return { axis: "candidates", rows, columns: sortedColumns(table, rows), triangles: [] };
}

/** Ballots that approve the top row come first, and so on down among equals. */
function sortedColumns(
  { starts, approvals, counts }: BallotTable,
  rows: readonly Member[],
): Columns {
  const rowOf = new Int32Array(rows.length);
  rows.forEach(({ index }, row) => rowOf[index] = row);
  const approved = approvals.map((c) => rowOf[c]);
  const order = ({ rows: a }: Columns[number], { rows: b }: Columns[number]): number => {
    for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
    return b.length - a.length;
  };
  const ballots = Array.from(counts, (count, b) => ({
    rows: approved.subarray(starts[b], starts[b + 1]).sort(),
    count,
  })).sort(order);
  const columns = ballots.slice(0, 1);
  for (let b = 1; b < ballots.length; b++) {
    if (order(ballots[b - 1], ballots[b]) === 0) columns.at(-1)!.count += ballots[b].count;
    else columns.push(ballots[b]);
  }
  return columns;
}

/** Only who approves whom is filled in, which is all that the search for an axis reads. */
function problemOf(columns: Columns, candidateCount: number): Problem {
  const starts = new Int32Array(columns.length + 1);
  columns.forEach(({ rows }, v) => starts[v + 1] = starts[v] + rows.length);
  const approvals = new Int32Array(starts[columns.length]);
  columns.forEach(({ rows }, v) => approvals.set(rows, starts[v]));
  return { candidateCount, voterCount: columns.length, starts, approvals } as Problem;
}

function alongVoters(intervals: Intervals, ranked: readonly Member[], columns: Columns): Layout {
  const { axis, triangleCount, starts, candidates, first, last } = decompose(intervals);
  const votersBefore = [0];
  for (const v of axis) votersBefore.push(votersBefore.at(-1)! + columns[v].count);
  const order: number[] = [], triangles: Triangle[] = [];
  // The decomposition runs from the right, and the page reads from the left.
  for (let t = triangleCount - 1; t >= 0; t--) {
    const lefts = Array.from(first.subarray(starts[t], starts[t + 1]), (v) => votersBefore[v]);
    triangles.push({ top: order.length, lefts, right: votersBefore[last[starts[t]] + 1] });
    for (let i = starts[t]; i < starts[t + 1]; i++) order.push(candidates[i]);
  }
  ranked.forEach(({ voters }, row) => voters === 0 && order.push(row));
  const newRow = new Int32Array(order.length);
  order.forEach((old, row) => newRow[old] = row);
  return {
    axis: "voters",
    rows: order.map((old) => ranked[old]),
    columns: Array.from(axis, (v) => ({
      rows: columns[v].rows.map((old) => newRow[old]).sort(),
      count: columns[v].count,
    })),
    triangles,
  };
}

/** A part of the matrix from its top left corner, cut into `down` by `across` equal cells. */
export interface Window {
  readonly rows: number;
  readonly voters: number;
  readonly down: number;
  readonly across: number;
}

/** The band of cells that holds a row. */
function bandOf(row: number, { rows, down }: Window): number {
  return Math.floor(row * down / rows);
}

/** For each cell, band by band, the share of it that is approvals. */
export function densities({ columns }: Layout, window: Window): Float64Array {
  const { rows: rowCount, voters, down, across } = window;
  const cells = new Float64Array(down * across), heights = new Int32Array(down);
  for (let row = 0; row < rowCount; row++) heights[bandOf(row, window)]++;
  let passed = 0;
  for (const { rows, count } of columns) {
    const from = passed * across / voters,
      to = Math.min(across, (passed += count) * across / voters);
    for (let x = Math.floor(from); x < to; x++) {
      const overlap = Math.min(to, x + 1) - Math.max(from, x);
      for (let i = 0; i < rows.length && rows[i] < rowCount; i++) {
        const band = bandOf(rows[i], window);
        cells[band * across + x] += overlap / heights[band];
      }
    }
  }
  return cells;
}
