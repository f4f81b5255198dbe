// The seats or the money that a subproblem has left, and the best way to fill it with shares of the
// free candidates. This is the checker's `boundOf` in floating point.

/** The free candidates' shares, each times its size, add up to `total`, or for money to no more. */
export interface Capacity {
  readonly total: number;
  /** The costs of the free candidates. Without them each has the size 1, and `total` is whole. */
  readonly costs?: Float64Array;
  /** The least price that a unit of size can have, since money may stay unspent. */
  readonly leastRate: number;
}

export interface Filling {
  /** The greatest sum of values times shares. */
  readonly worth: number;
  /** What that sum loses at least if a candidate is taken or left against their share. */
  lossOf(candidate: number): number;
}

export function bestFilling({ total, costs, leastRate }: Capacity, values: Float64Array): Filling {
  if (!costs) {
    const sorted = values.toSorted(), out = sorted.length - total;
    let worth = 0;
    for (let c = out; c < sorted.length; c++) worth += sorted[c];
    return { worth, lossOf: (c) => Math.max(values[c] - sorted[out - 1], sorted[out] - values[c]) };
  }
  let left = total;
  const unfit = byValueForCost(values, costs).find((c) => (left -= costs[c]) < 0);
  const rate = Math.max(unfit === undefined ? -Infinity : values[unfit] / costs[unfit], leastRate);
  let worth = rate * total;
  for (let c = 0; c < values.length; c++) worth += Math.max(values[c] - rate * costs[c], 0);
  return { worth, lossOf: (c) => Math.abs(values[c] - rate * costs[c]) };
}

/** The candidates, from the greatest value for their cost down. */
export function byValueForCost(values: Float64Array, costs: Float64Array): number[] {
  const ratios = values.map((value, c) => value / (costs[c] || Number.MIN_VALUE));
  return [...values.keys()].sort((a, b) => ratios[b] - ratios[a] || a - b);
}
