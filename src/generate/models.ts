// Statistical cultures of approval ballots. A model draws approvals in whatever order suits it,
// and the caller shuffles voters and candidates afterwards.

import { firstWhere, type Random } from "./random.ts";

/** The name of a way to draw a random election. */
export type ElectionModel =
  | "impartial"
  | "party-list"
  | "resampling"
  | "euclidean-1d"
  | "euclidean-2d"
  | "voter-interval"
  | "candidate-interval"
  | "degree-two";

type Parameter = "probability" | "phi" | "parties" | "radius" | "degree";

export interface Draw extends Readonly<Record<Parameter, number>> {
  readonly voters: number;
  readonly candidates: number;
  readonly random: Random;
  readonly approve: (voter: number, candidate: number) => void;
}

interface Model {
  /** The parameters that the model takes, and their values when none is given. */
  readonly defaults: Readonly<Partial<Record<Parameter, number>>>;
  readonly draw: (draw: Draw) => void;
}

export const MODELS: Readonly<Record<ElectionModel, Model>> = {
  "impartial": { defaults: { probability: 0.2 }, draw: impartial },
  "party-list": { defaults: { parties: 4 }, draw: partyList },
  "resampling": { defaults: { probability: 0.2, phi: 0.5 }, draw: resampling },
  "euclidean-1d": { defaults: { radius: 0.1 }, draw: (draw) => euclidean(draw, 0) },
  "euclidean-2d": { defaults: { radius: 0.25 }, draw: (draw) => euclidean(draw, 1) },
  "voter-interval": { defaults: { degree: 5 }, draw: voterInterval },
  "candidate-interval": { defaults: { degree: 5 }, draw: candidateInterval },
  "degree-two": { defaults: {}, draw: degreeTwo },
};

function impartial({ voters, candidates, probability, random, approve }: Draw): void {
  const ballot = random.subsets(0, candidates, probability);
  for (let v = 0; v < voters; v++) for (const c of ballot()) approve(v, c);
}

function partyList({ voters, candidates, parties, random, approve }: Draw): void {
  const lists = Math.min(parties, candidates);
  for (let v = 0; v < voters; v++) {
    for (let c = random.below(lists); c < candidates; c += lists) approve(v, c);
  }
}

// A voter copies a central ballot, then decides on each candidate afresh with probability phi.
function resampling({ voters, candidates, probability, phi, random, approve }: Draw): void {
  const central = Math.round(probability * candidates);
  const kept = random.subsets(0, central, 1 - phi * (1 - probability));
  const added = random.subsets(central, candidates, phi * probability);
  for (let v = 0; v < voters; v++) for (const c of kept().concat(added())) approve(v, c);
}

// Everyone stands in a rectangle of width 1. Candidates are sorted by x, so a voter scans a strip.
function euclidean({ voters, candidates, radius, random, approve }: Draw, height: number): void {
  const xs = Float64Array.from({ length: candidates }, () => random.fraction()).sort();
  const ys = xs.map(() => random.fraction() * height);
  for (let v = 0; v < voters; v++) {
    const x = random.fraction(), y = random.fraction() * height;
    let c = firstWhere(xs, (other) => x - other <= radius);
    for (; c < candidates && xs[c] - x <= radius; c++) {
      const across = xs[c] - x, up = ys[c] - y;
      if (across * across + up * up <= radius * radius) approve(v, c);
    }
  }
}

function voterInterval({ voters, candidates, degree, random, approve }: Draw): void {
  for (let c = 0; c < candidates; c++) {
    forInterval(random, voters, degree, (v) => approve(v, c));
  }
}

function candidateInterval({ voters, candidates, degree, random, approve }: Draw): void {
  for (let v = 0; v < voters; v++) {
    forInterval(random, candidates, degree, (c) => approve(v, c));
  }
}

function forInterval(
  random: Random,
  axisLength: number,
  longest: number,
  visit: (position: number) => void,
): void {
  const length = 1 + random.below(Math.min(longest, axisLength));
  const first = random.below(axisLength - length + 1);
  for (let position = first; position < first + length; position++) visit(position);
}

// A candidate who draws the same voter twice has one supporter.
function degreeTwo({ voters, candidates, random, approve }: Draw): void {
  for (let c = 0; c < candidates; c++) {
    const one = random.below(voters), other = random.below(voters);
    approve(one, c);
    if (other !== one) approve(other, c);
  }
}
