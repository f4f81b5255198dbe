// The reference rules by their definitions: in fractions, with every committee and every tie tried.

import { ballotsOf, Rational } from "../../mod.ts";
import { subsets, sum, weightOf } from "../support/reference.ts";

const whole = (value) => Rational.from(value);
const among = (ballot, ids) => ballot.approves.filter((id) => ids.includes(id)).length;
const weightWhere = (ballots, test) => sum(ballots.filter(test).map(weightOf));
const byValue = (a, b) => a.compare(b);

/** The items with the lexicographically greatest list of fractions. */
function best(items, valuesOf) {
  const order = (a, b) => a.reduce((order, value, i) => order || value.compare(b[i]), 0);
  const values = items.map(valuesOf), top = values.toSorted(order).at(-1);
  return items.filter((_, i) => order(values[i], top) === 0);
}

/** Every committee that some way of breaking the ties of `next` leads to. */
function inRounds({ ids, open, k, include }, next) {
  const finished = [], seen = new Set();
  const visit = (seated) => {
    if (seen.size === seen.add(String(seated)).size) return;
    const leaders = seated.length < k
      ? next(seated, open.filter((id) => !seated.includes(id)))
      : [];
    if (leaders.length === 0) finished.push(seated);
    for (const leader of leaders) visit(ids.filter((id) => id === leader || seated.includes(id)));
  };
  visit(ids.filter((id) => include.includes(id)));
  return finished;
}

function committeesOf({ open, k, include, groups }) {
  const isWithin = (committee, { members, min = 0, max = k }) => {
    const seats = among({ approves: members }, committee);
    return min <= seats && seats <= max;
  };
  return subsets(open, k).filter((committee) =>
    include.every((id) => committee.includes(id)) &&
    groups.every((each) => isWithin(committee, each))
  );
}

const votersOf = (ballots) =>
  ballots.flatMap((each) => Array(Number(String(weightOf(each)))).fill(each));
const distance = (ballot, committee) =>
  ballot.approves.length + committee.length - 2 * among(ballot, committee);

/** The largest matching of voters to the places in districts, for each choice of the larger ones. */
function monroeScore(voters, committee) {
  const { length: k } = committee, size = Math.floor(voters.length / k);
  return Math.max(
    ...subsets(committee, voters.length % k).map((larger) => {
      const places = [...committee.flatMap((id) => Array(size).fill(id)), ...larger], holder = [];
      const seat = (voter, tried) =>
        places.some((id, i) => {
          if (tried.has(i) || !voter.approves.includes(id)) return false;
          tried.add(i);
          return (!holder[i] || seat(holder[i], tried)) && (holder[i] = voter);
        });
      return voters.filter((voter) => seat(voter, new Set())).length;
    }),
  );
}

function maximinSupport(ballots, committee) {
  return committee.flatMap((_, i) => subsets(committee, i + 1))
    .map((set) => weightWhere(ballots, (each) => among(each, set) > 0).divide(whole(set.length)))
    .sort(byValue)[0];
}

const DEFINITIONS = {
  monroe: (count) =>
    best(committeesOf(count), (each) => [whole(monroeScore(votersOf(count.ballots), each))]),

  "greedy-monroe"({ ids, open, ballots, k }) {
    const left = votersOf(ballots), n = left.length, seated = [];
    for (let round = 0; round < k; round++) {
      const support = (id) => [whole(left.filter(({ approves }) => approves.includes(id)).length)];
      const [winner] = best(open.filter((id) => !seated.includes(id)), support);
      for (let room = Math.floor(n / k) + Number(round < n % k); room > 0; room--) {
        const first = left.findIndex(({ approves }) => approves.includes(winner));
        if (first >= 0) left.splice(first, 1);
      }
      seated.push(winner);
    }
    return [ids.filter((id) => seated.includes(id))];
  },

  minimaxav: (count) =>
    best(
      committeesOf(count),
      (each) => [whole(-Math.max(0, ...count.ballots.map((ballot) => distance(ballot, each))))],
    ),

  lexminimaxav: (count) =>
    best(
      committeesOf(count),
      (each) =>
        count.ids.map((_, i) =>
          weightWhere(count.ballots, (ballot) => distance(ballot, each) < count.ids.length - i)
        ),
    ),

  "maximin-support": (count) =>
    inRounds(
      count,
      (seated, rest) => best(rest, (id) => [maximinSupport(count.ballots, [...seated, id])]),
    ),

  eph({ open, ballots, k }) {
    for (let left = open;;) {
      if (left.length === k) return [left];
      const supporters = (id) => ballots.filter(({ approves }) => approves.includes(id));
      const points = (id) =>
        sum(supporters(id).map((each) => weightOf(each).divide(whole(among(each, left)))));
      const second = left.map(points).sort(byValue)[1];
      const atRisk = left.filter((id) => points(id).compare(second) <= 0);
      const dropped = best(
        atRisk,
        (id) => [Rational.ZERO.subtract(sum(supporters(id).map(weightOf)))],
      );
      const without = (gone) => left.filter((id) => !gone.includes(id));
      if (left.length - dropped.length < k) return subsets(dropped, left.length - k).map(without);
      left = without(dropped);
    }
  },

  gjcr(count) {
    const { ballots, k, completion } = count, total = sum(ballots.map(weightOf));
    return inRounds(count, (seated, rest) => {
      for (let level = k; level > 0; level--) {
        const group = (id) =>
          weightWhere(ballots, (each) => each.approves.includes(id) && among(each, seated) < level);
        const quota = total.multiply(whole(`${level}/${k}`));
        const justified = rest.filter((id) =>
          total.numerator > 0n && group(id).compare(quota) >= 0
        );
        if (justified.length > 0) return best(justified, (id) => [group(id)]);
      }
      const gain = (id) =>
        sum(
          ballots.filter(({ approves }) => approves.includes(id)).map((each) =>
            weightOf(each).divide(whole(among(each, seated) + 1))
          ),
        );
      return completion === "none" ? [] : best(rest, (id) => [gain(id)]);
    });
  },
};

/** All the winning committees, each in the election's order. */
export function winnersOf(election, { rule, include = [], exclude = [], groups = [], ...options }) {
  const ids = election.candidates.map(({ id }) => id),
    open = ids.filter((id) => !exclude.includes(id));
  const ballots = ballotsOf(election).filter(({ weight }) => weight.numerator > 0n);
  return DEFINITIONS[rule]({ ids, open, ballots, include, groups, ...options });
}
