// Fills the table by max-plus steps, with SIMD along the number of seats. A state has a row of
// cells, for 0, 1, ... seats at most. Cells are 32-bit where scores allow, and otherwise 64-bit
// limbs, each limb in a plane of its own. A plane ends in padding, which the last vector may spoil.

import { allocate } from "../arena";
import { firstMove, firstState, LIMB_BITS, LIMB_MASK, limbs, moveGains, targets } from "./moves";

let narrow: bool;
let planeBytes: i32, rowBytes: i32;
let sums: usize;

export function beginTable(hasNarrowCells: bool, bytesInPlane: i32): void {
  narrow = hasNarrowCells;
  planeBytes = bytesInPlane;
  rowBytes = planeBytes * limbs;
  sums = allocate(16 * limbs);
}

/** Fills the cells `low` to `high` of the states `from` up to `to`, from the next layer's rows. */
export function fillRows(
  layer: i32,
  from: i32,
  to: i32,
  rows: usize,
  nextRows: usize,
  low: i32,
  high: i32,
): void {
  const cellBytes = narrow ? 4 : 8;
  for (let state = from; state < to; state++) {
    const row = rows + state * rowBytes;
    const start = firstMove[firstState[layer] + state];
    const prefixes = min(firstMove[firstState[layer] + state + 1] - start, high + 1);
    const end = row + (high + 1) * cellBytes;
    const unchanged = nextRows + targets[start] * rowBytes - row;
    for (let plane = 0; plane < rowBytes; plane += planeBytes) {
      for (let cell = row + plane + low * cellBytes; cell < end + plane; cell += 16) {
        v128.store(cell, v128.load(cell + unchanged));
      }
    }
    for (let prefix = 1; prefix < prefixes; prefix++) {
      const move = start + prefix;
      const cell = row + max(low, prefix) * cellBytes;
      // The distance from a cell to the one that the move leads to; it may wrap around.
      const offset = nextRows + targets[move] * rowBytes - prefix * cellBytes - row;
      if (narrow) raiseNarrow(cell, end, offset, <i32>moveGains[move]);
      else if (limbs == 1) raiseWide(cell, end, offset, moveGains[move]);
      else raiseLimbs(cell, end, offset, moveGains.at(move * limbs));
    }
  }
}

/** The shortest prefix that earns the value of a filled cell. */
export function bestPrefix(layer: i32, state: i32, seats: i32, rows: usize, nextRows: usize): i32 {
  const start = firstMove[firstState[layer] + state];
  const prefixes = min(firstMove[firstState[layer] + state + 1] - start, seats + 1);
  for (let prefix = 0; prefix < prefixes; prefix++) {
    const move = start + prefix;
    let limb = 0;
    for (let carry: i64 = 0; limb < limbs; limb++) {
      const rest = limbOf(nextRows, targets[move], seats - prefix, limb);
      const sum = rest + moveGains[move * limbs + limb] + carry;
      if ((sum & LIMB_MASK) != limbOf(rows, state, seats, limb)) break;
      carry = sum >> LIMB_BITS;
    }
    if (limb == limbs) return prefix;
  }
  return unreachable();
}

function limbOf(rows: usize, state: i32, seats: i32, limb: i32): i64 {
  const plane = rows + state * rowBytes + limb * planeBytes;
  return narrow ? <i64>load<i32>(plane + seats * 4) : load<i64>(plane + seats * 8);
}

@inline
function raiseNarrow(cell: usize, end: usize, offset: usize, gain: i32): void {
  const gains = i32x4.splat(gain);
  for (; cell < end; cell += 16) {
    v128.store(cell, i32x4.max_s(v128.load(cell), i32x4.add(v128.load(cell + offset), gains)));
  }
}

@inline
function raiseWide(cell: usize, end: usize, offset: usize, gain: i64): void {
  const gains = i64x2.splat(gain);
  for (; cell < end; cell += 16) {
    const held = v128.load(cell);
    const sum = i64x2.add(v128.load(cell + offset), gains);
    v128.store(cell, v128.bitselect(sum, held, i64x2.gt_s(sum, held)));
  }
}

function raiseLimbs(cell: usize, end: usize, offset: usize, gain: usize): void {
  const mask = i64x2.splat(LIMB_MASK);
  for (; cell < end; cell += 16) {
    // Subtracting the sum from the cell leaves a borrow in the lanes where the sum is greater.
    let carry = i64x2.splat(0);
    let borrow = i64x2.splat(0);
    for (let limb = 0, at = cell; limb < limbs; limb++, at += planeBytes) {
      const term = v128.load64_splat(gain + limb * 8);
      const total = i64x2.add(i64x2.add(v128.load(at + offset), term), carry);
      const sum = v128.and(total, mask);
      carry = i64x2.shr_u(total, LIMB_BITS);
      borrow = i64x2.shr_u(i64x2.sub(i64x2.sub(v128.load(at), sum), borrow), 63);
      v128.store(sums + limb * 16, sum);
    }
    if (!v128.any_true(borrow)) continue;
    const greater = i64x2.neg(borrow);
    for (let limb = 0, at = cell; limb < limbs; limb++, at += planeBytes) {
      v128.store(at, v128.bitselect(v128.load(sums + limb * 16), v128.load(at), greater));
    }
  }
}
