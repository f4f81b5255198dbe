// The input's rows in full, for a problem whose numbers are too large for doubles.

import { allocateRecord } from "../arena";
import { Ints, Span } from "../arrays";
import { spend } from "./work";

@unmanaged
@final
export class ExactRows {
  count: i32;
  width: i32;
  /** Each number has this many digits in base 2^32, the lowest first. */
  digitCount: i32;
  /** For each row: its least, then one more than its most, then a coefficient for each candidate. */
  digits: Span<u32>;

  static allocate(count: i32, width: i32, digitCount: i32): ExactRows {
    const self = allocateRecord<ExactRows>();
    self.count = count;
    self.width = width;
    self.digitCount = digitCount;
    self.digits = Span.matrix<u32>(count * (width + 2), digitCount);
    return self;
  }

  /** The members are indices in the input. */
  areMetBy(members: Ints, size: i32): bool {
    for (let r = 0; r < this.count; r++) {
      if (this.isBelow(r, 0, members, size) || !this.isBelow(r, 1, members, size)) return false;
    }
    return true;
  }

  /** Subtracts one of the row's limits from the members' total, and looks for a final borrow. */
  private isBelow(r: i32, limit: i32, members: Ints, size: i32): bool {
    const digitCount = this.digitCount,
      digits = this.digits.from(r * (this.width + 2) * digitCount);
    let carry: i64 = 0;
    for (let d = 0; d < digitCount; d++) {
      carry -= <i64>digits[limit * digitCount + d];
      for (let i = 0; i < size; i++) carry += <i64>digits[(members[i] + 2) * digitCount + d];
      carry >>= 32;
    }
    spend(digitCount * size);
    return carry < 0;
  }
}
