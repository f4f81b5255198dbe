// Greedy, then best swaps. On real elections this is nearly always the optimum already, which
// leaves the bounds only to prove it.

import { arenaTop, releaseTo } from "../../arena";
import { Bytes, Doubles, Ints, Span } from "../../arrays";
import { countWinners, Node, totalSupport } from "../node";
import { Rows } from "../rows";
import { chooseGreatest } from "../select";
import { spend, work } from "../work";

/** Past this much work the search settles for what it has, so that it can keep to a time limit. */
export const MOST_WORK: f64 = 6e7;
/** With fewer approvals, all of greedy is cheap. */
const LEAST_COSTLY_SIZE = 2000;

/** Greedy's first picks are the slowest and the least in doubt, so they are taken by support alone. */
export function seatMostApproved(node: Node, chosen: Bytes, counts: Ints): void {
  if (node.isCoverage || node.size < LEAST_COSTLY_SIZE) return;
  const mark = arenaTop();
  const support = Span.allocate<f64>(node.candidateCount);
  findAdditions(node, counts, support);
  chooseGreatest(support, node.candidateCount, (node.seats * 2) / 3, chosen);
  countWinners(node, chosen, counts);
  releaseTo(mark);
}

/**
 * Fills the seats that `chosen` leaves and improves the committee by swaps. `counts` must describe
 * `chosen`, and does so again on return. With rows, the seats must be filled already, and a swap is
 * made only if the committee then meets them. Needs the transpose.
 */
export function searchLocally(node: Node, chosen: Bytes, counts: Ints): void {
  const mark = arenaTop(),
    m = node.candidateCount,
    deadline = work + MOST_WORK;
  // What each candidate would add; for a member, what a second copy of them would.
  const additions = Span.allocate<f64>(m + 1);
  // 0 for the candidates outside, and -Infinity for members and for the padding.
  const masks = Span.allocate<f64>(m + 1);
  const trial = Span.allocate<f64>(m + 1);
  let vacant = node.seats;
  for (let c = 0; c < m; c++) {
    masks[c] = chosen[c] ? -Infinity : 0;
    vacant -= chosen[c];
  }
  additions[m] = 0;
  masks[m] = -Infinity;
  findAdditions(node, counts, additions);

  for (; vacant > 0 && work < deadline; vacant--) {
    const best = bestOutside(additions, masks, m);
    chosen[best] = 1;
    masks[best] = -Infinity;
    seat(node, best, counts, additions);
  }
  if (vacant > 0) {
    for (let c = 0; c < m; c++) trial[c] = chosen[c] ? Infinity : additions[c];
    chooseGreatest(trial, m, node.seats, chosen);
    for (let c = 0; c < m; c++) if (chosen[c] && masks[c] == 0) shiftCounts(node, c, 1, counts);
  }

  const rows = node.rows,
    totals: Doubles | null = rows ? rows.totalsOf(chosen) : null;
  let rival = additions[bestOutside(additions, masks, m)];
  // Totals are kept up by adding and subtracting, so a gain far below the largest may be noise.
  let noise: f64 = 0;
  for (let c = 0; c < m; c++) noise = max(noise, abs(additions[c]) * 1e-11);
  for (
    let c = 0, sinceSwap = 0, swaps = 4 * node.seats;
    swaps > 0 && sinceSwap < m && work < deadline;
    c = (c + 1) % m
  ) {
    sinceSwap++;
    // Unseating c raises nobody's addition by more than it raises c's own.
    if (!chosen[c] || additions[c] >= rival) continue;
    trial.copy(additions, m + 1);
    previewUnseating(node, c, counts, trial);
    const best = rows ? bestAllowed(rows, totals!, chosen, c, trial) : bestOutside(trial, masks, m);
    if (!(trial[best] > trial[c] + noise)) continue;
    if (rows) {
      rows.shift(totals!, c, -1);
      rows.shift(totals!, best, 1);
    }
    additions.copy(trial, m);
    shiftCounts(node, c, -1, counts);
    seat(node, best, counts, additions);
    chosen[c] = 0;
    chosen[best] = 1;
    masks[c] = 0;
    masks[best] = -Infinity;
    sinceSwap = 0;
    swaps--;
    rival = additions[bestOutside(additions, masks, m)];
  }
  releaseTo(mark);
}

export function findAdditions(node: Node, counts: Ints, additions: Doubles): void {
  const mark = arenaTop(),
    gains = Span.allocate<f64>(node.voterCount);
  for (let v = 0; v < node.voterCount; v++) gains[v] = node.gain(v, counts[v]);
  totalSupport(node, gains, additions);
  spend(4 * node.voterCount);
  releaseTo(mark);
}

@inline function addToBallot(node: Node, voter: i32, amount: f64, values: Doubles): void {
  if (amount == 0) return;
  const approvals = node.approvals,
    start = node.starts[voter],
    end = node.starts[voter + 1];
  for (let i = start; i < end; i++) values[approvals[i]] += amount;
  spend(4 + end - start);
}

export function seat(node: Node, candidate: i32, counts: Ints, additions: Doubles): void {
  for (let i = node.supporterStarts[candidate]; i < node.supporterStarts[candidate + 1]; i++) {
    const v = node.supporters[i],
      count = counts[v];
    counts[v] = count + 1;
    addToBallot(node, v, node.gain(v, count + 1) - node.gain(v, count), additions);
  }
}

export function previewUnseating(
  node: Node,
  candidate: i32,
  counts: Ints,
  additions: Doubles,
): void {
  for (let i = node.supporterStarts[candidate]; i < node.supporterStarts[candidate + 1]; i++) {
    const v = node.supporters[i],
      count = counts[v];
    addToBallot(node, v, node.gain(v, count - 1) - node.gain(v, count), additions);
  }
}

export function shiftCounts(node: Node, candidate: i32, step: i32, counts: Ints): void {
  for (let i = node.supporterStarts[candidate]; i < node.supporterStarts[candidate + 1]; i++) {
    counts[node.supporters[i]] += step;
  }
}

/** The best outsider whom the rows allow in the member's place, or else the member. */
function bestAllowed(
  rows: Rows,
  totals: Doubles,
  chosen: Bytes,
  member: i32,
  values: Doubles,
): i32 {
  let best = member;
  for (let c = 0; c < rows.width; c++) {
    if (values[c] > values[best] && !chosen[c] && rows.allowsSwap(totals, member, c)) best = c;
  }
  spend(4 * rows.width);
  return best;
}

/** The first candidate outside the committee with the greatest value. */
function bestOutside(values: Doubles, masks: Doubles, length: i32): i32 {
  let greatest = f64x2.splat(-Infinity);
  for (let c = 0; c < length; c += 2) {
    greatest = f64x2.pmax(greatest, f64x2.add(values.vector(c), masks.vector(c)));
  }
  const value = max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1));
  let best = 0;
  while (values[best] + masks[best] != value) best++;
  spend(length);
  return best;
}
