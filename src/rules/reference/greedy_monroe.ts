// Greedy Monroe (Skowron, Faliszewski and Slinko, 2015). Each round seats the candidate whom the most
// unrepresented voters approve, and fills their district with the first of those voters. The larger
// districts are filled first.
//
// The order of the ballots matters, so this count reads the election's rows, which are not merged.

import { InputError } from "../../election/errors.ts";
import { Rational } from "../../election/rational.ts";
import type { Contest } from "../contest.ts";
import type { Decision } from "../decision.ts";
import { type Model, modelOf } from "../model.ts";
import type { Criterion, Key } from "../rounds/criterion.ts";
import { electInRounds } from "../rounds/elect.ts";
import { Setup } from "../rounds/setup.ts";
import { districtsOf, withWholeVoters } from "./monroe_score.ts";

export async function elect(contest: Contest): Promise<Decision> {
  if (contest.election.source?.reordered) {
    throw new InputError(
      "greedy-monroe depends on the order of the ballots, which is not kept in a poll this long: " +
        "split it into files of at most 100,000 ballots, and merge them in order",
    );
  }
  const model = modelOf({ ...withWholeVoters(contest), options: {} });
  const decision = await electInRounds(new Setup(model), () => new UnrepresentedSupporters(model));
  if (contest.options.uniqueness) {
    // Without a tie in any round, no way of breaking ties could give another committee.
    const unique = decision.status === "exact" && decision.rounds!.every(({ ties }) => ties === 0);
    decision.uniqueness = { unique: unique || null, contested: [], complete: unique };
  }
  return decision;
}

/** A candidate's key is minus the number of their supporters who have no representative. */
class UnrepresentedSupporters implements Criterion {
  readonly measure = "unrepresented";
  readonly boundsAreExact = true;
  readonly dependsOnOrder = true;
  readonly #model: Model;
  /** The voters of each row who have no representative. */
  readonly #left: Float64Array;
  /** For each of the election's candidates, the rows that approve them, and the voters left there. */
  readonly #rowsOf: number[][];
  readonly #support: Float64Array;
  #seated = 0;

  constructor(model: Model) {
    const { candidates, table: { starts, approvals, counts } } = model.contest.election;
    this.#model = model;
    this.#left = counts.slice();
    this.#rowsOf = candidates.map(() => []);
    this.#support = new Float64Array(candidates.length);
    for (let b = 0; b < counts.length; b++) {
      for (let i = starts[b]; i < starts[b + 1]; i++) {
        this.#rowsOf[approvals[i]].push(b);
        this.#support[approvals[i]] += counts[b];
      }
    }
  }

  bound(c: number): number {
    return -this.#support[this.#model.reduction.candidates[c]];
  }

  key(_c: number, bound: number): Key {
    return { numerator: BigInt(bound), denominator: 1n, ceiling: bound };
  }

  roundValue({ numerator }: Key): Rational {
    return new Rational(-numerator);
  }

  step(c: number): void {
    const { contest: { election, k }, reduction } = this.#model;
    const { starts, approvals } = election.table, { size, larger } = districtsOf(election, k);
    let room = this.#seated++ < larger ? size + 1 : size;
    for (const b of this.#rowsOf[reduction.candidates[c]]) {
      const taken = Math.min(room, this.#left[b]);
      if (taken === 0) continue;
      this.#left[b] -= taken;
      room -= taken;
      for (let i = starts[b]; i < starts[b + 1]; i++) this.#support[approvals[i]] -= taken;
    }
  }

  undo(): void {
    throw new Error("greedy-monroe does not follow ties, so no step is taken back");
  }
}
