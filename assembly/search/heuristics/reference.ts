// The best committee within the simplex tree's node, against which its bounds are measured. It has
// always been offered, so a subproblem that cannot beat it holds nothing new.

import { allocateRecord } from "../../arena";
import { Bytes, Doubles, Ints, Span } from "../../arrays";
import { SafeBound } from "../bounds/safe_bound";
import { countWinners, Node, scoreOf } from "../node";
import { chooseGreatest } from "../select";
import { SolutionPool } from "../solution_pool";
import { searchLocally } from "./local_search";

@unmanaged
@final
export class Reference {
  score: f64;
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
    chooseGreatest(node.shares, m, node.seats, chosen);
    countWinners(node, chosen, values.from(m));
    for (let c = 0; c < m; c++) values[c] = chosen[c];
    self.score = scoreOf(node, chosen, values.from(m));
    if (!isKnown) pool.offer(node, chosen, self.score);
    return self;
  }

  /** Tries the committee nearest to the tableau's. Returns whether that settles the subproblem. */
  tryRounding(polish: bool, seekingTies: bool): bool {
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
    if (seated > node.seats || possible < node.seats) return true;
    chooseGreatest(this.shares, m, node.seats, chosen);
    countWinners(node, chosen, counts);
    if (polish) searchLocally(node, chosen, counts);
    for (let c = 0; c < m; c++) trial[c] = chosen[c];

    const isOnly = !polish && (seated == node.seats || possible == node.seats);
    const gained = bound.difference(trial, this.values),
      doubt = bound.error;
    if (gained < -doubt) return isOnly;
    if (gained > doubt) {
      this.adopt(trial);
      return isOnly;
    }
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
    this.values.copy(values, this.bound.program.variableCount);
    this.score = scoreOf(node, this.chosen, values.from(node.candidateCount));
    this.pool.offer(node, this.chosen, this.score);
  }
}
