// From floating-point prices to the whole numbers that a step lists, with as few digits as serve.

import { bitLength, ratio } from "../../election/integers.ts";
import type { CertificateStep } from "../../verify/format.ts";
import type { PrimalDual } from "./primal_dual.ts";

/** Price i is `counts[i] * 2 ** exponent`, in the rule's own units. */
export interface PriceList {
  readonly counts: readonly bigint[];
  readonly exponent: number;
}

const MOST_TRIES = 20;

/**
 * The search's best prices, so rounded that the gap grows by about `allowance` at most. Those of a
 * recentred program are added to its `centre`.
 */
export function roundPrices(
  search: PrimalDual,
  allowance: number,
  denominator: bigint,
  centre?: PriceList,
): PriceList {
  const { bestPrices, program: { unit: [top, parts] } } = search, bottom = parts * denominator;
  // Errors of either sign mostly cancel, so the first try is far coarser than would be sure.
  const size = Math.log2(allowance / Math.sqrt(bestPrices.length + 1));
  let exponent = Math.floor(size) + bitLength(top) - bitLength(bottom) + 1;
  exponent = Math.min(exponent, centre?.exponent ?? Infinity);
  const rounded = new Float64Array(bestPrices.length);
  for (let tries = 1;; tries++, exponent -= 2) {
    const shift = BigInt(Math.abs(exponent));
    const grain = exponent < 0 ? ratio(bottom, top << shift) : ratio(bottom << shift, top);
    for (let i = 0; i < rounded.length; i++) rounded[i] = Math.round(bestPrices[i] / grain) * grain;
    if (tries < MOST_TRIES && search.gapAt(rounded) > search.gap + allowance) continue;
    const counts: bigint[] = [], finer = centre && BigInt(centre.exponent - exponent);
    for (let i = 0; i < rounded.length; i++) {
      const count = Math.round(bestPrices[i] / grain);
      const whole = BigInt(Number.isFinite(count) ? count : 0);
      counts.push(centre ? (centre.counts[i] << finer!) + whole : whole);
    }
    return { counts, exponent };
  }
}

export function stepOf(
  { counts, exponent }: PriceList,
  multipliers: readonly bigint[],
): CertificateStep {
  const power = 1n << BigInt(Math.abs(exponent)), listed = multipliers.join(" ");
  return {
    ...listed !== "1" && { multipliers: listed },
    unit: exponent < 0 ? `1/${power}` : `${power}`,
    prices: counts.join(" "),
  };
}

/** The prices as the checker takes them from `stepOf`. */
export function exactPrices(
  { counts, exponent }: PriceList,
  denominator: bigint,
): { prices: bigint[]; scale: bigint } {
  const worth = denominator << BigInt(Math.max(exponent, 0));
  return {
    prices: counts.map((count) => count * worth),
    scale: 1n << BigInt(Math.max(-exponent, 0)),
  };
}
