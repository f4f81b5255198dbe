import assert from "node:assert/strict";
import fc from "fast-check";
import { solve } from "../../src/api/solve.ts";
import { createElection } from "../../src/election/create.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";
import { generateElection } from "../../src/generate/generate.ts";
import { onBothBuilds } from "../support/builds.ts";
import { anyProfile, forAll } from "../support/random_elections.ts";
import { sum } from "../support/reference.ts";
import { plainCount, termsOf } from "./plain_budget.ts";

const RUNS = 150;
const IDS = ["c0", "c1", "c2", "c3", "c4", "c5"];
const each = (values, length) =>
  fc.array(fc.constantFrom(...values), { minLength: length, maxLength: length });
const sometimes = (arbitrary) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, arbitrary);
const fewOf = fc.subarray(IDS, { minLength: 1, maxLength: 3 });

/** Few distinct costs and weights, so that rounds tie and money runs out exactly. */
const requests = (rules) =>
  fc.record({
    profile: anyProfile(6, 6),
    costs: fc.oneof(each([0, 1, 1, 2, 2, 3, 4, "5/2", 7, 13], 6), each([2, 2, 4], 6), each([2], 6)),
    weights: fc.oneof(each([1], 6), each([0, 1, 2, 3, "1/2"], 6)),
    points: sometimes(each([0, 1, 2, 2, "7/2"], 6)),
    rule: fc.constantFrom(...rules),
    budget: fc.constantFrom(0, 3, 4, 6, 6, 8, "17/2", 12, undefined),
    k: sometimes(fc.integer({ min: 1, max: 4 })),
    include: sometimes(fc.subarray(IDS, { maxLength: 1 })),
    exclude: sometimes(fc.subarray(IDS, { maxLength: 1 })),
    threshold: sometimes(fc.constantFrom(1, 2)),
    groups: sometimes(fc.array(
      fc.oneof(
        fc.record({ members: fewOf, max: fc.nat(2) }),
        fc.record({ members: fewOf, budget: fc.constantFrom(2, "10/3", 5) }),
      ),
      { maxLength: 2 },
    )),
  }).map(({ profile, costs, weights, points, rule, budget, ...terms }) => {
    const election = createElection({
      candidates: IDS.map((id, c) => ({ id, cost: costs[c], points: points?.[c] })),
      ballots: profile.ballots.map((ballot, v) => {
        return { approves: ballot.map((c) => IDS[c]), weight: weights[v % 6] };
      }),
    });
    const exclude = terms.exclude?.filter((c) => !terms.include?.includes(c));
    if (budget !== undefined || /^seq(?!phragmen)/.test(rule.rule)) {
      return { election, options: { ...rule, ...terms, exclude, budget: budget ?? 5 } };
    }
    // One small group always leaves enough candidates for the seats.
    const k = Math.min(terms.k ?? 2, 3);
    const groups = terms.groups?.filter(({ max }) => max > 0 && max < k).slice(0, 1);
    return { election, options: { ...rule, include: terms.include, exclude, groups, k } };
  });

async function assertAsDefined({ election, options }) {
  const { include, breaksLimit, fits } = termsOf(election, options);
  if (breaksLimit(include) || !fits(include)) {
    return await assert.rejects(solve(election, options), /included/);
  }
  const plain = plainCount(election, options);
  const result = await solve(election, { ...options, maxCommittees: Infinity, whyNot: true });
  const brief = ({ candidate, value, ties }) => ({ candidate, value, ties });
  assert.deepEqual(result.rounds.map(brief), plain.rounds);
  assert.deepEqual(result.endedAt && brief(result.endedAt), plain.endedAt);
  assert.deepEqual([result.status, result.committee], ["exact", plain.funded.toSorted()]);
  assert.deepEqual(result.committees.map(String).sort(), plain.winners);
  if (options.step && result.funding) assert.deepEqual(result.funding.share, plain.share);
  assertDefeats(result, plain, options);

  const { possible, uniqueness } = await solve(election, {
    ...options,
    winners: true,
    uniqueness: true,
  });
  assert.deepEqual(possible, IDS.filter((c) => plain.winners.some((set) => set.includes(c))));
  if (uniqueness.unique !== null || !options.step) {
    assert.equal(uniqueness.unique, plain.winners.length === 1);
  }
  if (!uniqueness.unique || !options.step) return;
  for (const tieOrder of [IDS.toReversed(), ["c3", "c1", "c4", "c2"]]) {
    assert.deepEqual((await solve(election, { ...options, tieOrder })).committee, result.committee);
  }
}

