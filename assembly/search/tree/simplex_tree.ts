// Depth-first branch and bound within one small node, on the simplex tableau. It branches on a
// fractional candidate; where there is none and only rounding keeps the node alive, it branches on
// the voter's count with the finest denominator, which coarsens the scores that remain.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Bytes, Span } from "../../arrays";
import { LinearProgram } from "../bounds/linear_program";
import { VALUE_TOLERANCE } from "../bounds/row_choice";
import { SafeBound } from "../bounds/safe_bound";
import { SimplexOutcome, Simplex } from "../bounds/simplex";
import { Tableau } from "../bounds/tableau";
import { Reference } from "../heuristics/reference";
import { TabuSearch } from "../heuristics/tabu";
import { indexSupporters, Node, OPEN, SEATED } from "../node";
import { SolutionPool } from "../solution_pool";
import { finestVariable, mostFractional } from "./branching";
import { Dominance } from "./dominance";

/** Past this, a branch saves only its ranges and prices, and rebuilds the tableau from them. */
const MOST_SAVED_BYTES: usize = 1 << 27;
/** Below the first branch, a row is passed over if it is worth less than this share of the gap. */
const SLIGHT_SHARE: f64 = 0.1;

/** The other side of a branch, waiting its turn: a saved tableau, and a range to impose on it. */
@unmanaged
@final
export class Pending {
  bound: f64;
  gap: f64;
  below: Pending | null;
  state: Bytes;
  bytes: i32;
  variable: i32;
  low: i32;
  high: i32;
}

@unmanaged
@final
export class SimplexTree {
  /** The bound of the subproblem in the tableau, and how far it may beat the reference. */
  activeBound: f64;
  lead: f64;

  pool: SolutionPool;
  program: LinearProgram;
  tableau: Tableau;
  simplex: Simplex;
  safeBound: SafeBound;
  dominance: Dominance;
  reference: Reference;
  tabu: TabuSearch;

  /** Whether the subproblem in the tableau is still to be searched. */
  isActive: bool;
  /** Whether the tableau has been rebuilt for it already. */
  isRebuilt: bool;
  /** The other subproblems. They lie in the arena from `stackStart` on. */
  pending: Pending | null;
  stackStart: usize;
  branchCount: i32;
  /** Whether to look for committees that tie with the reference, which is then known to be optimal. */
  seekingTies: bool;
  /** With ties, the tree stops before its first branch. These ranges hold for every optimum. */
  tieRoot: Pending | null;

  /** Starts on a node whose shares and prices are a guess at the solution. */
  static create(node: Node, mainPrice: f64, pool: SolutionPool, seekingTies: bool): SimplexTree {
    indexSupporters(node);
    const self = allocateRecord<SimplexTree>();
    self.pool = pool;
    self.program = LinearProgram.of(node);
    self.tableau = Tableau.create(self.program, mainPrice);
    self.simplex = Simplex.create(self.tableau);
    self.safeBound = SafeBound.create(self.tableau, pool.precision);
    self.dominance = Dominance.create(self.tableau);
    self.reference = Reference.create(self.safeBound, pool, seekingTies);
    self.tabu = TabuSearch.create(node);
    self.seekingTies = seekingTies;
    self.isActive = true;
    self.activeBound = node.bound;
    self.aim(self.currentGap());
    return self;
  }

  /** Works on one subproblem. Returns false when none is left. */
  step(workLimit: f64): bool {
    if (!this.isActive) {
      const next = this.pending;
      if (!next) return false;
      if (!this.seekingTies && this.tabu.step(this.reference)) return true;
      this.tableau.restore(next.state, next.bytes);
      this.pending = next.below;
      this.activeBound = next.bound;
      this.isActive =
        next.bound >= this.pool.cutoff && this.restrictTo(next.variable, next.low, next.high);
      this.aim(next.gap);
      releaseTo(changetype<usize>(next));
    }
    if (this.isActive) this.isActive = this.advance(workLimit);
    return true;
  }

  /** Starts again from `tieRoot`, with more candidates fixed. `fixing` is by index in the input. */
  ask(fixing: Span<i8>): void {
    const root = this.tieRoot!,
      node = this.program.node;
    releaseTo(this.stackStart);
    this.tableau.restore(root.state, root.bytes);
    this.pending = null;
    this.isActive = true;
    this.activeBound = root.bound;
    for (let c = 0; c < node.candidateCount; c++) {
      const wanted = fixing[node.inputIndices[c]],
        value = <i32>(wanted == SEATED);
      this.dominance.exempt[c] = <u8>(wanted != OPEN);
      if (wanted != OPEN) this.tableau.narrow(c, value, value);
    }
    this.aim(root.gap);
  }

  /** Tells the simplex method when to stop: a little past the fall that would prune. */
  private aim(gap: f64, isThorough: bool = false): void {
    const fall = max<f64>(gap, 0) * (1 + 1e-6) + 2 * this.safeBound.error;
    const mayPassOver = !isThorough && this.branchCount > 0 && fall < Infinity;
    this.simplex.aimFor(fall, mayPassOver ? SLIGHT_SHARE : 0);
    this.isRebuilt = false;
  }

