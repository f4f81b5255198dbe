// Builds the steps of a proof that no committee is better than the claimed one, and that none ties
// with it against the claim. It is a depth-first branch and bound that knows the optimum, and keeps
// the same stack as the checker.

import { InputError } from "../election/errors.ts";
import type { Steps } from "../solvers/stepwise.ts";
import { boundOf } from "../verify/bound.ts";
import type { ElectionClaim } from "../verify/claim.ts";
import { CERTIFICATE_LIMITS, type CertificateStep } from "../verify/format.ts";
import { rootOf, type Subproblem } from "../verify/subproblem.ts";
import {
  cloneLabelsOf,
  expectClonesAlike,
  granularitiesOf,
  narrow,
  pricingIn,
  split,
} from "../verify/tree.ts";
import { dearestProject, firstUndecided, likelyWinner } from "./branching.ts";
import { stepsForBrokenLimit, stepsForCommittee } from "./closing.ts";
import { withLargerMultiplier, withNextCriterion } from "./multipliers.ts";
import { attempt, type Task } from "./prices/bounding.ts";

const TOO_MANY_DIGITS = new RegExp(`\\D\\d{${CERTIFICATE_LIMITS.digits + 1}}`);
/** So many steps without prices take about as long as a round of the search for prices. */
const CHEAP_STEPS_PER_YIELD = 64;

/** The proof would pass a limit of the format. That says nothing against the claim. */
export class ProofTooLarge extends InputError {}

export class Prover {
  readonly steps: CertificateStep[] = [];
  /** How much is done, from 0 to 1, if each branch halves the work. */
  share = 0;
  readonly #claim: ElectionClaim;
  readonly #granularities: readonly bigint[];
  #cloneLabels: Int32Array | undefined;
  #bytes = 0;

  constructor(claim: ElectionClaim) {
    this.#claim = claim;
    this.#granularities = granularitiesOf(claim);
  }

  /** Throws an `InputError` if it meets a committee that refutes the claim. */
  *prove(): Steps<void> {
    const open = rootOf(this.#claim)
      .map((subproblem): Task => ({ subproblem, multipliers: [1n], depth: 0 }));
    for (let task, count = 1; (task = open.pop()); count++) {
      const cheap = this.#withInheritedPrices(task);
      const rest = cheap ?? this.#closeAtOnce(task) ?? (yield* this.#boundOrBranch(task));
      if (rest.length === 0) this.share += 2 ** -task.depth;
      open.push(...rest);
      if (!cheap || count % CHEAP_STEPS_PER_YIELD === 0) yield;
    }
  }

  #add(step: CertificateStep): void {
    const { bytes, digits, entries } = CERTIFICATE_LIMITS, text = JSON.stringify(step);
    // In the file a comma and a line break follow each step, and it is up to four entries.
    this.#bytes += text.length + 2;
    if (this.#bytes > bytes || 4 * this.steps.push(step) > entries) {
      const limit = this.#bytes > bytes ? `${bytes / 2 ** 20} MiB` : `${entries / 4} steps`;
      throw new ProofTooLarge(`the proof would be larger than the limit of ${limit}`);
    }
    if (TOO_MANY_DIGITS.test(text)) {
      throw new ProofTooLarge(`the proof would need numbers of over ${digits} digits`);
    }
  }

  /** Goes on with the prices of the last bound, where those close the task or are meant to. */
  #withInheritedPrices(task: Task): Task[] | undefined {
    const claim = this.#claim, { subproblem, keepsPrices } = task, { pricing, free } = subproblem;
    if (!pricing) return undefined;
    const bound = boundOf(claim, subproblem, pricing);
    const [left] = narrow(claim, this.#granularities, subproblem, pricing, bound);
    if (left && (!keepsPrices || free.length === 0)) return undefined;
    if (left?.free.length === free.length) return this.#branch(task, dearestProject(claim, bound));
    this.#add({});
    return left ? [this.#continued(task, left)] : [];
  }

  #closeAtOnce({ subproblem, multipliers }: Task): Task[] | undefined {
    const claim = this.#claim;
    const steps = stepsForBrokenLimit(claim, subproblem, multipliers) ??
      (subproblem.free.length === 0 ? stepsForCommittee(claim, subproblem) : undefined);
    if (!steps) return undefined;
    let rest = [subproblem];
    for (const step of steps) {
      rest = narrow(claim, this.#granularities, rest[0], pricingIn(claim, rest[0], step));
      this.#add(step);
    }
    if (rest.length > 0) throw new Error("the steps that should close a subproblem do not");
    return [];
  }

  *#boundOrBranch(task: Task, mayRetry: boolean = true): Steps<Task[]> {
    const claim = this.#claim, { subproblem, multipliers } = task;
    const { step, rest, keepsPrices, onlyTies, influences, end } = yield* attempt(
      claim,
      this.#granularities,
      task,
    );
    if (step) {
      this.#add(step);
      return rest.map((left) => this.#continued({ ...task, start: end(), keepsPrices }, left));
    }
    const start = end();
    const larger = mayRetry && subproblem.settled > 0 &&
      withLargerMultiplier(claim, this.#granularities, multipliers, start.shares);
    if (larger) return yield* this.#boundOrBranch({ ...task, multipliers: larger, start }, false);
    // No prices can tell tied committees apart, but their places in the tie order can.
    const inOrder = onlyTies && claim.tie === "first"
      ? firstUndecided(claim, subproblem)
      : undefined;
    const candidate = inOrder ?? likelyWinner(subproblem, this.#clones(), start.shares, influences);
    return this.#branch({ ...task, start }, candidate);
  }

  /** The task for what a bound has left. */
  #continued(task: Task, subproblem: Subproblem): Task {
    if (subproblem.settled === task.subproblem.settled) return { ...task, subproblem };
    return { ...task, subproblem, multipliers: withNextCriterion(task.multipliers) };
  }

  #branch(task: Task, candidate: number): Task[] {
    this.#add({ branch: this.#claim.ids[candidate] });
    const halves = split(this.#claim, this.#clones(), task.subproblem, candidate);
    const depth = task.depth + halves.length - 1;
    return halves.map((subproblem) => ({ ...task, subproblem, depth }));
  }

  #clones(): Int32Array {
    if (this.#cloneLabels) return this.#cloneLabels;
    this.#cloneLabels = cloneLabelsOf(this.#claim);
    if (this.#claim.tie === "unique") expectClonesAlike(this.#claim, this.#cloneLabels);
    return this.#cloneLabels;
  }
}
