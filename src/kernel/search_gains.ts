// Converts a problem's exact gains to the doubles that the search kernel works on, and converts
// scores in both directions.

import { gcd, lcm, ratio } from "../election/integers.ts";
import type { Problem } from "../structure/problem.ts";

export interface Approximation {
  /** The exact score that the double 1 stands for. */
  readonly scale: bigint;
  readonly weights: Float64Array;
  /** Every weight is a whole multiple of this. */
  readonly weightUnit: number;
  /** All sequences in a row, each term as its value and then its denominator. */
  readonly terms: readonly number[];
  readonly sequenceStarts: readonly number[];
  /** A multiple of every term's denominator, nearly; Infinity if no double is that large. */
  readonly denominator: number;
}

interface ApproximateSequence {
  readonly topTerm: bigint;
  readonly terms: readonly number[];
  readonly denominator: bigint;
}

/** Smaller weights and terms are raised to this, so that their products cannot underflow. */
const LEAST_DOUBLE = 1e-140;

// A rule's sequence is the same array from one election to the next.
const knownSequences = new WeakMap<readonly bigint[], ApproximateSequence>();

export function approximate({ weights, sequences }: Problem): Approximation {
  let topTerm = 1n, denominator = 1n;
  for (const terms of sequences) if (terms[0] > topTerm) topTerm = terms[0];
  const terms: number[] = [], sequenceStarts = [0];
  for (const exact of sequences) {
    const sequence = approximateSequence(exact, topTerm);
    for (const number of sequence.terms) terms.push(number);
    sequenceStarts.push(terms.length / 2);
    if (sequence.denominator !== 1n) denominator = lcm(sequence.denominator, denominator);
  }
  const small = weights instanceof Float64Array;
  const topWeight = small ? 1n : weights.reduce((top, weight) => weight > top ? weight : top, 1n);
  return {
    scale: topTerm * topWeight,
    weights: small
      ? weights
      : new Float64Array(weights.map((w) => Math.max(ratio(w, topWeight), LEAST_DOUBLE))),
    weightUnit: small ? 1 : ratio(1n, topWeight),
    terms,
    sequenceStarts,
    denominator: Number(denominator),
  };
}

function approximateSequence(exact: readonly bigint[], topTerm: bigint): ApproximateSequence {
  const known = knownSequences.get(exact);
  if (known?.topTerm === topTerm) return known;
  const terms: number[] = [];
  let common = topTerm;
  for (const term of exact) {
    const divisor = gcd(topTerm, term),
      denominator = topTerm / divisor,
      rounded = Number(denominator);
    const isExact = Number.isFinite(rounded) && BigInt(rounded) === denominator;
    terms.push(Math.max(ratio(term, topTerm), LEAST_DOUBLE), isExact ? rounded : Infinity);
    common = gcd(divisor, common);
  }
  const sequence = { topTerm, terms, denominator: topTerm / common };
  knownSequences.set(exact, sequence);
  return sequence;
}

/** Within a few roundings, which the kernel allows for. */
export function toDouble(score: bigint, { scale }: Approximation): number {
  return ratio(score, scale);
}

/** The greatest exact score that does not exceed `bound`, or a little more; -1 if there is none. */
export function fromDouble(bound: number, { scale }: Approximation): bigint {
  return bound < 0 ? -1n : BigInt(Math.ceil(bound * 2 ** 64)) * scale >> 64n;
}
