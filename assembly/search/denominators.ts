// Every gain is a whole multiple of `weightUnit / denominator`, for a denominator that it carries
// along. So two scores differ by a multiple of `weightUnit / lcm`, over the gains in which they
// differ, and a bound that leaves less room than that proves a tie.
//
// A denominator is a double that is exact, or Infinity when it is not known. 0 stands for no gain.

const MANTISSA: u64 = ((<u64>1) << 52) - 1;

@inline function oddPart(value: f64): u64 {
  const mantissa = (reinterpret<u64>(value) & MANTISSA) | (MANTISSA + 1);
  return mantissa >> ctz(mantissa);
}

function distinctMultiple(a: f64, b: f64): f64 {
  if (a == Infinity || b == Infinity) return Infinity;
  const oddA = oddPart(a),
    oddB = oddPart(b);
  let divisor = oddA,
    rest = oddB;
  while (rest != 0) {
    const next = divisor % rest;
    divisor = rest;
    rest = next;
  }
  const odd = <f64>(oddA / divisor) * <f64>oddB;
  return odd < <f64>MANTISSA ? odd * max(a / <f64>oddA, b / <f64>oddB) : Infinity;
}

@inline export function commonDenominator(a: f64, b: f64): f64 {
  if (a == b || b == 0) return a;
  return a == 0 ? b : distinctMultiple(a, b);
}
