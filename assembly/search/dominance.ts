// Candidate d dominates c if d has all of c's supporters and at least c's own value; clones go by
// index. Swapping c for d loses nothing, so the search may insist that d wins whenever c does
// (Lassota and Sornat, "Structure of Winning Committees"). That keeps one optimum of many ties.

import { Ints, Span } from "../arrays";
import { spend } from "./budget";
import { relativeError, UNDERFLOW_ERROR, weightUnit } from "./finds";
import { commonDenominator } from "./lattice";
import { candidateCount, node } from "./program";
import { highs, lows, narrow } from "./tableau";

/** The relation takes a byte for each pair, so with more open candidates it is left out. */
const MOST_CANDIDATES = 2048;

let related: Ints = changetype<Ints>(0);
let relatedCount = 0;
/** For related candidates a and b, by position: 1 if b dominates a, -1 if a dominates b. */
let relation: Span<i8> = changetype<Span<i8>>(0);
/** A candidate's position in `related`; -1 if the relation says nothing of them, or must not. */
let ranks: Ints = changetype<Ints>(0);

export function forgetDominance(): void {
  relatedCount = 0;
}

/** Finds the relation among the candidates who are open now. */
export function findDominance(): void {
  const starts = node.supporterStarts,
    words = (node.voterCount + 63) >> 6;
  related = Span.allocate<i32>(candidateCount);
  ranks = Span.allocate<i32>(candidateCount);
  let count = 0;
  for (let c = 0; c < candidateCount; c++) {
    ranks[c] = -1;
    if (lows[c] != highs[c]) related[count++] = c;
  }
  if (count > MOST_CANDIDATES) return;
  relatedCount = count;
  relation = Span.zeroed<i8>(count * count);
  const sets = Span.zeroed<u64>(count * words);
  for (let a = 0; a < count; a++) {
    for (let i = starts[related[a]]; i < starts[related[a] + 1]; i++) {
      const v = node.supporters[i];
      sets[a * words + (v >> 6)] |= (<u64>1) << v;
    }
    for (let b = 0; b < a; b++) {
      let onlyA: u64 = 0,
        onlyB: u64 = 0;
      for (let w = 0; w < words && (onlyA == 0 || onlyB == 0); w++) {
        onlyA |= sets[a * words + w] & ~sets[b * words + w];
        onlyB |= sets[b * words + w] & ~sets[a * words + w];
      }
      let order: i8 = 0;
      if (onlyA == 0 && ownsAsMuch(related[b], related[a])) order = 1;
      else if (onlyB == 0 && ownsAsMuch(related[a], related[b])) order = -1;
      else continue;
      relation[a * count + b] = order;
      relation[b * count + a] = -order;
      ranks[related[a]] = a;
      ranks[related[b]] = b;
    }
  }
  spend(node.size + count * count);
}

/** Whether d's own value is surely at least c's. */
function ownsAsMuch(d: i32, c: i32): bool {
  if (node.own[c] == 0) return true;
  const margin = node.own[d] - node.own[c];
  const error = 4 * relativeError * (node.own[d] + node.own[c]) + UNDERFLOW_ERROR;
  if (abs(margin) > error) return margin > 0;
  return (
    weightUnit / commonDenominator(node.ownDenominators[d], node.ownDenominators[c]) > 2 * error
  );
}

/**
 * Seats (1) or bars (0) a candidate, and those who must follow. Returns false on a contradiction.
 * Candidates flagged in `exempt` were fixed by the caller's question, so no swap may touch them.
 */
export function fixCandidate(candidate: i32, value: i32, exempt: Span<u8>): bool {
  if (lows[candidate] == highs[candidate]) return lows[candidate] == value;
  narrow(candidate, value, value);
  if (relatedCount == 0 || ranks[candidate] < 0) return true;
  const row = relation.from(ranks[candidate] * relatedCount),
    follows: i8 = value ? 1 : -1;
  for (let b = 0; b < relatedCount; b++) {
    const other = related[b];
    if (row[b] != follows || exempt[other]) continue;
    if (lows[other] != highs[other]) narrow(other, value, value);
    else if (lows[other] != value) return false;
  }
  spend(relatedCount);
  return true;
}
