// What a search that ended early has proved, criterion by criterion.

import { Rational } from "../../election/rational.ts";
import { type Tier, unpack } from "./packing.ts";

/**
 * The first criterion, from 1, by which a committee may yet beat `score`, given that none scores
 * above `upperBound`. Both are packed, and the bracket is in the rule's units.
 */
export function openCriterionOf(
  tiers: readonly Tier[],
  score: bigint,
  upperBound: bigint,
): { criterion: number; score: Rational; upperBound: Rational } | undefined {
  const fields = unpack(tiers, score), bounds = unpack(tiers, upperBound);
  let settled = Rational.ZERO, isBinding = true;
  for (const [i, { unit, most }] of tiers.entries()) {
    const total = (field: bigint): Rational => settled.add(unit.multiply(new Rational(field)));
    // If the bound exceeds the most that a field can hold, it says nothing about the later fields.
    const bound = isBinding && bounds[i] < most ? bounds[i] : most;
    if (bound > fields[i]) {
      return { criterion: i + 1, score: total(fields[i]), upperBound: total(bound) };
    }
    isBinding &&= bounds[i] === fields[i];
    settled = total(fields[i]);
  }
  return undefined;
}
