// When a node gets the semidefinite bound, and what is decided from it. That bound costs as much as
// dozens of linear ones, so it waits until the search has shown that it needs more.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Span } from "../../arrays";
import { isShort } from "../bounds/semidefinite/pair_graph";
import { SemidefiniteRelaxation } from "../bounds/semidefinite/semidefinite_relaxation";
import { roundShares } from "../heuristics/rounding";
import { ceilingOf, indexSupporters, Node, OPEN, RANK, NodeStage } from "../node";
import { SolutionPool } from "../solution_pool";
import { spend } from "../work";
import { mostUndecided } from "./branching";

/** A round cannot pause, and its proof takes the cube of the candidates. */
const MOST_CANDIDATES = 400;
const MOST_APPROVALS = 300_000;
const LEAST_VOTERS = 100;
const LEAST_SHORT_SHARE: f64 = 0.5;
/** What a committee may forgo, in rounding errors. With less, single precision cannot find prices. */
const LEAST_ROOM: f64 = 1e3;

const STEPS_A_ROUND = 25;
const MOST_ROUNDS = 20;
/** Rounds go on while this many more at the last one's pace would close the gap, ... */
const ROUNDS_AHEAD: f64 = 2.5;
/** ... unless the vectors themselves score above the cutoff by this share of it. */
const HOPELESS_SHARE: f64 = 0.2;
const SHARE_WORTH_COMPACTING: f64 = 0.25;

export function suitsSemidefinite(node: Node, pool: SolutionPool): bool {
  const n = node.voterCount;
  if (node.hasBudget) return false;
  if (node.candidateCount > MOST_CANDIDATES || node.size > MOST_APPROVALS || n < LEAST_VOTERS) {
    return false;
  }
  let shortCount = 0;
  for (let v = 0; v < n; v++) shortCount += <i32>isShort(node, v);
  spend(4 * n);
  return (
    shortCount > LEAST_SHORT_SHARE * n &&
    ceilingOf(node) - pool.cutoff > LEAST_ROOM * pool.precision.scoreError
  );
}

/** The usual work of bounding a node in this way. */
export function semidefiniteWork(node: Node): f64 {
  const m = <f64>node.candidateCount;
  return 250 * <f64>node.size + (m * m * (m + 1000)) / 6;
}

@unmanaged
@final
export class SemidefiniteNode {
  relaxation: SemidefiniteRelaxation;
  pool: SolutionPool;
  roundCount: i32;
  /** From here on the arena is freed with the decision, as it is several times the node's size. */
  mark: usize;

  static create(node: Node, pool: SolutionPool): SemidefiniteNode {
    const self = allocateRecord<SemidefiniteNode>(),
      isNew = !node.vectors;
    if (isNew) node.vectors = Span.zeroed<f32>((node.candidateCount + 1) * RANK);
    indexSupporters(node);
    self.mark = arenaTop();
    self.relaxation = SemidefiniteRelaxation.create(node, pool.precision, pool.cutoff, isNew);
    self.pool = pool;
    return self;
  }

  /** Takes a round of steps, fixes whom it can, and returns the node's next stage. */
  step(roundsBeforeBranching: bool): NodeStage {
    const stage = this.decide(roundsBeforeBranching);
    if (stage != NodeStage.SEMIDEFINITE) releaseTo(this.mark);
    return stage;
  }

  private decide(roundsBeforeBranching: bool): NodeStage {
    const relaxation = this.relaxation,
      quadratic = relaxation.quadratic,
      node = relaxation.node;
    const cutoff = this.pool.cutoff,
      boundBefore = relaxation.bound;
    for (let i = 0; i < STEPS_A_ROUND; i++) relaxation.step();
    if (relaxation.prove()) {
      if (quadratic.peak < cutoff) return NodeStage.DONE;
      quadratic.fixByReducedCost(quadratic.peak - cutoff);
    }
    let fixed = 0;
    for (let c = 0; c < node.candidateCount; c++) fixed += <i32>(node.fixing[c] != OPEN);
    if (fixed >= SHARE_WORTH_COMPACTING * node.candidateCount) return NodeStage.FIXED;

    const gap = relaxation.bound - cutoff,
      isClosing = (boundBefore - relaxation.bound) * ROUNDS_AHEAD > gap;
    const isHopeless = relaxation.estimate - cutoff > HOPELESS_SHARE * gap;
    if (++this.roundCount < MOST_ROUNDS && isClosing && !isHopeless) return NodeStage.SEMIDEFINITE;
    if (roundsBeforeBranching) roundShares(node, true, this.pool);
    if (this.pool.cutoff > cutoff) return NodeStage.SEMIDEFINITE;
    node.branch = mostUndecided(node, relaxation.vectors.loads);
    return NodeStage.SEAT_NEXT;
  }
}
