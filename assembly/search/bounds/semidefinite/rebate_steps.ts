// The dual half of a step: the prices and rebates of short ballots move, four ballots at a time.
//
// Each stands for a bound on whether the voter is covered: the sum of their shares, for the price,
// and that less the products of a's share with the others', for a's rebate. Each rises by how far
// its bound is below 1. They are then projected back to a total of the voter's gain at most.

import { allocateRecord } from "../../../arena";
import { Doubles, Floats, Ints, Span } from "../../../arrays";
import { Node } from "../../node";
import { spend } from "../../work";
import { addFourLanes } from "../lanes";
import { isShort, PairGraph } from "./pair_graph";

const LANES = 4;

/** What the two halves of a step tell each other. */
@unmanaged
@final
export class Coupling {
  /** From the vectors: each candidate's share, and each pair's product of shares. */
  shares: Floats;
  products: Floats;
  /** From the prices: g for each candidate, and D for each pair. */
  values: Floats;
  overlaps: Floats;
}

/**
 * The short ballots of one length, in blocks with a lane for each of four voters. The last block is
 * filled up with voters who gain nothing.
 */
@unmanaged
@final
export class BallotGroup {
  length: i32;
  blockCount: i32;
  /** For each lane, the voter or -1, their gain and their step. */
  voters: Ints;
  gains: Floats;
  steps: Floats;
  /** For each block: its candidates; then the first one's pair with each later one, and so on. */
  indices: Ints;
  /** For each block: the rebate of each candidate, and then the price. */
  multipliers: Span<v128>;
  /** Scratch space for one block's multipliers. */
  moved: Span<v128>;

  /** Gains and prices count in `unit`s. `steps` has one for each of the node's voters. */
  static of(node: Node, graph: PairGraph, length: i32, steps: Floats, unit: f64): BallotGroup {
    let count = 0;
    for (let v = 0; v < node.voterCount; v++) {
      count += <i32>(node.ballotLength(v) == length && isShort(node, v));
    }
    const self = allocateRecord<BallotGroup>(),
      blockCount = (count + LANES - 1) / LANES;
    self.length = length;
    self.blockCount = blockCount;
    self.voters = Span.allocate<i32>(blockCount * LANES);
    self.voters.fillBytes(blockCount * LANES, 0xff);
    self.gains = Span.zeroed<f32>(blockCount * LANES);
    self.steps = Span.zeroed<f32>(blockCount * LANES);
    self.indices = Span.zeroed<i32>(blockCount * self.indicesInBlock);
    self.multipliers = Span.zeroed<v128>(blockCount * (length + 1));
    self.moved = Span.allocate<v128>(length + 1);
    for (let v = 0, place = 0; place < count; v++) {
      if (node.ballotLength(v) != length || !isShort(node, v)) continue;
      self.voters[place] = v;
      self.gains[place] = <f32>(node.gain(v, 0) / unit);
      self.steps[place] = steps[v];
      const ballot = node.approvals.from(node.starts[v]),
        indices = self.indices.from((place / LANES) * self.indicesInBlock + (place % LANES));
      for (let i = 0, pair = length; i < length; i++) {
        indices[i * LANES] = ballot[i];
        for (let j = i + 1; j < length; j++, pair++) {
          indices[pair * LANES] = graph.numberOf(ballot[i], ballot[j]);
        }
      }
      place++;
    }
    spend(2 * node.voterCount + 2 * blockCount * self.indicesInBlock);
    return self;
  }

  @inline get indicesInBlock(): i32 {
    return (LANES * this.length * (this.length + 1)) / 2;
  }

  /** Moves the multipliers, and adds them to `coupling`. Returns the gain that the vectors miss. */
  step(coupling: Coupling): f32 {
    const length = this.length,
      moved = this.moved,
      indicesInBlock = this.indicesInBlock;
    const zero = f32x4.splat(0),
      one = f32x4.splat(1);
    let missed = zero;
    for (let block = 0; block < this.blockCount; block++) {
      const indices = this.indices.from(block * indicesInBlock),
        multipliers = this.multipliers.from(block * (length + 1));
      const gain = this.gains.vector(block * LANES),
        step = this.steps.vector(block * LANES);
      let want = one;
      for (let i = 0; i < length; i++) {
        want = f32x4.sub(want, gather(coupling.shares, indices.from(i * LANES)));
        moved[i] = zero;
      }
      let worst = f32x4.pmax(zero, want),
        total = f32x4.pmax(zero, f32x4.add(multipliers[length], f32x4.mul(step, want)));
      moved[length] = total;
      for (let i = 0, pair = length; i < length; i++) {
        let shortfall = f32x4.add(want, moved[i]);
        for (let j = i + 1; j < length; j++, pair++) {
          const product = gather(coupling.products, indices.from(pair * LANES));
          shortfall = f32x4.add(shortfall, product);
          moved[j] = f32x4.add(moved[j], product);
        }
        worst = f32x4.pmax(worst, shortfall);
        const rebate = f32x4.pmax(zero, f32x4.add(multipliers[i], f32x4.mul(step, shortfall)));
        moved[i] = rebate;
        total = f32x4.add(total, rebate);
      }
      missed = f32x4.add(missed, f32x4.mul(gain, worst));
      if (v128.any_true(f32x4.gt(total, gain))) total = project(moved, length + 1, total, gain);

      multipliers[length] = moved[length];
      for (let i = 0; i < length; i++) multipliers[i] = moved[i];
      if (!v128.any_true(total)) continue;
      for (let i = 0, pair = length; i < length; i++) {
        scatter(coupling.values, indices.from(i * LANES), total);
        for (let j = i + 1; j < length; j++, pair++) {
          scatter(coupling.overlaps, indices.from(pair * LANES), f32x4.add(moved[i], moved[j]));
        }
      }
    }
    spend(this.blockCount * (8 + indicesInBlock));
    return addFourLanes(missed);
  }

