// Enumerates the colourings of a splitter, one at a time, as splitter_plan.ts lays it out.

import { InputError, quote } from "../../election/errors.ts";
import { type Plan, planSplitter } from "./splitter_plan.ts";
import { searchFamily } from "./splitter_search.ts";

/** A set of colours is a bit mask. */
export const MOST_COLOURS = 30;
const MOST_ELEMENTS = 2 ** 28;

/** A family of colourings, each made only when iteration reaches it. */
export interface Splitter extends Iterable<Uint8Array> {
  /** The number of colourings. Past 2^53 it is rounded. */
  readonly size: number;
}

/**
 * An (n, p, p)-splitter, or perfect hash family: colourings of the elements 0 to n - 1 with the
 * colours 0 to p - 1, such that any p elements all differ under at least one of them. It is
 * deterministic. Its size grows exponentially in p, which is at most 30, and polylogarithmically
 * in n.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createSplitter } from "@thiele/core";
 *
 * const colourings = [...createSplitter(100, 3)];
 * assert.ok(colourings.some((colour) => new Set([colour[7], colour[8], colour[93]]).size === 3));
 * ```
 */
export function createSplitter(n: number, p: number): Splitter {
  expectWhole("the number of elements", n, 0, MOST_ELEMENTS);
  expectWhole("the number of colours", p, 1, MOST_COLOURS);
  const plan = planSplitter(n, p);
  return {
    size: sizeOf(plan),
    *[Symbol.iterator](): Iterator<Uint8Array> {
      for (const colours of colouringsOf(plan)) yield colours.slice();
    },
  };
}

export function expectWhole(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(
      `${what} must be a whole number from ${least} to ${most}, but found ${quote(value)}`,
    );
  }
}

export function sizeOf(plan: Plan): number {
  switch (plan.step) {
    case "single":
      return 1;
    case "search":
      return searchFamily(plan.n, plan.p).length;
    case "hash":
      return plan.points * sizeOf(plan.inner);
    case "halve":
      return plan.cuts * sizeOf(plan.halves[0]) * sizeOf(plan.halves[1]);
  }
}

/** A colouring may be overwritten by the next, and must not be changed. */
export function* colouringsOf(plan: Plan): Generator<Uint8Array> {
  const { n, p } = plan, colours = new Uint8Array(n);
  if (plan.step === "hash") {
    const hashes = new Int32Array(n), prime = plan.inner.n;
    for (let point = 0; point < plan.points; point++) {
      // An element's digits in base `prime` are its polynomial's coefficients: Horner's rule.
      for (let e = 1; e < n; e++) hashes[e] = (e + point * hashes[Math.floor(e / prime)]) % prime;
      for (const inner of colouringsOf(plan.inner)) {
        for (let e = 0; e < n; e++) colours[e] = inner[hashes[e]];
        yield colours;
      }
    }
  } else if (plan.step === "halve") {
    const [first, second] = plan.halves, half = first.n, circle = new Uint8Array(2 * half);
    for (const low of colouringsOf(first)) {
      circle.set(low);
      for (const high of colouringsOf(second)) {
        for (let i = 0; i < half; i++) circle[half + i] = first.p + high[i];
        for (let cut = 0; cut < plan.cuts; cut++) {
          for (let e = 0; e < n; e++) colours[e] = circle[(e + cut) % circle.length];
          yield colours;
        }
      }
    }
  } else if (plan.step === "search") yield* searchFamily(n, p);
  else yield colours.map((_, e) => e % p);
}
