// The rules that go in rounds, straight from their definitions: every voter and every candidate in
// fractions, in every round, and every order of every tie.

import assert from "node:assert/strict";
import { solve } from "../../src/api/solve.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";
import { scorer, subsets, sum, weightOf } from "../support/reference.ts";

const { ZERO, ONE } = Rational;
const negative = (value) => ZERO.subtract(value);

/** The moves with the least `cost`. */
function cheapest(moves) {
  const least = moves.reduce((a, { cost }) => cost.compare(a) < 0 ? cost : a, moves[0]?.cost);
  return moves.filter(({ cost }) => cost.compare(least) === 0);
}

/**
 * A way of counting is `{ start, moves }`. A state has a `committee`, and `moves` gives the tied
 * rounds that may follow it, in the order of the tie-break, each with its `next` state.
 */
export function thieleRounds(election, { rule, k, include = [], exclude = [], groups = [] }) {
  const ids = election.candidates.map(({ id }) => id), drops = rule.startsWith("rev");
  const scoresOf = scorer(election, rule.replace(/^(rev)?seq/, ""));
  const free = ids.filter((c) => !include.includes(c) && !exclude.includes(c));
  const allowed = subsets(free, k - include.length).map((some) => [...some, ...include])
    .filter((committee) =>
      groups.every(({ members, min = 0, max = k }) => {
        const seats = committee.filter((c) => members.includes(c)).length;
        return min <= seats && seats <= max;
      })
    );
  const within = (a, b) => a.every((c) => b.includes(c));
  const moves = ({ committee, skipped: before }) => {
    const all = (drops ? free.toReversed() : free).filter((c) => committee.includes(c) === drops)
      .map((candidate) => {
        const next = ids.filter((c) => committee.includes(c) !== (c === candidate));
        const cost = scoresOf(committee)[0].subtract(scoresOf(next)[0]);
        const fits = allowed.some((each) => drops ? within(each, next) : within(next, each));
        return { candidate, cost, value: drops ? cost : negative(cost), fits, next };
      });
    const best = cheapest(all.filter(({ fits }) => fits));
    const skipped = all.filter(({ fits, cost }) => !fits && cost.compare(best[0].cost) <= 0)
      .map(({ candidate }) => candidate).filter((c) => !before.includes(c)).sort();
    return best.map((move) => {
      return { ...move, skipped, next: { committee: move.next, skipped: [...before, ...skipped] } };
    });
  };
  const committee = drops ? ids.filter((c) => !exclude.includes(c)) : include;
  return { start: { committee, skipped: [] }, moves, isPossible: allowed.length > 0 };
}

/** A voter's `money` is for each unit of their weight, and a load is negative money. */
export function moneyRounds(election, { exclude = [] }, measures, budget) {
  const ids = election.candidates.map(({ id }) => id).filter((c) => !exclude.includes(c));
  const voters = ballotsOf(election).map((ballot) => ({ ...ballot, weight: weightOf(ballot) }))
    .filter(({ weight }) => weight.numerator > 0n);
  const weigh = (group) => sum(group.map((v) => voters[v].weight));
  const wealth = (group, money) => sum(group.map((v) => voters[v].weight.multiply(money[v])));
  const costs = {
    approvals: (group) => negative(weigh(group)),
    load: (group, money) => group.length && ONE.subtract(wealth(group, money)).divide(weigh(group)),
    price(group, money) {
      const poorestFirst = group.toSorted((a, b) => money[a].compare(money[b]));
      return poorestFirst.map((v, i) => {
        const rest = ONE.subtract(wealth(poorestFirst.slice(0, i), money));
        const price = rest.divide(weigh(poorestFirst.slice(i)));
        return price.compare(money[v]) <= 0 && price;
      }).find(Boolean);
    },
  };
  const after = {
    approvals: (money) => money,
    load: (_, load) => negative(load),
    price: (money, price) => money.compare(price) > 0 ? money.subtract(price) : ZERO,
  };
  const moves = ({ committee, money, phase }) => {
    const measure = measures[phase];
    if (!measure) return [];
    const all = ids.filter((c) => !committee.includes(c)).flatMap((candidate) => {
      const group = [...voters.keys()].filter((v) => voters[v].approves.includes(candidate));
      const cost = costs[measure](group, money);
      if (!cost) return [];
      const next = {
        committee: [...committee, candidate],
        money: money.map((each, v) => group.includes(v) ? after[measure](each, cost) : each),
        phase,
      };
      return { candidate, cost, measure, value: cost.numerator < 0n ? negative(cost) : cost, next };
    });
    return all.length ? cheapest(all) : moves({ committee, money, phase: phase + 1 });
  };
  const money = voters.map(() => Rational.from(budget).divide(weigh([...voters.keys()])));
  return { start: { committee: [], money, phase: 0 }, moves };
}

/** The rounds as a result records them, up to k seats or until there is no move. */
export function ownRounds({ start, moves }, k) {
  const rounds = [];
  for (let state = start; state.committee.length !== k;) {
    const [first, ...tied] = moves(state);
    if (!first) break;
    const { candidate, value, measure, skipped, next } = first;
    rounds.push({
      action: state.committee.length > k ? "drop" : "add",
      candidate,
      value,
      ties: tied.length,
      tiedWith: tied.map((move) => move.candidate).sort(),
      ...measure && { measure },
      ...skipped?.length && { skipped },
    });
    state = next;
  }
  return rounds;
}

function allWinners({ start, moves }, k) {
  let states = [start];
  while (states[0].committee.length !== k) {
    const next = states.flatMap(moves).map((move) => move.next);
    const keyOf = ({ committee, money, phase }) => `${committee.toSorted()} ${money} ${phase}`;
    states = [...new Map(next.map((state) => [keyOf(state), state])).values()];
  }
  return [...new Set(states.map(({ committee }) => committee.toSorted().join()))].sort();
}

/** The rounds, all committees, the winners and uniqueness agree. Ids must sort as they stand. */
export async function assertCountsAs(way, election, options) {
  const winners = allWinners(way, options.k), ids = election.candidates.map(({ id }) => id);
  const listed = await solve(election, { ...options, maxCommittees: Infinity });
  assert.deepEqual(listed.rounds, ownRounds(way, options.k));
  assert.deepEqual(listed.committees.map(String), winners);
  assert.deepEqual([listed.status, listed.complete], ["exact", true]);

  const isIn = (c) => (committee) => committee.split(",").includes(c);
  const result = await solve(election, { ...options, winners: true, uniqueness: true });
  assert.deepEqual(result.necessary, ids.filter((c) => winners.every(isIn(c))));
  assert.deepEqual(result.possible, ids.filter((c) => winners.some(isIn(c))));
  assert.equal(result.uniqueness.unique, winners.length === 1);
  return result;
}
