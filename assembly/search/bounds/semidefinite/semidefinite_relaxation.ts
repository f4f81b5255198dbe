// The semidefinite bound of a node with short ballots under Chamberlin–Courant.
//
// There the linear relaxation says little: a third of a seat for everyone covers every ballot of
// three. This bound also counts pairs of winners on one ballot. Primal-dual steps on a low-rank form
// of it look for good multipliers, in single precision. Their rounding does not matter, since
// `quadratic_bound.ts`, which defines prices and rebates, proves the bound from them.

import { allocateRecord, arenaTop, releaseTo } from "../../../arena";
import { Doubles, Floats, Ints, Span } from "../../../arrays";
import { ceilingOf, Node, RANK } from "../../node";
import { Precision } from "../../precision";
import { Rows } from "../../rows";
import { spend } from "../../work";
import { isShort, LONGEST_BALLOT, PairGraph } from "./pair_graph";
import { QuadraticBound } from "./quadratic_bound";
import { BallotGroup, Coupling } from "./rebate_steps";
import { Vectors } from "./vector_steps";

/** In units, and so are the next two. More would tighten the bound less than it adds in error. */
const SEAT_PENALTY: f64 = 4096;
/** The total of a candidate's supporters' steps, on average, and what is added to each total. */
const MEAN_LOAD: f32 = 18;
const LEAST_LOAD: f32 = 5;
/** A row's step, times its number of members. */
const ROW_LOAD: f64 = 9;
const FIRST_SHIFT: f64 = 0.005;
const MOST_SHIFTS = 12;

@unmanaged
@final
export class SemidefiniteRelaxation {
  /** The least bound so far, rounding included. */
  bound: f64;
  /** The score of the vectors. No bound of this kind can be much less. */
  estimate: f64;
  ceiling: f64;
  /** What 1 is worth in the steps: what each loser may cost in a committee of interest. */
  unit: f64;
  /** How much the last diagonal needed beyond the vectors' multipliers, in candidates' loads. */
  shift: f64;

  node: Node;
  graph: PairGraph;
  coupling: Coupling;
  vectors: Vectors;
  quadratic: QuadraticBound;
  /** The short ballots by length, from 2 on, and the other voters, who have a price alone. */
  groups: Span<BallotGroup>;
  others: Ints;
  otherCount: i32;
  /** For each voter. */
  steps: Floats;
  prices: Doubles;

  /** The cutoff must lie below the node's ceiling. With `isNew`, its vectors are still all 0. */
  static create(
    node: Node,
    precision: Precision,
    cutoff: f64,
    isNew: bool,
  ): SemidefiniteRelaxation {
    const self = allocateRecord<SemidefiniteRelaxation>(),
      m = node.candidateCount,
      graph = PairGraph.of(node);
    self.node = node;
    self.graph = graph;
    self.bound = Infinity;
    self.shift = FIRST_SHIFT;
    self.ceiling = ceilingOf(node);
    const room = self.ceiling - cutoff;
    self.unit = room / (m - node.seats);
    self.quadratic = QuadraticBound.create(node, precision, SEAT_PENALTY * self.unit);
    const coupling = (self.coupling = allocateRecord<Coupling>());
    coupling.shares = Span.allocate<f32>(m);
    coupling.values = Span.allocate<f32>(m);
    coupling.products = Span.allocate<f32>(graph.pairCount);
    coupling.overlaps = Span.allocate<f32>(graph.pairCount);
    self.vectors = Vectors.create(node, graph, coupling, self.chooseSteps(room), isNew);
    self.vectors.publish();

    self.prices = Span.zeroed<f64>(node.voterCount);
    if (!isNew) self.prices.copy(node.prices, node.voterCount);
    self.others = Span.allocate<i32>(node.voterCount);
    for (let v = 0; v < node.voterCount; v++) {
      if (!isShort(node, v)) self.others[self.otherCount++] = v;
    }
    self.groups = Span.allocate<BallotGroup>(LONGEST_BALLOT + 1);
    for (let length = 2; length <= LONGEST_BALLOT; length++) {
      const group = BallotGroup.of(node, graph, length, self.steps, self.unit);
      if (!isNew) group.startFrom(self.prices, self.unit, coupling.products);
      self.groups[length] = group;
    }
    return self;
  }

  /** Sets the voters' steps, and returns each candidate's load: the total of their supporters'. */
  private chooseSteps(room: f64): Floats {
    const node = this.node,
      m = node.candidateCount;
    const steps = (this.steps = Span.allocate<f32>(node.voterCount)),
      loads = Span.allocate<f32>(m);
    let total: f32 = 0;
    for (let v = 0; v < node.voterCount; v++) {
      // A heavy voter's multipliers have further to go, but seldom all the way to their gain.
      steps[v] = <f32>sqrt(min(node.gain(v, 0) / room, 1));
      total += steps[v] * <f32>node.ballotLength(v);
    }
    for (let c = 0; c < m; c++) loads[c] = LEAST_LOAD;
    for (let v = 0; v < node.voterCount; v++) {
      steps[v] *= (MEAN_LOAD * <f32>m) / total;
      for (let i = node.starts[v]; i < node.starts[v + 1]; i++)
        loads[node.approvals[i]] += steps[v];
    }
    spend(2 * node.size + 8 * node.voterCount);
    return loads;
  }

