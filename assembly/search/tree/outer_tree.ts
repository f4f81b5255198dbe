// Depth-first branch and bound over large nodes. Each is bounded by primal-dual steps. Candidates are
// fixed by reduced cost, and the node is compacted. Once it is small, it goes to the simplex tree.
// Where ballots are short and that bound proves too weak, the semidefinite one takes over.

import { allocateRecord, releaseTo } from "../../arena";
import { Bytes, Ints, Span } from "../../arrays";
import { CHECKED } from "../../checks";
import { LinearRelaxation } from "../bounds/primal_dual";
import { offerSet, roundShares, startFromCommittee } from "../heuristics/rounding";
import { assertScoresAsParent, assertWellFormed } from "../invariants";
import { BARRED, Node, SEATED, NodeStage } from "../node";
import { KernelSettings } from "../settings";
import { SolutionPool } from "../solution_pool";
import { work } from "../work";
import { costliestOpen, likeliestWinner } from "./branching";
import { Clones } from "./clones";
import { compact, CompactionSpace } from "./compact";
import { CoverageSearch } from "./coverage";
import { KeptPath } from "./kept_path";
import { fixByRows } from "./row_limits";
import { SemidefiniteNode, semidefiniteWork, suitsSemidefinite } from "./semidefinite_node";
import { SimplexTree } from "./simplex_tree";

// A node's size is its tableau's: voters times candidates. A tiny one goes straight to the simplex
// method. A small one goes after a few steps, which spare it most of its pivots. A larger one goes
// only if its gap is nearly closed, as the steps approach a tie without ever reaching it.
const TINY_CELLS: f64 = 300;
const SMALL_CELLS: f64 = 20_000;
const MOST_CELLS: f64 = 8e6;
/** Pivots grow with the voters and branches with the candidates, so a taller node branches. */
const MOST_VOTERS_A_CANDIDATE = 8;
const WARM_UP_STEPS = 8;
/** Enough steps to prune the nodes that are easily pruned, before the bit sets are tried. */
const COVERAGE_STEP = 4;
/** As a share of what a seat is worth. */
const NEARLY_CLOSED: f64 = 1e-3;
const MOST_STEPS = 600;
/** Under the semidefinite bound, whose shares are nearly a committee. */
const BRANCHES_A_ROUNDING = 4;
const SHARE_WORTH_COMPACTING: f64 = 0.2;
/** With this many voters compacting costs several steps, so it waits while each step cuts the gap ... */
const MANY_VOTERS = 10_000;
/** ... to this share or less, until this share of the candidates is fixed. */
const FAST_CLOSING: f64 = 0.7;
const SHARE_WORTH_A_HALT: f64 = 0.75;
/** With more voters than this, the input is compacted just to order them by ballot length. */
const MOST_UNORDERED_VOTERS = 500;
/** Order matters less to ballots this long, so it waits for the candidates that the first bound fixes. */
const LONG_BALLOT = 10;

@unmanaged
@final
export class OuterTree {
  /** The current node's bound after its last round of steps. */
  lastBound: f64;

  settings: KernelSettings;
  pool: SolutionPool;
  clones: Clones;
  space: CompactionSpace;
  /** Where the search began or restarted: the input or a descendant. */
  root: Node;
  kept: KeptPath;
  /** The deepest node. Its ancestors, up to the root, are the rest of the stack. */
  current: Node;
  /** The work on the current node, each for its own stage. */
  relaxation: LinearRelaxation;
  stepCount: i32;
  semidefinite: SemidefiniteNode;
  simplexTree: SimplexTree;
  coverage: CoverageSearch | null;
  branchCount: i32;
  /** While set, the search fixes only what holds for every optimum, and stops at its first branch. */
  optimum: Bytes | null;

  /** Finds a first committee, or takes a known optimum, and prices the voters by it. */
  static create(
    input: Node,
    kinds: Ints,
    pool: SolutionPool,
    optimum: Bytes | null,
    settings: KernelSettings,
  ): OuterTree {
    if (CHECKED) assertWellFormed(input, pool.precision);
    const self = allocateRecord<OuterTree>();
    self.settings = settings;
    self.pool = pool;
    self.space = CompactionSpace.create(input);
    self.clones = Clones.of(input, kinds);
    input.stage = NodeStage.DONE;
    const hasShortBallots = input.size < LONG_BALLOT * input.voterCount;
    const isKnapsack = input.hasBudget && input.size == input.voterCount;
    const root =
      isKnapsack || (isUnordered(input) && hasShortBallots) ? self.childOf(input) : input;
    root.stage = NodeStage.NEW;
    if (root.seats >= 0) startFromCommittee(root, optimum, pool);
    else root.bound = -Infinity;
    self.optimum = optimum;
    self.current = self.root = root;
    self.kept = KeptPath.create(root, root);
    return self;
  }

