// Bläser's p-partial set cover ("Computing small partial coverings", 2003). Sets that hold all p
// colours cover p elements, and under some colouring of a splitter the best such sets do. For each
// colouring, a table over subsets of colours finds the cheapest.

import { InputError, NotApplicableError, quote } from "../../election/errors.ts";
import { lcm } from "../../election/integers.ts";
import { type Numeric, Rational } from "../../election/rational.ts";
import { type CoverInput, MOST_IN_A_CELL, SubsetTable } from "../../kernel/set_cover.ts";
import { Clock } from "../clock.ts";
import { type Choice, itemsOf, NOTHING, shiftToFit } from "./claims.ts";
import { refusalOf, roughRefusalOf, secondsFor, UPDATES_PER_CALL } from "./cost.ts";
import { colouringsOf, expectWhole, MOST_COLOURS } from "./splitter.ts";
import { type Plan, planSplitter } from "./splitter_plan.ts";

/** The terms of {@linkcode partialSetCover}. */
export interface PartialCoverOptions {
  /** The weight of each set, read exactly and not negative. The default is 1 each. */
  readonly weights?: readonly Numeric[];
  /** Aborting it makes the call reject with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The lightest sets that cover enough elements. */
export interface PartialCover {
  /** Their positions in the list of sets, rising. */
  readonly sets: number[];
  /** Their total weight. Without weights, it is their number. */
  readonly weight: Rational;
}

interface Instance extends CoverInput {
  readonly p: number;
  readonly costs: readonly bigint[];
}

/**
 * The fewest sets, or with `weights` the lightest, that together hold at least `p` different
 * elements; null if all the sets together hold fewer. The result is exact. Elements are compared as
 * a `Set` compares them. The time is exponential in `p` alone. Where it would be impractical, from
 * about `p` = 11, the call rejects at once with a `NotApplicableError` that gives the estimate.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { partialSetCover } from "@thiele/core";
 *
 * const sets = [["a", "b", "c"], ["c", "d"], ["e"], ["a", "f"]];
 * assert.equal((await partialSetCover(sets, 4))?.sets.length, 2);
 * const lightest = await partialSetCover(sets, 4, { weights: [5, 1, "1/2", 1] });
 * assert.deepEqual(lightest?.sets, [1, 3]);
 * ```
 */
export async function partialSetCover(
  sets: readonly Iterable<unknown>[],
  p: number,
  options: PartialCoverOptions = {},
): Promise<PartialCover | null> {
  const input = numberElements(sets);
  expectWhole("p", p, 0, Number.MAX_SAFE_INTEGER);
  const { costs, denominator } = wholeCosts(sets.length, options.weights);
  if (input.elementCount < p) return null;
  const instance = { ...input, p, costs };
  const best = p < 2
    ? cheapestSingle(instance)
    : await cheapestCover(instance, new Clock(Infinity, options.signal));
  return { sets: itemsOf(best), weight: new Rational(best.total, denominator) };
}

function numberElements(sets: readonly Iterable<unknown>[]): CoverInput {
  if (!Array.isArray(sets)) {
    throw new InputError(`expected a list of sets, but found ${quote(sets)}`);
  }
  const numbers = new Map<unknown, number>(), starts = [0], elements: number[] = [];
  for (const set of sets) {
    if (typeof set !== "object" || !set?.[Symbol.iterator]) {
      throw new InputError(`a set must be a list or a Set of elements, but found ${quote(set)}`);
    }
    for (const element of new Set(set)) {
      if (!numbers.has(element)) numbers.set(element, numbers.size);
      elements.push(numbers.get(element)!);
    }
    starts.push(elements.length);
  }
  const elementCount = numbers.size;
  return { elementCount, starts: Int32Array.from(starts), elements: Int32Array.from(elements) };
}

function wholeCosts(
  count: number,
  weights: readonly Numeric[] = new Array(count).fill(1),
): { costs: bigint[]; denominator: bigint } {
  if (!Array.isArray(weights) || weights.length !== count) {
    throw new InputError(`weights must be a list of ${count} numbers, one for each set`);
  }
  const exact = Array.from(weights, (weight) => Rational.from(weight));
  const negative = exact.find((weight) => weight.numerator < 0n);
  if (negative) throw new InputError(`a set's weight cannot be negative, but found ${negative}`);
  const denominator = exact.reduce((common, weight) => lcm(common, weight.denominator), 1n);
  return { costs: exact.map((w) => w.numerator * (denominator / w.denominator)), denominator };
}

/** For p below 2, where the kernel has too few colours to fill a vector. */
function cheapestSingle({ p, starts, costs }: Instance): Choice {
  if (p === 0) return NOTHING;
  return costs.map((total, item): Choice => ({ total, item, before: NOTHING }))
    .filter(({ item }) => starts[item] < starts[item + 1])
    .reduce((a, b) => b.total < a.total ? b : a);
}

async function cheapestCover(instance: Instance, clock: Clock): Promise<Choice> {
  const { p, costs } = instance, plan = practicalPlan(instance), floor = lowerBoundOf(instance);
  // Rounded down, so that the kernel may underrate a cover's cost but never overrates it.
  const shift = shiftToFit(costs.reduce((a, b) => a > b ? a : b) * BigInt(p));
  const table = SubsetTable.ofCovers(
    instance,
    Int32Array.from(costs, (c) => Number(c >> shift)),
    p,
  );
  const batch = UPDATES_PER_CALL >> p;
  let best: Choice | undefined;
  try {
    for (const colours of colouringsOf(plan)) {
      table.reset(colours);
      for (let first = 0; first < costs.length; first += batch) {
        table.offer(first, Math.min(first + batch, costs.length));
        if (clock.due() && await clock.pause()) throw clock.signal!.reason;
      }
      if (table.value === MOST_IN_A_CELL) continue;
      if (best && BigInt(table.value) << shift >= best.total) continue;
      const useful = Array.from(costs.keys()).filter((set) => shift || table.wasUseful(set));
      const found = await coverOfColours(instance, colours, useful, clock);
      if (!best || found.total < best.total) best = found;
      if (best.total <= floor) break;
    }
  } finally {
    table.close();
  }
  return best!;
}

function practicalPlan({ p, elementCount, elements, costs }: Instance): Plan {
  if (p > MOST_COLOURS) throw new NotApplicableError("partial set cover", roughRefusalOf(p));
  const plan = planSplitter(elementCount, p), updates = costs.length * 2 ** p + 4 * elements.length;
  const seconds = secondsFor(plan.estimatedSize, elementCount, updates);
  const refusal = refusalOf(p, plan.estimatedSize, seconds);
  if (refusal) throw new NotApplicableError("partial set cover", refusal);
  return plan;
}

/** The least cost if no two sets overlapped and each could be taken many times. */
function lowerBoundOf({ p, starts, costs }: Instance): bigint {
  const cheapestOfSize = new Map<number, bigint>(), least = [0n];
  costs.forEach((cost, set) => {
    const size = Math.min(p, starts[set + 1] - starts[set]);
    if (size > 0 && cost <= (cheapestOfSize.get(size) ?? cost)) cheapestOfSize.set(size, cost);
  });
  for (let count = 1; count <= p; count++) {
    least[count] = Array.from(
      cheapestOfSize,
      ([size, cost]) => least[Math.max(0, count - size)] + cost,
    )
      .reduce((a, b) => a < b ? a : b);
  }
  return least[p];
}

/** The kernel's table again, in BigInts and with the choices kept. The sets hold every colour. */
async function coverOfColours(
  { p, starts, elements, costs }: Instance,
  colours: Uint8Array,
  sets: readonly number[],
  clock: Clock,
): Promise<Choice> {
  const table = new Array<Choice | undefined>(1 << p).fill(undefined).fill(NOTHING, 0, 1);
  for (const item of sets) {
    let mask = 0;
    for (let i = starts[item]; i < starts[item + 1]; i++) mask |= 1 << colours[elements[i]];
    for (let s = table.length - 1; s > 0; s--) {
      const before = table[s & ~mask];
      if (!before) continue;
      const total = before.total + costs[item];
      if (!table[s] || total < table[s]!.total) table[s] = { total, item, before };
    }
    if (clock.due() && await clock.pause()) throw clock.signal!.reason;
  }
  return table.at(-1)!;
}
