// Builds the steps of a proof that no committee is better than the claimed one: a depth-first
// branch and bound that knows the optimum. Every step goes through the checker's own functions.

import { ratio } from "../election/integers.ts";
import { boundOf, type Ledger, ledgerOf, type Subproblem, subproblemOf } from "../verify/bound.ts";
import type { CertificateStep } from "../verify/certificate.ts";
import { type Claim, demand, FREE, SEATED, wholeScores } from "../verify/claim.ts";
import { evaluate, granulesOf, narrow, split } from "../verify/tree.ts";
import { exactPrices, type PriceList, roundPrices, stepOf } from "./price_list.ts";
import { PriceSearch, T } from "./price_search.ts";
import { recentre, type Relaxation, relaxationOf } from "./relaxation.ts";

export const STATS = { iterations: 0, nodes: 0, refinements: 0 };
/** A subproblem that is still to be ruled out, with where the search for its parent's prices ended. */
interface Task {
  readonly subproblem: Subproblem;
  readonly multipliers: readonly bigint[];
  /** Its part of the whole proof, if each branch halves that. */
  readonly share: number;
  readonly start?: Start;
  readonly tries?: number;
}

interface Start {
  /** For each bloc and then each quota, in `unit`s of the ledger. */
  readonly prices: Float64Array;
  readonly unit: bigint;
  readonly shares: Float64Array;
  readonly step: number;
}

type Work<Result = void> = Generator<void, Result, void>;

const NOISE = 1e-11;
const MOST_REFINEMENTS = 40;

export class Prover {
  readonly steps: CertificateStep[] = [];
  /** About how long the steps are as text. */
  bytes = 0;
  readonly #claim: Claim;
  readonly #ids: readonly string[];
  readonly #granules: readonly bigint[];
  readonly #open: Task[];
  #current: Task | undefined;

