// Order statistics by quickselect, and sorting.

import { allocateRecord, arenaTop, releaseTo } from "../arena";
import { Bytes, Doubles, Ints, Span } from "../arrays";
import { spend } from "./work";

/** Some orders defeat the median of three, so after this many rounds the pivots are scattered. */
const PLAIN_ROUNDS = 32;

/** Some values, parted into the greatest and the rest. */
@unmanaged
@final
export class Split {
  /** The total and the least of the greatest values. */
  sum: f64;
  lastIn: f64;
  /** The greatest of the rest. */
  firstOut: f64;
}

/** Parts the `count` greatest values from the rest. The result is allocated. */
export function splitAt(source: Doubles, length: i32, count: i32): Split {
  assert(0 < count && count < length, "both sides of a split hold a value");
  const split = allocateRecord<Split>();
  const mark = arenaTop();
  const values = Span.allocate<f64>(length);
  values.copy(source, length);
  let left = 0,
    right = length;
  for (let round = 0; right - left > 1; round++) {
    const a = values[left],
      b = values[(left + right) >> 1],
      c = values[right - 1];
    const pivot =
      round < PLAIN_ROUNDS
        ? max(min(a, b), min(max(a, b), c))
        : values[left + <i32>((<u32>round * 0x9e3779b1) % <u32>(right - left))];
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
  assert(!(least < greatest), "the greatest values are in");
  split.sum = sum;
  split.lastIn = least;
  split.firstOut = greatest;
  releaseTo(mark);
  return split;
}

/** Flags exactly `count` of the greatest values; among equals, the earliest. */
export function chooseGreatest(values: Doubles, length: i32, count: i32, chosen: Bytes): void {
  if (count == 0 || count == length) {
    chosen.fillBytes(length, <u8>(count > 0));
    return;
  }
  const mark = arenaTop(),
    lastIn = splitAt(values, length, count).lastIn;
  releaseTo(mark);
  let spare = count;
  for (let i = 0; i < length; i++) spare -= <i32>(values[i] > lastIn);
  for (let i = 0; i < length; i++) {
    chosen[i] = <u8>(values[i] > lastIn || (values[i] == lastIn && spare-- > 0));
  }
}

/** The indices by falling key, and among equal keys the earliest first. The result is allocated. */
export function orderByFalling(keys: Doubles, length: i32): Ints {
  const order = Span.allocate<i32>(length),
    mark = arenaTop();
  let from = order,
    to = Span.allocate<i32>(length);
  for (let i = 0; i < length; i++) order[i] = i;
  // Merge sort, of runs that double in length.
  for (let run = 1; run < length; run *= 2) {
    for (let start = 0; start < length; start += 2 * run) {
      const middle = min(start + run, length),
        end = min(middle + run, length);
      for (let i = start, left = start, right = middle; i < end; i++) {
        const takesRight = left == middle || (right < end && keys[from[right]] > keys[from[left]]);
        to[i] = takesRight ? from[right++] : from[left++];
      }
    }
    const merged = to;
    to = from;
    from = merged;
    spend(4 * length);
  }
  order.copy(from, length);
  releaseTo(mark);
  return order;
}
