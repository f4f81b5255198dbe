// E Pluribus Hugo (Quinn and Schneier, 2016), which chooses the finalists of the Hugo Awards. Each
// voter's weight is split evenly among their remaining candidates, as points. Those who have no more
// points than the second lowest are at risk, and all of them with the fewest approvals are dropped.
//
// Candidates who tie are dropped together, so a tie matters only where too few would remain. The
// stages are worked out first, and then the count in rounds drops the candidates stage by stage.

import { lcm } from "../../election/integers.ts";
import { Rational } from "../../election/rational.ts";
import { runSteps, type Steps } from "../../solvers/stepwise.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { type Electorate, electorateOf, supportFor } from "../rounds/electorate.ts";
import type { Criterion } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import { Setup } from "../rounds/setup.ts";

/** The estimates of all the points add up to at most this, so that their sums are exact doubles. */
const ALL_POINTS = 2n ** 52n;

export async function elect(contest: Contest): Promise<Decision> {
  const { model, electorate } = electorateOf(contest);
  const stageOf = new Array<number>(electorate.problem.candidateCount).fill(
    Number.MAX_SAFE_INTEGER,
  );
  const approvalsAt: bigint[] = [];
  // If the clock stops this, it also stops the count before its first round.
  await runSteps(findStages(electorate, stageOf, approvalsAt), contest.clock);
  const byStage: Criterion = {
    measure: "approvals",
    boundsAreExact: true,
    dependsOnOrder: false,
    bound: (c) => stageOf[c],
    key: (_c, stage) => ({ numerator: BigInt(stage), denominator: 1n, ceiling: stage }),
    roundValue: ({ numerator: stage }) =>
      new Rational(approvalsAt[Number(stage)]).multiply(electorate.weightUnit),
    step() {},
    undo() {},
    changesWithin: () => false,
  };
  return await electInRounds(new Setup(model, { drops: true }), () => byStage);
}

/** Sets the stage at which each candidate is dropped, and each stage's number of approvals. */
function* findStages(electorate: Electorate, stageOf: number[], approvalsAt: bigint[]): Steps {
  const points = new Points(electorate),
    approvals = stageOf.map((_, c) => supportFor(electorate, c));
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
      yield;
    }
    approvalsAt.push(fewest);
  }
}

/** The points of the remaining candidates, as whole estimates that are exact where it matters. */
class Points {
  readonly remaining: number[];
  readonly #electorate: Electorate;
  /** The ballots with only the remaining candidates, who are the first `#sizes[v]` of each. */
  readonly #approvals: Int32Array;
  readonly #sizes: Int32Array;
  /** The weights as shares of `ALL_POINTS`, rounded down. */
  readonly #scaled: Float64Array;
  /** Each is too low by less than 2 for each voter: 1 for the weight, and 1 for its division. */
  readonly #estimates: Float64Array;

  constructor(electorate: Electorate) {
    const { problem: { candidateCount, voterCount, starts, approvals }, weights } = electorate;
    this.remaining = Array.from({ length: candidateCount }, (_, c) => c);
    this.#electorate = electorate;
    this.#approvals = approvals.slice(0, starts[voterCount]);
    this.#sizes = new Int32Array(voterCount);
    this.#scaled = new Float64Array(voterCount);
    this.#estimates = new Float64Array(candidateCount);
    for (let v = 0; v < voterCount; v++) {
      this.#sizes[v] = starts[v + 1] - starts[v];
      this.#scaled[v] = Number(BigInt(weights[v]) * ALL_POINTS / electorate.totalWeight);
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
