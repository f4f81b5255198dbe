// Branch and bound for Monroe's rule, with the Lagrangian bound of capacitated facility location.
//
// Give each voter a price between 0 and 1. A candidate is worth the prices of the dearest supporters
// who fit into a district. No committee then scores more than the worth of the k best candidates,
// plus 1 less the price for every voter. The larger districts have a price of their own. Subgradient
// steps lower that bound. Prices are whole multiples of one unit, so every sum is exact.

import { runToEnd, type Steps } from "../../solvers/stepwise.ts";
import { countsOf, type Problem, supportersOf } from "../../structure/problem.ts";
import { BARRED, type Fixing, OPEN, SEATED } from "../../structure/restrict.ts";
import { type Districts, monroeScore } from "./monroe_score.ts";

const STEPS = { atRoot: 300, atNode: 30, beforeHalving: 8 };
/** The share of each subgradient that goes into the running averages. */
const SMOOTHING = 0.25;
const FINEST_SCALE = 2 ** 20;

interface Node {
  readonly fixing: Fixing;
  /** The parent's prices: each voter's, and last that of a larger district. */
  readonly prices: Float64Array;
}

export class MonroeSearch {
  /** The best committee so far, and its score. */
  best: readonly number[] = [];
  score: number;
  /** No committee that obeys the fixing scores more. */
  upperBound: number;
  readonly #problem: Problem;
  readonly #districts: Districts;
  readonly #weights: Float64Array;
  /** A price of 1, in units. */
  readonly #scale: number;
  readonly #byPrice: number[];
  /** For each candidate: their worth, the room left in their district, and the last voter in it. */
  readonly #worth: Float64Array;
  readonly #room: Float64Array;
  readonly #takesLarger: Uint8Array;
  /** How often the bound has lately chosen each candidate, from 0 to 1. */
  readonly #chosenShare: Float64Array;

  /** With a `target`, only a committee with that score is of interest, and none may score more. */
  constructor(problem: Problem, districts: Districts, target?: number) {
    const { candidateCount, voterCount, seats } = problem;
    const voters = districts.size * seats + districts.larger;
    this.#problem = problem;
    this.#districts = districts;
    this.#weights = problem.weights as Float64Array;
    this.#scale = Math.min(FINEST_SCALE, Math.floor(2 ** 52 / (seats + 1) / (voters || 1)));
    this.#byPrice = Array.from({ length: voterCount }, (_, v) => v);
    this.#worth = new Float64Array(candidateCount);
    this.#room = new Float64Array(candidateCount);
    this.#takesLarger = new Uint8Array(candidateCount);
    this.#chosenShare = new Float64Array(candidateCount);
    this.score = (target ?? 0) - 1;
    this.upperBound = target ?? this.#weights.reduce((sum, weight) => sum + weight, 0);
  }

