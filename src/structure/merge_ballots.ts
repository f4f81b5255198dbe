// Makes a problem of raw rows: like ballots become one voter, and rows that can gain nothing go.

import type { Problem, Weights } from "./problem.ts";

/** Rows in a problem's layout, but free to be empty, alike, weightless or without a sequence. */
export type Rows = Problem;

/** Rows are hashed so many at a time. */
const BATCH = 64;
/** What the reads ahead add up to. Without this store the compiler would drop them. */
const readAhead = new Int32Array(1);

export function mergeBallots(rows: Rows): Problem {
  const { voterCount: rowCount, starts: rowStarts, approvals: rowApprovals } = rows;
  const slotCount = 2 ** (32 - Math.clz32(rowCount + (rowCount >> 1)));
  const size = rowStarts[rowCount];
  // One allocation, since on a small election making arrays costs more than filling them.
  const block = new Int32Array(3 * rowCount + 1 + slotCount + size);
  const starts = block.subarray(0, rowCount + 1);
  const sequenceOf = block.subarray(rowCount + 1, 2 * rowCount + 1);
  const voterOfRow = block.subarray(2 * rowCount + 1, 3 * rowCount + 1);
  // 0 if free, or a voter + 1 under the high bits of their hash, which spare most cache misses.
  const slots = block.subarray(3 * rowCount + 1, block.length - size), mask = slotCount - 1;
  const approvals = block.subarray(block.length - size);
  let voterCount = 0, mixedSequences = false;

  for (let row = 0; row < rowCount; row++) {
    // A row's place in `voterOfRow` holds its hash until its turn comes.
    if (row % BATCH === 0) hashBatch(rows, row, voterOfRow, slots);
    const from = rowStarts[row], length = rowStarts[row + 1] - from;
    const sequence = rows.sequenceOf[row];
    if (length === 0 || !rows.weights[row] || rows.sequences[sequence].length === 0) {
      voterOfRow[row] = -1;
      continue;
    }
    const to = starts[voterCount], hash = voterOfRow[row];
    for (let i = 0; i < length; i++) approvals[to + i] = rowApprovals[from + i];
    let slot = hash & mask, voter: number;
    for (; (voter = (slots[slot] & mask) - 1) >= 0; slot = slot + 1 & mask) {
      if ((slots[slot] ^ hash) & ~mask) continue;
      const other = starts[voter];
      if (starts[voter + 1] - other !== length) continue;
      let i = 0;
      while (i < length && approvals[other + i] === approvals[to + i]) i++;
      if (i === length) break;
    }
    if (voter < 0) {
      voter = voterCount++;
      slots[slot] = hash & ~mask | voterCount;
      starts[voterCount] = to + length;
      sequenceOf[voter] = sequence;
    } else if (sequenceOf[voter] !== sequence) {
      sequenceOf[voter] = -1;
      mixedSequences = true;
    }
    voterOfRow[row] = voter;
  }

  const merged: Problem = {
    candidateCount: rows.candidateCount,
    voterCount,
    seats: rows.seats,
    starts,
    approvals,
    weights: addWeights(rows.weights, voterOfRow, voterCount),
    sequenceOf,
    sequences: rows.sequences,
  };
  return mixedSequences ? addSequences(merged, rows, voterOfRow) : merged;
}

/**
 * Hashes the rows from `first`, and then reads each one's slot. Where the table has outgrown the
 * cache, those reads miss it together, which takes half as long as missing it one at a time.
 */
function hashBatch(rows: Rows, first: number, hashes: Int32Array, slots: Int32Array): void {
  const { starts, approvals } = rows, end = Math.min(first + BATCH, rows.voterCount);
  for (let row = first, i = starts[row]; row < end; row++) {
    let hash = starts[row + 1] - i;
    for (const stop = starts[row + 1]; i < stop; i++) {
      hash = Math.imul(hash, 0x01000193) + approvals[i] | 0;
    }
    hash = Math.imul(hash ^ hash >>> 15, 0x9e3779b1);
    hashes[row] = hash ^ hash >>> 15;
  }
  let seen = 0;
  for (let row = first; row < end; row++) seen |= slots[hashes[row] & slots.length - 1];
  readAhead[0] = seen;
}

function addWeights(weights: Weights, voterOfRow: Int32Array, voterCount: number): Weights {
  if (weights instanceof Float64Array) {
    const sums = new Float64Array(voterCount);
    for (let row = 0; row < voterOfRow.length; row++) {
      if (voterOfRow[row] >= 0) sums[voterOfRow[row]] += weights[row];
    }
    return sums;
  }
  const sums = new Array<bigint>(voterCount).fill(0n);
  voterOfRow.forEach((voter, row) => {
    if (voter >= 0) sums[voter] += weights[row];
  });
  return sums;
}

/** Gives each voter whose rows differ in sequence the weighted sum of them, at weight 1. */
function addSequences(merged: Problem, rows: Rows, voterOfRow: Int32Array): Problem {
  const sums = new Map<number, bigint[]>();
  voterOfRow.forEach((voter, row) => {
    if (voter < 0 || merged.sequenceOf[voter] >= 0) return;
    if (!sums.has(voter)) sums.set(voter, []);
    const sum = sums.get(voter)!, weight = BigInt(rows.weights[row]);
    const terms = rows.sequences[rows.sequenceOf[row]];
    const levels = Math.min(terms.length, rows.starts[row + 1] - rows.starts[row]);
    for (let i = 0; i < levels; i++) sum[i] = (sum[i] ?? 0n) + weight * terms[i];
  });
  const sequences = [...merged.sequences], weights = merged.weights as Float64Array | bigint[];
  for (const [voter, sum] of sums) {
    merged.sequenceOf[voter] = sequences.push(sum) - 1;
    if (weights instanceof Float64Array) weights[voter] = 1;
    else weights[voter] = 1n;
  }
  return { ...merged, sequences };
}
