// What every count of one contest shares: who takes part, in which classes, and within what limits.

import { DominanceGraph } from "../../structure/dominance.ts";
import type { Problem } from "../../structure/problem.ts";
import type { Model } from "../model.ts";
import { Allowance, type Caps, capsOf } from "./allowance.ts";
import { type CloneClasses, Count } from "./count.ts";
import type { Criterion } from "./criterion.ts";
import type { Electorate } from "./electorate.ts";
import { Feasibility } from "./feasibility.ts";
import { type Funds, fundsOf } from "./funds.ts";
import type { Limits } from "./limits.ts";

/** Where a rule departs from the usual count in rounds. */
export interface Terms {
  /** Whether it starts from all the candidates, and drops them. */
  readonly drops?: boolean;
  /** The voters, if the criteria read them and not the model's problem. */
  readonly electorate?: Electorate;
  /** The points that a criterion reads. Clones must have the same. */
  readonly points?: readonly bigint[];
  /** Under a budget, who may be funded. The default is everyone whom a voter approves. */
  readonly isEligible?: (c: number) => boolean;
  /** Whether a committee is counted as a budget is: its seats are a most, which need not be met. */
  readonly spendsSeats?: boolean;
}

export class Setup {
  readonly model: Model;
  readonly problem: Problem;
  readonly funds: Funds;
  /** The most winners, apart from those who were seated in advance. */
  readonly seats: number;
  readonly classes: CloneClasses;
  /** Absent where the count must fill its seats. */
  readonly caps: Caps | undefined;
  readonly #drops: boolean;

  constructor(model: Model, terms: Terms = {}) {
    const { contest: { budget, k }, reduction } = model;
    this.model = model;
    this.problem = terms.electorate?.problem ?? reduction.problem;
    this.funds = terms.electorate?.funds ?? fundsOf(model);
    this.seats = k - reduction.seated.length;
    this.caps = budget || terms.spendsSeats ? capsOf(model, this.funds) : undefined;
    this.#drops = terms.drops ?? false;
    const isEligible = budget && (terms.isEligible ?? approvedIn(model));
    this.classes = cloneClassesOf(this.problem, this.#newLimits(), terms.points, isEligible);
  }

  newCount(criterion: Criterion, seats: number = this.seats): Count {
    const { problem, classes, funds } = this, limits = this.#newLimits();
    return new Count({ problem, classes, seats, funds, drops: this.#drops, limits, criterion });
  }

  #newLimits(): Limits | undefined {
    const { contest, reduction } = this.model;
    if (this.caps) return new Allowance(this.caps, this.funds);
    return contest.limits.length > 0 ? new Feasibility(contest, reduction, this.#drops) : undefined;
  }
}

/** It reads the election, since a problem leaves out the voters who can gain nothing more. */
function approvedIn({ contest, reduction: { candidates } }: Model): (c: number) => boolean {
  const { starts, approvals, counts, weights } = contest.election.table;
  const approved = new Uint8Array(contest.election.candidates.length);
  for (let b = 0; b < counts.length; b++) {
    if (weights?.[b].numerator === 0n) continue;
    for (let i = starts[b]; i < starts[b + 1]; i++) approved[approvals[i]] = 1;
  }
  return (c) => approved[candidates[c]] === 1;
}

function cloneClassesOf(
  problem: Problem,
  limits: Limits | undefined,
  points: readonly bigint[] | undefined,
  isEligible: ((c: number) => boolean) | undefined,
): CloneClasses {
  const { classes, classOf } = new DominanceGraph(problem);
  if (!limits && !points) return classes;
  const split = new Map<string | number, number[]>();
  classOf.forEach((clones, c) => {
    if (isEligible && !isEligible(c)) return;
    const isAlone = classes[clones].length === 1;
    const label = isAlone ? clones : `${clones} ${limits?.kindOf(c)} ${points?.[c]}`;
    if (!split.get(label)?.push(c)) split.set(label, [c]);
  });
  return [...split.values()];
}