  /** Looks for committees that obey the fixing and beat `score`, until one reaches `upperBound`. */
  *run(fixing: Fixing): Steps {
    const prices = new Float64Array(this.#problem.voterCount + 1).fill(this.#scale >> 1);
    const open: Node[] = [{ fixing: fixing.slice(), prices }];
    for (let node, isRoot = true; this.score < this.upperBound && (node = open.pop());) {
      const c = yield* this.#boundNode(node, isRoot);
      isRoot = false;
      if (c < 0) continue;
      const without = this.#barDominated(node.fixing.slice(), c);
      node.fixing[c] = SEATED;
      open.push({ fixing: without, prices: node.prices.slice() }, node);
    }
    this.upperBound = this.score;
  }

  /** Finds some committee and its score, for when the search was stopped before it had one. */
  guess(fixing: Fixing): void {
    runToEnd(this.#consider(this.#greedyCommittee(fixing)));
  }

  /** Lowers the node's bound, and returns a candidate to branch on, or -1 if the node is done. */
  *#boundNode({ fixing, prices }: Node, isRoot: boolean): Steps<number> {
    const scale = this.#scale, worth = this.#worth, share = this.#chosenShare;
    const direction = new Float64Array(prices.length);
    let least = Infinity, pace = 1, idle = 0;
    for (let step = 0; step < (isRoot ? STEPS.atRoot : STEPS.atNode); step++) {
      yield;
      const open: number[] = [], chosen: number[] = [];
      fixing.forEach((state, c) => state === OPEN ? open.push(c) : state > 0 && chosen.push(c));
      const seatsLeft = this.#problem.seats - chosen.length;
      if (seatsLeft > open.length) return -1;
      if (seatsLeft === 0 || seatsLeft === open.length) {
        yield* this.#consider(seatsLeft === 0 ? chosen : chosen.concat(open));
        return -1;
      }
      if (step % STEPS.atNode === 0) yield* this.#consider(this.#greedyCommittee(fixing));
      if (this.score >= this.upperBound) return -1;

      let bound = this.#appraise(prices, fixing);
      open.sort((c, d) => worth[d] - worth[c] || c - d);
      for (let i = 0; i < seatsLeft; i++) chosen.push(open[i]);
      for (const c of chosen) bound += worth[c];
      if (isRoot) {
        this.upperBound = Math.min(this.upperBound, Math.max(this.score, floorOf(bound, scale)));
      }
      const slack = bound - (this.score + 1) * scale;
      if (slack < 0) return -1;

      // Whoever cannot change sides without the bound falling short is fixed where they are.
      const lastIn = worth[open[seatsLeft - 1]], firstOut = worth[open[seatsLeft]];
      open.forEach((c, i) => {
        const isIn = i < seatsLeft;
        share[c] += SMOOTHING * (Number(isIn) - share[c]);
        if ((isIn ? worth[c] - firstOut : lastIn - worth[c]) > slack) {
          fixing[c] = isIn ? SEATED : BARRED;
        }
      });
      if (bound < least) [least, idle] = [bound, 0];
      else if (++idle === STEPS.beforeHalving) [pace, idle] = [pace / 2, 0];
      this.#movePrices(prices, direction, chosen, pace * (slack + scale / 2));
    }
    let pivot = -1;
    fixing.forEach((state, c) => {
      if (state === OPEN && (pivot < 0 || share[c] > share[pivot])) pivot = c;
    });
    if (pivot < 0) yield* this.#consider(this.#greedyCommittee(fixing));
    return pivot;
  }

  /** Sets each candidate's worth, and returns the part of the bound that depends on none of them. */
  #appraise(prices: Float64Array, fixing: Fixing): number {
    const { starts, approvals, voterCount } = this.#problem, { size, larger } = this.#districts;
    const worth = this.#worth.fill(0), room = this.#room.fill(size), weights = this.#weights;
    const takesLarger = this.#takesLarger.fill(0), ofLarger = prices[voterCount];
    let rest = larger * ofLarger;
    for (const v of this.#byPrice.sort((u, v) => prices[v] - prices[u])) {
      const price = prices[v], weight = weights[v];
      rest += weight * (this.#scale - price);
      for (let i = starts[v]; price > 0 && i < starts[v + 1]; i++) {
        const c = approvals[i], left = room[c];
        if (left < 0 || fixing[c] === BARRED) continue;
        room[c] = left - weight;
        worth[c] += price * Math.min(left, weight);
        if (weight > left && larger > 0 && price > ofLarger) {
          worth[c] += price - ofLarger;
          takesLarger[c] = 1;
        }
      }
    }
    return rest;
  }

  /** A subgradient step, of the length that would lower the bound by `fall` if it were linear. */
  #movePrices(
    prices: Float64Array,
    direction: Float64Array,
    chosen: readonly number[],
    fall: number,
  ): void {
    const { starts, approvals, voterCount } = this.#problem, { size, larger } = this.#districts;
    const room = this.#room.fill(0), weights = this.#weights, scale = this.#scale;
    let inLarger = 0, norm = 0;
    for (const c of chosen) {
      room[c] = size + this.#takesLarger[c];
      inLarger += this.#takesLarger[c];
    }
    /** `excess` is what the bound gains as the price rises, for each of `count` who share it. */
    const steer = (at: number, excess: number, count: number): void => {
      const isStuck = excess > 0 ? prices[at] === 0 : prices[at] === scale;
      direction[at] = direction[at] / 2 + (isStuck ? 0 : excess);
      norm += count * direction[at] ** 2;
    };
    for (const v of this.#byPrice) {
      let served = 0;
      for (let i = starts[v]; prices[v] > 0 && i < starts[v + 1]; i++) {
        const taken = Math.min(room[approvals[i]], weights[v]);
        room[approvals[i]] -= taken;
        served += taken;
      }
      steer(v, served / weights[v] - 1, weights[v]);
    }
    if (larger > 0) steer(voterCount, 1 - inLarger / larger, larger);
    for (let at = 0; norm > 0 && at <= voterCount; at++) {
      const moved = Math.round(prices[at] - fall / norm * direction[at]);
      prices[at] = Math.max(0, Math.min(scale, moved));
    }
  }

