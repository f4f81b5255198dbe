// The 0/1 knapsack inside the bound under a budget: the greatest total value that fits the money.
//
// Take the items by falling value for their cost, up to the break item: the first that does not fit.
// An optimum differs from that set only in a core of items around the break. The core grows by one
// item at a time, on either side, and a list holds each way to decide it that is neither dominated
// nor ruled out by the fractional bound (Pisinger, "A minimal algorithm for the 0-1 knapsack
// problem", 1997).
//
// Costs are whole, so what fits is decided exactly. A value is a sum of at most 2m of the items'
// values, and its rounding error is within what the caller adds to the bound.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Bytes, Doubles, Ints, Span } from "../../arrays";
import { ensure } from "../../checks";
import { BARRED, OPEN, SEATED } from "../node";
import { orderByFalling } from "../select";
import { spend, work } from "../work";

/** Past either limit, the fractional bounds of the states stand in for the optimum. */
const MOST_STATES = 1 << 14;
const MOST_CHANGES = 1 << 17;
const WORK_A_STATE = 6;
const NO_CHANGE = -1;

/** Ways to decide the core, by falling money left and rising value. */
@unmanaged
@final
class States {
  count: i32;
  /** It is negative where items before the core must still make way. */
  moneyLeft: Doubles;
  values: Doubles;
  /** The last of the state's changes to the set before the break. */
  lastChanges: Ints;

  static allocate(capacity: i32): States {
    const self = allocateRecord<States>();
    self.moneyLeft = Span.allocate<f64>(capacity);
    self.values = Span.allocate<f64>(capacity);
    self.lastChanges = Span.allocate<i32>(capacity);
    return self;
  }

  @inline push(moneyLeft: f64, value: f64, lastChange: i32): void {
    this.moneyLeft[this.count] = moneyLeft;
    this.values[this.count] = value;
    this.lastChanges[this.count++] = lastChange;
  }
}

@unmanaged
@final
export class Knapsack {
  budget: f64;
  /** After `solve`: the value of `chosen`, or the floor if no set was found above it. */
  best: f64;
  /** After `solve`: the break item's value for its cost, or 0, and the fractional bound. */
  rate: f64;
  fractionalBound: f64;
  /** While solving: the most that money could still buy, and the least that freeing it would lose. */
  buyingRate: f64;
  freeingRate: f64;

  itemCount: i32;
  costs: Doubles;
  values: Doubles;
  rates: Doubles;
  /** The items by falling rate. */
  order: Ints;
  chosen: Bytes;
  /** While solving: each change is an item, and the change before it. */
  changedItems: Ints;
  earlierChanges: Ints;
  changeCount: i32;
  bestChange: i32;

  static create(costs: Doubles, itemCount: i32, budget: f64): Knapsack {
    const self = allocateRecord<Knapsack>();
    self.costs = costs;
    self.itemCount = itemCount;
    self.budget = budget;
    self.rates = Span.allocate<f64>(itemCount);
    self.order = Span.allocate<i32>(itemCount);
    self.chosen = Span.zeroed<u8>(itemCount);
    return self;
  }

  /** The values may be negative. They must not change while they are in use. */
  setValues(values: Doubles): void {
    const mark = arenaTop();
    this.values = values;
    for (let c = 0; c < this.itemCount; c++) {
      this.rates[c] = values[c] > 0 ? values[c] / this.costs[c] : 0;
    }
    this.order.copy(orderByFalling(this.rates, this.itemCount), this.itemCount);
    releaseTo(mark);
  }

  /**
   * Returns a bound on the sets that obey `fixing`, which is at least `floor`. It equals `best`
   * unless the work runs out, or with `stopsAtFirst`, once any set beats the floor.
   */
  solve(fixing: Span<i8> | null, floor: f64, mostWork: f64, stopsAtFirst: bool): f64 {
    const mark = arenaTop(),
      costs = this.costs,
      values = this.values;
    let money = this.budget,
      value: f64 = 0;
    for (let c = 0; fixing && c < this.itemCount; c++) {
      if (fixing[c] != SEATED) continue;
      money -= costs[c];
      value += values[c];
    }
    spend(4 * this.itemCount);
    this.best = floor;
    this.fractionalBound = -Infinity;
    if (money < 0) return floor;

    const items = Span.allocate<i32>(this.itemCount);
    let count = 0,
      fitting = 0;
    for (let i = 0; i < this.itemCount; i++) {
      const c = this.order[i];
      if (values[c] > 0 && costs[c] <= money && (!fixing || fixing[c] == OPEN)) items[count++] = c;
    }
    for (; fitting < count && costs[items[fitting]] <= money; fitting++) {
      money -= costs[items[fitting]];
      value += values[items[fitting]];
    }
    this.rate = fitting < count ? this.rates[items[fitting]] : 0;
    this.fractionalBound = value + money * this.rate;
    const enough = stopsAtFirst ? floor : Infinity;
    const bound = this.growCore(items, count, fitting, money, value, work + mostWork, enough);
    if (this.best > floor) this.writeChosen(fixing, items, fitting);
    releaseTo(mark);
    return bound;
  }

