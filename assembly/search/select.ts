// Order statistics by quickselect.

import { arenaTop, releaseTo } from "../arena";
import { Doubles, Span } from "../arrays";

/** After `splitAt`: the least of the greatest `count` values, and the greatest of the rest. */
export let lastIn: f64 = 0;
export let firstOut: f64 = 0;

/** Returns the sum of the `count` greatest values. Needs 0 < count < length. */
export function splitAt(source: Doubles, length: i32, count: i32): f64 {
  const mark = arenaTop();
  const values = Span.allocate<f64>(length);
  values.copy(source, length);
  let left = 0,
    right = length;
  while (right - left > 1) {
    const a = values[left],
      b = values[(left + right) >> 1],
      c = values[right - 1];
    const pivot = max(min(a, b), min(max(a, b), c));
    // Two branch-free passes: greater values to the front, then equal ones behind them.
    let greater = left;
    for (let i = left; i < right; i++) {
      const value = values[i];
      values[i] = values[greater];
      values[greater] = value;
      greater += <i32>(value > pivot);
    }
    if (count <= greater) {
      right = greater;
      if (count == greater) break;
      continue;
    }
    left = greater;
    for (let i = greater; i < right; i++) {
      const value = values[i];
      values[i] = values[left];
      values[left] = value;
      left += <i32>!(value < pivot);
    }
    if (count <= left) break;
  }
  let sum: f64 = 0,
    least = Infinity,
    greatest = -Infinity;
  for (let i = 0; i < count; i++) {
    sum += values[i];
    if (values[i] < least) least = values[i];
  }
  for (let i = count; i < length; i++) if (values[i] > greatest) greatest = values[i];
  lastIn = least;
  firstOut = greatest;
  releaseTo(mark);
  return sum;
}

/** Flags exactly `count` of the greatest values; among equals, the earliest. */
export function chooseGreatest(values: Doubles, length: i32, count: i32, chosen: Span<u8>): void {
  if (count == 0 || count == length) {
    memory.fill(chosen.at(0), <u8>(count > 0), length);
    return;
  }
  splitAt(values, length, count);
  let spare = count;
  for (let i = 0; i < length; i++) spare -= <i32>(values[i] > lastIn);
  for (let i = 0; i < length; i++) {
    chosen[i] = <u8>(values[i] > lastIn || (values[i] == lastIn && spare-- > 0));
  }
}
