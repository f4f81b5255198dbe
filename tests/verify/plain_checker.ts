// A checker of best scores that follows docs/certificates.md line by line, in fractions. It shares
// nothing with src/verify, so it shows that the page is enough to write one from.

import { ballotsOf } from "../../src/election/election.ts";
import { gcd } from "../../src/election/integers.ts";
import { Rational } from "../../src/election/rational.ts";

const { ZERO, from } = Rational;
const sum = (values) => values.reduce((a, b) => a.add(b), ZERO);
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const isAbove = (a, b) => a.compare(b) > 0;
const weightOf = ({ weight, count }) => weight.multiply(from(count));
const numbersOf = (text) => text === "" ? [] : text.split(" ").map(from);

function criteriaOf({ rule, sequence }, most) {
  const coverage = (limit) => (i) => i <= limit ? 1 : 0;
  const [, name, parameter] = /^([a-z]+)(.*)$/.exec(rule);
  return {
    av: [() => 1],
    pav: [(i) => `1/${i}`],
    slav: [(i) => `1/${2 * i - 1}`],
    cc: [coverage(1)],
    coverage: [coverage(Number(parameter))],
    geom: [(i) => range(2, i).reduce((gain) => gain.divide(from(parameter)), from(1))],
    sav: [(_, size) => `1/${size}`],
    custom: [(i) => sequence[i - 1] ?? 0],
    lexcc: range(1, most).map(coverage),
    adams: [coverage(1), (i) => `1/${i - 1 || 1}`].slice(0, most),
  }[name];
}

/** Each bloc's `members`, and its `gains[j][i]` by criterion j from 0, for winner i from 1. */
function blocsOf(election, certificate, ids, k) {
  const ballots = ballotsOf(election), blocs = new Map();
  const most = Math.max(1, Math.min(k, Math.max(0, ...ballots.map((b) => b.approves.length))));
  const criteria = criteriaOf(certificate, most);
  for (const { approves, count, weight, sequence } of ballots) {
    if (approves.length === 0 || weight.numerator === 0n) continue;
    const key = approves.map((id) => String(ids.indexOf(id)).padStart(7, "0")).join();
    const gains = criteria.map((gain, j) =>
      range(0, Math.min(k, approves.length)).map((i) => {
        const term = i === 0 ? 0 : sequence ? sequence[i - 1] ?? 0 : gain(i, approves.length);
        return from(term).multiply(weight).multiply(from(count))
          .add(blocs.get(key)?.gains[j][i] ?? ZERO);
      })
    );
    blocs.set(key, { members: approves, gains });
  }
  return {
    blocs: [...blocs.keys()].sort().map((key) => blocs.get(key)),
    last: criteria.length - 1,
  };
}

/** Under `av` with the utility `cost`, the projects of equal worth form a bloc. */
function blocsByWorth(ids, worthOf) {
  const byWorth = Map.groupBy(ids.filter((c) => isAbove(worthOf(c), ZERO)), (c) => `${worthOf(c)}`);
  const blocs = [...byWorth].map(([worth, members]) => ({
    members,
    gains: [range(0, members.length).map((i) => i === 0 ? ZERO : from(worth))],
  }));
  return { blocs, last: 0 };
}

function commonDivisor({ numerator: a, denominator: b }, { numerator: c, denominator: d }) {
  return new Rational(gcd(a * d, c * b), b * d);
}

/** The budget's row, if there is one, and the limits. `use` gives what a member takes of a row. */
function rowsOf({ budget, costs, groups = [], maxWinners }, ids, k) {
  const costOf = (c) => from(costs[ids.indexOf(c)]);
  const seats = (members, min = 0, max = k) => (
    { members, use: () => from(1), min: from(min), max: from(Math.min(max, k)), per: from(1) }
  );
  if (budget === undefined) return { limits: groups.map((g) => seats(g.members, g.min, g.max)) };
  const divisor = costs.map(from).filter((cost) => !isAbove(cost, from(budget)))
    .reduce(commonDivisor, ZERO);
  const { numerator, denominator } = isAbove(divisor, ZERO) ? from(budget).divide(divisor) : ZERO;
  const M = divisor.multiply(from(numerator / denominator));
  const money = (members, most) => (
    { members, use: costOf, min: ZERO, max: most, per: M }
  );
  const limits = groups.flatMap(({ members, min, max, budget }) => [
    ...(min ?? max) !== undefined || budget === undefined ? [seats(members, min, max)] : [],
    ...budget === undefined ? [] : [money(members, from(budget))],
  ]);
  if (maxWinners !== undefined) limits.push(seats(ids, 0, maxWinners));
  return { purse: money(ids, M), limits };
}

