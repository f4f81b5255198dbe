// The best committee within the simplex tree's node, against which its bounds are measured. If it
// is feasible it has been offered, so a subproblem that cannot beat it holds nothing new. Until a
// feasible set is found, one that breaks a row serves for measuring alone.

import { allocateRecord } from "../../arena";
import { Bytes, Doubles, Ints, Span } from "../../arrays";
import { SafeBound } from "../bounds/safe_bound";
import { countWinners, isFeasible, Node, scoreOf } from "../node";
import { SolutionPool } from "../solution_pool";
import { chooseNearest } from "./nearest_set";
import { improve } from "./rounding";

@unmanaged
@final
export class Reference {
  score: f64;
  isFeasible: bool;
  /** The committee, as a value for each variable. */
  values: Ints;
  node: Node;
  bound: SafeBound;
  pool: SolutionPool;
  // Scratch space for a committee on trial: as values, as flags, and the shares that it rounds.
  trial: Ints;
  chosen: Bytes;
  shares: Doubles;

  /** Starts from the committee nearest to the node's shares, which the host may know already. */
  static create(bound: SafeBound, pool: SolutionPool, isKnown: bool): Reference {
    const self = allocateRecord<Reference>(),
      node = bound.program.node,
      m = node.candidateCount;
    const values = Span.zeroed<i32>(bound.program.variableCount),
      chosen = Span.allocate<u8>(m);
    self.node = node;
    self.bound = bound;
    self.pool = pool;
    self.values = values;
    self.chosen = chosen;
    self.trial = Span.zeroed<i32>(bound.program.variableCount);
    self.shares = Span.allocate<f64>(m);
    if (isKnown) for (let c = 0; c < m; c++) chosen[c] = <u8>(node.shares[c] == 1);
    else chooseNearest(node, node.shares, chosen);
    countWinners(node, chosen, values.from(m));
    for (let c = 0; c < m; c++) values[c] = chosen[c];
    self.score = scoreOf(node, chosen, values.from(m));
    self.isFeasible = isFeasible(node, chosen);
    assert(self.isFeasible || !isKnown, "a known optimum is feasible");
    if (self.isFeasible && !isKnown) pool.offer(node, chosen, self.score);
    return self;
  }

  /** Tries the committee nearest to the tableau's. Returns whether that settles the subproblem. */
  tryRounding(withLocalSearch: bool, seekingTies: bool): bool {
    const node = this.node,
      bound = this.bound,
      tableau = bound.tableau,
      m = node.candidateCount;
    const trial = this.trial,
      chosen = this.chosen,
      counts = trial.from(m);
    let seated = 0,
      possible = 0;
    for (let c = 0; c < m; c++) {
      const share = tableau.valueOf(c),
        low = tableau.lows[c];
      this.shares[c] = tableau.isFixed(c) ? 3 * low - 1 : share > 1 ? 1 : share > 0 ? share : 0;
      seated += low;
      possible += tableau.highs[c];
    }
    if (seated > node.seats || (possible < node.seats && !node.hasBudget)) return true;
    chooseNearest(node, this.shares, chosen);
    countWinners(node, chosen, counts);
    if (withLocalSearch) improve(node, chosen, counts);
    for (let c = 0; c < m; c++) trial[c] = chosen[c];

    const isOnly =
      !withLocalSearch &&
      (seated == node.seats || possible == (node.hasBudget ? seated : node.seats));
    if (!isFeasible(node, chosen)) return isOnly;
    const gained = bound.difference(trial, this.values),
      doubt = bound.error;
    if (gained > doubt || !this.isFeasible) {
      this.adopt(trial);
      return isOnly;
    }
    if (gained < -doubt) return isOnly;
    if (!seekingTies && bound.isCoarserThan(2 * doubt, this.values, trial, trial)) return isOnly;
    this.pool.offer(node, chosen, scoreOf(node, chosen, counts));
    // The host will settle this close call. It is the last one here if nothing here can beat it.
    return isOnly || bound.isCoarserThan(bound.lead(trial), trial, tableau.lows, tableau.highs);
  }

  /** Makes a committee, given as a value for each variable, the reference if it is surely better. */
  tryImprovement(values: Ints): void {
    if (this.bound.difference(values, this.values) > this.bound.error) this.adopt(values);
  }

  private adopt(values: Ints): void {
    const node = this.node;
    for (let c = 0; c < node.candidateCount; c++) this.chosen[c] = <u8>values[c];
    if (!isFeasible(node, this.chosen)) return;
    this.isFeasible = true;
    this.values.copy(values, this.bound.program.seatsVariable);
    this.score = scoreOf(node, this.chosen, values.from(node.candidateCount));
    this.pool.offer(node, this.chosen, this.score);
  }
}
