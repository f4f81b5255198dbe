// How far the kernel's doubles may be from the exact gains, and how far apart exact scores lie.

import { allocateRecord } from "../arena";
import { Node } from "./node";

/** The host raises tiny gains to keep them from underflowing; this covers what it adds. */
export const UNDERFLOW_ERROR: f64 = 1e-100;

@unmanaged
@final
export class Precision {
  /** The relative error of any gain, and of any sum of gains or prices. */
  relativeError: f64;
  /** Each voter's first gain, once for each approval. No score or total of prices is more. */
  magnitude: f64;
  /** The absolute error of any score or bound that is a sum of gains and of such prices. */
  scoreError: f64;
  /** Every weight is a whole multiple of this, or of a shade more. */
  weightUnit: f64;
  /** Two scores that differ, differ by at least this. */
  granularity: f64;

  /** `denominator` serves for every term. */
  static of(input: Node, weightUnit: f64, denominator: f64): Precision {
    const self = allocateRecord<Precision>();
    for (let v = 0; v < input.voterCount; v++) {
      self.magnitude += input.gain(v, 0) * input.ballotLength(v);
    }
    // A sum of t doubles errs by at most t roundings of its terms' total size. No value passes
    // through more additions than there are voters and rows, plus a few for each candidate fixed on the way.
    const rowCount = input.rows ? input.rows!.count : 0;
    const additions = <f64>input.voterCount + 4 * <f64>input.candidateCount + <f64>rowCount + 64;
    self.relativeError = additions * 2 * f64.EPSILON;
    self.scoreError = 4 * self.relativeError * self.magnitude + UNDERFLOW_ERROR;
    self.weightUnit = weightUnit * (1 - self.relativeError);
    self.granularity = self.weightUnit / denominator;
    assert(self.scoreError < Infinity && self.granularity >= 0, "the gains are finite");
    return self;
  }

  /** A granularity of 1 means that every gain is a whole number, and so exact. */
  @inline get hasWholeGains(): bool {
    return this.granularity > 0.9;
  }
}