/** Whether the steps show that no committee beats the stated scores, or ties against the claim. */
export function stepsHold(election, certificate) {
  const { score, scores = [score], included = [], excluded = [], committee, tie } = certificate;
  const ids = election.candidates.map(({ id }) => id), order = certificate.tieOrder ?? ids;
  const k = certificate.budget === undefined ? certificate.k : ids.length, stack = [];
  const { purse, limits } = rowsOf(certificate, ids, k), rows = purse ? [purse, ...limits] : [];
  const pointsOf = (c) =>
    sum(ballotsOf(election).filter(({ approves }) => approves.includes(c)).map(weightOf));
  const approved = ids.filter((c) => isAbove(pointsOf(c), ZERO));
  const { blocs, last } = purse && certificate.utility === "cost"
    ? blocsByWorth(ids, (c) => pointsOf(c).multiply(purse.use(c)))
    : blocsOf(election, certificate, ids, k);
  const granularities = range(0, last).map((j) => {
    const granularity = blocs.flatMap(({ gains }) => gains[j]).reduce(commonDivisor, ZERO);
    return isAbove(granularity, ZERO) ? granularity : from(1);
  });
  const used = ({ members, use }, set) => sum(members.filter((c) => set.includes(c)).map(use));
  const fits = (set) => rows.every((row) => !isAbove(used(row, set), row.max));
  const minimaOf = (c) => limits.filter((row) => row.members.includes(c) && isAbove(row.min, ZERO));
  const outAtFirst = ids.filter((c) =>
    !included.includes(c) && (
      excluded.includes(c) || isAbove(from(certificate.threshold ?? 0), pointsOf(c)) ||
      purse && !approved.includes(c) && minimaOf(c).length === 0
    )
  );
  const freeAtFirst = order.filter((c) => !included.includes(c) && !outAtFirst.includes(c));

  function push(seated, barred, t, pricing) {
    let free = order.filter((c) => !seated.includes(c) && !barred.includes(c));
    const r = k - seated.length;
    if (purse) {
      barred = [...barred, ...free.filter((c) => !fits([...seated, c]))];
      free = free.filter((c) => !barred.includes(c));
      const isShort = rows.some((row) => isAbove(row.min, used(row, [...seated, ...free])));
      if (fits(seated) && !isShort) stack.push({ seated, barred, free, r, t, pricing });
    } else if (r < 0 || r > free.length) return;
    else if (free.length > 0 && r === 0) push(seated, [...barred, ...free], t, pricing);
    else if (free.length > 0 && r === free.length) push([...seated, ...free], barred, t, pricing);
    else stack.push({ seated, barred, free, r, t, pricing });
  }
  const areClones = (a, b) =>
    [...blocs, ...limits].every(({ members }) => members.includes(a) === members.includes(b)) &&
    (!purse ||
      purse.use(a).compare(purse.use(b)) === 0 && approved.includes(a) === approved.includes(b));
  const isComplete = (set) =>
    freeAtFirst.every((c) =>
      approved.includes(c)
        ? set.includes(c) || !fits([...set, c])
        : !set.includes(c) || minimaOf(c).some((row) => used(row, set).compare(row.min) === 0)
    );
  function mayHoldRival({ seated, barred, free }) {
    if (!tie || purse && free.length === 0 && !isComplete(seated)) return false;
    const lost = order.findIndex((c) => committee.includes(c) && barred.includes(c));
    return order.slice(0, tie === "first" && lost >= 0 ? lost : undefined)
      .some((c) => !committee.includes(c) && !barred.includes(c));
  }

  /** The base, and the value of each free candidate, or nothing if the step is malformed. */
  function pricingOf({ multipliers = "1", unit, prices }, { seated, free, r, t }) {
    const mu = numbersOf(multipliers), listed = numbersOf(prices);
    if (mu.length !== t + 1 || mu.some((each) => isAbove(ZERO, each))) return;
    const weigh = (byCriterion) => sum(mu.map((each, j) => each.multiply(byCriterion(j))));
    const among = (set, members) => members.filter((c) => set.includes(c)).length;
    const value = new Map(free.map((c) => [c, ZERO])), parts = [];
    const pay = (c, amount) => value.has(c) && value.set(c, value.get(c).add(amount));
    let taken = 0;
    const nextPrice = () => (listed[taken++] ?? ZERO).multiply(from(unit));
    for (const { members, gains } of blocs) {
      const G = (i) => weigh((j) => gains[j][i]);
      const h = among(seated, members), n = Math.min(r, among(free, members));
      const price = n === 0 ? ZERO : G(h + 1).compare(G(h + n)) === 0 ? G(h + 1) : nextPrice();
      const surpluses = range(h + 1, h + n).map((i) => G(i).subtract(price));
      parts.push(...range(1, h).map(G), ...surpluses.filter((each) => isAbove(each, ZERO)));
      members.forEach((c) => pay(c, price));
    }
    for (const row of limits) {
      const price = nextPrice().divide(isAbove(row.per, ZERO) ? row.per : from(1));
      parts.push(
        price.multiply(used(row, seated).subtract(row[isAbove(price, ZERO) ? "min" : "max"])),
      );
      row.members.forEach((c) => pay(c, price.multiply(row.use(c))));
    }
    if (taken === listed.length) return { mu, C: weigh((j) => from(scores[j])), parts, value };
  }

  /** What the free can add at most, and each one's margin. */
  function fillingOf({ seated, free, r }, value) {
    if (!purse) {
      const values = free.map((c) => value.get(c)).sort((a, b) => b.compare(a));
      const marginOf = (c) =>
        value.get(c).subtract(values[isAbove(value.get(c), values[r]) ? r : r - 1]);
      return { most: sum(values.slice(0, r)), marginOf };
    }
    const left = purse.max.subtract(used(purse, seated));
    const rateOf = (c) => value.get(c).divide(purse.use(c));
    const ranked = free.filter((c) => isAbove(value.get(c), ZERO) && isAbove(purse.use(c), ZERO))
      .sort((a, b) => rateOf(b).compare(rateOf(a)));
    const unfit = ranked.find((_, i) => isAbove(used(purse, ranked.slice(0, i + 1)), left));
    const rate = unfit === undefined ? ZERO : rateOf(unfit);
    const marginOf = (c) => value.get(c).subtract(rate.multiply(purse.use(c)));
    const gains = free.map(marginOf).filter((margin) => isAbove(margin, ZERO));
    return { most: sum([rate.multiply(left), ...gains]), marginOf };
  }

  push(included, outAtFirst, 0);
  for (const step of certificate.steps) {
    if (stack.length === 0) return false;
    const top = stack.pop(), { seated, barred, free, t } = top;
    if (step.branch !== undefined) {
      const clones = free.filter((c) => areClones(c, step.branch)),
        at = clones.indexOf(step.branch);
      if (at < 0) return false;
      push(seated, [...barred, ...clones.slice(at)], t, top.pricing);
      push([...seated, ...clones.slice(0, at + 1)], barred, t, top.pricing);
      continue;
    }
    const pricing = step.unit === undefined ? top.pricing : pricingOf(step, top);
    if (!pricing) return false;
    const { mu, C, parts, value } = pricing, j = mu.length - 1;
    const { most, marginOf } = fillingOf(top, value);
    const B = sum([...parts, ...seated.map((c) => value.get(c) ?? ZERO), most]);
    const W = C.add(mu[j].multiply(granularities[j]));
    const spare = B.subtract(j === last && !mayHoldRival(top) ? W : C);
    if (isAbove(ZERO, spare)) continue;
    push(
      [...seated, ...free.filter((c) => isAbove(marginOf(c), spare))],
      [...barred, ...free.filter((c) => isAbove(ZERO.subtract(marginOf(c)), spare))],
      isAbove(W, B) && j < last ? Math.max(t, j + 1) : t,
      pricing,
    );
  }
  const [winners, losers] = [true, false]
    .map((wins) => freeAtFirst.filter((c) => committee.includes(c) === wins));
  const hasSplitClones = winners.some((a) => losers.some((b) => areClones(a, b)));
  return stack.length === 0 && !(tie === "unique" && hasSplitClones);
}
