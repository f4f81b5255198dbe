// From an election and a rule to whole numbers.

import type { BallotTable, Election } from "../election/election.ts";
import { gcd, lcm } from "../election/integers.ts";
import { Rational } from "../election/rational.ts";
import type { Sequence } from "../election/sequence.ts";
import { mergeBallots } from "./merge_ballots.ts";
import type { Problem, Weights } from "./problem.ts";

/** The sequences of the voters who have none of their own. */
export interface Scoring {
  /** At most `length` positive terms. Returning the same object again spares rescaling it. */
  sequence(length: number, ballotSize: number): Sequence;
  /** Whether `sequence` reads `ballotSize`. */
  readonly dependsOnBallotSize?: boolean;
}

/** A problem over all the election's candidates, in their order. */
export interface ScaledElection {
  readonly problem: Problem;
  /** What 1 in the problem's scores is worth in the election's. */
  readonly unit: Rational;
}

interface ScaledSequence {
  readonly terms: readonly bigint[];
  readonly denominator: bigint;
}

export function scaleElection(election: Election, scoring: Scoring, seats: number): ScaledElection {
  const { table } = election;
  const { sequenceOf, sequences } = assignSequences(table, scoring, seats);
  const scaled = sequences.map(scaleSequence);
  const denominator = scaled.reduce((common, each) => lcm(common, each.denominator), 1n);
  const { weights, weightUnit } = scaleWeights(table);
  const problem = mergeBallots({
    candidateCount: election.candidates.length,
    voterCount: table.counts.length,
    seats,
    starts: table.starts,
    approvals: table.approvals,
    weights,
    sequenceOf,
    sequences: scaled.map((each) => {
      const factor = denominator / each.denominator;
      return factor === 1n ? each.terms : each.terms.map((term) => term * factor);
    }),
  });
  return {
    problem,
    unit: new Rational(weightUnit.numerator, weightUnit.denominator * denominator),
  };
}

function assignSequences(
  { starts, counts, sequences: own }: BallotTable,
  scoring: Scoring,
  seats: number,
): { sequenceOf: Int32Array; sequences: Sequence[] } {
  let longest = 0;
  for (let b = 0; b < counts.length; b++) longest = Math.max(longest, starts[b + 1] - starts[b]);
  const sequenceOf = new Int32Array(counts.length);
  if (!own && !scoring.dependsOnBallotSize) {
    return { sequenceOf, sequences: [scoring.sequence(Math.min(seats, longest), longest)] };
  }
  const sequences: Sequence[] = [], indexOf = new Map<Sequence | number, number>();
  for (let b = 0; b < counts.length; b++) {
    // An own sequence is shared by ballots of any size, so it must be long enough for them all.
    const size = scoring.dependsOnBallotSize && !own?.[b] ? starts[b + 1] - starts[b] : longest;
    const key = own?.[b] ?? size;
    if (!indexOf.has(key)) {
      const length = Math.min(seats, size);
      indexOf.set(key, sequences.length);
      if (length === 0) sequences.push([]);
      else sequences.push(own?.[b]?.slice(0, length) ?? scoring.sequence(length, size));
    }
    sequenceOf[b] = indexOf.get(key)!;
  }
  return { sequenceOf, sequences };
}

const scaledSequences = new WeakMap<Sequence, ScaledSequence>();

function scaleSequence(sequence: Sequence): ScaledSequence {
  let scaled = scaledSequences.get(sequence);
  if (!scaled) {
    const denominator = sequence.reduce((common, term) => lcm(common, term.denominator), 1n);
    const terms = sequence.map((term) => term.numerator * (denominator / term.denominator));
    scaledSequences.set(sequence, scaled = { terms, denominator });
  }
  return scaled;
}

export interface ScaledWeights {
  readonly weights: Weights;
  readonly weightUnit: Rational;
}

const scaledWeights = new WeakMap<BallotTable, ScaledWeights>();

/** Each row's count times its weight, as whole multiples of `weightUnit`. */
export function scaleWeights(table: BallotTable): ScaledWeights {
  const { counts, weights } = table;
  if (!weights) return { weights: counts, weightUnit: Rational.ONE };
  let scaled = scaledWeights.get(table);
  if (!scaled) scaledWeights.set(table, scaled = overOneDenominator(weights, counts));
  return scaled;
}

/**
 * The greatest unit is the numerators' greatest common divisor over the denominators' least common
 * multiple. Finding it so never takes the divisor of two long numbers, which is slow.
 */
function overOneDenominator(weights: readonly Rational[], counts: Float64Array): ScaledWeights {
  const rows = weights.map((weight, b) =>
    counts[b] === 1 ? weight : weight.multiply(new Rational(BigInt(counts[b])))
  );
  let divisor = 0n, multiple = 1n, total = 0n;
  for (const { numerator, denominator } of rows) {
    if (divisor !== 1n) divisor = gcd(numerator, divisor);
    multiple = lcm(multiple, denominator);
  }
  const whole = rows.map(({ numerator, denominator }) => {
    let value = divisor > 1n ? numerator / divisor : numerator;
    if (denominator !== multiple) value *= multiple / denominator;
    if (total <= Number.MAX_SAFE_INTEGER) total += value;
    return value;
  });
  return {
    weights: total <= Number.MAX_SAFE_INTEGER ? Float64Array.from(whole, Number) : whole,
    weightUnit: new Rational(divisor || 1n, multiple),
  };
}
