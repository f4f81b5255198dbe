// Turns the simplex method's prices into a proof, from the ballots alone and with rounding bounded.
//
// Take any prices for the voters and the seats, and let a candidate's be the seat's less their
// supporters'. Then the prices paid are the same for every committee, so against a reference
//
//     score - reference score = sum over variables of h(value) - h(reference value),
//
// where h is the gain less the price. Maximising each h over its range gives the bound. Only gains
// between the two values enter, so the error scales with them and not with the whole score: that
// is what tells scores apart when a sequence spans more digits than a double has.

import { Doubles, Ints, Span } from "../arrays";
import { spend } from "./budget";
import { relativeError, UNDERFLOW_ERROR, weightUnit } from "./finds";
import { commonDenominator } from "./lattice";
import { candidateCount, denominator, levels, node, slope, variableCount } from "./program";
import { highs, lows, prices } from "./tableau";

/** The error of the last `lead` or `difference`. */
export let error: f64 = 0;
/** The prices that the last `lead` used, and where each open variable's h peaks under them. */
export let provenPrices: Doubles = changetype<Doubles>(0);
export let peaks: Ints = changetype<Ints>(0);

export function allocateProof(): void {
  provenPrices = Span.allocate<f64>(variableCount);
  peaks = Span.allocate<i32>(variableCount);
}

/** No committee within the ranges beats the reference by more than this, rounding included. */
export function lead(reference: Ints): f64 {
  const m = candidateCount,
    starts = node.supporterStarts,
    supporters = node.supporters;
  const voterPrices = prices.from(m),
    seatPrice = -prices[variableCount - 1];
  let total: f64 = 0,
    size: f64 = 0,
    priceSize = abs(seatPrice),
    steps = 8 * variableCount;
  for (let j = variableCount - 2; j >= 0; j--) {
    const low = lows[j],
      high = highs[j],
      from = reference[j];
    let price = prices[j];
    if (j >= m) priceSize += abs(price);
    if (low == high && low == from) continue;
    if (j < m) {
      price = seatPrice;
      const start = starts[j],
        end = starts[j + 1];
      for (let i = start; i < end; i++) price -= voterPrices[supporters[i]];
      steps += end - start;
    }
    let peak = min(max(from, low), high);
    while (peak < high && slope(j, peak) > price) peak = peak < levels[j] ? peak + 1 : high;
    while (peak > low && slope(j, peak - 1) < price) peak--;
    provenPrices[j] = price;
    peaks[j] = peak;
    if (peak == from) continue;
    const gained = gainBetween(j, from, peak);
    total += gained - price * (peak - from);
    size += abs(gained);
  }
  spend(steps);
  // No variable moves by more than m, so no price is paid or misjudged more than m times over.
  error = 4 * relativeError * (size + 2 * m * priceSize) + UNDERFLOW_ERROR;
  // Prices that have overflowed prove nothing.
  return error < Infinity ? total + error : Infinity;
}

/** How much more `values` scores than `reference`, within `error`. */
export function difference(values: Ints, reference: Ints): f64 {
  let total: f64 = 0,
    size: f64 = 0;
  for (let j = 0; j < variableCount - 1; j++) {
    const gained = gainBetween(j, reference[j], values[j]);
    total += gained;
    size += abs(gained);
  }
  error = 4 * relativeError * size + UNDERFLOW_ERROR;
  return total;
}

@inline function gainBetween(j: i32, from: i32, to: i32): f64 {
  let sum: f64 = 0;
  for (let i = min(from, to), end = min(max(from, to), levels[j]); i < end; i++) sum += slope(j, i);
  return from < to ? sum : -sum;
}

/**
 * Whether every score that differs from the reference's, among committees between `from` and `to`
 * in each variable, differs by more than `amount`.
 */
export function isCoarserThan(amount: f64, reference: Ints, from: Ints, to: Ints): bool {
  let common: f64 = 0;
  for (let j = variableCount - 2; j >= 0; j--) {
    const end = min(max(to[j], reference[j]), levels[j]);
    for (let i = min(from[j], reference[j]); i < end; i++) {
      const next = commonDenominator(common, denominator(j, i));
      if (next != common && !(weightUnit / next > amount)) return false;
      common = next;
    }
  }
  return true;
}

/** How far from its peak, towards `limit`, variable j can go before the bound loses over `gap`. */
@inline export function furthestWithin(j: i32, limit: i32, gap: f64): i32 {
  const price = provenPrices[j],
    allowed = gap * (1 + 4 * relativeError);
  let value = peaks[j],
    lost: f64 = 0;
  while (value > limit) {
    lost += slope(j, value - 1) - price;
    if (lost > allowed) return value;
    value--;
  }
  while (value < limit) {
    if (value >= levels[j] && price <= 0) return limit;
    lost += price - slope(j, value);
    if (lost > allowed) return value;
    value++;
  }
  return value;
}
