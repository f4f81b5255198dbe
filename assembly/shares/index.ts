// The voters' money under Equal Shares, at two shares at once. Each voter has a vector of two
// doubles: what a unit of their weight has left at the lower share, and at the higher.
//
// Whether a supporter can pay a price is close to a coin toss, so these loops use masks in place of
// branches. The host does the reasoning about rounding: see src/rules/equal_shares/price_ranges.ts.

import { Doubles, Ints } from "../arrays";

export { allocateForHost as allocate, releaseAll } from "../arena";

export function giveShares(money: Doubles, voterCount: i32, low: f64, high: f64): void {
  const shares = f64x2(low, high);
  for (let v = 0; v < voterCount; v++) money.setVector(2 * v, shares);
}

/**
 * Splits the supporters from `first` up to `end` into the poor, who have no more than the price, and
 * the rich. It writes three vectors to `totals`: the money of the poor, the weight of the rich, and
 * the least that one of the rich has. `weights` has an entry for each entry of `supporters`.
 */
export function splitAtPrice(
  money: Doubles,
  supporters: Ints,
  weights: Doubles,
  first: i32,
  end: i32,
  lowPrice: f64,
  highPrice: f64,
  totals: Doubles,
): void {
  const price = f64x2(lowPrice, highPrice);
  let moneyOfPoor = f64x2.splat(0),
    weightOfRich = f64x2.splat(0),
    leastOfRich = f64x2.splat(Infinity);
  for (let i = first; i < end; i++) {
    const held = money.vector(2 * supporters[i]),
      weight = f64x2.splat(weights[i]),
      isPoor = f64x2.le(held, price);
    moneyOfPoor = f64x2.add(moneyOfPoor, v128.and(f64x2.mul(held, weight), isPoor));
    weightOfRich = f64x2.add(weightOfRich, v128.andnot(weight, isPoor));
    // A mask is a NaN, which `pmin` passes over when it comes second.
    leastOfRich = f64x2.pmin(leastOfRich, v128.or(held, isPoor));
  }
  totals.setVector(0, moneyOfPoor);
  totals.setVector(2, weightOfRich);
  totals.setVector(4, leastOfRich);
}

/** Each of these supporters pays the price, or all that they have. */
export function pay(
  money: Doubles,
  supporters: Ints,
  first: i32,
  end: i32,
  lowPrice: f64,
  highPrice: f64,
): void {
  const price = f64x2(lowPrice, highPrice),
    nothing = f64x2.splat(0);
  for (let i = first; i < end; i++) {
    const at = 2 * supporters[i];
    money.setVector(at, f64x2.pmax(f64x2.sub(money.vector(at), price), nothing));
  }
}
