// The rules in rounds under a budget, straight from their definitions: every voter and every project
// in fractions, in every round, at every share, and every order of every tie.

import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";
import { scorer, sum, weightOf } from "../support/reference.ts";

const { ZERO, ONE } = Rational;
const negative = (value) => ZERO.subtract(value);
const isZero = (value) => value.numerator === 0n;
const less = (a, b) => a.compare(b) < 0;

/** A key of null comes before all others. */
const compareKeys = (a, b) => a && b ? a.compare(b) : Number(!!a) - Number(!!b);

/** What the rules need to know of a count. Without a budget, each of the k seats costs 1. */
export function termsOf(election, options) {
  const { include = [], exclude = [], groups = [], k = Infinity, threshold = 0 } = options;
  const isCommittee = options.budget === undefined, budget = Rational.from(options.budget ?? k);
  const voters = ballotsOf(election).map((ballot) => ({ ...ballot, weight: weightOf(ballot) }))
    .filter(({ weight }) => !isZero(weight));
  const byId = new Map(election.candidates.map((each) => [each.id, each]));
  const cost = (c) => isCommittee ? ONE : byId.get(c).cost, total = (set) => sum(set.map(cost));
  const backers = (c) => [...voters.keys()].filter((v) => voters[v].approves.includes(c));
  const weigh = (group) => sum(group.map((v) => voters[v].weight));
  const approvals = (c) => weigh(backers(c)), points = (c) => byId.get(c).points ?? approvals(c);
  const isBacked = (c) => !isZero(options.rule.startsWith("greedy") ? points(c) : approvals(c));
  const open = [...byId.keys()].filter((c) =>
    !include.includes(c) && !exclude.includes(c) && !less(budget, cost(c)) &&
    !less(points(c), Rational.from(threshold)) && (isCommittee || isBacked(c))
  );
  const breaksLimit = (set) =>
    !isCommittee && set.length > k || groups.some(({ members, max = Infinity, budget }) => {
      const winners = set.filter((c) => members.includes(c));
      return winners.length > max ||
        budget !== undefined && less(Rational.from(budget), total(winners));
    });
  const left = (set) => budget.subtract(total(set)), fits = (set) => !less(left(set), ZERO);
  const weight = weigh([...voters.keys()]);
  return {
    ...{ isCommittee, voters, include, open, weight, cost, backers, weigh, points, approvals },
    ...{ breaksLimit, fits, left },
  };
}

/** Each way of ranking gives a project's value and key, and what the voters hold afterwards. */
function rankings(election, terms, { rule, utility = "cost" }) {
  const { isCommittee, voters, cost, backers, weigh } = terms;
  const wealth = (group, money) => sum(group.map((v) => voters[v].weight.multiply(money[v])));
  const perCost = (key, c) => isZero(cost(c)) ? null : key.divide(cost(c));
  const after = (c, money, change) => money.map((m, v) => backers(c).includes(v) ? change(m) : m);
  return {
    points(c, { money }) {
      const value = isCommittee && !rule.startsWith("greedy")
        ? terms.approvals(c)
        : terms.points(c);
      const key = utility === "count" ? perCost(negative(value), c) : negative(value);
      return { value, key, money, measure: "approvals" };
    },
    gain(c, { funded, money }) {
      const scoresOf = scorer(election, rule.slice(3));
      const value = scoresOf([...funded, c])[0].subtract(scoresOf(funded)[0]);
      return { value, key: perCost(negative(value), c), money };
    },
    load(c, { money }) {
      if (backers(c).length === 0) return undefined;
      const value = cost(c).subtract(wealth(backers(c), money)).divide(weigh(backers(c)));
      return { value, key: value, money: after(c, money, () => negative(value)), measure: "load" };
    },
    price(c, { money }) {
      const poorestFirst = backers(c).toSorted((a, b) => money[a].compare(money[b]));
      const value = poorestFirst.map((v, i) => {
        const rest = cost(c).subtract(wealth(poorestFirst.slice(0, i), money));
        const price = rest.divide(weigh(poorestFirst.slice(i)));
        return !less(money[v], price) && price;
      }).find(Boolean);
      if (!value) return undefined;
      const key = utility === "cost" ? perCost(value, c) : value;
      const paid = after(c, money, (m) => less(value, m) ? m.subtract(value) : ZERO);
      return { value, key, money: paid, measure: "price" };
    },
  };
}

