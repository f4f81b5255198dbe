// Builds the steps of a proof that no committee is better than the claimed one: a depth-first
// branch and bound that knows the optimum, and keeps the same stack as the checker.

import { InputError } from "../election/errors.ts";
import type { Steps } from "../solvers/stepwise.ts";
import { boundOf, reducedScoreOf, type Subproblem, subproblemsOf } from "../verify/bound.ts";
import { type Certificate, CERTIFICATE_LIMITS, type CertificateStep } from "../verify/format.ts";
import { demand, type ElectionClaim, FREE, SEATED, wholeScores } from "../verify/claim.ts";
import { cloneLabelsOf, evaluate, granularitiesOf, narrow, split } from "../verify/tree.ts";
import { withHeavierCharge, withNextCriterion } from "./multipliers.ts";
import { attempt, type Task } from "./prices/bounding.ts";
import { stepOf } from "./prices/price_list.ts";

const TOO_MANY_DIGITS = new RegExp(`\\D\\d{${CERTIFICATE_LIMITS.digits + 1}}`);

export class Prover {
  readonly steps: CertificateStep[] = [];
  /** How much is done, from 0 to 1, if each branch halves the work. */
  share = 0;
  readonly #claim: ElectionClaim;
  readonly #ids: readonly string[];
  readonly #granularities: readonly bigint[];
  #cloneLabels: Int32Array | undefined;
  #bytes = 0;

  constructor(claim: ElectionClaim, ids: readonly string[]) {
    this.#claim = claim;
    this.#ids = ids;
    this.#granularities = granularitiesOf(claim);
  }

  /** Throws an `InputError` if it meets a better committee, or the proof grows too large. */
  *prove(): Steps<Pick<Certificate, "steps">> {
    const open = subproblemsOf(this.#claim, this.#claim.states, 0)
      .map((subproblem): Task => ({ subproblem, multipliers: [1n], depth: 0 }));
    for (let task; (task = open.pop());) {
      const isClosed = this.#closeByLimit(task) || this.#closeCommittee(task.subproblem);
      const rest = isClosed ? [] : yield* this.#boundOrBranch(task);
      if (rest.length === 0) this.share += 2 ** -task.depth;
      open.push(...rest);
      yield;
    }
    return { steps: this.steps };
  }

  #add(step: CertificateStep): void {
    const { bytes, digits } = CERTIFICATE_LIMITS, text = JSON.stringify(step);
    this.#bytes += text.length;
    demand(
      this.#bytes <= bytes,
      `the proof would be larger than the limit of ${bytes / 2 ** 20} MiB`,
    );
    demand(!TOO_MANY_DIGITS.test(text), `the proof would need numbers of over ${digits} digits`);
    this.steps.push(step);
  }

  *#boundOrBranch(task: Task, mayRetry: boolean = true): Steps<Task[]> {
    const claim = this.#claim, { subproblem, multipliers, depth } = task;
    const { step, rest, loads, end } = yield* attempt(claim, this.#granularities, task);
    if (step) {
      this.#add(step);
      return rest.map((left) => ({
        subproblem: left,
        multipliers: left.ties > subproblem.ties ? withNextCriterion(multipliers) : multipliers,
        depth,
        start: end(),
      }));
    }
    const start = end();
    const heavier = mayRetry && subproblem.ties > 0 &&
      withHeavierCharge(claim, this.#granularities, multipliers, start.shares);
    if (heavier) return yield* this.#boundOrBranch({ ...task, multipliers: heavier, start }, false);

    const cloneLabels = this.#cloneLabels ??= cloneLabelsOf(claim);
    const candidate = chooseBranch(subproblem, cloneLabels, start.shares, loads);
    this.#add({ branch: this.#ids[candidate] });
    const halves = split(claim, cloneLabels, subproblem, candidate),
      below = depth + halves.length - 1;
    return halves.map((half) => ({ subproblem: half, multipliers, depth: below, start }));
  }

  /** Where a limit plainly cannot be met, a price for it above the whole bound closes the task. */
  #closeByLimit({ subproblem, multipliers }: Task): boolean {
    const claim = this.#claim, { states, free, seats } = subproblem;
    const signs = claim.limits.map(({ members, min, max }) => {
      const held = members.filter((c) => states[c] === SEATED).length;
      const inside = members.filter((c) => states[c] === FREE).length;
      if (held + Math.min(inside, seats) < min) return 1n;
      return held + Math.max(0, seats - (free.length - inside)) > max ? -1n : 0n;
    });
    if (signs.every((sign) => sign === 0n)) return false;
    const reduced = reducedScoreOf(claim, subproblem, multipliers),
      zeros = reduced.priced.map(() => 0n);
    const { most } = boundOf(claim, subproblem, reduced, [...zeros, ...signs.map(() => 0n)], 1n);
    const counts = [...zeros, ...signs.map((sign) => sign * (most / claim.denominator + 1n))];
    this.#close(subproblem, [stepOf({ counts, exponent: 0 }, multipliers)]);
    return true;
  }

  /** A single committee ties by one criterion after another, until it loses or none is left. */
  #closeCommittee(subproblem: Subproblem): boolean {
    const claim = this.#claim, { states, free, ties } = subproblem;
    if (free.length > 0) return false;
    const scores = wholeScores(claim, states);
    const differs = scores.findIndex((score, j) => score !== claim.scores[j]);
    if (differs >= 0 && scores[differs] > claim.scores[differs]) {
      const better = this.#ids.filter((_, c) => states[c] === SEATED);
      throw new InputError(`the committee is not the best, since ${better.join(", ")} beats it`);
    }
    const decisive = differs < 0 ? scores.length - 1 : differs, steps: CertificateStep[] = [];
    const prices = { counts: claim.limits.map(() => 0n), exponent: 0 };
    for (let tied = ties; tied <= Math.max(ties, decisive); tied++) {
      const multipliers = new Array<bigint>(tied + 1).fill(0n);
      steps.push(stepOf(prices, multipliers.with(Math.min(tied, decisive), 1n)));
    }
    this.#close(subproblem, steps);
    return true;
  }

  #close(subproblem: Subproblem, steps: readonly CertificateStep[]): void {
    const claim = this.#claim;
    let rest = [subproblem];
    for (const step of steps) {
      rest = narrow(claim, this.#granularities, rest[0], evaluate(claim, rest[0], step));
      this.#add(step);
    }
    if (rest.length > 0) throw new Error("the steps that should close a subproblem do not");
  }
}

/**
 * A likely but not certain winner with many supporters. Clones pool their shares, and the one at
 * whom those run out stands for them all.
 */
function chooseBranch(
  { free }: Subproblem,
  cloneLabels: Int32Array,
  shares: Float64Array,
  loads: Float64Array,
): number {
  const clones = new Map<number, number[]>();
  free.forEach((c, i) => clones.get(cloneLabels[c])?.push(i) ?? clones.set(cloneLabels[c], [i]));
  let best = free[0], most = -1;
  for (const places of clones.values()) {
    const total = places.reduce((sum, i) => sum + shares[free[i]], 0);
    const whole = Math.max(Math.ceil(total - 1e-3) - 1, 0), share = total - whole;
    const merit = loads[places[0]] * (share + 0.01) * (1.2 - share);
    if (merit > most) [best, most] = [free[places[whole]], merit];
  }
  return best;
}