  /** Abandons the search, but keeps as much of its stack as fits in `bytes`, to restart from. */
  keepStack(bytes: usize): void {
    const first = this.kept.nodes[0];
    let last = this.current,
      end = this.kept.end;
    while (last != first) {
      end = max(last.mark, this.kept.end);
      last = last.parent!;
      if (end - this.kept.end <= bytes) break;
    }
    releaseTo(end);
    this.kept = KeptPath.create(first, last);
    this.current = this.root = first;
    first.stage = NodeStage.DONE;
  }

  /** Abandons the search, and starts one among the sets that obey `fixing`, by index in the input. */
  restart(fixing: Span<i8>, expectedWork: f64): void {
    if (this.root.stage == NodeStage.SIMPLEX && this.simplexTree.tieRoot) {
      this.simplexTree.ask(fixing);
      return;
    }
    const root = this.kept.startFor(fixing);
    this.current = this.root = root;
    root.stage = NodeStage.FIXED;
    root.expectedWork = expectedWork;
    this.branchCount = 1;
  }

  /** Does a little work. Returns false when the search is over. */
  step(workLimit: f64): bool {
    const node = this.current;
    if (node.bound < this.pool.cutoff) return this.leave(node);
    switch (node.stage) {
      case NodeStage.NEW:
        this.open(node);
        return true;
      case NodeStage.RELAXING:
        return this.relax(node);
      case NodeStage.SEMIDEFINITE:
        node.stage = this.semidefinite.step(
          this.settings.roundsShares && this.branchCount % BRANCHES_A_ROUNDING == 0,
        );
        if (node.stage == NodeStage.SEAT_NEXT) this.beginBranch(node);
        return true;
      case NodeStage.SIMPLEX:
        return this.simplexTree.step(workLimit) || this.leave(node);
      case NodeStage.COVERAGE:
        return this.coverage!.step(workLimit) || this.leave(node);
      case NodeStage.SEAT_NEXT:
        node.fixing[node.branch] = SEATED;
        return this.enterChild(node, NodeStage.BAR_NEXT, 0);
      case NodeStage.BAR_NEXT:
        node.fixing[node.branch] = BARRED;
        this.clones.bar(node, node.branch);
        return this.enterChild(node, NodeStage.DONE, work - node.branchedAt);
      case NodeStage.FIXED:
        return this.enterChild(node, NodeStage.DONE, node.expectedWork);
      default:
        return this.leave(node);
    }
  }

  private enterChild(node: Node, nextStage: NodeStage, expectedWork: f64): bool {
    node.stage = nextStage;
    this.current = this.childOf(node);
    this.current.expectedWork = expectedWork;
    return true;
  }

  private childOf(node: Node): Node {
    const child = compact(node, this.space);
    if (CHECKED && child.seats >= 0) {
      assertWellFormed(child, this.pool.precision);
      assertScoresAsParent(child, this.pool.precision.scoreError);
    }
    return child;
  }

  /** Returns false if that ends the search. */
  private leave(node: Node): bool {
    if (this.optimum) return this.settle(node);
    if (node == this.root) return false;
    this.current = node.parent!;
    releaseTo(node.mark);
    return true;
  }

  /** Makes the node the root, from which questions about ties will start. */
  private settle(node: Node): bool {
    assert(node.bound >= this.pool.cutoff, "no bound is below the optimum");
    this.optimum = null;
    this.root = node;
    this.kept = KeptPath.create(node, node);
    return false;
  }

  private open(node: Node): void {
    node.stage = NodeStage.DONE;
    if (node.seats < 0) return;
    if (node.seats == 0 || (node.seats == node.candidateCount && !mayLeaveSomeOut(node))) {
      if (!this.optimum) roundShares(node, false, this.pool);
      return;
    }
    if (node.rows && fixByRows(node)) {
      node.stage = NodeStage.FIXED;
      return;
    }
    if (node.vectors && suitsSemidefinite(node, this.pool)) {
      this.beginSemidefinite(node);
      return;
    }
    this.relaxation = LinearRelaxation.create(node, this.pool.precision, this.branchCount > 0);
    node.stage = NodeStage.RELAXING;
    this.stepCount = 0;
    this.lastBound = Infinity;
  }

