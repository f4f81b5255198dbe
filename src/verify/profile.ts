// The ballots as a proof sees them. Those that approve the same candidates form one bloc, the blocs
// stand in lexicographic order, and all gains are whole numbers over one denominator.

import type { BallotTable } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { bitLength, lcm } from "../election/integers.ts";
import { Rational } from "../election/rational.ts";
import { expectRoomFor, type Sequence } from "../election/sequence.ts";
import type { RuleDefinition } from "./rules.ts";

export interface Bloc {
  /** Candidate indices, rising. */
  readonly approves: readonly number[];
  readonly weight: bigint;
  /** By criterion j, the winner after i others gains `weight * terms[j][i]`. Terms never rise. */
  readonly terms: readonly (readonly bigint[])[];
}

export interface BlocProfile {
  readonly blocs: readonly Bloc[];
  readonly criteria: number;
  /** Gains and scores are in so many parts of 1. */
  readonly denominator: bigint;
}

/** No voter will have more than `seats` winners. */
export function profileOf(table: BallotTable, rule: RuleDefinition, seats: number): BlocProfile {
  const { starts, approvals, sequences: own } = table, { weightOf, parts } = wholeWeights(table);
  if (own && rule.isLexicographic) {
    throw new InputError("voters have sequences of their own, which this rule cannot take");
  }
  const sizeOf = (row: number): number => starts[row + 1] - starts[row];
  let levels = 1;
  for (let row = 0; row < table.counts.length; row++) levels = Math.max(levels, sizeOf(row));
  levels = Math.min(levels, seats);
  // A row's terms are its own sequence, or else the rule's for a ballot of some size.
  const keyOf = (row: number) => own?.[row] ?? (rule.isBySize ? sizeOf(row) : levels);
  const groups = groupsOf(table), keys = new Set<Sequence | number>();
  for (const rows of groups) for (const row of rows) keys.add(keyOf(row));

  const gains = rule.criteria(levels);
  let common = 1n, length = 0;
  const termsOf = (count: number, term: (i: number) => Rational): Sequence =>
    Array.from({ length: Math.min(count, levels) }, (_, i) => {
      const value = term(i);
      common = lcm(common, value.denominator);
      if (++length % 64 === 0) expectRoomFor(length, 64 + bitLength(common));
      return value;
    });
  const exact = [...keys].map((key) =>
    typeof key === "number"
      ? gains.map((gain) => termsOf(key, (i) => gain(i + 1, key)))
      : [termsOf(key.length, (i) => key[i])]
  );
  const whole = (term: Rational): bigint => term.numerator * (common / term.denominator);
  const terms = new Map([...keys].map((key, i) => [key, exact[i].map((each) => each.map(whole))]));

  const blocs = groups.map((rows): Bloc => {
    const [first] = rows, approves = new Array<number>(sizeOf(first));
    for (let i = 0; i < approves.length; i++) approves[i] = approvals[starts[first] + i];
    const total = (term: (row: number) => bigint) => rows.reduce((sum, row) => sum + term(row), 0n);
    if (!own) return { approves, weight: total(weightOf), terms: terms.get(keyOf(first))! };
    const sums = approves.slice(0, levels).map((_, i) =>
      total((row) => weightOf(row) * (terms.get(keyOf(row))![0][i] ?? 0n))
    );
    return { approves, weight: 1n, terms: [sums] };
  });
  return { blocs, criteria: gains.length, denominator: parts * common };
}

/** A score that is the sum of what each winner is worth. Those of equal worth form one bloc. */
export function linearProfileOf(worths: readonly Rational[]): BlocProfile {
  const denominator = worths.reduce((common, worth) => lcm(common, worth.denominator), 1n);
  const byWorth = new Map<bigint, number[]>(), terms = [worths.map(() => 1n)];
  worths.forEach((worth, c) => {
    const weight = worth.numerator * (denominator / worth.denominator);
    if (weight > 0n) byWorth.get(weight)?.push(c) ?? byWorth.set(weight, [c]);
  });
  const blocs = Array.from(byWorth, ([weight, approves]): Bloc => ({ approves, weight, terms }));
  return { blocs, criteria: 1, denominator };
}

/** For each candidate, the weight of the voters who approve them. */
export function supportOf(table: BallotTable, candidateCount: number): Rational[] {
  const { starts, approvals, counts, weights } = table, { weightOf, parts } = wholeWeights(table);
  // Numbers of voters are exact in doubles, which add far faster.
  const voters = new Float64Array(candidateCount), support = Array.from(voters, () => 0n);
  for (let row = 0; row < counts.length; row++) {
    const weight = weights && weightOf(row);
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      if (weight === undefined) voters[approvals[i]] += counts[row];
      else support[approvals[i]] += weight;
    }
  }
  return support.map((weight, c) => new Rational(weight + BigInt(voters[c]), parts));
}

/** The rows that approve somebody and weigh something: equal ones together, in order. */
function groupsOf({ starts, approvals, counts, weights }: BallotTable): number[][] {
  const counted: number[] = [], groups: number[][] = [];
  for (let row = 0; row < counts.length; row++) {
    if (starts[row] < starts[row + 1] && weights?.[row].numerator !== 0n) counted.push(row);
  }
  // The rows of each pile agree on their first `depth` candidates.
  const piles = [{ rows: counted, depth: 0, hasEnded: false }];
  for (let pile; (pile = piles.pop());) {
    const { rows, depth, hasEnded } = pile;
    if (hasEnded || rows.length === 1) {
      groups.push(rows);
      continue;
    }
    const byNext = new Map<number, number[]>();
    for (const row of rows) {
      const next = starts[row] + depth < starts[row + 1] ? approvals[starts[row] + depth] : -1;
      byNext.get(next)?.push(row) ?? byNext.set(next, [row]);
    }
    for (const next of [...byNext.keys()].sort((a, b) => b - a)) {
      piles.push({ rows: byNext.get(next)!, depth: depth + 1, hasEnded: next < 0 });
    }
  }
  return groups;
}

/** The weight of all the voters in a row, in so many `parts` of 1. */
export function wholeWeights(
  { counts, weights }: BallotTable,
): { weightOf: (row: number) => bigint; parts: bigint } {
  const parts = weights?.reduce((common, { denominator }) => lcm(common, denominator), 1n) ?? 1n;
  const weightOf = (row: number): bigint => {
    const count = BigInt(counts[row]), weight = weights?.[row];
    return weight ? count * weight.numerator * (parts / weight.denominator) : count;
  };
  return { weightOf, parts };
}
