// The noise model, as prefsampling defines it: a ballot's chance is in proportion to phi to the
// power of its distance from a central ballot.

import { OptionError } from "../../election/errors.ts";
import { firstWhere } from "../first_where.ts";
import { type Model, model } from "../model.ts";
import type { Random } from "../random.ts";

/** The number of ballots, 2 to this power, must fit in a double. */
const MOST_CANDIDATES = 1000;

/** Each distance, from the sizes of two ballots and of their overlap. Two empty ballots are at 0. */
type Distance = (one: number, other: number, shared: number) => number;

const DISTANCES = {
  "jaccard": (one, other, shared) => (one + other - 2 * shared) / (one + other - shared || 1),
  "zelinka": (one, other, shared) => Math.max(one, other) - shared,
  "bunke-shearer": (one, other, shared) =>
    (Math.max(one, other) - shared) / Math.max(one, other, 1),
} satisfies Record<string, Distance>;

export const noise: Model = model({
  defaults: { probability: 0.2, phi: 0.5, distance: "hamming" },
  draw({ voters, candidates, probability, phi, distance, random, approve }): void {
    const central = Math.floor(probability * candidates);
    if (distance !== "hamming" && candidates > MOST_CANDIDATES) {
      throw new OptionError(`the ${distance} distance takes at most ${MOST_CANDIDATES} candidates`);
    }
    const ballot = distance === "hamming"
      ? byFlips(random, central, candidates, phi)
      : bySizes(random, central, candidates, phi, DISTANCES[distance]);
    for (let v = 0; v < voters; v++) for (const c of ballot()) approve(v, c);
  },
});

/** Under the Hamming distance each candidate flips on their own, with the odds phi to 1. */
function byFlips(random: Random, central: number, candidates: number, phi: number): () => number[] {
  const kept = random.subsets(0, central, 1 / (1 + phi));
  const added = random.subsets(central, candidates, phi / (1 + phi));
  return () => kept().concat(added());
}

/** Draws how many central candidates are kept and how many others are added, and then which. */
function bySizes(
  random: Random,
  central: number,
  candidates: number,
  phi: number,
  distance: Distance,
): () => number[] {
  const others = candidates - central, power = powersOf(phi), waysToAdd = binomials(others);
  const sums = new Float64Array((central + 1) * (others + 1));
  let total = 0, at = 0;
  binomials(central).forEach((waysToKeep, kept) =>
    waysToAdd.forEach((ways, added) => {
      sums[at++] = total += waysToKeep * ways * power(distance(central, kept + added, kept));
    })
  );
  const inside = random.sampler(central), outside = random.sampler(others);
  return () => {
    const draw = random.fraction() * total, pair = firstWhere(sums, (sum) => sum > draw);
    const kept = inside(Math.floor(pair / (others + 1)));
    return kept.concat(outside(pair % (others + 1)).map((c) => central + c));
  };
}

function binomials(n: number): number[] {
  const row = [1];
  for (let i = 1; i <= n; i++) row.push(row[i - 1] * (n - i + 1) / i);
  return row;
}

/** A power by products and square roots alone, since engines may round `**` differently. */
function powersOf(base: number): (exponent: number) => number {
  const factors = [base];
  while (factors.length < 53) factors.push(Math.sqrt(factors.at(-1)!));
  const wholePowers = [1];
  while (wholePowers.length <= MOST_CANDIDATES) wholePowers.push(wholePowers.at(-1)! * base);
  return (exponent) => {
    let power = wholePowers[Math.floor(exponent)];
    for (let bit = 1, rest = exponent % 1; rest > 0 && bit < factors.length; bit++) {
      if ((rest *= 2) >= 1) power *= factors[bit];
      rest %= 1;
    }
    return power;
  };
}
