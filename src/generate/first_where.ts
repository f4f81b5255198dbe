/** Binary search for the first value that passes a test, which all later ones must pass too. */
export function firstWhere(values: Float64Array, passes: (value: number) => boolean): number {
  let low = 0, high = values.length;
  while (low < high) {
    const middle = low + high >>> 1;
    if (passes(values[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
