// Lists the reachable states of each layer, and the moves between them.
//
// Triangles come by falling last supporter, so an earlier winner is approved by each remaining voter
// from their first supporter on. A state is therefore the rising list of those first supporters: a
// voter's count is the number of entries up to their own position. No voter gains from more than
// `depth` winners, so the list is cut there.

import { Ints, Span, Doubles } from "../arrays";

/** Scores are split into limbs of this many bits, lowest first, so that a double can carry one. */
export const LIMB_BITS = 52;
export const LIMB_MASK: i64 = ((<i64>1) << LIMB_BITS) - 1;

// The fields of a state.
const FEWEST_SEATS = 0;
const LENGTH = 1;
const ENTRIES = 2;

export let limbs: i32;
/** The states of layer t are numbered from `firstState[t]`. */
export let firstState!: Ints;
/** The move of state s that takes p candidates is `firstMove[s] + p`. */
export let firstMove!: Ints;
/** The state that a move leads to, counted within the next layer. */
export let targets!: Ints;
export let moveGains!: Span<i64>;

let triangleStarts!: Ints, firsts!: Ints, lasts!: Ints, dominators!: Ints;
let gainStarts!: Ints, gains!: Doubles;
let seats: i32, depth: i32, stateSize: i32;
let states!: Ints, nextStates!: Ints, slots!: Ints;
let draft!: Ints, draftGain!: Span<i64>, counts!: Ints;
let moveCount: i32, mostMoves: i32;
let nextCount: i32, mostNext: i32, nextVoter: i32, slotShift: i32;

/**
 * Takes the triangles, and each voter's gains by position and level. The bounds size the memory: if
 * one proves false, the kernel traps.
 */
export function beginMoves(
  triangleCount: i32,
  startsOfTriangles: Ints,
  firstSupporters: Ints,
  lastSupporters: Ints,
  dominatorCounts: Ints,
  voterCount: i32,
  startsOfGains: Ints,
  voterGains: Doubles,
  limbCount: i32,
  seatCount: i32,
  mostLevels: i32,
  stateBound: i32,
  moveBound: i32,
  layerBound: i32,
  entryBound: i32,
): void {
  triangleStarts = startsOfTriangles;
  firsts = firstSupporters;
  lasts = lastSupporters;
  dominators = dominatorCounts;
  gainStarts = startsOfGains;
  gains = voterGains;
  limbs = limbCount;
  seats = seatCount;
  depth = mostLevels;
  stateSize = ENTRIES + entryBound;
  moveCount = 0;
  mostMoves = moveBound;

  firstState = Span.allocate<i32>(triangleCount + 2);
  firstMove = Span.allocate<i32>(stateBound + 1);
  targets = Span.allocate<i32>(moveBound);
  moveGains = Span.allocate<i64>(moveBound * limbs);
  states = Span.allocate<i32>(layerBound * stateSize);
  nextStates = Span.allocate<i32>(layerBound * stateSize);
  slots = Span.allocate<i32>(4 * layerBound);
  draft = Span.allocate<i32>(depth + 1);
  draftGain = Span.allocate<i64>(limbs);
  counts = Span.allocate<i32>(voterCount);

  firstState[0] = 0;
  firstState[1] = 1;
  states[FEWEST_SEATS] = 0;
  states[LENGTH] = 0;
}

/** Opens the next layer, of `bound` states at most, which is about the voters up to `lastVoter`. */
export function beginLayer(bound: i32, lastVoter: i32): void {
  nextCount = 0;
  mostNext = bound;
  nextVoter = lastVoter;
  slotShift = clz(bound) - 1;
  slots.clear(1 << (32 - slotShift));
}

/** Lists the moves of the states `from` up to `to` of a layer. Call it for all of them, in order. */
export function listMoves(layer: i32, from: i32, to: i32): void {
  const top = triangleStarts[layer];
  const end = triangleStarts[layer + 1];
  for (let s = from; s < to; s++) {
    const state = states.from(s * stateSize);
    let length = state[LENGTH];
    let used = state[FEWEST_SEATS];
    for (let i = 0; i < length; i++) draft[i] = state[ENTRIES + i];
    for (let limb = 0; limb < limbs; limb++) draftGain[limb] = 0;
    firstMove[firstState[layer] + s] = moveCount;
    addMove(length, used);

    for (let member = top; member < end && used < seats; member++) {
      // The winners who reach a candidate's first supporter are those who dominate the candidate,
      // and a non-dominated committee needs them all.
      const first = firsts[member];
      const place = dominators[member];
      if (place > length || (place > 0 && draft[place - 1] > first)) break;
      if (member == top) countWinners(first, lasts[top], place, length);
      addGain(first, lasts[top]);
      for (let i = length; i > place; i--) draft[i] = draft[i - 1];
      draft[place] = first;
      length = min(length + 1, depth);
      addMove(length, ++used);
    }
  }
}

/** Closes the layer after `layer`, and returns its number of states. */
export function endLayer(layer: i32): i32 {
  firstMove[firstState[layer + 1]] = moveCount;
  firstState[layer + 2] = firstState[layer + 1] + nextCount;
  const spare = states;
  states = nextStates;
  nextStates = spare;
  return nextCount;
}

export function targetOf(layer: i32, state: i32, prefix: i32): i32 {
  return targets[firstMove[firstState[layer] + state] + prefix];
}

function countWinners(first: i32, last: i32, count: i32, length: i32): void {
  for (let voter = first; voter <= last; voter++) {
    while (count < length && draft[count] <= voter) count++;
    counts[voter] = count;
  }
}

function addGain(first: i32, last: i32): void {
  for (let voter = first; voter <= last; voter++) {
    const level = gainStarts[voter] + counts[voter];
    if (level >= gainStarts[voter + 1]) continue;
    counts[voter] = counts[voter] + 1;
    let carry: i64 = 0;
    for (let limb = 0; limb < limbs; limb++) {
      const sum = draftGain[limb] + <i64>gains[level * limbs + limb] + carry;
      draftGain[limb] = sum & LIMB_MASK;
      carry = sum >> LIMB_BITS;
    }
  }
}

function addMove(length: i32, used: i32): void {
  if (moveCount == mostMoves) unreachable();
  while (length > 0 && draft[length - 1] > nextVoter) length--;
  for (let limb = 0; limb < limbs; limb++) moveGains[moveCount * limbs + limb] = draftGain[limb];
  targets[moveCount++] = findOrAddState(length, used);
}

function findOrAddState(length: i32, used: i32): i32 {
  let hash: u32 = 0;
  for (let i = 0; i < length; i++) hash = (rotl<u32>(hash, 13) + draft[i] + 1) * 0x9e3779b1;
  // A slot holds a state + 1, or 0 if it is free.
  let slot = <i32>(hash >>> slotShift);
  for (; slots[slot]; slot = (slot + 1) & (-1 >>> slotShift)) {
    const known = nextStates.from((slots[slot] - 1) * stateSize);
    if (known[LENGTH] != length) continue;
    let i = 0;
    while (i < length && known[ENTRIES + i] == draft[i]) i++;
    if (i < length) continue;
    known[FEWEST_SEATS] = min(known[FEWEST_SEATS], used);
    return slots[slot] - 1;
  }
  if (nextCount == mostNext) unreachable();
  const state = nextStates.from(nextCount * stateSize);
  state[FEWEST_SEATS] = used;
  state[LENGTH] = length;
  for (let i = 0; i < length; i++) state[ENTRIES + i] = draft[i];
  slots[slot] = ++nextCount;
  return nextCount - 1;
}
