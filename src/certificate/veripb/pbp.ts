// Translates a certificate that has passed the checker into a proof for VeriPB, in format 3.0.
//
// Each bound becomes a sum of the model's constraints, with the prices as factors. That sum is true
// of every committee. Under the assumptions of a subproblem, VeriPB's unit propagation fixes the same
// candidates from it as the checker does. So a closed subproblem becomes one short clause: not all
// of the candidates whom its branches seated can be seated.
// It proves the best score. What the certificate proves about ties is left out.

import type { Election } from "../../election/election.ts";
import { InputError } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { boundOf, combine, pricingAt, reducedScoreOf } from "../../verify/bound.ts";
import { claimOf, type ElectionClaim } from "../../verify/claim.ts";
import { FREE, SEATED } from "../../verify/conditions.ts";
import type { Certificate, CertificateStep } from "../../verify/format.ts";
import { type Pricing, rootOf, type Subproblem } from "../../verify/subproblem.ts";
import { cloneLabelsOf, granularitiesOf, narrow, pricingIn, split } from "../../verify/tree.ts";
import { modelOf, type PseudoBooleanModel, seatOf } from "./opb.ts";

/** An entry of the checker's stack. It has no subproblem if it is plainly empty. */
interface StackEntry {
  readonly subproblem?: Subproblem;
  /** The candidates whom branches have seated. */
  readonly assumed: readonly number[];
  /** The constraints derived since the last of those branches. */
  readonly derived: number[];
  /** The same for the entry that goes on without that candidate. */
  readonly outer?: number[];
  /** The constraint of the last prices on the way here. */
  readonly priced?: PricedConstraint;
}

/** The sum of the score, the blocs and the limits, before the seats or the budget are added. */
interface PricedConstraint {
  readonly row: number;
  readonly pricing: Pricing;
}

export function veripbOf(
  election: Election,
  certificate: Certificate,
): { model: string; proof: string } {
  const { rule, k, steps = [] } = certificate, claim = claimOf(election, certificate);
  const granularities = granularitiesOf(claim), cloneLabels = cloneLabelsOf(claim);
  const size = claim.budget ? `a budget of ${certificate.budget}` : `k = ${k}`;
  const model = modelOf(claim, granularities, `The rule ${rule} with ${size}`);
  const log = new ProofLog(model.constraintCount);
  const improvement = log.derive(`soli ${model.solution}`);
  const criterionRows = claim.criteria > 1 ? model.criterionRows : [improvement];
  const indexOf = ({ branch }: CertificateStep): number => claim.indicesOf([branch!], "it")[0];
  const branched = new Set(steps.filter((step) => step.branch !== undefined).map(indexOf));
  for (const label of new Set([...branched].map((c) => cloneLabels[c]))) {
    orderClones(
      log,
      claim.order.filter((c) => cloneLabels[c] === label && claim.states[c] === FREE),
    );
  }

  const open: StackEntry[] = [
    { subproblem: rootOf(claim)[0], assumed: [], derived: [] },
  ];
  for (const step of steps) {
    const entry = open.pop()!, top = entry.subproblem!;
    if (step.branch === undefined) {
      const pricing = pricingIn(claim, top, step);
      let { priced } = entry;
      if (pricing !== top.pricing) {
        const weighed = pricing.multipliers
          .map((by, j): Term => [criterionRows[j], by * granularities[j] * pricing.scale]);
        priced = derivePriced(log, claim, model, top, pricing, weighed);
        entry.derived.push(priced.row);
      }
      entry.derived.push(...deriveBound(log, claim, model, top, pricing, priced!));
      open.push({ ...entry, priced, subproblem: narrow(claim, granularities, top, pricing)[0] });
    } else {
      const c = indexOf(step), halves = split(claim, cloneLabels, top, c);
      open.push({ ...entry, subproblem: halves.find(({ states }) => states[c] !== SEATED) }, {
        subproblem: halves.find(({ states }) => states[c] === SEATED),
        assumed: [...entry.assumed, c],
        derived: [],
        outer: entry.derived,
        priced: entry.priced,
      });
    }
    while (open.length > 0 && !open.at(-1)!.subproblem) {
      const { assumed, derived, outer } = open.pop()!;
      const denial = log.derive(`rup ${assumed.map((c) => `1 ~${seatOf(c)} `).join("")}>= 1`);
      outer?.push(denial);
      if (outer && derived.length > 0) log.write(`del id ${derived.join(" ")}`);
    }
  }
  log.write("output NONE");
  log.write(`conclusion BOUNDS ${model.optimum} ${model.optimum}`);
  log.write("end pseudo-Boolean proof");
  return { model: model.text, proof: log.text() };
}

