// Fills the table by max-plus steps, with SIMD along the number of seats. A state has a row of
// cells, for 0, 1, ... seats at most. Cells are 32-bit where scores allow, and otherwise 64-bit
// limbs, each limb in a plane of its own. A plane ends in padding, which the last vector may spoil.

import { allocateRecord } from "../arena";
import { Bytes, Span } from "../arrays";
import { CHECKED, ensure } from "../checks";
import { LIMB_BITS, LIMB_MASK, MoveLister, Moves } from "./moves";

/** The form of the rows. The host places the rows themselves, as it keeps only some layers. */
@unmanaged
@final
export class ScoreTable {
  moves: Moves;
  isNarrow: bool;
  planeBytes: i32;
  rowBytes: i32;
  /** Scratch space: a vector for each limb. */
  sums: Span<v128>;
}

export function createScoreTable(lister: MoveLister, isNarrow: bool, planeBytes: i32): ScoreTable {
  const self = allocateRecord<ScoreTable>();
  self.moves = lister.moves;
  self.isNarrow = isNarrow;
  self.planeBytes = planeBytes;
  self.rowBytes = planeBytes * lister.moves.limbs;
  self.sums = Span.allocate<v128>(lister.moves.limbs);
  return self;
}

/** Fills the cells `low` to `high` of the states `from` up to `to`, from the next layer's rows. */
export function fillRows(
  table: ScoreTable,
  layer: i32,
  from: i32,
  to: i32,
  rows: Bytes,
  nextRows: Bytes,
  low: i32,
  high: i32,
): void {
  const moves = table.moves,
    firstMove = moves.firstMove.from(moves.firstState[layer]),
    targets = moves.targets,
    gains = moves.gains;
  const planeBytes = table.planeBytes,
    rowBytes = table.rowBytes,
    cellBytes = table.isNarrow ? 4 : 8;
  // The loops below keep to this much of each plane, so checking whole rows checks them.
  ensure(0 <= low && high * cellBytes + 16 <= planeBytes, "a plane has room for the last vector");
  for (let state = from; state < to; state++) {
    const row = rows.at(state * rowBytes, rowBytes);
    const start = firstMove[state];
    const prefixes = min(firstMove[state + 1] - start, high + 1);
    const end = row + (high + 1) * cellBytes;
    const unchanged = nextRows.at(targets[start] * rowBytes, rowBytes) - row;
    for (let plane = 0; plane < rowBytes; plane += planeBytes) {
      for (let cell = row + plane + low * cellBytes; cell < end + plane; cell += 16) {
        v128.store(cell, v128.load(cell + unchanged));
      }
    }
    for (let prefix = 1; prefix < prefixes; prefix++) {
      const move = start + prefix;
      const cell = row + max(low, prefix) * cellBytes;
      // The distance from a cell to the one that the move leads to; it may wrap around.
      const offset = nextRows.at(targets[move] * rowBytes, rowBytes) - prefix * cellBytes - row;
      if (cellBytes == 4) raiseNarrow(cell, end, offset, <i32>gains[move]);
      else if (rowBytes == planeBytes) raiseWide(cell, end, offset, gains[move]);
      else raiseLimbs(table, cell, end, offset, gains.from(move * moves.limbs));
    }
  }
}

/** The shortest prefix that earns the value of a filled cell. */
export function bestPrefix(
  table: ScoreTable,
  layer: i32,
  state: i32,
  seats: i32,
  rows: Bytes,
  nextRows: Bytes,
): i32 {
  const moves = table.moves,
    limbs = moves.limbs,
    firstMove = moves.firstMove.from(moves.firstState[layer] + state);
  const prefixes = min(firstMove[1] - firstMove[0], seats + 1);
  for (let prefix = 0; prefix < prefixes; prefix++) {
    const move = firstMove[0] + prefix;
    let limb = 0;
    for (let carry: i64 = 0; limb < limbs; limb++) {
      const rest = limbOf(table, nextRows, moves.targets[move], seats - prefix, limb);
      const sum = rest + moves.gains[move * limbs + limb] + carry;
      if ((sum & LIMB_MASK) != limbOf(table, rows, state, seats, limb)) break;
      carry = sum >> LIMB_BITS;
      assert(carry == 0 || limb < limbs - 1, "a score fits in its limbs");
    }
    if (limb == limbs) return prefix;
  }
  ensure(false, "some move earns the value of a cell");
  return -1;
}

export function targetOf(table: ScoreTable, layer: i32, state: i32, prefix: i32): i32 {
  const moves = table.moves;
  return moves.targets[moves.firstMove[moves.firstState[layer] + state] + prefix];
}

function limbOf(table: ScoreTable, rows: Bytes, state: i32, seats: i32, limb: i32): i64 {
  const plane = rows.from(state * table.rowBytes + limb * table.planeBytes);
  return table.isNarrow
    ? <i64>changetype<Span<i32>>(plane)[seats]
    : changetype<Span<i64>>(plane)[seats];
}

@inline function raiseNarrow(cell: usize, end: usize, offset: usize, gain: i32): void {
  const gains = i32x4.splat(gain);
  for (; cell < end; cell += 16) {
    const sums = i32x4.add(v128.load(cell + offset), gains);
    if (CHECKED) assert(gain >= 0 && i32x4.extract_lane(sums, 0) >= 0, "a score fits in a cell");
    v128.store(cell, i32x4.max_s(v128.load(cell), sums));
  }
}

@inline function raiseWide(cell: usize, end: usize, offset: usize, gain: i64): void {
  const gains = i64x2.splat(gain);
  for (; cell < end; cell += 16) {
    const held = v128.load(cell);
    const sum = i64x2.add(v128.load(cell + offset), gains);
    v128.store(cell, v128.bitselect(sum, held, i64x2.gt_s(sum, held)));
  }
}

function raiseLimbs(
  table: ScoreTable,
  cell: usize,
  end: usize,
  offset: usize,
  gain: Span<i64>,
): void {
  const mask = i64x2.splat(LIMB_MASK),
    sums = table.sums;
  const limbs = table.moves.limbs,
    planeBytes = table.planeBytes;
  for (; cell < end; cell += 16) {
    // Subtracting the sum from the cell leaves a borrow in the lanes where the sum is greater.
    let carry = i64x2.splat(0);
    let borrow = i64x2.splat(0);
    for (let limb = 0, at = cell; limb < limbs; limb++, at += planeBytes) {
      const term = v128.load64_splat(gain.at(limb, 1));
      const total = i64x2.add(i64x2.add(v128.load(at + offset), term), carry);
      const sum = v128.and(total, mask);
      carry = i64x2.shr_u(total, LIMB_BITS);
      borrow = i64x2.shr_u(i64x2.sub(i64x2.sub(v128.load(at), sum), borrow), 63);
      sums[limb] = sum;
    }
    if (!v128.any_true(borrow)) continue;
    const greater = i64x2.neg(borrow);
    for (let limb = 0, at = cell; limb < limbs; limb++, at += planeBytes) {
      v128.store(at, v128.bitselect(sums[limb], v128.load(at), greater));
    }
  }
}
