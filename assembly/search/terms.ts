// A sequence, as pairs of a term and its denominator. Voters share one, and shift it by address.

import { Span } from "../arrays";

@unmanaged
@final
export class TermList {
  @inline static allocate(length: i32): TermList {
    return changetype<TermList>(Span.zeroed<f64>(2 * length));
  }

  @inline value(level: i32): f64 {
    return load<f64>(this.at(level));
  }

  @inline denominator(level: i32): f64 {
    return load<f64>(this.at(level), 8);
  }

  @inline set(level: i32, value: f64, denominator: f64): void {
    store<f64>(this.at(level), value);
    store<f64>(this.at(level), denominator, 8);
  }

  @inline from(level: i32): TermList {
    return changetype<TermList>(changetype<Span<v128>>(this).from(level));
  }

  @inline sum(length: i32): f64 {
    let sum: f64 = 0;
    for (let level = 0; level < length; level++) sum += this.value(level);
    return sum;
  }

  @inline private at(level: i32): usize {
    return changetype<Span<v128>>(this).at(level, 1);
  }
}
