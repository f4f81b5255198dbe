// For each voter, a polynomial of low degree in the number of their winners that never falls below
// their score. It is exact for a voter who cannot get more winners than the degree.

import type { Approximation } from "../../kernel/search_gains.ts";
import type { Polynomials } from "../../kernel/subsets.ts";
import type { Problem } from "../../structure/problem.ts";

export function upperPolynomials(
  problem: Problem,
  { terms, sequenceStarts }: Approximation,
  degree: number,
): Polynomials {
  const { candidateCount, voterCount, seats, starts, sequenceOf } = problem;
  const coefficients: number[] = [], polynomialOf = new Int32Array(voterCount);
  const known = new Map<number, number>(), contactsByLength: number[][] = [];
  for (let v = 0; v < voterCount; v++) {
    const length = starts[v + 1] - starts[v], s = sequenceOf[v];
    const key = s * (candidateCount + 1) + length;
    let start = known.get(key);
    if (start === undefined) {
      const scores = [0];
      for (let i = sequenceStarts[s]; scores.length <= Math.min(length, seats); i++) {
        scores.push(scores.at(-1)! + (i < sequenceStarts[s + 1] ? terms[2 * i] : 0));
      }
      // Voters may each have a sequence of their own, so the search for contacts is not repeated.
      contactsByLength[length] ??= bestContacts(scores, degree, chancesOf(length, problem));
      known.set(key, start = coefficients.length);
      coefficients.push(...upperPolynomial(scores, contactsByLength[length], degree));
    }
    polynomialOf[v] = start;
  }
  return { degree, coefficients: Float64Array.from(coefficients), polynomialOf };
}

/** The chance of each number of winners on a ballot, under a committee drawn at random. */
function chancesOf(length: number, { candidateCount, seats }: Problem): number[] {
  const chances = [1];
  for (let drawn = 0; drawn < seats; drawn++) {
    chances.push(0);
    for (let count = drawn; count >= 0; count--) {
      const moved = chances[count] * (length - count) / (candidateCount - drawn);
      chances[count] -= moved;
      chances[count + 1] += moved;
    }
  }
  return chances;
}

/**
 * The counts at which the polynomial of least expected value meets the score. For PAV, CC and their
 * kin, those are the two ends and pairs of neighbours (Gale's evenness condition).
 */
function bestContacts(scores: number[], degree: number, chances: number[]): number[] {
  const last = scores.length - 1;
  let best = [...scores.keys()].slice(0, degree + 1), least = Infinity;
  const extend = (contacts: number[]): void => {
    if (contacts.length === degree) contacts = [...contacts, last];
    if (contacts.length <= degree) {
      const end = Math.min(last - (degree - contacts.length) + 1, last);
      for (let s = (contacts.at(-1) ?? -1) + 1; s < end; s++) extend([...contacts, s, s + 1]);
      return;
    }
    const values = valuesOf(upperPolynomial(scores, contacts, degree), last);
    const expected = values.reduce((sum, value, s) => sum + value * chances[s], 0);
    if (expected < least) [best, least] = [contacts, expected];
  };
  if (last > degree) [[], [0]].forEach(extend);
  return best;
}

/** Meets the scores at the contacts, and is then raised until it is nowhere below them. */
function upperPolynomial(scores: number[], contacts: number[], degree: number): number[] {
  const coefficients = Array.from({ length: degree + 1 }, (_, s) => {
    return contacts.reduce((sum, own) => {
      const basis = contacts.reduce((p, x) => x === own ? p : p * (s - x) / (own - x), 1);
      return sum + scores[own] * basis;
    }, 0);
  });
  for (let order = 1; order <= degree; order++) {
    for (let s = degree; s >= order; s--) coefficients[s] -= coefficients[s - 1];
  }
  const last = scores.length - 1, values = valuesOf(coefficients, last);
  const shortfall = Math.max(...scores.map((score, s) => score - values[s]));
  // Each value and each score is rounded a few times for every count up to its own.
  const largest = valuesOf(coefficients.map(Math.abs), last)[last] + scores[last];
  coefficients[0] += shortfall + 4 * (last + 4) * Number.EPSILON * largest;
  return coefficients;
}

/** The values at 0 up to `last`, of a polynomial given by its finite differences at 0. */
function valuesOf(coefficients: readonly number[], last: number): number[] {
  const differences = [...coefficients];
  return Array.from({ length: last + 1 }, () => {
    const value = differences[0];
    for (let order = 1; order < differences.length; order++) {
      differences[order - 1] += differences[order];
    }
    return value;
  });
}
