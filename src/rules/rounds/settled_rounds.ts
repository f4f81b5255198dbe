// Finds rounds whose ties cannot matter, since the same candidates step in them in any case.

import type { Count, Leaders } from "./count.ts";
import { compareFractions, type Cost, type Criterion } from "./criterion.ts";

/** How many rounds, from this one, lead to the same winners however their ties are broken. */
export function settledRounds(count: Count, leaders: Leaders): number {
  const { criterion, classes } = leaders;
  if (classes.length > count.roundsLeft) return 0;
  if (!criterion.dependsOnOrder) return closedBatch(count, leaders);
  return supportedThatFit(count) || certainFinish(count, criterion);
}

/**
 * Suppose that each candidate of a set, even with all the rest gone first, costs strictly less than
 * every outsider does now. Costs only rise, so the set takes the next rounds. It starts as the
 * leaders, and takes in outsiders until that holds or it no longer fits.
 */
function closedBatch(count: Count, { criterion, cost }: Leaders): number {
  for (let size = 0, worst = cost;;) {
    const batch = stepsUpTo(count, criterion, worst);
    if (!batch) return 0;
    const steps = [...batch].flatMap(([clones, length]) =>
      Array.from({ length }, (_, others) => count.nextOf(clones, others))
    );
    if (steps.length === size) return count.limits?.allows(steps, []) === false ? 0 : size;
    size = steps.length;

    for (const c of steps) criterion.step(c, cost);
    for (const clones of batch.keys()) {
      const c = count.nextOf(clones);
      criterion.undo(c);
      const last = criterion.cost(c, criterion.bound(c, -Infinity))!;
      criterion.step(c, cost);
      if (compareFractions(last, worst) > 0) worst = last;
    }
    for (const c of steps) criterion.undo(c);
  }
}

/**
 * How many steps each class could take at no more than `most`, were it alone to step. Nothing, if
 * they outnumber the rounds left.
 */
function stepsUpTo(
  count: Count,
  criterion: Criterion,
  most: Cost,
): Map<number, number> | undefined {
  const isWithin = (c: number): boolean => {
    const bound = criterion.bound(c, -Infinity);
    return bound <= most.ceiling && compareFractions(criterion.cost(c, bound)!, most) <= 0;
  };
  const batch = new Map<number, number>();
  let room = count.roundsLeft;
  for (let clones = 0; clones < count.classes.length; clones++) {
    if (count.bounds[clones] > most.ceiling) continue;
    const c = count.nextOf(clones), reach = Math.min(count.waiting[clones], room + 1);
    let steps = 0;
    while (steps < reach && isWithin(c)) if (++steps < reach) criterion.step(c, most);
    for (let i = Math.min(steps, reach - 1); i > 0; i--) criterion.undo(c);
    if ((room -= steps) < 0) return undefined;
    if (steps > 0) batch.set(clones, steps);
  }
  return batch;
}

/**
 * Under Phragmén's rule and Equal Shares, all who have supporters are seated before any who has
 * none. Their number, if they fit.
 */
function supportedThatFit(count: Count): number {
  const { starts } = count.supporters;
  const supported = count.classes.reduce(
    (size, [c], clones) => starts[c + 1] > starts[c] ? size + count.waiting[clones] : size,
    0,
  );
  return supported <= count.roundsLeft ? supported : 0;
}

/**
 * The rounds left, if the cheapest classes just fill them, and each has enough supporters whom it
 * shares with none of the rest to come before every outsider.
 */
function certainFinish(count: Count, criterion: Criterion): number {
  if (!criterion.seatsBefore) return 0;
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
