// The 0/1 knapsack over the free projects, in floating point: a depth-first search by falling value
// for cost, under Dantzig's bound. A proof shows the same thing by branches, so a knapsack that takes
// too many nodes here is not worth proving.

import { byValueForCost, type Capacity } from "./capacity.ts";

/** Costs are rounded, so a set that spends the money exactly may seem to pass it by this much. */
const ROUNDING = 1e-12;
/** The search calls itself once for each project, and the stack holds only so many calls. */
const MOST_PROJECTS = 2000;

export interface Packing {
  readonly worth: number;
  /** 1 for each project that it holds. */
  readonly taken: Uint8Array;
}

/**
 * The set of greatest worth that fits, other than `except`. Sets that are worth `floor` or less are
 * not looked for: without a better one, that is the worth. Gives nothing after `mostNodes`.
 */
export function bestPacking(
  { total, costs }: Capacity,
  values: Float64Array,
  floor: number,
  mostNodes: number,
  except?: Uint8Array,
): Packing | undefined {
  if (values.length > MOST_PROJECTS) return undefined;
  const order = byValueForCost(values, costs!), count = order.length;
  // The worth and the cost of the first i projects, as far as they are worth something.
  const worths = [0], spent = [0];
  for (const c of order.filter((c) => values[c] > 0)) {
    worths.push(worths.at(-1)! + values[c]);
    spent.push(spent.at(-1)! + costs![c]);
  }
  const useful = worths.length - 1, taken = new Uint8Array(count), best = taken.slice();
  let nodes = 0;

  /** The projects from `next` up to `end` are known to fit what is `left`. */
  function visit(next: number, end: number, worth: number, left: number, differs: boolean): void {
    let bound = worth;
    if (next < useful) {
      while (end < useful && spent[end + 1] - spent[next] <= left) end++;
      bound += worths[end] - worths[next];
      const rest = left - (spent[end] - spent[next]);
      if (end < useful) bound += rest * values[order[end]] / costs![order[end]];
    }
    if (bound <= floor || ++nodes > mostNodes) return;
    if (next === count) {
      if (!differs) return;
      floor = worth;
      return best.set(taken);
    }
    const c = order[next], cost = costs![c];
    end = Math.max(end, next + 1);
    if (cost <= left) {
      taken[c] = 1;
      visit(next + 1, end, worth + values[c], left - cost, differs || except![c] === 0);
      taken[c] = 0;
    }
    visit(next + 1, end, worth, left, differs || except![c] === 1);
  }
  visit(0, 0, 0, total + ROUNDING, !except);
  return nodes > mostNodes ? undefined : { worth: floor, taken: best };
}