  constructor(claim: Claim, ids: readonly string[]) {
    this.#claim = claim;
    this.#ids = ids;
    this.#granules = granulesOf(claim);
    this.#open = [{
      subproblem: subproblemOf(claim, claim.states, 0),
      multipliers: [1n],
      share: 1,
    }];
  }

  /** A rough measure, from 0 to 1, of how much is done. */
  get share(): number {
    return Math.max(
      0,
      this.#open.reduce((left, { share }) => left - share, 1 - (this.#current?.share ?? 0)),
    );
  }

  /** Yields every few milliseconds. Throws an `InputError` if it meets a better committee. */
  *prove(): Work {
    while ((this.#current = this.#open.pop())) {
      const task = this.#current;
      if (this.#closeByQuota(task)) continue;
      if (task.subproblem.free.length === 0) this.#closeCommittee(task.subproblem);
      else yield* this.#bound(task);
      yield;
    }
  }

  #add(step: CertificateStep): void {
    this.steps.push(step);
    this.bytes += JSON.stringify(step).length;
  }

  /** Where a quota plainly cannot be met, a price for it above the whole bound closes the task. */
  #closeByQuota({ subproblem, multipliers }: Task): boolean {
    const claim = this.#claim, { states, free, seats } = subproblem;
    const signs = claim.quotas.map(({ members, min, max }) => {
      const held = members.filter((c) => states[c] === SEATED).length;
      const inside = members.filter((c) => states[c] === FREE).length;
      if (held + Math.min(inside, seats) < min) return 1n;
      return held + Math.max(0, seats - (free.length - inside)) > max ? -1n : 0n;
    });
    if (signs.every((sign) => sign === 0n)) return false;
    const ledger = ledgerOf(claim, subproblem, multipliers), zeros = ledger.priced.map(() => 0n);
    const { most } = boundOf(claim, subproblem, ledger, [...zeros, ...signs.map(() => 0n)], 1n);
    const price = most / claim.denominator + 1n;
    const counts = [...zeros, ...signs.map((sign) => sign * price)];
    this.#close(subproblem, stepOf({ counts, exponent: 0 }, multipliers));
    return true;
  }

  /** A single committee ties by one criterion after another, until it loses or none is left. */
  #closeCommittee(subproblem: Subproblem): void {
    const claim = this.#claim, scores = wholeScores(claim, subproblem.states);
    const differs = scores.findIndex((score, j) => score !== claim.scores[j]);
    if (differs >= 0 && scores[differs] > claim.scores[differs]) {
      const better = this.#ids.filter((_, c) => subproblem.states[c] === SEATED);
      demand(false, `the committee is not the best: ${better.join(", ")} would beat it`);
    }
    const decisive = differs < 0 ? scores.length - 1 : differs;
    const prices = { counts: claim.quotas.map(() => 0n), exponent: 0 };
    const only = (j: number, ties: number): bigint[] =>
      Array.from({ length: ties + 1 }, (_, i) => i === j ? 1n : 0n);
    let { ties } = subproblem;
    for (; ties < decisive; ties++) this.#add(stepOf(prices, only(ties, ties)));
    this.#add(stepOf(prices, only(decisive, ties)));
  }

  #close(subproblem: Subproblem, step: CertificateStep): void {
    const claim = this.#claim;
    const rest = narrow(claim, this.#granules, subproblem, evaluate(claim, subproblem, step));
    if (rest.length > 0) throw new Error("a step that should close a subproblem does not");
    this.#add(step);
  }

  /** Closes the task, or shrinks it, or else branches. */
  *#bound(task: Task): Work {
    STATS.nodes++;
    const claim = this.#claim, { subproblem, multipliers } = task, { ties, free } = subproblem;
    const ledger = ledgerOf(claim, subproblem, multipliers);
    const granule = multipliers[ties] * this.#granules[ties];
    const goal = multipliers.reduce((sum, by, j) => sum + by * claim.scores[j], granule);
    const plain = relaxationOf(claim, subproblem, ledger, goal);
    const first = this.#searchOf(task, ledger, plain);
    let search = first, centre: PriceList | undefined;
    for (let refinements = 0; refinements < MOST_REFINEMENTS; refinements++) {
      const { unit: [top, parts], offset } = search.program;
      const lead = ties < claim.criteria - 1 ? ratio(granule * parts, top) : 0;
      const noise = NOISE * (Math.abs(offset) + 1);
      if (!(yield* converge(search, lead, noise, task.share === 1))) break;
      const spare = search.gap + lead;
      const allowance = spare < 0
        ? -0.9 * spare
        : search.gap < 0
        ? Math.min(-0.9 * search.gap, spare / 10)
        : spare / 10;
      centre = roundPrices(search, Math.max(allowance, noise / 100), claim.denominator, centre);
      const { prices, scale } = exactPrices(centre, claim.denominator);
      const bound = { ...boundOf(claim, subproblem, ledger, prices, scale), multipliers, scale };
      const [rest] = narrow(claim, this.#granules, subproblem, bound);
      if (!rest || rest.ties > ties || rest.free.length < free.length) {
        this.#add(stepOf(centre, multipliers));
        if (!rest) return;
        const start = this.#startOf(task, ledger, first);
        this.#open.push({
          ...task,
          subproblem: rest,
          start,
          multipliers: rest.ties > ties
            ? [...multipliers.map((by, j) => j === ties ? by * BigInt(T.mu ?? 8) : by), 1n]
            : multipliers,
        });
        return;
      }
      if (Math.abs(search.gap) > noise || ratio(granule * parts, top) > 100 * noise) break;
      STATS.refinements++;
      const gap = bound.most - scale * (goal - granule);
      const program = recentre(plain, claim, subproblem, ledger, prices, bound, gap);
      const recentred = { ...program, offset: program.offset - ratio(granule * scale, gap) };
      search = new PriceSearch(recentred, new Float64Array(prices.length), search.shares, {
        widest: 1,
      });
    }
    const start = this.#startOf(task, ledger, first);
    if (ties > 0) {
      const better = this.#adjust(task, first);
      if (better) {
        this.#open.push({ ...task, multipliers: better, start, tries: (task.tries ?? 0) + 1 });
        return;
      }
    }
    const c = free[chooseBranch(first)];
    this.#add({ branch: this.#ids[c] });
    for (const half of split(claim, subproblem, c)) {
      this.#open.push({ subproblem: half, multipliers, share: task.share / 2, start });
    }
  }

  #adjust(
    { subproblem: { states, free, ties }, multipliers, tries = 0 }: Task,
    search: PriceSearch,
  ) {
    if (tries >= (T.tries ?? 2)) return undefined;
    const { blocs, scores } = this.#claim,
      shares = Float64Array.from(states, (s) => Number(s === SEATED));
    free.forEach((c, i) => shares[c] = search.shares[i]);
    const totals = new Float64Array(ties), unit = scores[0] || 1n;
    for (const { approves, weight, terms } of blocs) {
      const held = approves.reduce((sum, c) => sum + shares[c], 0);
      for (let j = 0; j < ties; j++) {
        for (let i = 0; i < held && terms[j][i]; i++) {
          totals[j] += ratio(weight * terms[j][i], unit) * Math.min(1, held - i);
        }
      }
    }
    const next = multipliers.map((by, j) => {
      if (j === ties) return by;
      const excess = (totals[j] - ratio(scores[j], unit)) / ratio(this.#granules[j], unit);
      return excess < -(T.tol ?? 0.05) ? by * 3n : excess > (T.tol ?? 0.05) ? (by + 1n) / 2n : by;
    });
    return next.some((by, j) => by !== multipliers[j]) ? next : undefined;
  }

  /** The search starts where the parent's ended, and at first from the claimed committee. */
  #searchOf(
    { subproblem: { free }, start, share }: Task,
    { priced }: Ledger,
    program: Relaxation,
  ): PriceSearch {
    const { committee, blocs } = this.#claim;
    const { starts, members, levels, weights, firstSlopes, slopes, unit } = program;
    const shares = Float64Array.from(free, (c) => start?.shares[c] ?? Number(committee.has(c)));
    const prices = new Float64Array(levels.length), factor = start ? ratio(start.unit, unit[0]) : 0;
    for (let row = 0; row < prices.length; row++) {
      if (start) {
        const price = factor *
          start.prices[priced[row]?.bloc ?? blocs.length + row - priced.length];
        prices[row] = row < priced.length
          ? Math.min(price || 0, weights[row])
          : Number.isFinite(price)
          ? price
          : 0;
      } else if (row < priced.length) {
        let held = 0;
        for (let i = starts[row]; i < starts[row + 1]; i++) held += shares[members[i]];
        const slope = (level: number): number =>
          slopes[firstSlopes[row] + Math.max(0, Math.min(level, levels[row] - 1))];
        prices[row] = weights[row] * (slope(held - 1) + slope(held)) / 2;
      }
    }
    return new PriceSearch(program, prices, shares, {
      step: start?.step,
      balance: share === 1 ? T.balance : T.deep ?? 0.35,
    });
  }

  #startOf({ subproblem: { states, free } }: Task, { priced }: Ledger, search: PriceSearch): Start {
    const { blocs, quotas } = this.#claim, shares = new Float64Array(states.length);
    const prices = new Float64Array(blocs.length + quotas.length);
    search.bestPrices.forEach((price, row) =>
      prices[priced[row]?.bloc ?? blocs.length + row - priced.length] = price
    );
    free.forEach((c, i) => shares[c] = search.shares[i]);
    return { prices, shares, unit: search.program.unit[0], step: search.step };
  }
}

