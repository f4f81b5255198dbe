// The part of the linear program that one round works on: the candidates whose seats are in doubt.

import { ratio } from "../../election/integers.ts";
import { countsOf, type Problem, supportersOf } from "../../structure/problem.ts";
import type { Prices } from "./prices.ts";

/** Besides those in doubt, this many candidates are open for each seat, and always so many more. */
const OPEN_A_SEAT = 0.7, ALWAYS_OPEN = 20;
/** A round seldom moves a value by more than this many times the gap. */
const REACH = 100;

export interface Program {
  /** The open candidates. The others keep their shares, which are 0 or 1. */
  readonly open: readonly number[];
  /** The seats that are left to them. */
  readonly seats: number;
  /** Each voter's ballot, as indices into `open`. It may be empty. */
  readonly starts: Int32Array;
  readonly approvals: Int32Array;
  /** How many of the other winners each voter approves. */
  readonly seated: Int32Array;
  /** Each open candidate's value, less the value that separates winners from losers. */
  readonly margins: Float64Array;
  /** The exact amount that 1 stands for. */
  readonly unit: bigint;
}

/** A greater `effort`, from 1, opens more candidates, and in the end all of them. */
export function programOf(
  problem: Problem,
  prices: Prices,
  shares: Float64Array,
  gap: bigint,
  effort: number,
): Program {
  const threshold = prices.threshold(), everyone = [...shares.keys()];
  const margins = Float64Array.from(prices.values, (value) => ratio(value - threshold, gap));
  // How firmly each candidate's value backs their share. Below 0 it speaks against it.
  const backing = margins.map((margin, c) => shares[c] === 1 ? margin : shares[c] ? 0 : -margin);
  const count = Math.ceil(effort * (OPEN_A_SEAT * problem.seats + ALWAYS_OPEN));
  const most = Math.max(0, Math.min(backing.toSorted()[count] ?? Infinity, REACH * effort));
  const open = everyone.filter((c) => backing[c] <= most);
  const winners = everyone.filter((c) => backing[c] > most && shares[c] === 1);
  return {
    open,
    seats: problem.seats - winners.length,
    ...ballotsAmong(problem, open),
    seated: countsOf(problem, winners),
    margins: Float64Array.from(open, (c) => margins[c]),
    unit: gap,
  };
}

/** Reads only the supporters of the given candidates, who are often a small part of the election. */
function ballotsAmong(problem: Problem, open: number[]): Pick<Program, "starts" | "approvals"> {
  const { starts: from, voters } = supportersOf(problem);
  const starts = new Int32Array(problem.voterCount + 2);
  for (const c of open) for (let i = from[c]; i < from[c + 1]; i++) starts[voters[i] + 2]++;
  for (let v = 2; v < starts.length; v++) starts[v] += starts[v - 1];
  const approvals = new Int32Array(starts.at(-1)!);
  open.forEach((c, index) => {
    for (let i = from[c]; i < from[c + 1]; i++) approvals[starts[voters[i] + 1]++] = index;
  });
  return { starts: starts.subarray(0, -1), approvals };
}
