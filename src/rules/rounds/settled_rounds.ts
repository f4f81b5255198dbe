// Finds rounds whose ties cannot matter, since the same candidates step in them in any case.

import type { Steps } from "../../solvers/stepwise.ts";
import type { Count, Leaders } from "./count.ts";
import { compareFractions, type Criterion, type Key, keyOf } from "./criterion.ts";

/** How many rounds, from this one, lead to the same winners however their ties are broken. */
export function* settledRounds(count: Count, leaders: Leaders): Steps<number> {
  const { criterion, classes } = leaders;
  if (classes.length > count.roundsLeft) return 0;
  if (!criterion.dependsOnOrder) return yield* closedBatch(count, leaders);
  // Without a completion, the order of the steps can decide who is left without a key.
  if (!criterion.completion) return 0;
  return supportedThatFit(count) || certainFinish(count, criterion);
}

/**
 * Suppose that each candidate of a set, even with all the rest gone first, has a lower key than
 * every outsider has now. Keys only rise, so the set takes the next rounds. It starts as the
 * leaders, and takes in outsiders until that holds or it no longer fits.
 */
function* closedBatch(count: Count, { criterion, key }: Leaders): Steps<number> {
  for (let size = 0, worst = key;;) {
    const batch = yield* stepsUpTo(count, criterion, worst);
    if (!batch) return 0;
    if (batch.length === size) return count.limits?.allows(batch, []) === false ? 0 : size;
    size = batch.length;
    for (const c of batch) criterion.step(c, key);
    let last: Key | undefined = key;
    for (let i = 0; i < size && last; i++) {
      const c = batch[i];
      criterion.undo(c);
      last = yield* keyOf(criterion, c, criterion.bound(c, -Infinity));
      criterion.step(c, key);
      if (last && compareFractions(last, worst) > 0) worst = last;
      yield;
    }
    for (const c of batch) criterion.undo(c);
    if (!last) return 0;
  }
}

/**
 * The candidates who could step with a key of at most `most`, if only their own class stepped
 * before them. It gives nothing if they outnumber the rounds left.
 */
function* stepsUpTo(count: Count, criterion: Criterion, most: Key): Steps<number[] | undefined> {
  function* isWithin(c: number): Steps<boolean> {
    const bound = criterion.bound(c, -Infinity);
    if (bound > most.ceiling) return false;
    if (criterion.boundsAreExact) return true;
    yield;
    const key = yield* keyOf(criterion, c, bound);
    return key !== undefined && compareFractions(key, most) <= 0;
  }
  const batch: number[] = [];
  for (let clones = 0; clones < count.classes.length; clones++) {
    if (count.bounds[clones] > most.ceiling) continue;
    if (count.limits && isPassedOver(count, clones, criterion)) continue;
    const c = count.nextOf(clones);
    let steps = 0;
    while (yield* isWithin(c)) {
      if (batch.push(count.nextOf(clones, steps)) > count.roundsLeft) break;
      if (steps + 1 === count.waiting[clones]) break;
      criterion.step(c, most);
      steps++;
    }
    while (steps-- > 0) criterion.undo(c);
    if (batch.length > count.roundsLeft) return undefined;
  }
  return batch;
}

function isPassedOver(count: Count, clones: number, { stops }: Criterion): boolean {
  const obstacle = count.obstacleTo(clones);
  return obstacle !== undefined && !(obstacle === "money" && stops);
}

/**
 * Under Phragmén's rule and Equal Shares, all who have supporters are seated before any who has
 * none. This is their number if they all fit, and otherwise 0.
 */
function supportedThatFit(count: Count): number {
  const { starts } = count.supporters;
  const supported = count.waitingIn(
    [...count.classes.keys()].filter((clones) => {
      const [c] = count.classes[clones];
      return starts[c + 1] > starts[c];
    }),
  );
  if (supported.length > count.roundsLeft) return 0;
  return count.limits?.allows(supported, []) === false ? 0 : supported.length;
}

/**
 * The number of rounds left if their winners are certain, and otherwise 0. They are certain if the
 * classes with the lowest bounds fill those rounds exactly, and each would come before every other
 * candidate even without the supporters whom it shares with the rest of them.
 */
function certainFinish(count: Count, criterion: Criterion): number {
  if (!criterion.seatsBefore || count.limits) return 0;
  const { bounds, waiting, roundsLeft } = count;
  const order = Array.from(bounds.keys()).filter((clones) => bounds[clones] < Infinity)
    .sort((a, b) => bounds[a] - bounds[b]);
  let size = 0, taken = 0;
  while (size < roundsLeft) size += waiting[order[taken++]];
  if (size > roundsLeft) return 0;
  const winners = order.slice(0, taken), approved = new Int32Array(count.problem.voterCount);
  for (const clones of winners) for (const v of count.supportersOf(clones)) approved[v]++;
  const isCertain = winners.every((clones) => {
    const own = Array.from(count.supportersOf(clones)).filter((v) => approved[v] === 1);
    return criterion.seatsBefore!(own, waiting[clones], bounds[order[taken]]);
  });
  return isCertain ? roundsLeft : 0;
}
