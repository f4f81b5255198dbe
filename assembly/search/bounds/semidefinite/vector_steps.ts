// The primal half of a step, by the mixing method (Wang, Chang and Kolter).
//
// Each candidate has a vector u on the sphere whose diameter runs from 0 to the first unit vector.
// Its first entry is the candidate's share, and u_a . u_b stands for the product of two shares. The
// vectors must add up to k times that unit vector, and one more vector is the price of that. In
// turn, each candidate's vector moves to its best place given the others, damped by a proximal term.

import { allocateRecord, arenaTop, releaseTo } from "../../../arena";
import { Floats, Span } from "../../../arrays";
import { Node, RANK } from "../../node";
import { spend } from "../../work";
import { addFourLanes } from "../lanes";
import { PairGraph } from "./pair_graph";
import { Coupling } from "./rebate_steps";

// Damping and stiffness are shares of a candidate's load.
const FIRST_DAMPING: f32 = 0.5;
const LEAST_DAMPING: f32 = 0.1;
const MOST_DAMPING: f32 = 5;
const DAMPING_RISE: f32 = 1.5;
const DAMPING_FALL: f32 = 0.95;
const STIFFNESS: f32 = 0.02;
/** The step of the seats' price, as a share of the stiffness. */
const SEAT_STEP: f32 = 0.25;
const EXTRAPOLATION: f32 = 0.7;
const SWEEPS_TO_SETTLE = 18;
const FIRST_NUDGE: f32 = 0.1;
const LATER_NUDGE: f32 = 0.03;

@unmanaged
@final
export class Vectors {
  node: Node;
  graph: PairGraph;
  coupling: Coupling;
  /** The weight of the penalty on `excess`, which is the vectors' sum less what it must be. */
  stiffness: f32;
  excess: Floats;
  /** For each candidate: the weight of the proximal term, their load, and the multiplier of their sphere. */
  damping: Floats;
  loads: Floats;
  diagonal: Floats;
  /** Each vector's last move, and the vector carried on by it. */
  moves: Floats;
  extrapolated: Floats;
  /** Scratch space for one vector. */
  next: Floats;

  /** Starts from the node's vectors, or if `isNew`, its shares. `loads` totals each one's supporters' steps. */
  static create(
    node: Node,
    graph: PairGraph,
    coupling: Coupling,
    loads: Floats,
    isNew: bool,
  ): Vectors {
    const self = allocateRecord<Vectors>(),
      m = node.candidateCount;
    self.node = node;
    self.graph = graph;
    self.coupling = coupling;
    self.loads = loads;
    self.next = Span.allocate<f32>(RANK);
    self.excess = Span.zeroed<f32>(RANK);
    self.damping = Span.allocate<f32>(m);
    self.diagonal = Span.allocate<f32>(m);
    self.moves = Span.zeroed<f32>(m * RANK);
    self.extrapolated = Span.allocate<f32>(m * RANK);
    for (let c = 0; c < m; c++) {
      self.damping[c] = FIRST_DAMPING * loads[c];
      self.stiffness += (STIFFNESS * loads[c]) / <f32>m;
    }
    self.nudge(isNew);
    self.extrapolated.copy(node.vectors!, m * RANK);
    return self;
  }

  /** A vector at a pole would never leave it, so all get a fixed pseudo-random nudge. */
  private nudge(isNew: bool): void {
    const node = this.node,
      m = node.candidateCount;
    const size = isNew ? FIRST_NUDGE : LATER_NUDGE;
    let random: u32 = 1;
    for (let c = 0; c < m; c++) {
      const u = node.vectors!.from(c * RANK);
      u[0] = (isNew ? <f32>node.shares[c] : u[0]) - 0.5;
      let squares = u[0] * u[0];
      for (let i = 1; i < RANK; i++) {
        random = random * 1664525 + 1013904223;
        u[i] += (size * <f32>(<i32>random)) / <f32>i32.MAX_VALUE;
        squares += u[i] * u[i];
      }
      for (let i = 0; i < RANK; i++) u[i] *= 0.5 / sqrt(squares);
      u[0] += 0.5;
      for (let i = 0; i < RANK; i++) this.excess[i] += u[i];
    }
    this.excess[0] -= <f32>node.seats;
  }

  /** Gives `coupling` the shares and products of the extrapolated vectors. */
  publish(): void {
    const graph = this.graph,
      partners = graph.partners,
      pairs = graph.pairs;
    const vectors = this.extrapolated,
      products = this.coupling.products;
    for (let a = 0; a < graph.candidateCount; a++) {
      const u = vectors.from(a * RANK);
      const u0 = u.vector(0),
        u1 = u.vector(4),
        u2 = u.vector(8),
        u3 = u.vector(12);
      this.coupling.shares[a] = u[0];
      for (let i = graph.starts[a], end = graph.starts[a + 1]; i < end && partners[i] < a; i++) {
        const w = vectors.from(partners[i] * RANK);
        const front = f32x4.add(f32x4.mul(u0, w.vector(0)), f32x4.mul(u1, w.vector(4))),
          back = f32x4.add(f32x4.mul(u2, w.vector(8)), f32x4.mul(u3, w.vector(12)));
        products[pairs[i]] = addFourLanes(f32x4.add(front, back));
      }
    }
    spend(2 * graph.pairCount);
  }

