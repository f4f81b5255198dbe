// One count of Equal Shares without a completion, as the raising of the shares tries them, and
// whether its ties could have changed the course of the raising.

import type { Steps } from "../../solvers/stepwise.ts";
import type { Count, Leaders } from "../rounds/count.ts";
import { compareFractions, type Key } from "../rounds/criterion.ts";

export interface Trial {
  /** It is over. It has a `stop` if it would overspend. */
  readonly count: Count;
  /** Whether a round was tied. */
  readonly tied: boolean;
  /** Whether breaking a tie otherwise might have led to another verdict. */
  readonly tieMatters: boolean;
}

export interface TrialTerms {
  newCount(): Count;
  /** Whether a round's leaders are known for certain. By default they always are. */
  isDecided?(leaders: Leaders): boolean;
  /** If present, the ties are followed to see if they change this. Otherwise any tie may. */
  verdictOn?(count: Count): string;
}

/**
 * A tie whose candidates did not all go on to win with that same key, so their order can matter.
 */
interface OpenTie {
  readonly round: number;
  readonly classes: readonly number[];
}

/** Gives nothing if some round is not decided. */
export function* runTrial(terms: TrialTerms): Steps<Trial | undefined> {
  const own = yield* countWith(terms, []);
  if (!own) return undefined;
  const { count, tied } = own, verdict = terms.verdictOn?.(count);
  if (verdict === undefined) return { count, tied, tieMatters: own.openTies.length > 0 };
  for (let next, untried = [own]; (next = untried.pop());) {
    for (const { round, classes } of next.openTies) {
      const before = next.count.steps.slice(0, round).map(({ clones }) => clones);
      for (const clones of classes.slice(1)) {
        const other = yield* countWith(terms, [...before, clones]);
        if (!other) return undefined;
        if (terms.verdictOn!(other.count) !== verdict) return { count, tied, tieMatters: true };
        untried.push(other);
      }
    }
  }
  return { count, tied, tieMatters: false };
}

/** A count whose first rounds go to the `chosen` classes, with its open ties after those. */
function* countWith(
  { newCount, isDecided }: TrialTerms,
  chosen: readonly number[],
): Steps<{ count: Count; tied: boolean; openTies: OpenTie[] } | undefined> {
  const count = newCount(), openTies: OpenTie[] = [];
  let tied = false;
  // The latest tied rounds, their key, and how many of the tied have yet to win.
  let run: { ties: OpenTie[]; key: Key; waiting: number } | undefined;
  for (let leaders; (leaders = yield* count.leaders());) {
    if (isDecided?.(leaders) === false) return undefined;
    const { classes, key } = leaders, size = count.sizeOf(classes), round = count.steps.length;
    const goesOn = run && size === run.waiting && compareFractions(key, run.key) === 0;
    const ties = goesOn ? run!.ties : [];
    if (run && !goesOn) openTies.push(...run.ties);
    if (classes.length > 1 && round >= chosen.length) ties.push({ round, classes });
    run = size > 1 ? { ties, key, waiting: size - 1 } : undefined;
    tied ||= size > 1;
    count.step(chosen[round] ?? classes[0], leaders);
  }
  if (run) openTies.push(...run.ties);
  return { count, tied, openTies };
}
