// What the trees branch on. Pseudo-costs, and penalties from the tableau, choose no better than
// these rules, and cost more.

import { Floats } from "../../arrays";
import { LinearRelaxation } from "../bounds/primal_dual";
import { VALUE_TOLERANCE } from "../bounds/row_choice";
import { Tableau } from "../bounds/tableau";
import { Node, OPEN } from "../node";

/**
 * A likely winner with many supporters, and under a budget a high cost. Seating them shrinks the
 * node, and barring them lowers the bound.
 */
export function likeliestWinner(relaxation: LinearRelaxation): i32 {
  const node = relaxation.node;
  let best = -1,
    bestMerit: f64 = 0;
  for (let c = 0; c < node.candidateCount; c++) {
    if (node.fixing[c] != OPEN) continue;
    const cost = node.hasBudget ? node.rows!.row(0)[c] : 1;
    const merit = relaxation.loads[c] * cost * (node.shares[c] + 0.1);
    if (best < 0 || merit > bestMerit) {
      best = c;
      bestMerit = merit;
    }
  }
  return best;
}

export function costliestOpen(node: Node): i32 {
  const costs = node.rows!.row(0);
  let best = -1;
  for (let c = 0; c < node.candidateCount; c++) {
    if (node.fixing[c] == OPEN && (best < 0 || costs[c] > costs[best])) best = c;
  }
  return best;
}

/** Under the semidefinite bound, a candidate with many supporters and a share far from whole. */
export function mostUndecided(node: Node, loads: Floats): i32 {
  let best = -1,
    bestMerit: f64 = 0;
  for (let c = 0; c < node.candidateCount; c++) {
    if (node.fixing[c] != OPEN) continue;
    const merit = <f64>loads[c] * (node.shares[c] + 0.1) * (1.1 - node.shares[c]);
    if (best < 0 || merit > bestMerit) {
      best = c;
      bestMerit = merit;
    }
  }
  return best;
}

/** The open candidate whose share matters most, or -1 if every share is whole. */
export function mostFractional(tableau: Tableau): i32 {
  const node = tableau.program.node;
  let best = -1,
    bestMerit: f64 = -1;
  for (let c = 0; c < node.candidateCount; c++) {
    const share = tableau.valueOf(c),
      distance = min(share, 1 - share);
    if (distance <= VALUE_TOLERANCE) continue;
    const support = node.supporterStarts[c + 1] - node.supporterStarts[c];
    // A short row is costly to move along, so both sides lose much.
    const merit =
      (share * (1 - share) * (1 + support)) / sqrt(tableau.rowWeights[tableau.places[c]]);
    if (merit > bestMerit) {
      best = c;
      bestMerit = merit;
    }
  }
  return best;
}

/** The open variable with the finest gain in its range; failing that, any open candidate. */
export function finestVariable(tableau: Tableau): i32 {
  const program = tableau.program;
  let best = -1,
    finest: f64 = -1;
  for (let j = program.seatsVariable - 1; j >= 0; j--) {
    if (tableau.isFixed(j)) continue;
    const top = min(tableau.highs[j], program.levels[j]);
    const fineness =
      tableau.lows[j] < top ? program.denominator(j, top - 1) : j < program.candidateCount ? 0 : -1;
    if (fineness > finest) {
      best = j;
      finest = fineness;
    }
  }
  return best;
}
