// E Pluribus Hugo (Quinn and Schneier, 2016), which chooses the finalists of the Hugo Awards. Each
// voter's weight is split evenly among their remaining candidates, as points. Those who have no more
// points than the second lowest are at risk, and all of them with the fewest approvals are dropped.
//
// Candidates who tie are dropped together, so a tie matters only where too few would remain. The
// stages are worked out first, and then the count in rounds drops the candidates stage by stage.

import { bitLength, lcm } from "../../election/integers.ts";
import { Rational } from "../../election/rational.ts";
import { runSteps, type Steps } from "../../solvers/stepwise.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { type Electorate, electorateOf, supportFor } from "../rounds/electorate.ts";
import type { Criterion } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import { Setup } from "../rounds/setup.ts";

/** The estimates of all the points add up to less than 2 to this power, so their sums are exact. */
const POINT_BITS = 52;
/** How many ballots and candidates are looked at between two chances to pause. */
const WORK_PER_STEP = 2000;

export async function elect(contest: Contest): Promise<Decision> {
  const { model, electorate } = electorateOf(contest);
  const stageOf = new Array<number>(electorate.problem.candidateCount).fill(
    Number.MAX_SAFE_INTEGER,
  );
  const approvalsAt: Rational[] = [];
  // If the clock stops this, it also stops the count before its first round.
  await runSteps(findStages(electorate, stageOf, approvalsAt), contest.clock);
  const byStage: Criterion = {
    measure: "approvals",
    boundsAreExact: true,
    dependsOnOrder: false,
    bound: (c) => stageOf[c],
    key: (_c, stage) => ({ numerator: BigInt(stage), denominator: 1n, ceiling: stage }),
    roundValue: ({ numerator: stage }) => approvalsAt[Number(stage)],
    step() {},
    undo() {},
    changesWithin: () => false,
  };
  return await electInRounds(new Setup(model, { drops: true }), () => byStage);
}

/** Sets the stage at which each candidate is dropped, and each stage's number of approvals. */
function* findStages(electorate: Electorate, stageOf: number[], approvalsAt: Rational[]): Steps {
  const points = new Points(electorate),
    approvals = stageOf.map((_, c) => supportFor(electorate, c));
  const { supporters: { starts }, weightUnit } = electorate;
  let work = 0;
  while (points.remaining.length > electorate.problem.seats) {
    const atRisk = points.twoLowest();
    const fewest = atRisk.reduce(
      (least, c) => approvals[c] < least ? approvals[c] : least,
      approvals[atRisk[0]],
    );
    for (const c of atRisk) {
      if (approvals[c] > fewest) continue;
      stageOf[c] = approvalsAt.length;
      points.drop(c);
      work += starts[c + 1] - starts[c] + points.remaining.length;
      if (work < WORK_PER_STEP) continue;
      work = 0;
      yield;
    }
    approvalsAt.push(new Rational(fewest * weightUnit.numerator, weightUnit.denominator));
  }
}

/** The points of the remaining candidates, as whole estimates that are exact where it matters. */
class Points {
  readonly remaining: number[];
  readonly #electorate: Electorate;
  /** The ballots with only the remaining candidates, who are the first `#sizes[v]` of each. */
  readonly #approvals: Int32Array;
  readonly #sizes: Int32Array;
  /** The weights times a power of two, rounded down. */
  readonly #scaled: Float64Array;
  /** Each is too low by less than 2 for each voter: 1 for the weight, and 1 for its division. */
  readonly #estimates: Float64Array;

  constructor(electorate: Electorate) {
    const { candidateCount, voterCount, starts, approvals, weights } = electorate.problem;
    this.remaining = Array.from({ length: candidateCount }, (_, c) => c);
    this.#electorate = electorate;
    this.#approvals = approvals.slice(0, starts[voterCount]);
    this.#sizes = new Int32Array(voterCount);
    this.#scaled = new Float64Array(voterCount);
    this.#estimates = new Float64Array(candidateCount);
    const shift = POINT_BITS - bitLength(electorate.totalWeight), factor = 2 ** shift;
    for (let v = 0; v < voterCount; v++) {
      this.#sizes[v] = starts[v + 1] - starts[v];
      this.#scaled[v] = weights instanceof Float64Array
        ? Math.floor(weights[v] * factor)
        : Number(weights[v] << BigInt(shift));
      const share = this.#shareOf(v);
      for (let i = starts[v]; i < starts[v + 1]; i++) this.#estimates[approvals[i]] += share;
    }
  }

  drop(c: number): void {
    const { problem: { starts }, supporters } = this.#electorate;
    const approvals = this.#approvals, estimates = this.#estimates;
    this.remaining.splice(this.remaining.indexOf(c), 1);
    for (let s = supporters.starts[c]; s < supporters.starts[c + 1]; s++) {
      const v = supporters.voters[s], before = this.#shareOf(v);
      const end = starts[v] + --this.#sizes[v], rise = this.#shareOf(v) - before;
      for (let i = starts[v]; i < end; i++) {
        if (approvals[i] === c) approvals[i] = approvals[end];
        estimates[approvals[i]] += rise;
      }
    }
  }

  /** The two with the fewest points, and all who tie with the second. At least two must remain. */
  twoLowest(): number[] {
    const estimates = this.#estimates;
    let lowest = Infinity, second = Infinity;
    for (const c of this.remaining) {
      if (estimates[c] >= second) continue;
      second = Math.max(lowest, estimates[c]);
      lowest = Math.min(lowest, estimates[c]);
    }
    const limit = second + 2 * this.#sizes.length;
    const contenders = this.remaining.filter((c) => estimates[c] <= limit);
    if (contenders.length === 2) return contenders;
    const points = this.#exactPoints(contenders);
    const cutOff = points.toSorted((a, b) => a < b ? -1 : 1)[1];
    return contenders.filter((_, i) => points[i] <= cutOff);
  }

  #shareOf(v: number): number {
    return Math.floor(this.#scaled[v] / this.#sizes[v]);
  }

  /** The candidates' points, times one common denominator. */
  #exactPoints(candidates: readonly number[]): bigint[] {
    const { supporters: { starts, voters }, weights } = this.#electorate, sizes = this.#sizes;
    const occurring = new Set<number>();
    for (const c of candidates) {
      for (let s = starts[c]; s < starts[c + 1]; s++) occurring.add(sizes[voters[s]]);
    }
    const common = [...occurring].map(BigInt).reduce(lcm, 1n);
    return candidates.map((c) => {
      let points = 0n;
      for (let s = starts[c]; s < starts[c + 1]; s++) {
        points += BigInt(weights[voters[s]]) * (common / BigInt(sizes[voters[s]]));
      }
      return points;
    });
  }
}
