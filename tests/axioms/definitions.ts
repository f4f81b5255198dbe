// Each axiom by its definition, tried on every group and every set. It shares nothing with src/axioms.

import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";

const { ZERO, ONE } = Rational;
export const sum = (values) => values.reduce((total, value) => total.add(value), ZERO);
export const weightOf = ({ weight, count }) => weight.multiply(Rational.from(count));
export const common = (ids, others) => ids.filter((id) => others.includes(id));
export const powerSet = (items) =>
  items.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);

export function quotaOf(election, seats, k, quota) {
  const total = sum(ballotsOf(election).map(weightOf));
  return total.multiply(Rational.from(`${seats}/${quota === "droop" ? k + 1 : k}`));
}

export function byDefinition(election, committee, quota, k = committee.length) {
  const ids = election.candidates.map(({ id }) => id);
  const voters = ballotsOf(election).filter(({ weight }) => weight.numerator > 0n);
  const utility = (voter, set = committee) => common(voter.approves, set).length;
  const quotas = Array.from({ length: k + 1 }, (_, seats) => quotaOf(election, seats, k, quota));
  const deserves = (group, seats) =>
    group.length > 0 && seats <= k &&
    sum(group.map(weightOf)).compare(quotas[seats]) >= (quota === "droop" ? 1 : 0);
  const groups = powerSet(voters).slice(1).map((group) => ({
    group,
    agreed: group.reduce((agreed, { approves }) => common(agreed, approves), ids),
    most: Math.max(...group.map((voter) => utility(voter))),
    between: committee.filter((c) => group.some(({ approves }) => approves.includes(c))).length,
  }));
  const sets = powerSet(ids).filter(({ length }) => length > 0 && length <= k);
  const blocks = (set, joins) => deserves(voters.filter(joins), set.length);
  return {
    jr: !groups.some(({ group, agreed, most }) => !most && agreed.length && deserves(group, 1)),
    pjr: !groups.some(({ group, agreed, between }) =>
      agreed.length > between && deserves(group, between + 1)
    ),
    "pjr+": !groups.some(({ group, agreed, between }) =>
      agreed.some((c) => !committee.includes(c)) && deserves(group, between + 1)
    ),
    ejr: !groups.some(({ group, agreed, most }) =>
      agreed.length > most && deserves(group, most + 1)
    ),
    "ejr+": !groups.some(({ group, agreed, most }) =>
      agreed.some((c) => !committee.includes(c)) && deserves(group, most + 1)
    ),
    fjr: !sets.some((set) =>
      set.some((_, i) => blocks(set, (voter) => utility(voter, set) > i && utility(voter) <= i))
    ),
    core: !sets.some((set) => blocks(set, (voter) => utility(voter, set) > utility(voter))),
    pareto: !sets.some((set) =>
      set.length === k && voters.every((voter) => utility(voter, set) >= utility(voter)) &&
      voters.some((voter) => utility(voter, set) > utility(voter))
    ),
    priceability: isPriceable(ids, voters, committee),
  };
}

/** The measures, by trying every loser at every ℓ, and every set of members. */
export function measuresByDefinition(election, committee, quota, k) {
  const weightWhere = (test) => sum(ballotsOf(election).filter(test).map(weightOf));
  const isWitness = ({ id }) =>
    !committee.includes(id) && Array.from({ length: k }, (_, i) => i + 1).some((seats) => {
      const weight = weightWhere(({ approves }) =>
        approves.includes(id) && common(approves, committee).length < seats
      );
      const order = weight.compare(quotaOf(election, seats, k, quota));
      return weight.numerator > 0n && order >= (quota === "droop" ? 1 : 0);
    });
  const [maximinSupport] = powerSet(committee).slice(1).map((set) =>
    weightWhere(({ approves }) => common(approves, set).length).divide(Rational.from(set.length))
  ).sort((a, b) => a.compare(b));
  const ejrPlusViolations = election.candidates.filter(isWitness).length;
  return { ejrPlusViolations, ...maximinSupport && { maximinSupport } };
}

