// Candidate d dominates c if d has all of c's supporters and at least c's own value, and can take
// c's place in any feasible set: so d costs no more. Clones go by index. Swapping c for d loses
// nothing, so the search may insist that d wins whenever c does (Lassota and Sornat, "Structure of
// Winning Committees"). That keeps one optimum of many ties.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Bytes, Ints, Span } from "../../arrays";
import { Tableau } from "../bounds/tableau";
import { commonDenominator } from "../denominators";
import { Node } from "../node";
import { Precision, UNDERFLOW_ERROR } from "../precision";
import { spend } from "../work";

/** The relation takes a byte for each pair, so with more open candidates it is left out. */
const MOST_CANDIDATES = 2048;

/** The relation within a simplex tree. It is empty until `find`. */
@unmanaged
@final
export class Dominance {
  tableau: Tableau;
  related: Ints;
  relatedCount: i32;
  /** For related candidates a and b, by position: 1 if b dominates a, -1 if a dominates b. */
  relation: Span<i8>;
  /** A candidate's position in `related`; -1 if the relation says nothing of them, or must not. */
  ranks: Ints;
  /** Flags the candidates whom the host's question has fixed, so that no swap may touch them. */
  exempt: Bytes;

  static create(tableau: Tableau): Dominance {
    const self = allocateRecord<Dominance>();
    self.tableau = tableau;
    self.exempt = Span.zeroed<u8>(tableau.program.candidateCount);
    return self;
  }

  /** Finds the relation among the candidates who are open now, and allocates it. */
  find(precision: Precision): void {
    const node = this.tableau.program.node,
      starts = node.supporterStarts,
      words = (node.voterCount + 63) >> 6;
    const related = (this.related = Span.allocate<i32>(node.candidateCount)),
      ranks = (this.ranks = Span.allocate<i32>(node.candidateCount));
    let count = 0;
    for (let c = 0; c < node.candidateCount; c++) {
      ranks[c] = -1;
      if (!this.tableau.isFixed(c)) related[count++] = c;
    }
    // Rounded rows do not say which of two close costs is the lower.
    if (count > MOST_CANDIDATES || node.exactRows) return;
    this.relatedCount = count;
    const relation = (this.relation = Span.zeroed<i8>(count * count));
    const mark = arenaTop(),
      sets = Span.matrix<u64>(count, words);
    sets.clear(count * words);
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
        if (onlyA == 0 && canReplace(node, related[b], related[a], precision)) order = 1;
        else if (onlyB == 0 && canReplace(node, related[a], related[b], precision)) order = -1;
        else continue;
        relation[a * count + b] = order;
        relation[b * count + a] = -order;
        ranks[related[a]] = a;
        ranks[related[b]] = b;
      }
    }
    releaseTo(mark);
    spend(node.size + count * count);
  }

  /** Seats (1) or bars (0) a candidate, and those who must follow. Returns false on a contradiction. */
  fix(candidate: i32, value: i32): bool {
    const tableau = this.tableau,
      count = this.relatedCount;
    if (tableau.isFixed(candidate)) return tableau.lows[candidate] == value;
    tableau.narrow(candidate, value, value);
    if (count == 0 || this.ranks[candidate] < 0) return true;
    const row = this.relation.from(this.ranks[candidate] * count),
      follows: i8 = value ? 1 : -1;
    for (let b = 0; b < count; b++) {
      const other = this.related[b];
      if (row[b] != follows || this.exempt[other]) continue;
      if (!tableau.isFixed(other)) tableau.narrow(other, value, value);
      else if (tableau.lows[other] != value) return false;
    }
    spend(count);
    return true;
  }
}

@inline function canReplace(node: Node, d: i32, c: i32, precision: Precision): bool {
  return (!node.rows || node.rows!.canStandInFor(d, c)) && ownsAsMuch(node, d, c, precision);
}

/** Whether d's own value is surely at least c's. */
function ownsAsMuch(node: Node, d: i32, c: i32, precision: Precision): bool {
  if (node.own[c] == 0) return true;
  const margin = node.own[d] - node.own[c];
  const error = 4 * precision.relativeError * (node.own[d] + node.own[c]) + UNDERFLOW_ERROR;
  if (abs(margin) > error) return margin > 0;
  const denominator = commonDenominator(node.ownDenominators[d], node.ownDenominators[c]);
  return precision.weightUnit / denominator > 2 * error;
}
