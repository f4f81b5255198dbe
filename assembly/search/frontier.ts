// What is still to be searched, as the host sees it: a bound on all of it, or a list of fixings
// from which any instance of the kernel can restart.

import { Ints, Span } from "../arrays";
import { BARRED, Node, OPEN, SEATED } from "./node";
import { active, activeBound, NO_PENDING, pending } from "./simplex_tree";
import { highs, lows } from "./tableau";
import { bottom, Stage, top } from "./tree";

/** No committee that is still to be searched scores more. */
export function openBound(): f64 {
  let bound = -Infinity;
  for (let node: Node | null = top; node; node = node.parent) {
    if (node.stage == Stage.SIMPLEX) {
      if (active) bound = max(bound, activeBound);
      for (let next = pending; next != NO_PENDING; next = next.below)
        bound = max(bound, next.bound);
    } else if (node.stage != Stage.DONE) bound = max(bound, node.bound);
  }
  return bound;
}

/** Fills in a blank fixing and returns its bound, or NaN past the last. The deepest comes first. */
export function describeOpen(index: i32, fixing: Span<i8>): f64 {
  for (let node: Node | null = top; node; node = node.parent) {
    if (node.stage == Stage.SIMPLEX) {
      // A fixing cannot express a branch on a count, so such a branch stands for all below it.
      let first = pending,
        isCovered = false;
      for (let next = pending; next != NO_PENDING; next = next.below) {
        if (next.variable < node.candidateCount) continue;
        first = next;
        isCovered = true;
      }
      if (active && !isCovered && index-- == 0) {
        describeRanges(node, lows, highs, fixing);
        return activeBound;
      }
      for (let next = first; next != NO_PENDING; next = next.below) {
        if (index-- != 0) continue;
        // A saved state has the layout of the live one, which starts with `lows`.
        const savedHighs = next.state + (highs.at(0) - lows.at(0));
        describeRanges(node, changetype<Ints>(next.state), changetype<Ints>(savedHighs), fixing);
        if (next.variable < node.candidateCount) {
          fixing[node.names[next.variable]] = next.low ? SEATED : BARRED;
        }
        return next.bound;
      }
    } else if (node.stage != Stage.DONE && index-- == 0) {
      describeDecisions(node, fixing);
      if (node.stage == Stage.BAR_NEXT) fixing[node.names[node.branch]] = BARRED;
      return node.bound;
    }
  }
  return NaN;
}

/** Fills in a blank fixing with what holds at the bottom node. */
export function describeSettled(fixing: Span<i8>): void {
  if (bottom.stage == Stage.SIMPLEX) describeRanges(bottom, lows, highs, fixing);
  else describeDecisions(bottom, fixing);
}

function describeDecisions(from: Node, fixing: Span<i8>): void {
  for (let node: Node | null = from; node; node = node.parent) {
    for (let c = 0; c < node.candidateCount; c++) {
      if (node.fixing[c] != OPEN) fixing[node.names[c]] = node.fixing[c];
    }
  }
}

function describeRanges(node: Node, from: Ints, to: Ints, fixing: Span<i8>): void {
  describeDecisions(node, fixing);
  for (let c = 0; c < node.candidateCount; c++) {
    if (from[c] == to[c]) fixing[node.names[c]] = from[c] ? SEATED : BARRED;
  }
}
