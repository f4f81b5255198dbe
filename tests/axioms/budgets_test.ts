// The axioms and measures under costs, against their definitions on every group of voters.

import assert from "node:assert/strict";
import fc from "fast-check";
import { auditOf, checkAxioms } from "../../src/api/check_axioms.ts";
import { fairnessOf, measuresOf } from "../../src/axioms/measures.ts";
import { createElection } from "../../src/election/create.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";
import { Clock } from "../../src/solvers/clock.ts";
import { anyProfile, elections, forAll } from "../support/random_elections.ts";
import { common, powerSet, sum, weightOf } from "./definitions.ts";

const { ZERO, ONE } = Rational;
const PRICES = fc.constantFrom(0, 1, 1, 2, 3, "5/2", 7, 10n ** 20n);

const budgets = fc.tuple(
  elections(anyProfile(7, 6)),
  fc.array(fc.tuple(PRICES, fc.boolean()), { minLength: 8, maxLength: 8 }),
  fc.constantFrom(0, 3, "13/2", 12, 3n * 10n ** 20n),
).map(([{ input }, projects, budget]) => {
  const ids = input.candidates;
  const candidates = ids.map((id, c) => ({ id, cost: projects[c][0] }));
  const election = createElection({ ...input, candidates });
  const costOf = (set) => sum(set.map((id) => Rational.from(projects[ids.indexOf(id)][0])));
  const funded = ids.filter((_, c) => projects[c][1]);
  const voters = ballotsOf(election).filter(({ weight }) => weight.numerator > 0n);
  const received = (voter) => costOf(common(voter.approves, funded));
  return { election, ids, budget: Rational.from(budget), funded, voters, costOf, received };
});

Deno.test("JR and EJR+ under costs are decided as defined, with a true witness", async () => {
  const seen = new Set();
  await forAll(budgets, 250, async ({ election, ids, budget, funded, voters, ...money }) => {
    const { costOf, received } = money, total = sum(voters.map(weightOf));
    const shareOf = (group) => budget.multiply(sum(group.map(weightOf))).divide(total);
    const claims = (group, id) =>
      !funded.includes(id) &&
      group.every((voter) =>
        voter.approves.includes(id) &&
        received(voter).add(costOf([id])).compare(shareOf(group)) <= 0
      );
    const hasNothing = (voter) => common(voter.approves, funded).length === 0;
    const witnesses = (among) =>
      ids.filter((id) => powerSet(among).slice(1).some((group) => claims(group, id)));
    const expected = { "jr": witnesses(voters.filter(hasNothing)), "ejr+": witnesses(voters) };

    const { jr, "ejr+": ejrPlus, ...others } = await checkAxioms(election, funded, { budget });
    for (const [name, { holds, witness }] of [["jr", jr], ["ejr+", ejrPlus]]) {
      assert.equal(holds, expected[name].length === 0);
      seen.add(`${name} ${holds}`);
      if (holds) continue;
      const group = witness.ballots.map((b) => ballotsOf(election)[b]);
      assert.ok(claims(group, witness.candidate) && (name !== "jr" || group.every(hasNothing)));
      assert.deepEqual(witness.money, {
        share: shareOf(group),
        cost: costOf([witness.candidate]),
        received: group.map(received).sort((a, b) => b.compare(a))[0],
      });
    }
    for (const verdict of Object.values(others)) {
      assert.deepEqual(verdict, { holds: null, status: "not-applicable" });
    }
    assert.deepEqual(await measuresOf(auditOf(election, funded, { budget }), new Clock()), {
      ejrPlusViolations: expected["ejr+"].length,
    });
  });
  assert.equal(seen.size, 4);
});

Deno.test("the measures of fairness follow their definitions", async () => {
  await forAll(budgets, 100, ({ election, budget, funded, voters, received }) => {
    const over = (value, whole) => value.divide(whole.numerator ? whole : ONE);
    const total = sum(voters.map(weightOf));
    const meanOf = (value) => over(sum(voters.map((v) => weightOf(v).multiply(value(v)))), total);
    const excess = (a, b) => a.compare(b) > 0 ? a.subtract(b) : ZERO;
    const spreadOf = (value) => ({
      mean: meanOf(value),
      gini: over(meanOf((u) => meanOf((v) => excess(value(u), value(v)))), meanOf(value)),
    });
    const projects = (voter) => common(voter.approves, funded).length;
    const audit = auditOf(election, funded, { budget });
    assert.deepEqual(fairnessOf(audit, audit.money), {
      votersWithNothing: voters.reduce((n, voter) => projects(voter) ? n : n + voter.count, 0),
      shareWithNothing: meanOf((voter) => projects(voter) ? ZERO : ONE),
      projects: spreadOf((voter) => Rational.from(projects(voter))),
      money: spreadOf(received),
    });
  });
});

Deno.test("the Droop quota is refused under a budget", async () => {
  const election = createElection({ candidates: [{ id: "a", cost: 1 }], ballots: [] });
  await assert.rejects(
    checkAxioms(election, [], { budget: 1, quota: "droop" }),
    /no meaning under a budget/,
  );
});