  /**
   * Fixes the open items that every set worth more than `floor` has, or lacks. The fractional bound
   * settles most. Each of the rest is settled by solving without it or with it, while work lasts.
   */
  fixItems(fixing: Span<i8>, floor: f64, mostWork: f64): void {
    const mark = arenaTop(),
      m = this.itemCount,
      deadline = work + mostWork;
    const usual = Span.allocate<u8>(m),
      varies = Span.zeroed<u8>(m);
    this.solve(fixing, floor, mostWork, true);
    // The items are compared with one set that is worth enough. Without one, none is fixed.
    if (!(this.best > floor)) return releaseTo(mark);
    usual.copy(this.chosen, m);

    let money = this.budget;
    for (let c = 0; c < m; c++) if (fixing[c] == SEATED) money -= this.costs[c];
    const gap = this.fractionalBound - floor;
    for (let c = 0; c < m; c++) {
      if (fixing[c] != OPEN) continue;
      const reducedValue = this.values[c] - this.rate * this.costs[c];
      if (this.costs[c] > money || -reducedValue > gap) fixing[c] = BARRED;
      else if (reducedValue > gap) fixing[c] = SEATED;
    }
    for (let c = 0; c < m && work < deadline; c++) {
      if (fixing[c] != OPEN || varies[c]) continue;
      fixing[c] = usual[c] ? BARRED : SEATED;
      const bound = this.solve(fixing, floor, deadline - work, true);
      fixing[c] = bound > floor ? OPEN : -fixing[c];
      if (!(this.best > floor)) continue;
      for (let d = 0; d < m; d++) varies[d] |= usual[d] ^ this.chosen[d];
    }
    releaseTo(mark);
  }

  /** Starts from the set of the first `fitting` items. Ends early if `best` passes `enough`. */
  private growCore(
    items: Ints,
    count: i32,
    fitting: i32,
    money: f64,
    value: f64,
    deadline: f64,
    enough: f64,
  ): f64 {
    const mostSets = 1 << min(count, 20),
      stateCapacity = min(mostSets, MOST_STATES),
      changeCapacity = min(mostSets, MOST_CHANGES);
    let states = States.allocate(stateCapacity),
      spare = States.allocate(stateCapacity);
    this.changedItems = Span.allocate<i32>(changeCapacity);
    this.earlierChanges = Span.allocate<i32>(changeCapacity);
    this.changeCount = 0;
    this.bestChange = NO_CHANGE;
    this.best = max(this.best, value);
    states.push(money, value, NO_CHANGE);

    for (let before = fitting, after = fitting; states.count > 0;) {
      if (before == 0 && after == count) return this.best;
      const isFull =
        2 * states.count > stateCapacity || this.changeCount + states.count > changeCapacity;
      if (isFull || work > deadline || this.best > enough) break;
      const adds = after < count && (before == 0 || after - fitting <= fitting - before);
      const c = adds ? items[after++] : items[--before];
      this.buyingRate = after < count ? this.rates[items[after]] : 0;
      this.freeingRate = before > 0 ? this.rates[items[before - 1]] : Infinity;
      const reducedValue = this.values[c] - this.rate * this.costs[c];
      if (this.fractionalBound - abs(reducedValue) <= this.best) continue;
      this.decide(c, adds ? 1 : -1, states, spare);
      ensure(spare.count <= stateCapacity, "the list of states has room");
      const next = spare;
      spare = states;
      states = next;
    }
    // Until an item is decided, the rates are not set, and the one state has the fractional bound.
    let bound = this.changeCount == 0 && states.count > 0 ? this.fractionalBound : -Infinity;
    for (let i = 0; i < states.count && this.changeCount > 0; i++) {
      bound = max(bound, this.boundOf(states.moneyLeft[i], states.values[i]));
    }
    return max(bound, this.best);
  }

  @inline private boundOf(moneyLeft: f64, value: f64): f64 {
    return value + moneyLeft * (moneyLeft < 0 ? this.freeingRate : this.buyingRate);
  }

  /** Merges the states as they are with the states that add (1) or remove (-1) the item. */
  private decide(item: i32, sign: f64, states: States, merged: States): void {
    const count = states.count,
      cost = sign * this.costs[item],
      gain = sign * this.values[item];
    let highest = -Infinity;
    merged.count = 0;
    for (let kept = 0, changed = 0; kept < count || changed < count;) {
      const changes =
        kept == count ||
        (changed < count && states.moneyLeft[changed] - cost > states.moneyLeft[kept]);
      const i = changes ? changed++ : kept++;
      const moneyLeft = states.moneyLeft[i] - (changes ? cost : 0),
        value = states.values[i] + (changes ? gain : 0);
      if (value <= highest) continue;
      highest = value;
      const isBest = moneyLeft >= 0 && value > this.best;
      if (isBest) this.best = value;
      const isPromising = this.boundOf(moneyLeft, value) > this.best;
      if (!isBest && !isPromising) continue;
      let change = states.lastChanges[i];
      if (changes) {
        this.changedItems[this.changeCount] = item;
        this.earlierChanges[this.changeCount] = change;
        change = this.changeCount++;
      }
      if (isBest) this.bestChange = change;
      if (!isPromising) continue;
      if (merged.count > 0 && merged.moneyLeft[merged.count - 1] == moneyLeft) merged.count--;
      merged.push(moneyLeft, value, change);
    }
    spend(10 + 2 * WORK_A_STATE * count);
  }

  private writeChosen(fixing: Span<i8> | null, items: Ints, fitting: i32): void {
    const chosen = this.chosen;
    for (let c = 0; c < this.itemCount; c++)
      chosen[c] = <u8>(fixing != null && fixing[c] == SEATED);
    for (let i = 0; i < fitting; i++) chosen[items[i]] = 1;
    for (let change = this.bestChange; change != NO_CHANGE; change = this.earlierChanges[change]) {
      chosen[this.changedItems[change]] ^= 1;
    }
  }
}
