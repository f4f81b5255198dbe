// Which variable the simplex tree branches on.

import { candidateCount, denominator, levels, node, variableCount } from "./program";
import { VALUE_TOLERANCE } from "./simplex";
import { highs, lows, places, rowWeights, valueOf } from "./tableau";

/** The open candidate whose share matters most, or -1 if every share is whole. */
export function mostFractional(): i32 {
  let best = -1,
    bestMerit: f64 = -1;
  for (let c = 0; c < candidateCount; c++) {
    const share = valueOf(c),
      distance = min(share, 1 - share);
    if (distance <= VALUE_TOLERANCE) continue;
    const support = node.supporterStarts[c + 1] - node.supporterStarts[c];
    // A short row is dear to move along, so both sides lose much.
    const merit = (share * (1 - share) * (1 + support)) / sqrt(rowWeights[places[c]]);
    if (merit > bestMerit) {
      best = c;
      bestMerit = merit;
    }
  }
  return best;
}

/** The open variable with the finest gain in its range; failing that, any open candidate. */
export function finestVariable(): i32 {
  let best = -1,
    finest: f64 = -1;
  for (let j = variableCount - 2; j >= 0; j--) {
    if (lows[j] == highs[j]) continue;
    const top = min(highs[j], levels[j]);
    const fineness = lows[j] < top ? denominator(j, top - 1) : j < candidateCount ? 0 : -1;
    if (fineness > finest) {
      best = j;
      finest = fineness;
    }
  }
  return best;
}
