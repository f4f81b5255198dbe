// Sequential Thiele rules: add whoever gains most, or from everybody drop whoever loses least.

import type { ElectionClaim } from "../claim.ts";
import { BARRED, FREE, SEATED } from "../conditions.ts";
import { cheapestFirst, supportersOf, type Turn, turnOf } from "./cheapest_first.ts";
import { limitTest } from "./group_limits.ts";

/** `order` holds the free candidates, the most favoured first. */
export function* thieleTurns(
  claim: ElectionClaim,
  order: readonly number[],
): Generator<Turn, void> {
  const { blocs, denominator } = claim, drops = claim.rule.counting === "revseq";
  const states = claim.states.slice(), supporters = supportersOf(claim);
  const sits = (c: number): boolean => states[c] === SEATED || drops && states[c] === FREE;
  const winners = blocs.map(({ approves }) => approves.filter(sits).length);
  const [fate, sign] = drops ? [BARRED, 1n] : [SEATED, -1n], canBeMet = limitTest(claim);

  const line = new Set(drops ? order.toReversed() : order);
  const rounds = Math.abs(claim.seats - [...states.keys()].filter(sits).length);
  const leaders = cheapestFirst(line, rounds, (c) => {
    if (claim.limits.length > 0 && !canBeMet(states.with(c, fate))) return undefined;
    let worth = 0n;
    for (const b of supporters[c]) {
      worth += blocs[b].weight * blocs[b].terms[0][drops ? winners[b] - 1 : winners[b]];
    }
    return [sign * worth, denominator];
  });
  for (const leader of leaders) {
    states[leader.candidate] = fate;
    for (const b of supporters[leader.candidate]) winners[b] += drops ? -1 : 1;
    yield turnOf(leader, sign);
  }
}