/** In this order of pairs, swapping two clones keeps every constraint before theirs true. */
function orderClones(log: ProofLog, clones: readonly number[]): void {
  const names = clones.map(seatOf);
  names.forEach((a, i) => {
    for (const b of names.slice(i + 1)) {
      log.derive(`red 1 ${a} 1 ~${b} >= 1 : ${a} -> ${b} ${b} -> ${a}`);
    }
  });
}

/** A constraint's number, and its factor. */
type Term = readonly [row: number, factor: bigint];

/** A range's "at least" if the factor is positive, and otherwise its "at most". */
const ranged = (row: number, factor: bigint): Term =>
  factor < 0n ? [row + 1, -factor] : [row, factor];

function derivePriced(
  log: ProofLog,
  claim: ElectionClaim,
  { levels, limitRows }: PseudoBooleanModel,
  top: Subproblem,
  { multipliers, scale, prices: listed }: Pricing,
  criteria: readonly Term[],
): PricedConstraint {
  const { blocs, seats: k } = claim,
    reduced = reducedScoreOf(claim, top, multipliers),
    { priced } = reduced;
  // The sum covers all of a bloc's gains, and not only those that are open in this subproblem. So its
  // price is clamped to the open gains, which never raises the bound. A bloc that needs no price
  // takes its next gain as one.
  const prices = listed.map((price, i) => {
    if (i >= priced.length) return price;
    const { bloc, terms, held, end } = priced[i], factor = blocs[bloc].weight * scale;
    const [least, most] = [factor * terms[end - 1], factor * terms[held]];
    return price < least ? least : price > most ? most : price;
  });
  const given = new Map(priced.map(({ bloc }, i) => [bloc, prices[i]]));
  const blocTerms = blocs.map(({ approves, weight, terms }, b): Term => {
    const held = approves.filter((c) => top.states[c] === SEATED).length;
    if (held === Math.min(approves.length, k)) return [b + 1, 0n];
    const [next] = combine(terms.map((each) => [each[held]]), multipliers);
    return [b + 1, given.get(b) ?? weight * scale * next];
  });
  const limitTerms = limitRows.map((row, q) => ranged(row, prices[priced.length + q]));
  // Under a budget many steps reuse this constraint, so the gains' variables are weakened away.
  const row = log.sum([...criteria, ...blocTerms, ...limitTerms], claim.budget && levels);
  return { row, pricing: pricingAt(claim, top, reduced, prices, scale) };
}

/** The constraints that fix who must be seated, and who must be barred. */
function deriveBound(
  log: ProofLog,
  claim: ElectionClaim,
  { capacityRow }: PseudoBooleanModel,
  top: Subproblem,
  listed: Pricing,
  { row, pricing }: PricedConstraint,
): number[] {
  if (claim.budget) {
    const { parts, rate } = boundOf(claim, top, listed);
    return [log.sum([[row, parts], ranged(capacityRow, -rate)])];
  }
  const { ranking } = boundOf(claim, top, pricing);
  const rates = [top.seats - 1, top.seats].map((rank) => pricing.values[ranking[rank]] ?? 0n);
  return [...new Set(rates)].map((rate) => log.sum([[row, 1n], ranged(capacityRow, -rate)]));
}

class ProofLog {
  readonly #lines = ["pseudo-Boolean proof version 3.0"];
  #bytes = 0;
  #constraintCount: number;

  constructor(constraintCount: number) {
    this.#constraintCount = constraintCount;
    this.write(`f ${constraintCount}`);
  }

  write(rule: string): void {
    if ((this.#bytes += rule.length) > LIMITS.fileBytes) {
      const limit = `${LIMITS.fileBytes / 2 ** 20} MiB`;
      throw new InputError(`the certificate holds, but its proof for VeriPB would pass ${limit}`);
    }
    this.#lines.push(`${rule} ;`);
  }

  /** Writes a rule that adds a constraint, and returns the number of that. */
  derive(rule: string): number {
    this.write(rule);
    return ++this.#constraintCount;
  }

  /** The sum of the terms, weakened by the `dropped` variables. */
  sum(terms: readonly Term[], dropped: readonly string[] = []): number {
    const [first = "1", ...rest] = terms.filter(([, factor]) => factor > 0n)
      .map(([row, factor]) => `${row} ${factor} *`);
    const operations = [...rest.map((term) => `${term} +`), ...dropped.map((name) => `${name} w`)];
    return this.derive(["pol", first, ...operations].join(" "));
  }

  text(): string {
    return `${this.#lines.join("\n")}\n`;
  }
}