function assertDefeats({ whyNot, committee, rounds, endedAt }, plain, { exclude = [] }) {
  const { terms, states } = plain;
  const losers = IDS.filter((c) => !committee.includes(c) && !exclude.includes(c));
  assert.deepEqual(whyNot.map(({ candidate }) => candidate), losers);
  for (const defeat of whyNot) {
    const { candidate: c, kind, inCompletion: ending = defeat } = defeat;
    assert.equal(kind === "ruled-out", !terms.open.includes(c));
    if (kind === "unaffordable") {
      const held = ({ money }) =>
        sum(terms.backers(c).map((v) => terms.voters[v].weight.multiply(money[v])));
      const paid = rounds.filter(({ measure }) => measure === "price").map(({ candidate }, t) => {
        return { candidate, amount: held(states[t]).subtract(held(states[t + 1])) };
      });
      assert.deepEqual(defeat.paid, paid.filter(({ amount }) => amount.numerator > 0n));
      assert.deepEqual([defeat.held, defeat.left], [held(states[0]), held(states[paid.length])]);
      assert.ok(defeat.left.compare(defeat.cost) < 0);
    }
    if (ending.kind === "limit") assert.ok(terms.breaksLimit([...committee, c]));
    if (ending.by === "money") assert.ok(ending.left.compare(terms.cost(c)) < 0);
    if (ending.by === "stop") assert.ok(endedAt && terms.fits([...committee, c]));
    if (!ending.lastChance) continue;
    const { round, rival, measure, value, needed } = ending.lastChance;
    const isStop = round > rounds.length, theirs = isStop ? endedAt : rounds[round - 1];
    const state = states.findLast(({ stopped, funded }) =>
      !stopped && (isStop || !funded.includes(rival))
    );
    const rank = plain.rank[{ approvals: "points" }[measure] ?? measure ?? "gain"];
    assert.deepEqual([rival, value], [theirs.candidate, rank(c, state).value]);
    assert.ok(terms.fits([...state.funded, c]));
    assert.ok(isStop || terms.isCommittee || !terms.fits([...state.funded, rival, c]));
    if (!needed) continue;
    const factor = theirs.perCost ? terms.cost(c).divide(terms.cost(rival)) : Rational.ONE;
    assert.deepEqual(needed, theirs.value.multiply(factor));
  }
}

const withUtilities = (rules) =>
  ["cost", "count"].flatMap((utility) => rules.map((rule) => ({ ...rule, utility })));

const FAMILIES = {
  "the greedy rules": withUtilities([{ rule: "greedy" }, { rule: "greedy-no-skip" }]),
  "the sequential rules": ["seqphragmen", "seqphragmen", "seqpav", "seqcc", "seqsav"]
    .map((rule) => ({ rule })),
  "Equal Shares and its completions": withUtilities(
    ["none", "greedy", "phragmen"].map((completion) => ({ rule: "equal-shares", completion })),
  ),
  "add1 and add1u": withUtilities([
    { rule: "equal-shares", completion: "add1", step: "1/3" },
    { rule: "equal-shares", completion: "add1u", step: "1/2" },
    { rule: "equal-shares", completion: "add1", step: 1, untilExhaustive: true },
  ]),
};

for (const [name, rules] of Object.entries(FAMILIES)) {
  Deno.test(`${name} follow their definitions, in rounds, ties and defeats`, () =>
    forAll(requests(rules), RUNS, assertAsDefined));
}

Deno.test("amounts and weights too large for doubles give the same counts", () =>
  forAll(
    fc.tuple(requests(Object.values(FAMILIES).flat()), fc.constantFrom(30, 400), fc.boolean()),
    RUNS / 2,
    ([{ election, options }, digits, inMoney]) => {
      const large = Rational.from(`1e${digits}`), isBudget = options.budget !== undefined;
      const money = (amount) =>
        inMoney && isBudget ? Rational.from(amount).multiply(large) : amount;
      const strained = createElection({
        // A last digit keeps the common factor from being divided out.
        candidates: election.candidates.map((each, c) => {
          return { ...each, cost: money(each.cost).add(Rational.from(inMoney ? c % 2 : 0)) };
        }),
        ballots: [
          ...ballotsOf(election),
          { approves: ["c0", "c1"], weight: inMoney ? 0 : `1e-${digits}` },
        ],
      });
      const budget = isBudget ? money(options.budget) : undefined;
      const step = options.step && money(options.step);
      // The lightest voter might otherwise have to pay for a project alone, after countless steps.
      const exclude = step && !inMoney ? ["c0", "c1"] : options.exclude;
      const terms = { ...options, budget, step, exclude, include: undefined, groups: undefined };
      return assertAsDefined({ election: strained, options: terms });
    },
  ));

Deno.test("add1 passes over long runs of shares to the same last one", () =>
  onBothBuilds(async () => {
    for (let seed = 0; seed < 4; seed++) {
      const shape = { voters: 12, candidates: 7, probability: 0.35, seed };
      const election = generateElection("impartial", { ...shape, minCost: 40, maxCost: 500 });
      const utility = seed % 2 ? "cost" : "count";
      const options = { rule: "equal-shares", completion: "add1", utility, budget: 1100, step: 1 };
      const { committee, funding } = await solve(election, options);
      const { funded, share } = plainCount(election, options);
      assert.deepEqual([committee.toSorted(), funding.share], [funded.toSorted(), share]);
    }
  }));