/** For more voters, all of weight 1, than their groups could be tried. Sets are bit masks. */
export function bySets(election, committee, quota) {
  const ids = election.candidates.map(({ id }) => id), k = committee.length;
  const maskOf = (set) => set.reduce((mask, id) => mask | 1 << ids.indexOf(id), 0);
  const size = [0];
  for (let set = 1; set < 1 << ids.length; set++) size[set] = size[set >> 1] + (set & 1);
  const voters = ballotsOf(election).flatMap((b) => new Array(b.count).fill(maskOf(b.approves)));
  const winners = maskOf(committee), now = (voter) => size[voter & winners];
  const sets = [...size.keys()].filter((set) => set > 0 && size[set] <= k);
  const subcommittees = powerSet(committee).map(maskOf), n = voters.length;
  const blocks = (set, joins) => {
    const { length } = voters.filter(joins);
    return quota === "droop" ? length * (k + 1) > size[set] * n : length * k >= size[set] * n;
  };
  const blocksAt = (set, level) => blocks(set, (v) => size[v & set] >= level && now(v) < level);
  const cohesive = sets.filter((set) => blocksAt(set, size[set]));
  const levels = committee.map((_, i) => i + 1);
  const blocking = sets.filter((set) => blocks(set, (v) => size[v & set] > now(v)));
  return {
    pjr: !cohesive.some((set) =>
      subcommittees.some((theirs) =>
        size[theirs] < size[set] &&
        blocks(set, (v) => (v & set) === set && !(v & winners & ~theirs))
      )
    ),
    ejr: cohesive.length === 0,
    fjr: !blocking.some((set) => levels.some((level) => blocksAt(set, level))),
    core: blocking.length === 0,
    pareto: !sets.some((set) =>
      voters.every((v) => size[v & set] >= now(v)) && voters.some((v) => size[v & set] > now(v))
    ),
  };
}

/** The linear program as it is written down: a budget, and a payment for each approved winner. */
function isPriceable(ids, voters, committee) {
  const supported = ids.filter((c) => voters.some(({ approves }) => approves.includes(c)));
  if (supported.length < committee.length) return supported.every((c) => committee.includes(c));
  const payments = voters.flatMap((voter) =>
    common(voter.approves, committee).map((c) => ({ voter, c }))
  );
  const row = (budget, payment, limit, hasSlack) => ({
    entries: [budget, ...payments.map((each) => Rational.from(payment(each)))],
    limit,
    hasSlack,
  });
  return isFeasible([
    ...voters.map((v) =>
      row(ZERO.subtract(weightOf(v)), ({ voter }) => +(voter === v), ZERO, true)
    ),
    ...ids.map((id) => {
      if (committee.includes(id)) return row(ZERO, ({ c }) => +(c === id), ONE, false);
      const fans = voters.filter(({ approves }) => approves.includes(id));
      return row(sum(fans.map(weightOf)), ({ voter }) => -fans.includes(voter), ONE, true);
    }),
  ]);
}

/** The first phase of the simplex method, by Bland's rule. */
function isFeasible(constraints) {
  const rows = constraints.map(({ entries, limit }, r) => [
    ...entries,
    ...constraints.map((_, other) => other === r ? ONE : ZERO),
    limit,
  ]);
  const first = constraints[0].entries.length, basis = rows.map((_, r) => first + r);
  const isArtificial = (j) => j >= first && !constraints[j - first].hasSlack;
  const owed = (j) => sum(rows.filter((_, r) => isArtificial(basis[r])).map((row) => row.at(j)));
  for (;;) {
    const j = rows[0].slice(0, -1).findIndex((_, j) => !isArtificial(j) && owed(j).numerator > 0n);
    if (j < 0) return owed(-1).numerator === 0n;
    const ratio = (r) => rows[r].at(-1).divide(rows[r][j]);
    const [r] = [...rows.keys()].filter((r) => rows[r][j].numerator > 0n)
      .sort((a, b) => ratio(a).compare(ratio(b)) || basis[a] - basis[b]);
    const pivot = rows[r].map((entry) => entry.divide(rows[r][j]));
    rows.forEach((row, other) => {
      if (row[j].numerator === 0n) return;
      rows[other] = row.map((entry, i) => entry.subtract(pivot[i].multiply(row[j])));
    });
    rows[r] = pivot;
    basis[r] = j;
  }
}
