// The steps that close a subproblem without any search for prices.

import { InputError } from "../election/errors.ts";
import { listed } from "../election/words.ts";
import { boundOf, pricingOf, reducedScoreOf } from "../verify/bound.ts";
import { type ElectionClaim, wholeScores } from "../verify/claim.ts";
import { FREE, SEATED, usedBy } from "../verify/conditions.ts";
import type { CertificateStep } from "../verify/format.ts";
import { mayHoldRival, type Subproblem } from "../verify/subproblem.ts";
import { stepOf } from "./prices/price_list.ts";

/**
 * Where the seats plainly cannot meet a limit, a price for it above the whole bound closes the
 * subproblem. Under a budget the checker drops such a subproblem by itself.
 */
export function stepsForBrokenLimit(
  claim: ElectionClaim,
  subproblem: Subproblem,
  multipliers: readonly bigint[],
): CertificateStep[] | undefined {
  if (claim.budget) return undefined;
  const { states, free, seats } = subproblem;
  const signs = claim.limits.map((row) => {
    const held = Number(usedBy(row, states)), inside = Number(usedBy(row, states, FREE));
    if (held + Math.min(inside, seats) < row.min) return 1n;
    return held + Math.max(0, seats - (free.length - inside)) > row.max ? -1n : 0n;
  });
  if (signs.every((sign) => sign === 0n)) return undefined;
  const reduced = reducedScoreOf(claim, subproblem, multipliers);
  const countsFor = (price: bigint): bigint[] => [
    ...reduced.priced.map(() => 0n),
    ...signs.map((sign) => sign * price),
  ];
  const unpriced = pricingOf(claim, subproblem, reduced, countsFor(0n), [1n, 1n]);
  const counts = countsFor(boundOf(claim, subproblem, unpriced).most / claim.denominator + 1n);
  return [stepOf({ counts, exponent: 0 }, multipliers)];
}

/**
 * A single committee ties by one criterion after another, until it loses or none is left. Throws an
 * `InputError` if it refutes the claim.
 */
export function stepsForCommittee(claim: ElectionClaim, subproblem: Subproblem): CertificateStep[] {
  const { states, settled } = subproblem, scores = wholeScores(claim, states);
  const differs = scores.findIndex((score, j) => score !== claim.scores[j]);
  if (differs < 0 ? mayHoldRival(claim, subproblem) : scores[differs] > claim.scores[differs]) {
    const other = listed(claim.ids.filter((_, c) => states[c] === SEATED));
    throw new InputError(
      differs >= 0
        ? `the committee is not the best, since ${other} beats it`
        : claim.tie === "unique"
        ? `the committee is not the only winner, since ${other} ties with it`
        : `the committee is not the first in the tie order, since ${other} ties with it`,
    );
  }
  const decisive = differs < 0 ? scores.length - 1 : differs, steps: CertificateStep[] = [];
  const prices = { counts: claim.limits.map(() => 0n), exponent: 0 };
  for (let criterion = settled; criterion <= Math.max(settled, decisive); criterion++) {
    const multipliers = new Array<bigint>(criterion + 1).fill(0n);
    steps.push(stepOf(prices, multipliers.with(Math.min(criterion, decisive), 1n)));
  }
  return steps;
}
