// Why each loser of a count in rounds lost. It takes the rounds back, one at a time, to find the
// last in which there was room for each of them, and to see where their supporters' money went.

import { inLowestTerms } from "../../election/rational.ts";
import type { Steps } from "../../solvers/stepwise.ts";
import type { Draft } from "../decision.ts";
import type { Defeat, LastChance, OverLimit, Overtaken, Unaffordable } from "../defeat.ts";
import type { Model } from "../model.ts";
import type { Count, Skip, Step } from "./count.ts";
import { compareFractions, type Criterion, keyOf } from "./criterion.ts";
import { inCurrency } from "./funds.ts";
import { undivided } from "./per_cost.ts";

type Unnamed<T> = T extends unknown ? Draft<Omit<T, "candidate">> : never;

/** What is known of one class of losers. */
interface Loser {
  readonly clones: number;
  readonly members: readonly number[];
  /** Why the last criterion did not take them. */
  readonly ending: Unnamed<Overtaken | OverLimit>;
  /** Under Equal Shares, present if their supporters could not pay for them. */
  readonly shares?: Unnamed<Unaffordable>;
}

/**
 * The defeats, in the election's order. `count` must be over, and all its rounds are taken back.
 * `first` is the criterion that it began with.
 */
export function* defeatsIn(model: Model, count: Count, first: Criterion): Steps<Defeat[]> {
  const { contest: { election }, reduction: { candidates } } = model;
  const idOf = (c: number): string => election.candidates[candidates[c]].id;
  const skips = new Map(count.skipped.map((skip) => [skip.clones, skip]));
  const losers: Loser[] = [];
  for (let clones = 0; clones < count.classes.length; clones++) {
    if (count.waiting[clones] === 0) continue;
    const skip = skips.get(clones), ending = endingOf(model, count, clones, skip);
    // One whom Equal Shares itself passed over for a limit could be paid for at the time.
    const shares = skip?.criterion === first ? undefined : yield* sharesOf(count, clones, first);
    losers.push({ clones, members: count.waitingIn([clones]), ending, shares });
    yield;
  }

  const lastRound = count.steps.length;
  while (count.steps.length > 0) {
    const step = count.steps.at(-1)!, isStop = step === count.stop;
    count.undo();
    // The round that stopped a count is numbered after all that funded a project.
    const round = isStop ? lastRound : count.steps.length + 1;
    const rival = idOf(step.candidate);
    for (const { clones, ending, shares } of losers) {
      const [c] = count.classes[clones];
      if (shares && step.criterion === first) {
        const paid = yield* first.payments!.paidBy(c, step.candidate, undivided(step.key));
        const amount = yield* inLowestTerms(paid);
        if (amount.numerator > 0n) shares.paid.unshift({ candidate: rival, amount });
      } else if (ending.kind === "overtaken" && !ending.lastChance && hasRoom(count, clones)) {
        const standing = yield* standingIn(step, c);
        if (standing) ending.lastChance = { round, rival, ...standing };
      } else continue;
      yield;
    }
  }

  const defeats = ruledOut(model, count);
  for (const { members, ending, shares } of losers) {
    if (shares) shares.held = yield* inLowestTerms(first.payments!.heldFor(members[0]));
    for (const c of members) {
      const candidate = idOf(c), last = { ...ending, candidate };
      defeats[candidates[c]] = shares
        ? { ...shares, candidate, ...first.completion && { inCompletion: last } }
        : last;
    }
  }
  return defeats.filter((defeat) => defeat !== undefined);
}

/** By position in the election, those who took no part although the caller did not exclude them. */
function ruledOut({ contest, reduction }: Model, count: Count): (Defeat | undefined)[] {
  const reasons = new Map(contest.barred.map(({ candidate, reason }) => [candidate, reason]));
  const open = new Set(reduction.candidates);
  for (const c of count.classes.flat()) open.delete(reduction.candidates[c]);
  return contest.election.candidates.map(({ id }, c) => {
    const reason = open.has(c) ? "unapproved" : reasons.get(id);
    return reason && { kind: "ruled-out", candidate: id, reason };
  });
}

function endingOf(
  { contest: { budget } }: Model,
  count: Count,
  clones: number,
  skip: Skip | undefined,
): Loser["ending"] {
  // Once the seats are filled, the limits of a committee forbid any step, which explains nothing.
  const obstacle = skip?.obstacle ?? (budget && count.obstacleTo(clones));
  if (typeof obstacle === "object") return { kind: "limit", ...obstacle };
  if (!budget) return { kind: "overtaken", by: "seats" };
  if (!obstacle && !count.stop) return { kind: "limit", limit: "k" };
  const left = inCurrency(count.funds, skip?.left ?? count.moneyLeft);
  return { kind: "overtaken", by: obstacle ?? "stop", left };
}

/** No completion takes the voters' money, so `first` still knows what Equal Shares left them. */
function* sharesOf(count: Count, clones: number, first: Criterion): Steps<Loser["shares"]> {
  const money = first.payments?.heldFor(count.classes[clones][0]);
  const cost = inCurrency(count.funds, count.costOf(clones));
  if (!money || compareFractions(money, cost) >= 0) return undefined;
  const left = yield* inLowestTerms(money);
  return { kind: "unaffordable", held: left, paid: [], left, cost };
}

function hasRoom(count: Count, clones: number): boolean {
  return !count.stop && !count.obstacleTo(clones);
}

/** How a candidate stood in a round that has just been taken back, if they had a key in it. */
function* standingIn(
  { criterion, key }: Step,
  c: number,
): Steps<Omit<LastChance, "round" | "rival"> | undefined> {
  const own = yield* keyOf(criterion, c, criterion.bound(c, -Infinity));
  if (!own) return undefined;
  const toTie = criterion.keyToTie ? criterion.keyToTie(c, key) : key, { measure } = criterion;
  return {
    ...measure && { measure },
    value: yield* inLowestTerms(criterion.roundValue(own)),
    ...toTie && { needed: yield* inLowestTerms(criterion.roundValue(toTie)) },
  };
}