  /** Moves every vector once. One that turns back is damped more from then on, and others less. */
  step(): void {
    const m = this.graph.candidateCount,
      vectors = this.node.vectors!,
      ahead = this.extrapolated;
    ahead.copy(vectors, m * RANK);
    this.sweep(1);
    for (let c = 0; c < m; c++) {
      let turn = f32x4.splat(0);
      for (let i = c * RANK; i < (c + 1) * RANK; i += 4) {
        const move = f32x4.sub(vectors.vector(i), ahead.vector(i));
        turn = f32x4.add(turn, f32x4.mul(move, this.moves.vector(i)));
        this.moves.setVector(i, move);
        ahead.setVector(
          i,
          f32x4.add(vectors.vector(i), f32x4.mul(f32x4.splat(EXTRAPOLATION), move)),
        );
      }
      const load = this.loads[c],
        damping = this.damping[c] * (addFourLanes(turn) < 0 ? DAMPING_RISE : DAMPING_FALL);
      this.damping[c] = min(max(damping, LEAST_DAMPING * load), MOST_DAMPING * load);
    }
  }

  /** Sets `diagonal` as it would be once the vectors had settled under the prices as they stand. */
  findDiagonal(): void {
    const mark = arenaTop(),
      vectors = this.node.vectors!,
      size = (this.graph.candidateCount + 1) * RANK;
    const kept = Span.allocate<f32>(size + RANK);
    kept.copy(vectors, size);
    kept.from(size).copy(this.excess, RANK);
    for (let i = 0; i < SWEEPS_TO_SETTLE; i++) this.sweep(0);
    vectors.copy(kept, size);
    this.excess.copy(kept.from(size), RANK);
    releaseTo(mark);
  }

  private sweep(dampingShare: f32): void {
    const graph = this.graph,
      partners = graph.partners,
      pairs = graph.pairs;
    const vectors = this.node.vectors!,
      seatPrice = vectors.from(graph.candidateCount * RANK),
      overlaps = this.coupling.overlaps;
    for (let a = 0; a < graph.candidateCount; a++) {
      let g0 = f32x4.sub(seatPrice.vector(0), f32x4(this.coupling.values[a], 0, 0, 0)),
        g1 = seatPrice.vector(4),
        g2 = seatPrice.vector(8),
        g3 = seatPrice.vector(12);
      for (let i = graph.starts[a], end = graph.starts[a + 1]; i < end; i++) {
        const w = vectors.from(partners[i] * RANK),
          overlap = v128.load32_splat(overlaps.at(pairs[i], 1));
        g0 = f32x4.add(g0, f32x4.mul(overlap, w.vector(0)));
        g1 = f32x4.add(g1, f32x4.mul(overlap, w.vector(4)));
        g2 = f32x4.add(g2, f32x4.mul(overlap, w.vector(8)));
        g3 = f32x4.add(g3, f32x4.mul(overlap, w.vector(12)));
      }
      this.move(a, g0, g1, g2, g3, dampingShare * this.damping[a] + this.stiffness);
    }
    const rate = SEAT_STEP * this.stiffness;
    for (let i = 0; i < RANK; i++) seatPrice[i] += rate * this.excess[i];
    spend(3 * graph.pairCount + 30 * graph.candidateCount);
  }

  /** Moves one vector against a gradient, which comes in four parts and without the penalty's. */
  @inline private move(candidate: i32, g0: v128, g1: v128, g2: v128, g3: v128, damping: f32): void {
    const u = this.node.vectors!.from(candidate * RANK),
      excess = this.excess,
      next = this.next;
    next.setVector(0, g0);
    next.setVector(4, g1);
    next.setVector(8, g2);
    next.setVector(12, g3);
    const stiffness = f32x4.splat(this.stiffness),
      centre = f32x4(0.5, 0, 0, 0);
    u.setVector(0, f32x4.sub(u.vector(0), centre));
    let squares = f32x4.splat(0),
      along = squares;
    for (let i = 0; i < RANK; i += 4) {
      const gradient = f32x4.add(next.vector(i), f32x4.mul(stiffness, excess.vector(i)));
      const pull = f32x4.sub(f32x4.mul(f32x4.splat(damping), u.vector(i)), gradient);
      along = f32x4.add(along, f32x4.mul(gradient, u.vector(i)));
      squares = f32x4.add(squares, f32x4.mul(pull, pull));
      next.setVector(i, pull);
    }
    this.diagonal[candidate] = -2 * addFourLanes(along);
    const scale = f32x4.splat(0.5 / sqrt(addFourLanes(squares) + f32.MIN_NORMAL_VALUE));
    for (let i = 0; i < RANK; i += 4) {
      const moved = f32x4.mul(next.vector(i), scale);
      excess.setVector(i, f32x4.add(excess.vector(i), f32x4.sub(moved, u.vector(i))));
      u.setVector(i, moved);
    }
    u.setVector(0, f32x4.add(u.vector(0), centre));
  }
}