  step(): void {
    const node = this.node,
      coupling = this.coupling;
    let missed: f64 = 0;
    for (let c = 0; c < node.candidateCount; c++) {
      coupling.values[c] = <f32>(node.own[c] / this.unit);
      missed += node.own[c] * (1 - coupling.shares[c]);
    }
    coupling.overlaps.clear(this.graph.pairCount);
    for (let length = 2; length <= LONGEST_BALLOT; length++) {
      missed += this.unit * this.groups[length].step(coupling);
    }
    for (let i = 0; i < this.otherCount; i++) missed += this.movePrice(this.others[i]);
    if (node.rows) this.moveRowPrices(node.rows!);
    this.estimate = this.ceiling - missed;
    this.vectors.step();
    this.vectors.publish();
  }

  /** Moves the price of a voter without rebates. Returns the gain that the vectors miss. */
  private movePrice(voter: i32): f64 {
    const node = this.node,
      coupling = this.coupling;
    const ballot = node.approvals.from(node.starts[voter]),
      length = node.ballotLength(voter);
    let held: f64 = 0;
    for (let i = 0; i < length; i++) held += coupling.shares[ballot[i]];
    const step = this.unit * this.steps[voter];
    let price: f64 = 0,
      missed: f64 = 0;
    for (let level = 0; level < node.levels[voter]; level++) {
      const gain = node.gain(voter, level),
        want = level + 1 - held;
      price = max(price, min(gain, this.prices[voter] + step * want));
      missed += gain * min(max(want, 0), 1);
    }
    this.prices[voter] = price;
    for (let i = 0; i < length; i++) coupling.values[ballot[i]] += <f32>(price / this.unit);
    spend(10 + 2 * length + 4 * node.levels[voter]);
    return missed;
  }

  private moveRowPrices(rows: Rows): void {
    const coupling = this.coupling;
    for (let r = 0; r < rows.count; r++) {
      const row = rows.row(r);
      let total: f64 = 0;
      for (let c = 0; c < rows.width; c++) total += row[c] * coupling.shares[c];
      rows.movePrice(r, total, (this.unit * ROW_LOAD) / max(rows.totals[r], 1), true);
      const price = rows.prices[r] / this.unit;
      for (let c = 0; c < rows.width; c++) coupling.values[c] -= <f32>(price * row[c]);
    }
    spend(2 * rows.count * rows.width);
  }

  /** Tries to prove a bound from the prices as they stand. Returns whether `quadratic` has one. */
  prove(): bool {
    const mark = arenaTop(),
      node = this.node,
      vectors = this.vectors;
    const rebates = Span.zeroed<f64>(node.size),
      diagonal = Span.allocate<f64>(node.candidateCount);
    for (let length = 2; length <= LONGEST_BALLOT; length++) {
      this.groups[length].read(node, this.unit, this.prices, rebates);
    }
    this.quadratic.setPrices(this.prices, rebates);
    this.leaveGuess(rebates);
    vectors.findDiagonal();
    // The bound is best just past the least shift that makes the function concave.
    let isProved = false;
    this.shift /= 4;
    for (let attempt = 0; attempt < MOST_SHIFTS && !isProved; attempt++) {
      this.shift *= 2;
      for (let c = 0; c < node.candidateCount; c++) {
        const multiplier: f64 = vectors.diagonal[c] > 0 ? vectors.diagonal[c] : 0;
        diagonal[c] = this.unit * (multiplier + this.shift * vectors.loads[c]);
      }
      isProved = this.quadratic.findPeak(diagonal);
    }
    releaseTo(mark);
    if (isProved) this.bound = min(this.bound, this.quadratic.peak);
    node.bound = min(node.bound, this.bound);
    return isProved;
  }

  /** Gives the node the shares and prices from which rounding and its children start. */
  private leaveGuess(rebates: Doubles): void {
    const node = this.node;
    for (let c = 0; c < node.candidateCount; c++) {
      const share = node.vectors![c * RANK];
      node.shares[c] = share > 1 ? 1 : share > 0 ? share : 0;
    }
    for (let v = 0; v < node.voterCount; v++) {
      let total = this.prices[v];
      for (let i = node.starts[v]; i < node.starts[v + 1]; i++) total += rebates[i];
      node.prices[v] = total < node.gain(v, 0) ? total : node.gain(v, 0);
    }
  }
}
