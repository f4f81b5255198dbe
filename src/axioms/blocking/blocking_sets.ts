// Branch and bound for a blocking set: some candidates T, and voters who deserve |T| seats and each
// approve as many of T as they need. PJR, EJR, FJR and the core differ in what a voter needs.
//
// If any set blocks, then a smallest one does, so the search may skip sets that cannot be smallest.
// That gives two pruning rules. First, each member of a smallest set is needed by voters who weigh
// at least a seat's quota, since otherwise the other members would block without it. Second, the
// branch that bars c also bars every candidate whose voters all approve c, since the branch that
// seats c has already tried each such set with c in that candidate's place.

import type { Steps } from "../../solvers/stepwise.ts";
import { BARRED, type Fixing, OPEN, SEATED } from "../../structure/restrict.ts";
import type { Audit } from "../audit.ts";
import { PriceBound } from "./price_bound.ts";
import {
  dominatedBy,
  narrow,
  type Residual,
  satisfiedAlong,
  type Scale,
  scaleOf,
  supportIn,
  wholeResidual,
} from "./residual.ts";

export interface BlockingQuery<Found> {
  /** How many of T a voter with so many winners needs, or Infinity if they take no part. */
  need(utility: number): number;
  /** No smaller set can block. */
  readonly leastSeats: number;
  readonly mostSeats: number;
  /** Decides exactly whether a set blocks. If it accepts one, it must accept any that dominates it. */
  accept(candidates: number[]): Steps<Found | undefined>;
}

/** How many members a set may have, those already chosen included. */
interface Sizes {
  least: number;
  most: number;
}

/** The sets of these sizes that obey the decisions about the parent's free candidates. */
interface Node extends Readonly<Sizes> {
  readonly parent: Residual;
  readonly decisions: Fixing;
  /** The parent's fractional solution, from which the bound starts. */
  readonly shares: readonly number[];
}

interface Ranking {
  /** The free candidates, from the highest income down. */
  readonly order: readonly number[];
  /** For each size of set, how far the bound lies above the quota. */
  readonly slack: readonly number[];
}

/** The bound gets a few rounds, and more while it falls fast enough to prune the node soon. */
const LEAST_ROUNDS = 2, MOST_ROUNDS = 100, PATIENCE = 2;

/** Tries the queries in turn. */
export function* findBlockingSet<Found>(
  audit: Audit,
  queries: Iterable<BlockingQuery<Found>>,
): Steps<Found | undefined> {
  const scale = scaleOf(audit), { utilities, candidateCount } = audit.profile;
  for (const query of queries) {
    const open: Node[] = [{
      parent: wholeResidual(audit, scale, Array.from(utilities, query.need)),
      decisions: new Int8Array(candidateCount),
      shares: new Array(candidateCount).fill(query.mostSeats / candidateCount),
      least: query.leastSeats,
      most: query.mostSeats,
    }];
    for (let node; (node = open.pop());) {
      const found = yield* expand(node, scale, query, open);
      if (found) return found;
    }
  }
}

