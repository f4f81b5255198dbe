// Turns raw ballots into a problem. Equal ballots merge into one voter, and those that can gain
// nothing are dropped.

import type { Problem, Weights } from "./problem.ts";

/** Ballots in a problem's layout, but free to be empty, alike, weightless or without a sequence. */
export type RawBallots = Problem;

/** Ballots are hashed so many at a time. */
const BATCH = 64;
/** What the reads ahead add up to. Without this store the compiler would drop them. */
const readAhead = new Int32Array(1);

export function mergeBallots(raw: RawBallots): Problem {
  const { voterCount: ballotCount, starts: rawStarts, approvals: rawApprovals } = raw;
  const slotCount = 2 ** (32 - Math.clz32(ballotCount + (ballotCount >> 1)));
  const size = rawStarts[ballotCount];
  // One allocation, since on a small election making arrays costs more than filling them.
  const block = new Int32Array(3 * ballotCount + 1 + slotCount + size);
  const starts = block.subarray(0, ballotCount + 1);
  const sequenceOf = block.subarray(ballotCount + 1, 2 * ballotCount + 1);
  const voterOfBallot = block.subarray(2 * ballotCount + 1, 3 * ballotCount + 1);
  // 0 if free, or a voter + 1 under the high bits of their hash, which spare most cache misses.
  const slots = block.subarray(3 * ballotCount + 1, block.length - size), mask = slotCount - 1;
  const approvals = block.subarray(block.length - size);
  let voterCount = 0, mixedSequences = false;

  for (let b = 0; b < ballotCount; b++) {
    // A ballot's place in `voterOfBallot` holds its hash until its turn comes.
    if (b % BATCH === 0) hashBatch(raw, b, voterOfBallot, slots);
    const from = rawStarts[b], length = rawStarts[b + 1] - from;
    const sequence = raw.sequenceOf[b];
    if (length === 0 || !raw.weights[b] || raw.sequences[sequence].length === 0) {
      voterOfBallot[b] = -1;
      continue;
    }
    const to = starts[voterCount], hash = voterOfBallot[b];
    for (let i = 0; i < length; i++) approvals[to + i] = rawApprovals[from + i];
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
    voterOfBallot[b] = voter;
  }

  const merged: Problem = {
    candidateCount: raw.candidateCount,
    voterCount,
    seats: raw.seats,
    ...raw.rows && { rows: raw.rows },
    starts,
    approvals,
    weights: addWeights(raw.weights, voterOfBallot, voterCount),
    sequenceOf,
    sequences: raw.sequences,
  };
  return mixedSequences ? addSequences(merged, raw, voterOfBallot) : merged;
}

/**
 * Hashes the raw ballots from `first`, and then reads each one's slot. Where the table has outgrown the
 * cache, those reads miss it together, which takes half as long as missing it one at a time.
 */
function hashBatch(raw: RawBallots, first: number, hashes: Int32Array, slots: Int32Array): void {
  const { starts, approvals } = raw, end = Math.min(first + BATCH, raw.voterCount);
  for (let b = first, i = starts[b]; b < end; b++) {
    let hash = starts[b + 1] - i;
    for (const stop = starts[b + 1]; i < stop; i++) {
      hash = Math.imul(hash, 0x01000193) + approvals[i] | 0;
    }
    hash = Math.imul(hash ^ hash >>> 15, 0x9e3779b1);
    hashes[b] = hash ^ hash >>> 15;
  }
  let seen = 0;
  for (let b = first; b < end; b++) seen |= slots[hashes[b] & slots.length - 1];
  readAhead[0] = seen;
}

function addWeights(weights: Weights, voterOfBallot: Int32Array, voterCount: number): Weights {
  if (weights instanceof Float64Array) {
    const sums = new Float64Array(voterCount);
    for (let b = 0; b < voterOfBallot.length; b++) {
      if (voterOfBallot[b] >= 0) sums[voterOfBallot[b]] += weights[b];
    }
    return sums;
  }
  const sums = new Array<bigint>(voterCount).fill(0n);
  voterOfBallot.forEach((voter, b) => {
    if (voter >= 0) sums[voter] += weights[b];
  });
  return sums;
}

/** Gives each voter whose raw ballots differ in sequence the weighted sum of them, at weight 1. */
function addSequences(merged: Problem, raw: RawBallots, voterOfBallot: Int32Array): Problem {
  const sums = new Map<number, bigint[]>();
  voterOfBallot.forEach((voter, b) => {
    if (voter < 0 || merged.sequenceOf[voter] >= 0) return;
    if (!sums.has(voter)) sums.set(voter, []);
    const sum = sums.get(voter)!, weight = BigInt(raw.weights[b]);
    const terms = raw.sequences[raw.sequenceOf[b]];
    const levels = Math.min(terms.length, raw.starts[b + 1] - raw.starts[b]);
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