  /** One step on the node's bound, and then perhaps a decision. Returns false to end the search. */
  private relax(node: Node): bool {
    const relaxation = this.relaxation,
      pool = this.pool,
      m = node.candidateCount;
    const isTiny = cells(node) <= TINY_CELLS || node.voterCount == 0;
    const isTall = node.voterCount > MOST_VOTERS_A_CANDIDATE * max(m, 20);
    const isSmall = cells(node) <= SMALL_CELLS && !isTall;
    const gapBefore = node.bound - pool.cutoff;
    if (isTiny || (this.stepCount == 0 && node == this.root)) relaxation.boundAtPrices();
    else relaxation.step();
    if (relaxation.knapsack && relaxation.hasImproved && relaxation.bound >= pool.cutoff) {
      if (this.seeksCommittees) offerSet(node, relaxation.knapsack!.chosen, false, pool);
    }
    const steps = ++this.stepCount,
      gap = relaxation.bound - pool.cutoff;
    if (gap < 0) return true;

    const fixed = relaxation.fixByReducedCost(gap);
    const isClosingFast =
      this.branchCount == 0 && node.voterCount > MANY_VOTERS && gap < FAST_CLOSING * gapBefore;
    const enough = (isClosingFast ? SHARE_WORTH_A_HALT : SHARE_WORTH_COMPACTING) * m;
    const triesCoverage = steps == (isTiny ? 1 : COVERAGE_STEP) && !this.optimum;
    if (isUnordered(node) || fixed >= enough) node.stage = NodeStage.FIXED;
    else if (triesCoverage && (this.coverage = CoverageSearch.create(node, pool)))
      node.stage = NodeStage.COVERAGE;
    else if (this.isHardKnapsack(node)) {
      node.branch = costliestOpen(node);
      this.beginBranch(node);
    } else if (isTiny || (isSmall && steps >= WARM_UP_STEPS)) this.beginSimplex(node);
    else if (!isSmall && !this.isWorthMoreSteps(node, gap)) {
      const seatValue = (relaxation.bound - node.base) / node.seats;
      const needsPrecision =
        gap < NEARLY_CLOSED * seatValue && cells(node) <= MOST_CELLS && !isTall;
      if (fixed > 0 && (needsPrecision || this.optimum != null)) node.stage = NodeStage.FIXED;
      else if (needsPrecision) this.beginSimplex(node);
      else if (this.optimum) return this.settle(node);
      else if (this.needsSemidefinite(node)) this.beginSemidefinite(node);
      else {
        node.branch = likeliestWinner(relaxation);
        this.beginBranch(node);
      }
    }
    return true;
  }

  /**
   * After each round of steps, asks whether a few more rounds at this pace would close the gap.
   * Before the first branch, where all later work is at stake, it is far more patient.
   */
  private isWorthMoreSteps(node: Node, gap: f64): bool {
    const isFirst = this.branchCount == 0,
      steps = this.stepCount;
    const roundSteps = isFirst ? 12 : 4,
      roundsAhead: f64 = isFirst ? 50 : 3;
    if (steps % roundSteps != 0) return true;
    const progress = this.lastBound - this.relaxation.bound,
      before = this.pool.cutoff;
    this.lastBound = this.relaxation.bound;
    const isRoundingDue = isFirst || (popcnt(this.branchCount) == 1 && steps == roundSteps);
    if (isRoundingDue && this.seeksCommittees) roundShares(node, true, this.pool);
    return this.pool.cutoff > before || (progress * roundsAhead > gap && steps < MOST_STEPS);
  }

  /**
   * Whether the node is only a knapsack, and too hard for one call. It is then best split into smaller
   * knapsacks, unless its set has as many members as can fit: only the simplex method uses that limit.
   */
  private isHardKnapsack(node: Node): bool {
    if (!node.hasBudget || node.voterCount > 0 || node.rows!.count > 1 || node.exactRows)
      return false;
    if (this.optimum || !this.relaxation.isKnapsackUnfinished) return false;
    let size = 0;
    for (let c = 0; c < node.candidateCount; c++) size += this.relaxation.knapsack!.chosen[c];
    return size < node.seats;
  }

  @inline private get seeksCommittees(): bool {
    return this.settings.roundsShares && !this.optimum;
  }

  private beginBranch(node: Node): void {
    assert(node.branch >= 0, "a node that branches has an open candidate");
    node.stage = NodeStage.SEAT_NEXT;
    node.branchedAt = work;
    this.branchCount++;
  }

  /** The two sides of a branch are much alike, so the first says what the second would take. */
  private needsSemidefinite(node: Node): bool {
    const worthwhile = this.settings.semidefinitePatience * semidefiniteWork(node);
    return node.expectedWork >= worthwhile && suitsSemidefinite(node, this.pool);
  }

  private beginSemidefinite(node: Node): void {
    node.stage = NodeStage.SEMIDEFINITE;
    this.semidefinite = SemidefiniteNode.create(node, this.pool);
  }

  private beginSimplex(node: Node): void {
    node.fixing.clear(node.candidateCount);
    const known = this.optimum;
    if (known) {
      for (let c = 0; c < node.candidateCount; c++) node.shares[c] = known[node.inputIndices[c]];
    }
    node.stage = NodeStage.SIMPLEX;
    this.simplexTree = SimplexTree.create(
      node,
      this.relaxation.mainPrice,
      this.pool,
      known != null,
    );
  }
}

/** Where all the candidates fit the budget, another row may still be against funding them all. */
@inline function mayLeaveSomeOut(node: Node): bool {
  if (!node.hasBudget) return false;
  const rows = node.rows!;
  for (let r = 0; r < rows.count; r++) if (rows.most[r] < rows.totals[r]) return true;
  return node.exactRows != null;
}

@inline function cells(node: Node): f64 {
  return <f64>node.candidateCount * <f64>(node.voterCount + 1);
}

@inline function isUnordered(node: Node): bool {
  return node.depth == 0 && node.voterCount > MOST_UNORDERED_VOTERS;
}