/** Returns whether the prices are worth a step. */
function* converge(
  search: PriceSearch,
  lead: number,
  noise: number,
  isRoot: boolean,
): Work<boolean> {
  const free = search.shares.length, round = T.round ?? 8;
  let pace = Infinity, last = Infinity, reached = 0;
  for (;;) {
    for (let i = 0; i < round && !(search.gap + lead < -noise && i > 1); i++) {
      search.iterate();
      STATS.iterations++;
    }
    yield;
    const { gap, iterations } = search, spare = gap + lead;
    if (spare < -noise || Math.abs(gap) <= noise) return true;
    const fixed = search.countFixed(spare);
    if (fixed === free) return true;
    if (gap < 0 && iterations >= 2 * (reached ||= iterations)) return true;
    if (last < Infinity) {
      pace = pace === Infinity
        ? last - gap
        : (pace * (T.keep ?? 0.7) + (last - gap) * (1 - (T.keep ?? 0.7)));
    }
    last = gap;
    if (gap < 0) continue;
    const hopeless = search.floor() > noise &&
      search.program.blocCount === search.bestPrices.length;
    const ahead = hopeless ? T.hopeless ?? 3 : isRoot ? T.root ?? 200 : T.ahead ?? 30;
    if (pace * ahead < gap || iterations > (T.most ?? 3000)) return fixed >= (T.fix ?? 0.2) * free;
  }
}

function chooseBranch({ shares, loads }: PriceSearch): number {
  let best = 0, most = -1;
  shares.forEach((share, c) => {
    const merit = loads[c] *
      (T.br === 1
        ? share + 0.1
        : T.br === 2
        ? (share + 0.01) * (1.2 - share)
        : share * (1 - share) + 1e-3 * share + 1e-6);
    if (merit > most) [best, most] = [c, merit];
  });
  return best;
}
