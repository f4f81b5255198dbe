// Lists the reachable states of each layer, and the moves between them.
//
// Triangles come by falling last supporter, so an earlier winner is approved by each remaining voter
// from their first supporter on. A state is therefore the rising list of those first supporters: a
// voter's count is the number of entries up to their own position. No voter gains from more than
// `depth` winners, so the list is cut there.

import { allocateRecord } from "../arena";
import { Doubles, Ints, Span } from "../arrays";
import { ensure } from "../checks";

/** Scores are split into limbs of this many bits, lowest first, so that a double can carry one. */
export const LIMB_BITS = 52;
export const LIMB_MASK: i64 = ((<i64>1) << LIMB_BITS) - 1;

// The fields of a state.
const FEWEST_SEATS = 0;
const LENGTH = 1;
const ENTRIES = 2;

/** The states and moves of all layers, which the score table reads. */
@unmanaged
@final
export class Moves {
  limbs: i32;
  count: i32;
  /** The states of layer t are numbered from `firstState[t]`. */
  firstState: Ints;
  /** The move of state s that takes p candidates is `firstMove[s] + p`. */
  firstMove: Ints;
  /** The state that a move leads to, counted within the next layer. */
  targets: Ints;
  gains: Span<i64>;
}

@unmanaged
@final
export class MoveLister {
  moves: Moves;

  // The election: the triangles, and each voter's gains by position and level.
  triangleStarts: Ints;
  firsts: Ints;
  lasts: Ints;
  dominators: Ints;
  gainStarts: Ints;
  gains: Doubles;
  seats: i32;
  depth: i32;

  // Upper bounds from the host, which size the arrays. Exceeding one traps, in either build.
  mostStates: i32;
  mostMoves: i32;
  mostInLayer: i32;
  stateSize: i32;

  /** The states of the layer that is being left. */
  states: Ints;
  // The layer that is being made, which is about the voters up to `nextVoter`.
  nextStates: Ints;
  nextCount: i32;
  mostNext: i32;
  nextVoter: i32;
  /** Its hash table, at most half full. A slot holds a state + 1, or 0 if it is free. */
  slots: Ints;
  slotShift: i32;

  // The move that is being made: its state, its gain, and each voter's count.
  draft: Ints;
  draftGain: Span<i64>;
  counts: Ints;
}

export function createMoveLister(
  triangleCount: i32,
  triangleStarts: Ints,
  firsts: Ints,
  lasts: Ints,
  dominators: Ints,
  voterCount: i32,
  gainStarts: Ints,
  gains: Doubles,
  limbs: i32,
  seats: i32,
  depth: i32,
  mostStates: i32,
  mostMoves: i32,
  mostInLayer: i32,
  mostEntries: i32,
): MoveLister {
  ensure(mostStates > 0 && mostInLayer > 0 && mostEntries >= 0, "the first state has room");
  const moves = allocateRecord<Moves>();
  moves.limbs = limbs;
  moves.firstState = Span.allocate<i32>(triangleCount + 2);
  moves.firstMove = Span.allocate<i32>(mostStates + 1);
  moves.targets = Span.allocate<i32>(mostMoves);
  moves.gains = Span.matrix<i64>(mostMoves, limbs);
  moves.firstState[0] = 0;
  moves.firstState[1] = 1;

  const self = allocateRecord<MoveLister>();
  self.moves = moves;
  self.triangleStarts = triangleStarts;
  self.firsts = firsts;
  self.lasts = lasts;
  self.dominators = dominators;
  self.gainStarts = gainStarts;
  self.gains = gains;
  self.seats = seats;
  self.depth = depth;
  self.mostStates = mostStates;
  self.mostMoves = mostMoves;
  self.mostInLayer = mostInLayer;
  self.stateSize = ENTRIES + mostEntries;
  self.states = Span.matrix<i32>(mostInLayer, self.stateSize);
  self.nextStates = Span.matrix<i32>(mostInLayer, self.stateSize);
  self.slots = Span.matrix<i32>(mostInLayer, 4);
  self.draft = Span.allocate<i32>(depth + 1);
  self.draftGain = Span.allocate<i64>(limbs);
  self.counts = Span.allocate<i32>(voterCount);
  self.states[FEWEST_SEATS] = 0;
  self.states[LENGTH] = 0;
  return self;
}

/** Opens the next layer, of `bound` states at most, which is about the voters up to `lastVoter`. */
export function beginLayer(lister: MoveLister, bound: i32, lastVoter: i32): void {
  ensure(0 < bound && bound <= lister.mostInLayer, "no layer is wider than the widest");
  lister.nextCount = 0;
  lister.mostNext = bound;
  lister.nextVoter = lastVoter;
  lister.slotShift = clz(bound) - 1;
  lister.slots.clear(1 << (32 - lister.slotShift));
}

