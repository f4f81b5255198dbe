// Elections that strain the search's arithmetic. Each has a contested part, small enough for brute
// force: `{ m, k, ballots }`, with ballots of `{ approves, weight }` by candidate index.

import { Random } from "../../src/generate/random.ts";

const upTo = (end, from = 0) => Array.from({ length: end - from }, (_, i) => from + i);

/** `voters` ballots of `sizes[0]` to `sizes[1]` candidates. With `skew`, the first are popular. */
export function randomPart(seed, { m, k, voters, sizes, weight = (_voter) => 1, skew = 1 }) {
  const random = new Random(seed);
  const ballots = upTo(voters).map((v) => {
    const approves = new Set(), size = sizes[0] + random.below(sizes[1] - sizes[0] + 1);
    while (approves.size < size) approves.add(Math.floor(m * random.fraction() ** skew));
    return { approves: [...approves], weight: weight(v) };
  });
  return { m, k, ballots };
}

/** Under CC, a search in order of support meets `steps` pairs in turn, each better by one voter. */
export function staircase(steps) {
  const stairs = upTo(steps), [b, p, q, x, y] = upTo(steps + 5, steps);
  const ballots = [
    ...[p, q].flatMap((top) => [
      { approves: [...stairs, top], weight: 2 * steps },
      { approves: [b, top], weight: steps },
      { approves: [top], weight: 2 },
    ]),
    ...stairs.flatMap((i) => [
      { approves: [...stairs.slice(0, i + 1), b, i % 2 ? p : q], weight: 2 },
      { approves: [...stairs.slice(i + 1), i % 2 ? p : q], weight: 1 },
    ]),
    ...[x, y].map((c) => ({ approves: [c], weight: steps })),
  ];
  return { m: steps + 5, k: 2, ballots };
}

/** A ring on which every turn of a committee ties with it, unless `weight` tells voters apart. */
export function ring({ m, k, offsets, weight = (_voter) => 1 }) {
  const ballots = upTo(m).map((c) => ({
    approves: offsets.map((offset) => (c + offset) % m),
    weight: weight(c),
  }));
  return { m, k, ballots };
}

/** Gives the first `count` candidates a twin each. */
export function withClones({ m, k, ballots }, count) {
  const twinned = (approves) => approves.flatMap((c) => c < count ? [c, m + c] : [c]);
  return {
    m: m + count,
    k,
    ballots: ballots.map((b) => ({ ...b, approves: twinned(b.approves) })),
  };
}

/**
 * The input for `createElection`. Each of `sure` more candidates has a voter to themself, and those
 * voters weigh `total` together. If that is enough, they win under every rule.
 */
export function inputOf({ m, ballots }, sure = 0, total = 0n) {
  const names = upTo(sure).map((s) => `sure${s}`);
  return {
    candidates: [...upTo(m).map((c) => `c${c}`), ...names],
    ballots: [
      ...ballots.map(({ approves, ...rest }) => ({
        approves: approves.map((c) => `c${c}`),
        ...rest,
      })),
      ...names.map((name, s) => ({
        approves: [name],
        weight: total / BigInt(sure) + (s === 0 ? total % BigInt(sure) : 0n),
      })),
    ],
  };
}

export const weightOfPart = ({ ballots }) =>
  ballots.reduce((sum, { weight }) => sum + BigInt(weight), 0n);
