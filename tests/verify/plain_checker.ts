// A checker of best scores that follows docs/certificates.md line by line, in fractions. It shares
// nothing with src/verify, so it shows that the page is enough to write one from.

import { ballotsOf } from "../../src/election/election.ts";
import { gcd } from "../../src/election/integers.ts";
import { Rational } from "../../src/election/rational.ts";

const { ZERO, from } = Rational;
const sum = (values) => values.reduce((a, b) => a.add(b), ZERO);
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const isAbove = (a, b) => a.compare(b) > 0;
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
function blocsOf(election, certificate, ids) {
  const ballots = ballotsOf(election), { k } = certificate, blocs = new Map();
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

/** Whether the steps show that no committee beats the stated scores. */
export function stepsHold(election, certificate) {
  const { k, score, scores = [score], included = [], excluded = [], groups = [] } = certificate;
  const ids = election.candidates.map(({ id }) => id), stack = [];
  const { blocs, last } = blocsOf(election, certificate, ids);
  const commonDivisor = ({ numerator: a, denominator: b }, { numerator: c, denominator: d }) =>
    new Rational(gcd(a * d, c * b), b * d);
  const granularities = range(0, last).map((j) => {
    const granularity = blocs.flatMap(({ gains }) => gains[j]).reduce(commonDivisor, ZERO);
    return isAbove(granularity, ZERO) ? granularity : from(1);
  });
  const push = (seated, barred, t) => {
    const free = ids.filter((c) => !seated.includes(c) && !barred.includes(c));
    const r = k - seated.length;
    if (r < 0 || r > free.length) return;
    if (free.length > 0 && r === 0) push(seated, [...barred, ...free], t);
    else if (free.length > 0 && r === free.length) push([...seated, ...free], barred, t);
    else stack.push({ seated, barred, free, r, t });
  };

  push(included, excluded, 0);
  for (const { branch, multipliers = "1", unit, prices } of certificate.steps) {
    if (stack.length === 0) return false;
    const { seated, barred, free, r, t } = stack.pop();
    if (branch !== undefined) {
      const clones = free.filter((c) =>
        [...blocs, ...groups].every(({ members }) =>
          members.includes(c) === members.includes(branch)
        )
      );
      const at = clones.indexOf(branch);
      if (at < 0) return false;
      push(seated, [...barred, ...clones.slice(at)], t);
      push([...seated, ...clones.slice(0, at + 1)], barred, t);
      continue;
    }
    const mu = numbersOf(multipliers), listed = numbersOf(prices);
    if (mu.length !== t + 1 || mu.some((each) => isAbove(ZERO, each))) return false;
    const weigh = (byCriterion) => sum(mu.map((each, j) => each.multiply(byCriterion(j))));
    const among = (set, members) => members.filter((c) => set.includes(c)).length;
    const value = new Map(ids.map((c) => [c, ZERO])), parts = [];
    const pay = (members, price) => members.forEach((c) => value.set(c, value.get(c).add(price)));
    let taken = 0;
    const nextPrice = () => (listed[taken++] ?? ZERO).multiply(from(unit));
    for (const { members, gains } of blocs) {
      const G = (i) => weigh((j) => gains[j][i]);
      const h = among(seated, members), n = Math.min(r, among(free, members));
      const price = n === 0 ? ZERO : G(h + 1).compare(G(h + n)) === 0 ? G(h + 1) : nextPrice();
      const surpluses = range(h + 1, h + n).map((i) => G(i).subtract(price));
      parts.push(...range(1, h).map(G), ...surpluses.filter((each) => isAbove(each, ZERO)));
      pay(members, price);
    }
    for (const { members, min = 0, max = k } of groups) {
      const price = nextPrice(), seats = isAbove(price, ZERO) ? min : Math.min(max, k);
      parts.push(price.multiply(from(among(seated, members) - seats)));
      pay(members, price);
    }
    if (taken !== listed.length) return false;
    const values = free.map((c) => value.get(c)).sort((a, b) => b.compare(a));
    const B = sum([...parts, ...values.slice(0, r)]), C = weigh((j) => from(scores[j]));
    const W = C.add(mu[t].multiply(granularities[t])), spare = B.subtract(t === last ? W : C);
    if (isAbove(ZERO, spare)) continue;
    push(
      [...seated, ...free.filter((c) => isAbove(value.get(c).subtract(values[r]), spare))],
      [...barred, ...free.filter((c) => isAbove(values[r - 1].subtract(value.get(c)), spare))],
      isAbove(W, B) ? t + 1 : t,
    );
  }
  return stack.length === 0;
}
