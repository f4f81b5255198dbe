// From floating-point prices to the whole numbers that a step lists, with as few digits as serve.

import { bitLength, ratio } from "../../election/integers.ts";
import type { ElectionClaim } from "../../verify/claim.ts";
import type { CertificateStep } from "../../verify/format.ts";
import type { Relaxation } from "./relaxation.ts";

/** Price i is `counts[i] * 2 ** exponent`, in the rule's own units. */
export interface PriceList {
  readonly counts: readonly bigint[];
  readonly exponent: number;
}

const MOST_TRIES = 20;

/**
 * The prices, rounded as coarsely as `serves` accepts. It should accept what raises the gap by no
 * more than `allowance`. The prices of a recentred program are added to its `centre`.
 */
export function roundPrices(
  { denominator }: ElectionClaim,
  { unit: [top, parts] }: Relaxation,
  bestPrices: Float64Array,
  allowance: number,
  serves: (rounded: Float64Array) => boolean,
  centre?: PriceList,
): PriceList {
  const bottom = parts * denominator;
  // Errors of either sign mostly cancel, so the first try is far coarser than would be sure.
  const size = Math.log2(allowance / Math.sqrt(bestPrices.length + 1));
  let exponent = Math.floor(size) + bitLength(top) - bitLength(bottom) + 1;
  exponent = Math.min(exponent, centre?.exponent ?? Infinity);
  const rounded = new Float64Array(bestPrices.length);
  for (let tries = 1;; tries++, exponent -= 2) {
    const shift = BigInt(Math.abs(exponent));
    const grain = exponent < 0 ? ratio(bottom, top << shift) : ratio(bottom << shift, top);
    for (let i = 0; i < rounded.length; i++) rounded[i] = Math.round(bestPrices[i] / grain) * grain;
    if (tries < MOST_TRIES && !serves(rounded)) continue;
    const counts: bigint[] = [], finer = centre && BigInt(centre.exponent - exponent);
    for (let i = 0; i < rounded.length; i++) {
      const count = Math.round(bestPrices[i] / grain);
      const whole = BigInt(Number.isFinite(count) ? count : 0);
      counts.push(centre ? (centre.counts[i] << finer!) + whole : whole);
    }
    return { counts, exponent };
  }
}

/** What 1 in the list is worth, as a numerator and a denominator. */
export function unitOf({ exponent }: PriceList): [bigint, bigint] {
  const power = 1n << BigInt(Math.abs(exponent));
  return exponent < 0 ? [1n, power] : [power, 1n];
}

export function stepOf(list: PriceList, multipliers: readonly bigint[]): CertificateStep {
  const [p, q] = unitOf(list), listed = multipliers.join(" ");
  return {
    ...listed !== "1" && { multipliers: listed },
    unit: q === 1n ? `${p}` : `${p}/${q}`,
    prices: list.counts.join(" "),
  };
}