  /** Starts each voter's multipliers at a total of their price, on the tightest of their bounds. */
  startFrom(prices: Doubles, unit: f64, products: Floats): void {
    const length = this.length,
      sums = changetype<Floats>(this.moved);
    for (let place = 0; place < this.blockCount * LANES && this.voters[place] >= 0; place++) {
      const indices = this.indices.from((place / LANES) * this.indicesInBlock + (place % LANES));
      for (let i = 0; i <= length; i++) sums[i] = 0;
      let best = length;
      for (let i = 0, pair = length; i < length; i++) {
        for (let j = i + 1; j < length; j++, pair++) {
          sums[i] += products[indices[pair * LANES]];
          sums[j] += products[indices[pair * LANES]];
        }
        if (sums[i] > sums[best]) best = i;
      }
      this.multipliersOf(place)[best * LANES] = <f32>(prices[this.voters[place]] / unit);
    }
    spend(2 * this.blockCount * this.indicesInBlock);
  }

  /** Writes the multipliers out: the prices by voter, and the rebates by approval. */
  read(node: Node, unit: f64, prices: Doubles, rebates: Doubles): void {
    for (let place = 0; place < this.blockCount * LANES && this.voters[place] >= 0; place++) {
      const voter = this.voters[place],
        own = this.multipliersOf(place),
        start = node.starts[voter];
      for (let i = 0; i < this.length; i++) rebates[start + i] = unit * own[i * LANES];
      prices[voter] = unit * own[this.length * LANES];
    }
  }

  /** A view with one lane's multipliers at every fourth place. */
  @inline private multipliersOf(place: i32): Floats {
    const block = this.multipliers.from((place / LANES) * (this.length + 1));
    return changetype<Floats>(block).from(place % LANES);
  }
}

/** Lowers the positive values alike, none below 0, until they total `most` at most (Michelot). */
@inline function project(values: Span<v128>, count: i32, total: v128, most: v128): v128 {
  const zero = f32x4.splat(0),
    one = f32x4.splat(1),
    nearly = f32x4.mul(most, f32x4.splat(1.0001));
  let positive = zero;
  for (let i = 0; i < count; i++) {
    positive = f32x4.add(positive, v128.and(one, f32x4.gt(values[i], zero)));
  }
  // Each round but the last takes some value to 0.
  for (let round = 0; round < count; round++) {
    const cut = f32x4.div(f32x4.pmax(zero, f32x4.sub(total, most)), f32x4.pmax(one, positive));
    total = positive = zero;
    for (let i = 0; i < count; i++) {
      const value = f32x4.pmax(zero, f32x4.sub(values[i], cut));
      values[i] = value;
      total = f32x4.add(total, value);
      positive = f32x4.add(positive, v128.and(one, f32x4.gt(value, zero)));
    }
    if (!v128.any_true(f32x4.gt(total, nearly))) break;
  }
  return total;
}

@inline function gather(source: Floats, indices: Ints): v128 {
  let four = v128.load32_zero(source.at(indices[0], 1));
  four = v128.load32_lane(source.at(indices[1], 1), four, 1);
  four = v128.load32_lane(source.at(indices[2], 1), four, 2);
  return v128.load32_lane(source.at(indices[3], 1), four, 3);
}

@inline function scatter(target: Floats, indices: Ints, four: v128): void {
  const first = indices[0],
    second = indices[1],
    third = indices[2],
    fourth = indices[3];
  target[first] += f32x4.extract_lane(four, 0);
  target[second] += f32x4.extract_lane(four, 1);
  target[third] += f32x4.extract_lane(four, 2);
  target[fourth] += f32x4.extract_lane(four, 3);
}