/** Lists the moves of the states `from` up to `to` of a layer. Call it for all of them, in order. */
export function listMoves(lister: MoveLister, layer: i32, from: i32, to: i32): void {
  const moves = lister.moves,
    draft = lister.draft;
  const top = lister.triangleStarts[layer],
    end = lister.triangleStarts[layer + 1],
    last = lister.lasts[top];
  for (let s = from; s < to; s++) {
    const state = lister.states.from(s * lister.stateSize);
    let length = state[LENGTH];
    let used = state[FEWEST_SEATS];
    for (let i = 0; i < length; i++) draft[i] = state[ENTRIES + i];
    for (let limb = 0; limb < moves.limbs; limb++) lister.draftGain[limb] = 0;
    moves.firstMove[moves.firstState[layer] + s] = moves.count;
    addMove(lister, length, used);

    for (let member = top; member < end && used < lister.seats; member++) {
      // The winners who reach a candidate's first supporter are those who dominate the candidate,
      // and a non-dominated committee needs them all.
      const first = lister.firsts[member];
      const place = lister.dominators[member];
      if (place > length || (place > 0 && draft[place - 1] > first)) break;
      if (member == top) countWinners(lister, first, last, place, length);
      addGain(lister, first, last);
      for (let i = length; i > place; i--) draft[i] = draft[i - 1];
      draft[place] = first;
      length = min(length + 1, lister.depth);
      addMove(lister, length, ++used);
    }
  }
}

/** Closes the layer after `layer`, and returns its number of states. */
export function endLayer(lister: MoveLister, layer: i32): i32 {
  const moves = lister.moves,
    first = moves.firstState[layer + 1];
  ensure(first + lister.nextCount <= lister.mostStates + 1, "the states are within their bound");
  moves.firstMove[first] = moves.count;
  moves.firstState[layer + 2] = first + lister.nextCount;
  const spare = lister.states;
  lister.states = lister.nextStates;
  lister.nextStates = spare;
  return lister.nextCount;
}

function countWinners(lister: MoveLister, first: i32, last: i32, count: i32, length: i32): void {
  const draft = lister.draft,
    counts = lister.counts;
  for (let voter = first; voter <= last; voter++) {
    while (count < length && draft[count] <= voter) count++;
    counts[voter] = count;
  }
}

function addGain(lister: MoveLister, first: i32, last: i32): void {
  const starts = lister.gainStarts,
    gains = lister.gains,
    counts = lister.counts;
  const total = lister.draftGain,
    limbs = lister.moves.limbs;
  for (let voter = first; voter <= last; voter++) {
    const level = starts[voter] + counts[voter];
    if (level >= starts[voter + 1]) continue;
    counts[voter] = counts[voter] + 1;
    let carry: i64 = 0;
    for (let limb = 0; limb < limbs; limb++) {
      const sum = total[limb] + <i64>gains[level * limbs + limb] + carry;
      total[limb] = sum & LIMB_MASK;
      carry = sum >> LIMB_BITS;
    }
    assert(carry == 0, "a gain fits in its limbs");
  }
}

function addMove(lister: MoveLister, length: i32, used: i32): void {
  const moves = lister.moves,
    move = moves.count++,
    limbs = moves.limbs;
  ensure(move < lister.mostMoves, "the moves are within their bound");
  while (length > 0 && lister.draft[length - 1] > lister.nextVoter) length--;
  for (let limb = 0; limb < limbs; limb++)
    moves.gains[move * limbs + limb] = lister.draftGain[limb];
  moves.targets[move] = findOrAddState(lister, length, used);
}

function findOrAddState(lister: MoveLister, length: i32, used: i32): i32 {
  const draft = lister.draft,
    slots = lister.slots,
    shift = lister.slotShift;
  let hash: u32 = 0;
  for (let i = 0; i < length; i++) hash = (rotl<u32>(hash, 13) + draft[i] + 1) * 0x9e3779b1;
  let slot = <i32>(hash >>> shift);
  for (; slots[slot]; slot = (slot + 1) & (-1 >>> shift)) {
    const known = lister.nextStates.from((slots[slot] - 1) * lister.stateSize);
    if (known[LENGTH] != length) continue;
    let i = 0;
    while (i < length && known[ENTRIES + i] == draft[i]) i++;
    if (i < length) continue;
    known[FEWEST_SEATS] = min(known[FEWEST_SEATS], used);
    return slots[slot] - 1;
  }
  const index = lister.nextCount++;
  ensure(index < lister.mostNext, "a layer's states are within their bound");
  ensure(ENTRIES + length <= lister.stateSize, "a state's entries are within their bound");
  const state = lister.nextStates.from(index * lister.stateSize);
  state[FEWEST_SEATS] = used;
  state[LENGTH] = length;
  for (let i = 0; i < length; i++) state[ENTRIES + i] = draft[i];
  slots[slot] = index + 1;
  return index;
}
