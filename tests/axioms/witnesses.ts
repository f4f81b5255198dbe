// Holds each kind of witness to what its documentation says of it.

import assert from "node:assert/strict";
import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";
import { common, quotaOf, sum, weightOf } from "./definitions.ts";

export function assertWitness(name, witness, election, committee, quota, k = committee.length) {
  const ballots = ballotsOf(election);
  if (name === "priceability") return assertUnpriceable(witness, ballots, committee);
  const utility = ({ approves }, set = committee) => common(approves, set).length;
  const group = witness.ballots.map((b) => ballots[b]), { seats } = witness;
  assert.ok(group.length > 0 && new Set(group).size === group.length);
  assert.equal(witness.voters, group.reduce((voters, { count }) => voters + count, 0));
  assert.deepEqual(witness.weight, sum(group.map(weightOf)));
  if (name === "pareto") {
    const change = (ballot) => utility(ballot, witness.committee) - utility(ballot);
    assert.equal(new Set(witness.committee).size, k);
    assert.ok(ballots.every((ballot) => change(ballot) >= 0 || ballot.weight.numerator === 0n));
    return assert.ok(group.every((ballot) => change(ballot) > 0));
  }

  assert.deepEqual(witness.quota, quotaOf(election, seats, k, quota));
  assert.ok(witness.weight.compare(witness.quota) >= (quota === "droop" ? 1 : 0));
  const set = witness.candidates ?? [witness.candidate];
  if (witness.candidate) assert.ok(!committee.includes(witness.candidate));
  else assert.equal(new Set(set).size, seats);
  if (name === "jr") assert.equal(seats, 1);
  if (name === "pjr" || name === "pjr+") {
    const winners = committee.filter((c) => group.some(({ approves }) => approves.includes(c)));
    assert.deepEqual(witness.winners.toSorted(), winners.toSorted());
    assert.ok(winners.length < seats);
  }
  for (const ballot of group) {
    const then = utility(ballot, set), now = utility(ballot);
    if (name === "core") assert.ok(then > now);
    else if (name === "fjr") assert.ok(then >= witness.utility && now < witness.utility);
    else assert.ok(then === set.length && now < seats);
  }
}

function assertUnpriceable(witness, ballots, committee) {
  const { winners, budget, candidates, leftover, multipliers } = witness;
  const supportOf = (set) =>
    sum(ballots.filter(({ approves }) => common(approves, set).length).map(weightOf));
  assert.deepEqual([common(winners, committee), common(candidates, committee)], [winners, []]);
  assert.ok(winners.length > 0 && supportOf(candidates).numerator > 0n);
  if (budget === null) return assert.equal(supportOf(winners).numerator, 0n);

  assert.equal(String(budget.multiply(supportOf(winners))), String(winners.length));
  const of = (ids) => ids.map((id) => multipliers[id] ?? Rational.ZERO);
  const worth = sum(ballots.map((ballot) => {
    const values = [
      sum(of(common(ballot.approves, candidates))),
      ...of(common(ballot.approves, committee)),
    ];
    return values.sort((a, b) => a.compare(b))[0].multiply(weightOf(ballot)).multiply(budget);
  }));
  assert.deepEqual(worth.subtract(sum(of(committee))), leftover.multiply(sum(of(candidates))));
  assert.ok(leftover.compare(Rational.ONE) > 0);
}