/** Finds a blocking set, or prunes the node, or adds to `open` the nodes that replace it. */
function* expand<Found>(
  node: Node,
  scale: Scale,
  { accept }: BlockingQuery<Found>,
  open: Node[],
): Steps<Found | undefined> {
  yield;
  const residual = narrow(node.parent, node.decisions, node.most), { quotas } = scale;
  const { chosen, candidates, secured } = residual, taken = chosen.length;
  if (taken > node.most) return;
  const found = taken >= node.least && secured >= quotas[taken] && (yield* accept([...chosen]));
  if (found) return found;

  const everyone = residual.weights.reduce((sum, weight) => sum + weight, secured);
  const sizes: Sizes = {
    least: Math.max(node.least, taken + 1),
    most: Math.min(node.most, taken + candidates.length),
  };
  while (sizes.most >= sizes.least && quotas[sizes.most] > everyone) sizes.most--;
  if (sizes.most < sizes.least) return;
  const shares = node.shares.filter((_, c) => node.decisions[c] === OPEN);
  const branch = (decisions: Fixing, part?: Partial<Sizes>): undefined =>
    void open.push({ parent: residual, decisions, shares, ...sizes, ...part });
  const unneeded = barUnneeded(residual, scale, sizes);
  if (unneeded.includes(BARRED)) return branch(unneeded);

  const bound = new PriceBound(residual, shares);
  const ranking = yield* tighten(bound, scale, taken, sizes);
  if (!ranking) return;
  const highest = ranking.order.slice(0, sizes.most - taken);
  for (const [count, weight] of satisfiedAlong(residual, highest).entries()) {
    if (taken + count < sizes.least || weight < quotas[taken + count]) continue;
    const found = yield* accept([...chosen, ...highest.slice(0, count).map((c) => candidates[c])]);
    if (found) return found;
  }

  const decisions = fixByIncome(bound, ranking, taken, sizes);
  if (sizes.most < node.most || decisions.some((each) => each !== OPEN)) return branch(decisions);
  if (sizes.least < sizes.most) {
    const middle = sizes.least + sizes.most >> 1;
    branch(decisions, { least: middle + 1 });
    return branch(decisions, { most: middle });
  }
  const pivot = shares.reduce((best, share, c) => share > shares[best] ? c : best, 0);
  const without = decisions.slice();
  for (const c of dominatedBy(residual, pivot)) without[c] = BARRED;
  decisions[pivot] = SEATED;
  branch(without);
  branch(decisions);
}

/** Bars those whom too few of the remaining voters approve. */
function barUnneeded(residual: Residual, { seatCost, quotas }: Scale, sizes: Sizes): Fixing {
  const { candidates, chosen, needs, secured } = residual;
  const needEverySeat = needs.every((need) => need >= sizes.most - chosen.length);
  const enough = Math.max(seatCost, 1, needEverySeat ? quotas[sizes.least] - secured : 0);
  return new Int8Array(candidates.length)
    .map((_, c) => supportIn(residual, c) < enough ? BARRED : OPEN);
}

/** Improves the bound, and narrows the sizes to those that it allows, unless it allows none. */
function* tighten(
  bound: PriceBound,
  { quotas, seatCost }: Scale,
  taken: number,
  sizes: Sizes,
): Steps<Ranking | undefined> {
  const excesses: number[] = [];
  for (let round = 0;; round++) {
    bound.improve(sizes.least - taken, sizes.most - taken, seatCost);
    const order = bound.byIncome(), slack = new Array<number>(sizes.most + 1).fill(-1);
    for (let size = taken + 1, weight = bound.base; size <= sizes.most; size++) {
      weight += bound.incomes[order[size - taken - 1]];
      if (size >= sizes.least) slack[size] = weight - quotas[size];
    }
    const excess = excesses[round] = slack.reduce((a, b) => Math.max(a, b));
    if (excess < 0) return;
    sizes.least = slack.findIndex((each) => each >= 0);
    sizes.most = slack.findLastIndex((each) => each >= 0);
    const isSlow = round >= LEAST_ROUNDS && excess >= PATIENCE * (excesses[round >> 1] - excess);
    if (isSlow || round === MOST_ROUNDS) return { order, slack };
    yield;
  }
}

/** Decides each candidate for whom the opposite choice would put the bound below every quota. */
function fixByIncome(
  { incomes }: PriceBound,
  { order, slack }: Ranking,
  taken: number,
  { least, most }: Sizes,
): Fixing {
  const decisions = new Int8Array(order.length);
  order.forEach((c, place) => {
    let canJoin = false, canStayOut = false;
    for (let size = least; size <= most; size++) {
      const count = size - taken, last = incomes[order[count - 1]];
      const next = count < order.length ? incomes[order[count]] : -Infinity;
      canJoin ||= slack[size] >= (place < count ? 0 : last - incomes[c]);
      canStayOut ||= slack[size] >= (place < count ? incomes[c] - next : 0);
    }
    decisions[c] = !canJoin ? BARRED : !canStayOut ? SEATED : OPEN;
  });
  return decisions;
}

/** Makes an `accept` from a function that is quick enough not to pause. */
export function atOnce<Found>(
  judge: (candidates: number[]) => Found | undefined,
): BlockingQuery<Found>["accept"] {
  return function* (candidates) {
    yield;
    return judge(candidates);
  };
}