/** The tied moves that may follow a state, in the order of the tie-break. */
function movesOf(terms, rank, phases, state) {
  const { funded, phase, stopped } = state, name = phases[phase];
  if (!name) return [];
  const stops = name !== "gain" && name !== "points" || phases.stops;
  const all = terms.open.filter((c) => !funded.includes(c)).flatMap((candidate) => {
    const set = [...funded, candidate], fits = terms.fits(set);
    if (terms.breaksLimit(set) || !fits && !stops) return [];
    if (stopped && !isZero(terms.cost(candidate))) return [];
    const ranked = rank[name](candidate, state);
    if (!ranked) return [];
    const next = fits
      ? { ...state, funded: set, money: ranked.money }
      : { ...state, stopped: ranked.measure };
    return [{ candidate, ...ranked, fits, next }];
  });
  if (all.length === 0) return movesOf(terms, rank, phases, { ...state, phase: phase + 1 });
  const { key } = all.reduce((a, b) => compareKeys(b.key, a.key) < 0 ? b : a);
  return all.filter((move) => compareKeys(move.key, key) === 0);
}

function phasesOf({ rule, completion }) {
  if (rule.startsWith("greedy")) return Object.assign(["points"], { stops: rule !== "greedy" });
  if (rule === "seqphragmen") return ["load", "points"];
  if (rule !== "equal-shares") return ["gain"];
  const rest = { greedy: ["points"], add1u: ["points"], phragmen: ["load", "points"] };
  return ["price", ...rest[completion] ?? []];
}

/** The rule's own `rounds`, `endedAt` and `states`, its `share` after add1, and all `winners`. */
export function plainCount(election, options) {
  const terms = termsOf(election, options), rank = rankings(election, terms, options);
  const startAt = (share) => {
    return { funded: terms.include, money: terms.voters.map(() => share), phase: 0 };
  };
  const follow = (moves, state) => {
    const rounds = [], states = [state];
    let endedAt;
    for (let tied; (tied = moves(state)).length > 0; states.push(state)) {
      const [{ candidate, value, fits, next }] = tied, ties = tied.length - 1;
      if (fits) rounds.push({ candidate, value, ties });
      else endedAt = { candidate, value, ties };
      state = next;
    }
    return { rounds, endedAt, states, ...state };
  };

  const isShared = options.rule === "equal-shares" && !isZero(terms.weight);
  let share = isShared ? terms.left(terms.include).divide(terms.weight) : ZERO;
  if (options.completion?.startsWith("add1")) {
    const step = Rational.from(options.step), { numerator, denominator } = share.divide(step);
    const countAt = (share) => follow((s) => movesOf(terms, rank, ["price"], s), startAt(share));
    const isWaiting = (funded) => (c) =>
      !funded.includes(c) && terms.backers(c).length > 0 && !terms.breaksLimit([...funded, c]) &&
      (!options.untilExhaustive || terms.fits([...funded, c]));
    share = step.multiply(new Rational(numerator / denominator));
    for (let now = countAt(share); terms.open.some(isWaiting(now.funded));) {
      if ((now = countAt(share.add(step))).stopped) break;
      share = share.add(step);
    }
  }

  const moves = (state) =>
    terms.isCommittee && state.funded.length === options.k
      ? []
      : movesOf(terms, rank, phasesOf(options), state);
  const winners = new Set(), seen = new Set();
  const explore = (state) => {
    const { funded, money, phase, stopped } = state;
    if (seen.size === seen.add(`${funded.toSorted()} ${money} ${phase} ${stopped}`).size) return;
    const tied = moves(state);
    if (tied.length === 0 && stopped !== "price") winners.add(funded.toSorted().join());
    for (const { next } of tied) explore(next);
  };
  explore(startAt(share));
  return { ...follow(moves, startAt(share)), share, winners: [...winners].sort(), terms, rank };
}
