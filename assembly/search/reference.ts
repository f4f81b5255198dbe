// The best committee within the simplex tree's node, against which its bounds are measured. It has
// always been offered, so a subproblem that cannot beat it holds nothing new.

import { Doubles, Ints, Span } from "../arrays";
import { offer } from "./finds";
import { searchLocally } from "./local_search";
import { countWinners, scoreOf } from "./node";
import { candidateCount, node, variableCount } from "./program";
import { difference, error, isCoarserThan, lead } from "./proof";
import { chooseGreatest } from "./select";
import { highs, lows, valueOf } from "./tableau";

/** As a value for each variable. */
export let reference: Ints = changetype<Ints>(0);
export let referenceScore: f64 = 0;

let trial: Ints = changetype<Ints>(0);
let chosen: Span<u8> = changetype<Span<u8>>(0);
let shares: Doubles = changetype<Doubles>(0);

/** Starts from the committee nearest to the node's shares, which the host may know already. */
export function beginReference(isKnown: bool): void {
  const m = candidateCount;
  reference = Span.allocate<i32>(variableCount);
  trial = Span.allocate<i32>(variableCount);
  chosen = Span.allocate<u8>(m);
  shares = Span.allocate<f64>(m);
  chooseGreatest(node.shares, m, node.seats, chosen);
  countWinners(node, chosen, reference.from(m));
  for (let c = 0; c < m; c++) reference[c] = chosen[c];
  referenceScore = scoreOf(node, chosen, reference.from(m));
  if (!isKnown) offer(node, chosen, referenceScore);
}

/** Tries the committee nearest to the shares. Returns whether that settles the subproblem. */
export function tryRounding(polish: bool, seekingTies: bool): bool {
  const m = candidateCount,
    counts = trial.from(m);
  let seated = 0,
    possible = 0;
  for (let c = 0; c < m; c++) {
    const share = valueOf(c);
    shares[c] = lows[c] == highs[c] ? 3 * lows[c] - 1 : share > 1 ? 1 : share > 0 ? share : 0;
    seated += lows[c];
    possible += highs[c];
  }
  if (seated > node.seats || possible < node.seats) return true;
  chooseGreatest(shares, m, node.seats, chosen);
  countWinners(node, chosen, counts);
  if (polish) searchLocally(node, chosen, counts);
  for (let c = 0; c < m; c++) trial[c] = chosen[c];

  const isOnly = !polish && (seated == node.seats || possible == node.seats);
  const gained = difference(trial, reference),
    doubt = error;
  if (gained < -doubt) return isOnly;
  if (gained > doubt) {
    adopt(trial);
    return isOnly;
  }
  if (!seekingTies && isCoarserThan(2 * doubt, reference, trial, trial)) return isOnly;
  offer(node, chosen, scoreOf(node, chosen, counts));
  // The host will settle this close call. It is the last one here if nothing here can beat it.
  return isOnly || isCoarserThan(lead(trial), trial, lows, highs);
}

/** Makes a committee, given as a value for each variable, the reference if it is surely better. */
export function tryImprovement(values: Ints): void {
  if (difference(values, reference) > error) adopt(values);
}

function adopt(values: Ints): void {
  for (let c = 0; c < candidateCount; c++) chosen[c] = <u8>values[c];
  reference.copy(values, variableCount);
  referenceScore = scoreOf(node, chosen, values.from(candidateCount));
  offer(node, chosen, referenceScore);
}