  /** How much the bound could lose and still allow a committee of interest; negative if none is. */
  private currentGap(): f64 {
    const precision = this.pool.precision,
      lead = (this.lead = this.safeBound.lead(this.reference.values));
    const bound = this.reference.score + lead + precision.scoreError;
    this.activeBound = min(this.activeBound, bound);
    if (!this.reference.isFeasible) return bound - this.pool.cutoff;
    return this.seekingTies ? lead : min(lead - precision.granularity, bound - this.pool.cutoff);
  }

  /** Returns whether the subproblem, or one side of it, is still to be searched. */
  private advance(workLimit: f64): bool {
    const tableau = this.tableau,
      seekingTies = this.seekingTies;
    const stepLimit = 100 + 10 * this.program.variableCount;
    const outcome = this.simplex.optimise(workLimit, stepLimit);
    if (outcome == SimplexOutcome.UNFINISHED && this.simplex.stepCount < stepLimit) return true;
    let gap = this.currentGap();
    if (gap < 0) return false;
    if (outcome == SimplexOutcome.CUT_OFF) {
      // Rounding has misled the tableau. If a fresh one fares no better, branching must do the work.
      if (!(gap < Infinity)) tableau.prices.clear(this.program.variableCount);
      tableau.rebuild();
      gap = this.currentGap();
      if (!this.isRebuilt) {
        this.aim(2 * gap);
        this.isRebuilt = true;
        return true;
      }
    }

    const fractional = outcome == SimplexOutcome.SOLVED ? mostFractional(tableau) : -1;
    if (
      fractional < 0 &&
      outcome == SimplexOutcome.SOLVED &&
      this.simplex.rowChoice.hasPassedOver
    ) {
      // There is nobody to branch on, so the small changes of gain must decide.
      this.aim(gap, true);
      return true;
    }
    // Swaps cost as much as a node, so they are tried ever more rarely.
    const withLocalSearch = fractional >= 0 && !seekingTies && popcnt(this.branchCount) <= 1;
    if ((fractional < 0 || withLocalSearch) && !(seekingTies && !this.tieRoot)) {
      if (this.reference.tryRounding(withLocalSearch, seekingTies)) return false;
      gap = this.currentGap();
    }
    if (gap < 0 || !this.tighten(gap)) return false;
    if (!seekingTies && this.reference.isFeasible && this.canOnlyTie()) return false;
    if (outcome == SimplexOutcome.SOLVED && this.simplex.rowChoice.worst() >= 0) {
      this.aim(gap);
      return true;
    }
    return this.branch(fractional, gap);
  }

  /** Whether the least step between scores within the ranges is more than the lead allows. */
  @inline private canOnlyTie(): bool {
    const tableau = this.tableau;
    return this.safeBound.isCoarserThan(
      this.lead,
      this.reference.values,
      tableau.lows,
      tableau.highs,
    );
  }

  /** Narrows every range to what the gap allows. Returns false on a contradiction. */
  private tighten(gap: f64): bool {
    const lows = this.tableau.lows,
      highs = this.tableau.highs,
      bound = this.safeBound;
    for (let j = this.program.seatsVariable - 1; j >= 0; j--) {
      if (lows[j] == highs[j]) continue;
      const low = bound.furthestWithin(j, lows[j], gap),
        high = bound.furthestWithin(j, highs[j], gap);
      if ((low != lows[j] || high != highs[j]) && !this.restrictTo(j, low, high)) return false;
    }
    return true;
  }

  private restrictTo(j: i32, low: i32, high: i32): bool {
    if (j < this.program.candidateCount) return this.dominance.fix(j, low);
    this.tableau.narrow(j, low, high);
    return true;
  }

  private branch(fractional: i32, gap: f64): bool {
    const tableau = this.tableau;
    if (this.branchCount++ == 0) {
      this.dominance.find(this.pool.precision);
      this.stackStart = arenaTop();
      if (this.seekingTies) {
        this.tieRoot = this.save(gap);
        this.stackStart = arenaTop();
        return false;
      }
    }
    let openCandidates = 0;
    for (let c = 0; c < this.program.candidateCount; c++)
      openCandidates += <i32>!tableau.isFixed(c);
    if (openCandidates == 0) {
      this.reference.tryRounding(false, this.seekingTies);
      return false;
    }

    const isOpen = fractional >= 0 && !tableau.isFixed(fractional);
    const j = isOpen ? fractional : finestVariable(tableau);
    const low = tableau.lows[j],
      high = tableau.highs[j],
      value = tableau.valueOf(j);
    const last = min(high, max(this.program.levels[j], low + 1)) - 1;
    const split = value > last ? last : value > low ? <i32>(value + VALUE_TOLERANCE) : low;
    assert(low <= split && split < high, "both sides of a branch are smaller");
    const upFirst = isOpen || value > split + 0.5;
    const other = this.save(gap);
    other.variable = j;
    other.low = upFirst ? low : split + 1;
    other.high = upFirst ? split : high;
    other.below = this.pending;
    this.pending = other;
    this.aim(gap);
    return upFirst ? this.restrictTo(j, split + 1, high) : this.restrictTo(j, low, split);
  }

  private save(gap: f64): Pending {
    const bytes = this.tableau.stateBytes(arenaTop() - this.stackStart < MOST_SAVED_BYTES);
    const saved = allocateRecord<Pending>();
    saved.bound = this.activeBound;
    saved.gap = gap;
    saved.bytes = bytes;
    saved.state = Span.allocate<u8>(bytes);
    this.tableau.save(saved.state, bytes);
    return saved;
  }
}