  /** Seats whoever would serve most of the unserved voters. The bound's choices break ties. */
  #greedyCommittee(fixing: Fixing): number[] {
    const { starts, approvals, seats, candidateCount } = this.#problem;
    const { size, larger } = this.#districts, supporters = supportersOf(this.#problem);
    const unserved = this.#weights.slice(), support = new Float64Array(candidateCount);
    const change = (v: number, by: number): void => {
      for (let i = starts[v]; i < starts[v + 1]; i++) support[approvals[i]] += by;
    };
    unserved.forEach((weight, v) => change(v, weight));
    const committee: number[] = [], states = fixing.slice();
    for (let largerLeft = larger; committee.length < seats;) {
      let room = size + Number(largerLeft > 0), best = -1, most = -1;
      for (let c = 0; c < candidateCount; c++) {
        if (states[c] === BARRED) continue;
        const merit = states[c] === SEATED
          ? Infinity
          : Math.min(support[c], room) + 2 * this.#chosenShare[c];
        if (merit > most || merit === most && support[c] > support[best]) [best, most] = [c, merit];
      }
      committee.push(best);
      states[best] = BARRED;
      if (support[best] > size) largerLeft--;
      for (let i = supporters.starts[best]; room > 0 && i < supporters.starts[best + 1]; i++) {
        const v = supporters.voters[i], taken = Math.min(room, unserved[v]);
        if (taken > 0) change(v, -taken);
        unserved[v] -= taken;
        room -= taken;
      }
    }
    return committee;
  }

  *#consider(committee: number[]): Steps {
    if (this.#coverageOf(committee) <= this.score) return;
    const score = yield* monroeScore(this.#problem, this.#districts, committee);
    if (score > this.score) [this.best, this.score] = [committee.sort((a, b) => a - b), score];
  }

  /** The voters who approve a member: a quick bound that spares most flows. */
  #coverageOf(committee: readonly number[]): number {
    const counts = countsOf(this.#problem, committee);
    return this.#weights.reduce((sum, weight, v) => counts[v] > 0 ? sum + weight : sum, 0);
  }

  /** Bars c, and whoever has no supporter that c lacks: c could take their seat at no loss. */
  #barDominated(fixing: Fixing, c: number): Fixing {
    const { starts, voters } = supportersOf(this.#problem);
    const supportsC = new Uint8Array(this.#problem.voterCount);
    for (let i = starts[c]; i < starts[c + 1]; i++) supportsC[voters[i]] = 1;
    for (let d = 0; d < fixing.length; d++) {
      let i = starts[d];
      while (fixing[d] === OPEN && i < starts[d + 1] && supportsC[voters[i]]) i++;
      if (fixing[d] === OPEN && i === starts[d + 1]) fixing[d] = BARRED;
    }
    return fixing;
  }
}

function floorOf(amount: number, scale: number): number {
  return (amount - amount % scale) / scale;
}
