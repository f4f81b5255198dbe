// Sequential Phragmén and Equal Shares. In both a seat costs 1, and its supporters pay: under
// Equal Shares from a budget, and under Phragmén by going into debt, which is called their load.

import type { BallotTable } from "../../election/election.ts";
import type { ElectionClaim } from "../claim.ts";
import { demand } from "../conditions.ts";
import { wholeWeights } from "../profile.ts";
import { cheapestFirst, type Cost, supportersOf, type Turn, turnOf } from "./cheapest_first.ts";

/** The voters, with weights in so many `parts` of 1. */
export interface Electorate {
  readonly k: number;
  /** The candidates who are not excluded, the most favoured first. */
  readonly order: readonly number[];
  /** For each bloc. */
  readonly weights: readonly bigint[];
  /** For each candidate: their blocs, and the weight of those. */
  readonly supporters: readonly (readonly number[])[];
  readonly support: readonly bigint[];
  /** It counts those who approve nobody too. */
  readonly total: bigint;
  readonly parts: bigint;
}

export function electorateOf(
  table: BallotTable,
  claim: ElectionClaim,
  order: number[],
): Electorate {
  demand(
    !table.sequences && claim.limits.length === 0 && claim.states.every((state) => state <= 0),
    "this rule takes no included candidates, groups or voters' own sequences",
  );
  const { weightOf, parts } = wholeWeights(table), supporters = supportersOf(claim);
  const weights = claim.blocs.map(({ weight }) => weight);
  const support = supporters.map((blocs) => blocs.reduce((sum, b) => sum + weights[b], 0n));
  const total = table.counts.reduce((sum, _, row) => sum + weightOf(row), 0n);
  return { k: claim.seats, order, weights, supporters, support, total, parts };
}

/** One count. Each phase fills what seats it can of those that are left. */
export class Spending {
  /** For each round of `byPrice`: the winner, and which blocs had less than the price. */
  readonly course: { readonly candidate: number; readonly poor: Uint8Array }[] = [];
  readonly #voters: Electorate;
  readonly #line: Set<number>;
  /** What each bloc has for each part of its weight, over `#denominator`. */
  #money: bigint[];
  #denominator: bigint;

  /** The voters share a `budget` by their weight. */
  constructor(voters: Electorate, budget: bigint) {
    this.#voters = voters;
    this.#line = new Set(voters.order);
    this.#money = voters.weights.map(() => budget);
    this.#denominator = voters.total;
  }

  get seatsLeft(): number {
    return this.#voters.k - (this.#voters.order.length - this.#line.size);
  }

  /** Equal Shares: each supporter pays the price, or all they have if that is less. */
  *byPrice(): Generator<Turn, void> {
    const { supporters, parts } = this.#voters;
    for (const leader of cheapestFirst(this.#line, this.seatsLeft, (c) => this.#priceOf(c))) {
      const { candidate } = leader, price = this.#inCommonTerms(this.#priceOf(candidate)!);
      const money = this.#money, poor = new Uint8Array(money.length);
      for (let b = 0; b < money.length; b++) poor[b] = Number(money[b] < price);
      for (const b of supporters[candidate]) money[b] = poor[b] ? 0n : money[b] - price;
      this.course.push({ candidate, poor });
      yield turnOf(leader, parts);
    }
  }

  /** Phragmén: the supporters all end with the same load. */
  *byLoad(): Generator<Turn, void> {
    const { supporters, parts } = this.#voters;
    for (const leader of cheapestFirst(this.#line, this.seatsLeft, (c) => this.#loadOf(c))) {
      const load = this.#inCommonTerms(this.#loadOf(leader.candidate)!);
      for (const b of supporters[leader.candidate]) this.#money[b] = -load;
      yield turnOf(leader, parts);
    }
  }

  *byApprovals(): Generator<Turn, void> {
    const { support, parts } = this.#voters;
    const leaders = cheapestFirst(this.#line, this.seatsLeft, (c) => [-support[c], parts]);
    for (const leader of leaders) yield turnOf(leader, -1n);
  }

  #priceOf(candidate: number): Cost | undefined {
    const { supporters, support, weights } = this.#voters;
    let payers = supporters[candidate], owed = this.#denominator, weight = support[candidate];
    // Whoever cannot pay an equal share gives all they have, and the others' share rises.
    while (payers.length > 0) {
      const share = (owed + weight - 1n) / weight, able: number[] = [];
      for (const b of payers) {
        if (this.#money[b] >= share) able.push(b);
        else [owed, weight] = [owed - weights[b] * this.#money[b], weight - weights[b]];
      }
      if (able.length === payers.length) return [owed, weight * this.#denominator];
      payers = able;
    }
  }

  #loadOf(candidate: number): Cost | undefined {
    const { supporters, support, weights } = this.#voters;
    if (support[candidate] === 0n) return undefined;
    let owed = this.#denominator;
    for (const b of supporters[candidate]) owed -= weights[b] * this.#money[b];
    return [owed, support[candidate] * this.#denominator];
  }

  /** Moves all money to the cost's denominator, a multiple of its own, and gives the numerator. */
  #inCommonTerms([numerator, denominator]: Cost): bigint {
    const factor = denominator / this.#denominator;
    this.#money = this.#money.map((amount) => amount * factor);
    this.#denominator = denominator;
    return numerator;
  }
}

/**
 * Along one course every amount is linear in the budget, and so is every comparison that decides a
 * round. So if two budgets take the same course and fall short, all between them do too.
 */
export function isSameCourse({ course: a }: Spending, { course: b }: Spending): boolean {
  return a.length === b.length &&
    a.every(({ candidate, poor }, round) =>
      candidate === b[round].candidate && poor.every((is, bloc) => is === b[round].poor[bloc])
    );
}

/** Whether enough candidates have support for some budget to buy a whole committee. */
export function canBeBought({ k, order, support }: Electorate): boolean {
  return order.filter((c) => support[c] > 0n).length >= k;
}
