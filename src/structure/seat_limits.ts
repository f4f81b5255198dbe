// Limits on the seats of groups of candidates, and whether any committee meets them.
//
// Candidates who are in the same groups form a class, and only each class's number of seats
// matters. Groups of which any two are disjoint or nested form a tree, and two such trees joined at
// the classes form a flow network: so limits by employer and by region are settled by one flow.
// Further overlaps make the question NP-hard. A flow that breaks such a limit is branched on.

import { InputError } from "../election/errors.ts";
import type { Rational } from "../election/rational.ts";
import { type Arc, findCirculation } from "./circulation.ts";
import { BARRED, type Fixing, OPEN, SEATED } from "./restrict.ts";
import { type Partition, splitByRows } from "./rows.ts";

/** Between `min` and `max` of the members must win. */
export interface SeatLimit {
  /** Candidate indices, rising. */
  readonly members: readonly number[];
  readonly min: number;
  readonly max: number;
  /** Under a budget, the most that the winners among the members may cost. */
  readonly budget?: Rational;
}

/** The least and the most seats of each class. */
interface Ranges {
  readonly least: readonly number[];
  readonly most: readonly number[];
}

/** The search cannot pause, so it gives up after visiting this many arcs: a few seconds' work. */
const MOST_ARCS = 3e6;

/** The classes of candidates who are in the same groups. */
export function splitByGroups(limits: readonly SeatLimit[], candidateCount: number): Partition {
  const rows = limits.map(({ members }) => {
    const coefficients = new Array<bigint>(candidateCount).fill(0n);
    for (const c of members) coefficients[c] = 1n;
    return { coefficients };
  });
  return splitByRows(new Int32Array(candidateCount), rows);
}

export function isWithin({ members, min, max }: SeatLimit, seated: ReadonlySet<number>): boolean {
  const seats = members.reduce((count, c) => count + Number(seated.has(c)), 0);
  return min <= seats && seats <= max;
}

/**
 * A committee of k that obeys the fixing and meets the limits, or nothing if there is none. Within
 * a class, the `preferred` are seated first.
 */
export function meetLimits(
  limits: readonly SeatLimit[],
  k: number,
  fixing: Fixing,
  preferred: ReadonlySet<number> = new Set(),
): number[] | undefined {
  const committee = tryToMeetLimits(limits, k, fixing, preferred);
  if (committee !== "unknown") return committee;
  throw new InputError(
    "the groups overlap in too many ways to tell whether their limits can be met",
  );
}

/** As `meetLimits`, but "unknown" where the groups cross in too many ways for flows to settle. */
export function tryToMeetLimits(
  limits: readonly SeatLimit[],
  k: number,
  fixing: Fixing,
  preferred: ReadonlySet<number> = new Set(),
): number[] | undefined | "unknown" {
  const { classes, classOf } = splitByGroups(limits, fixing.length);
  const count = (test: (state: number) => boolean): number[] =>
    classes.map((members) => members.filter((c) => test(fixing[c])).length);
  const ranges = { least: count((s) => s === SEATED), most: count((s) => s !== BARRED) };
  const byClass = limits.map((limit) => ({
    ...limit,
    members: [...new Set(limit.members.map((c) => classOf[c]))],
  }));
  const rank = (c: number): number => fixing[c] === OPEN ? Number(preferred.has(c)) : 2 * fixing[c];
  const allotted = allotSeats(byClass, k, ranges);
  if (allotted === "unknown") return allotted;
  return allotted
    ?.flatMap((seats, i) => classes[i].toSorted((a, b) => rank(b) - rank(a)).slice(0, seats))
    .sort((a, b) => a - b);
}

/** Of limits that cannot be met, some that still cannot, though they could if any one were gone. */
export function conflictIn(limits: readonly SeatLimit[], k: number, fixing: Fixing): SeatLimit[] {
  let conflict = [...limits];
  for (const limit of limits) {
    const others = conflict.filter((each) => each !== limit);
    if (!tryToMeetLimits(others, k, fixing)) conflict = others;
  }
  return conflict;
}

/** The seats of each class. The members of these limits are classes. */
function allotSeats(
  limits: readonly SeatLimit[],
  k: number,
  start: Ranges,
): number[] | undefined | "unknown" {
  const { nodeCount, treeArcs, ends } = networkOf(limits, k, start.least.length);
  const total = (seats: readonly number[], { members }: SeatLimit): number =>
    members.reduce((sum, i) => sum + seats[i], 0);
  const open = [start];
  for (let ranges, work = 0; (ranges = open.pop());) {
    const { least, most } = ranges;
    if ((work += ends.length + limits.length) > MOST_ARCS) return "unknown";
    if (limits.some((each) => total(least, each) > each.max || total(most, each) < each.min)) {
      continue;
    }
    const classArcs = ends.map(([from, to], i): Arc => ({ from, to, min: least[i], max: most[i] }));
    const seats = findCirculation(nodeCount, [...classArcs, ...treeArcs])?.slice(0, ends.length);
    if (!seats) continue;
    const broken = limits.find((each) =>
      total(seats, each) > each.max || total(seats, each) < each.min
    );
    if (!broken) return seats;
    // Some class of the group can still move the right way. Either it does, or it does not.
    const over = total(seats, broken) > broken.max;
    const i = broken.members.find((i) => seats[i] !== (over ? least : most)[i])!;
    const cut = seats[i] - Number(over);
    const sides = [{ least: least.with(i, cut + 1), most }, { least, most: most.with(i, cut) }];
    open.push(...over ? sides : sides.reverse());
  }
}

/** Seats flow from node 0 down one tree of groups, through the classes, and up another to node 1. */
function networkOf(
  limits: readonly SeatLimit[],
  k: number,
  classCount: number,
): { nodeCount: number; treeArcs: Arc[]; ends: [from: number, to: number][] } {
  const treeArcs: Arc[] = [{ from: 1, to: 0, min: k, max: k }];
  // For each class, its smallest group so far in either tree.
  const ends = Array.from({ length: classCount }, (): [number, number] => [0, 1]);
  let nodeCount = 2;
  const largestFirst = limits.filter(({ members }) => members.length > 0)
    .sort((a, b) => b.members.length - a.members.length);
  for (const { members, min, max } of largestFirst) {
    const tree = [0, 1].find((t) => members.every((i) => ends[i][t] === ends[members[0]][t]));
    if (tree === undefined) continue;
    const parent = ends[members[0]][tree], node = nodeCount++;
    treeArcs.push({ from: tree ? node : parent, to: tree ? parent : node, min, max });
    for (const i of members) ends[i][tree] = node;
  }
  return { nodeCount, treeArcs, ends };
}
