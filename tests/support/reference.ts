// Each rule straight from its definition, in fractions, sharing no code with src/outcome.

import fc from "fast-check";
import { createElection } from "../../src/election/create.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { Rational } from "../../src/election/rational.ts";
import { anyProfile, elections, termsOf } from "./random_elections.ts";

export const sum = (values) => values.reduce((total, each) => total.add(each), Rational.ZERO);
export const weightOf = ({ weight, count }) => weight.multiply(Rational.from(count));

export function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((s) => [item, ...s]));
}

export function compareScores(a, b) {
  return a.map((score, i) => score.compare(b[i])).find((order) => order !== 0) ?? 0;
}

/** For each criterion of the rule, a function from a ballot to its sequence. */
function criteriaOf(rule, m) {
  const fixed = (terms) => () => terms.map((term) => Rational.from(term));
  const upTo = (term) => Array.from({ length: m }, (_, i) => term(i));
  if (rule === "lexcc") return upTo((i) => fixed(new Array(i + 1).fill(1)));
  if (rule === "adams") return [fixed([1]), fixed(upTo((i) => `1/${i || 1}`))];
  if (rule === "sav") {
    return [({ approves }) => approves.map(() => Rational.from(`1/${approves.length}`))];
  }
  return [fixed(termsOf(rule.replace(/^(rev)?seq/, ""), m))];
}

/** A function from a committee of ids to its score by each criterion. */
export function scorer(election, rule) {
  const ballots = ballotsOf(election);
  const criteria = criteriaOf(rule, election.candidates.length).map((sequenceOf) =>
    ballots.map((ballot) => {
      const totals = [Rational.ZERO];
      for (const term of ballot.sequence ?? sequenceOf(ballot)) {
        totals.push(totals.at(-1).add(term.multiply(weightOf(ballot))));
      }
      return totals;
    })
  );
  const known = new Map();
  const score = (committee) => {
    const counts = ballots.map(({ approves }) =>
      approves.filter((c) => committee.includes(c)).length
    );
    return criteria.map((totals) => sum(counts.map((n, b) => totals[b][n] ?? totals[b].at(-1))));
  };
  return (committee) => {
    const key = committee.toSorted().join();
    if (!known.has(key)) known.set(key, score(committee));
    return known.get(key);
  };
}

export function bestOf(committees, scoresOf) {
  const best = committees.map(scoresOf).reduce((a, b) => compareScores(a, b) < 0 ? b : a);
  return committees.filter((committee) => compareScores(scoresOf(committee), best) === 0);
}

/** The committees one round on from this one, in the order of the tie-break. */
export function nextCommittees(ids, committee, { rule, include, exclude }, scoresOf) {
  const free = ids.filter((c) => !include.includes(c) && !exclude.includes(c));
  const options = rule.startsWith("rev")
    ? free.filter((c) => committee.includes(c)).reverse()
      .map((c) => committee.filter((other) => other !== c))
    : free.filter((c) => !committee.includes(c))
      .map((c) => ids.filter((other) => other === c || committee.includes(other)));
  return bestOf(options, scoresOf);
}

export const startOf = (ids, { rule, include, exclude }) =>
  ids.filter((c) => rule.startsWith("rev") ? !exclude.includes(c) : include.includes(c));

/** Every winning committee, in lexicographic order. */
export function winningCommittees({ ids, options, scoresOf }) {
  const { rule, k, include, exclude } = options;
  const allowed = subsets(ids, k).filter((committee) =>
    include.every((c) => committee.includes(c)) && !exclude.some((c) => committee.includes(c))
  );
  if (!rule.includes("seq")) return bestOf(allowed, scoresOf);
  let level = [startOf(ids, options)];
  while (level[0].length !== k) {
    const next = level.flatMap((committee) => nextCommittees(ids, committee, options, scoresOf));
    level = [...new Map(next.map((committee) => [committee.join(), committee])).values()];
  }
  const reached = new Set(level.map(String));
  return allowed.filter((committee) => reached.has(String(committee)));
}

export const OPTIMAL_RULES = [
  "pav",
  "cc",
  "av",
  "slav",
  "geom2",
  "geom1000000",
  "coverage2",
  "sav",
  "lexcc",
  "adams",
];
export const SEQUENTIAL_RULES = ["seqpav", "seqcc", "seqslav", "revseqpav"];

/** Short ballots, which tie far more often than arbitrary ones. */
const sparseProfile = fc.integer({ min: 4, max: 8 }).chain((m) =>
  fc.record({
    m: fc.constant(m),
    ballots: fc.array(fc.subarray([...Array(m).keys()], { maxLength: 2 }), {
      minLength: 3,
      maxLength: 10,
    }),
  })
);

/** `{ input, options }`, with candidates included and excluded in some. */
export const requests = (rules) =>
  fc.tuple(
    elections(fc.oneof(anyProfile(7, 8), sparseProfile)),
    fc.constantFrom(...rules),
    fc.array(fc.constantFrom("open", "open", "include", "exclude"), { maxLength: 4 }),
  ).map(([{ input, k }, rule, roles]) => {
    const { candidates } = input, m = candidates.length;
    const having = (role) => candidates.filter((_, c) => roles[(c + k) % m] === role);
    const include = having("include").slice(0, k), exclude = having("exclude").slice(0, m - k);
    const ballots = rule === "lexcc" || rule === "adams"
      ? input.ballots.map((ballot) => ({ ...ballot, sequence: undefined }))
      : input.ballots;
    return { input: { candidates, ballots }, options: { rule, k, include, exclude } };
  });

export function caseOf({ input, options }) {
  const election = createElection(input);
  return { election, ids: input.candidates, options, scoresOf: scorer(election, options.rule) };
}
