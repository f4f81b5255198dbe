// Small counts under a budget or with limits on groups, and their winners by the definition.

import { createElection, Rational } from "../../mod.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { Random } from "../../src/generate/random.ts";
import { bestOf, scorer, sum, weightOf } from "./reference.ts";

const RULES = ["pav", "cc", "av", "av", "slav", "geom1000000", "sav", "lexcc", "adams"];
const WEIGHTS = [
  () => 1,
  () => 1,
  (random) => random.below(4),
  (random) => `${10n ** 17n + BigInt(random.below(3))}`,
];
const COSTS = [
  (random) => random.below(4),
  (random) => 1 + random.below(20),
  (random) => `${1 + random.below(9)}/${1 + random.below(4)}`,
  (random) => `${2n ** 70n * BigInt(1 + random.below(2)) + BigInt(random.below(4))}`,
];

/**
 * Some candidates are clones of others or dominated by them, at any cost. The budget is often met
 * exactly, and groups may cross. Every fifth case is a committee with groups.
 */
export function budgetCase(seed) {
  const random = new Random(seed), pick = (list) => list[random.below(list.length)];
  const m = 2 + random.below(6), ids = Array.from({ length: m }, (_, c) => `c${c}`);
  const some = (oneIn) => ids.filter(() => random.below(oneIn) === 0);
  const rule = pick(RULES), weight = pick(WEIGHTS), cost = pick(COSTS), oneIn = 2 + random.below(3);
  const isCommittee = seed % 5 === 0, byCost = rule === "av" && !isCommittee && seed % 2 === 0;
  const hasSequences = ["pav", "cc"].includes(rule) && random.below(3) === 0;
  const ballots = Array.from({ length: 1 + random.below(9) }, () => {
    const approves = some(oneIn).filter((id) => id !== "c1");
    if (approves.includes("c0") && (seed % 3 > 0 || random.below(2))) approves.push("c1");
    const sequence = hasSequences ? pick([undefined, [3, 3, 1], [2], []]) : undefined;
    return { approves, weight: weight(random), sequence };
  });
  const costs = Object.fromEntries(ids.map((id) => [id, Rational.from(cost(random))]));
  const costOf = (set) => sum(set.map((id) => costs[id]));
  const election = createElection({
    candidates: ids.map((id) => ({ id, cost: costs[id] })),
    ballots,
  });
  const groups = Array.from({ length: pick(isCommittee ? [1, 3, 4] : [0, 0, 1, 3]) }, () => {
    const members = [...new Set([pick(ids), ...some(2)])], seats = 1 + random.below(2);
    const money = isCommittee ? [] : [{ budget: costOf(some(3)) }];
    return { members, ...pick([{ min: 1 }, { max: seats }, { min: 1, max: seats }, ...money]) };
  });
  const budget = isCommittee ? undefined : costOf([pick(ids), ...some(2)]).add(Rational.from(
    seed % 4 ? 0 : "1/2",
  ));
  const k = isCommittee || random.below(4) === 0 ? 1 + random.below(m - 1) : undefined;
  const include = some(12).slice(0, 1).filter((id) => !budget || costs[id].compare(budget) <= 0);
  const exclude = some(12).slice(0, 1).filter((id) => !include.includes(id));
  const options = { rule, k, budget, groups, include, exclude, ...byCost && { utility: "cost" } };

  const isAllowed = (set) =>
    include.every((id) => set.includes(id)) && !exclude.some((id) => set.includes(id)) &&
    (budget ? costOf(set).compare(budget) <= 0 && set.length <= (k ?? m) : set.length === k) &&
    groups.every(({ members, min = 0, max = m, budget }) => {
      const inside = set.filter((id) => members.includes(id));
      return inside.length >= min && inside.length <= max &&
        !(budget && costOf(inside).compare(budget) > 0);
    });
  const supportOf = (id) =>
    sum(ballotsOf(election).filter(({ approves }) => approves.includes(id)).map(weightOf));
  const approved = ids.filter((id) => supportOf(id).numerator > 0n);
  const scoresOf = byCost
    ? (set) => [sum(set.map((id) => supportOf(id).multiply(costs[id])))]
    : scorer(election, rule);
  // In lexicographic order: of two sets, the one with the first candidate at which they differ.
  const allowed = Array.from(
    { length: 2 ** m },
    (_, mask) => ids.filter((_, c) => !(mask >> m - 1 - c & 1)),
  ).filter(isAllowed);
  const isExhaustive = (set) =>
    ids.every((id) =>
      set.includes(id)
        ? approved.includes(id) || !isAllowed(set.filter((other) => other !== id))
        : !approved.includes(id) || !isAllowed([...set, id])
    );
  const winners = allowed.length ? bestOf(allowed, scoresOf).filter(isExhaustive) : [];
  return { election, ids, options, scoresOf, allowed, winners };
}
