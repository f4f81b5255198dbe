// From costs as they were typed to exact amounts, wherever they stood.

import { InputError, quote } from "../../election/errors.ts";
import { currencyIn, type DecimalMark, exactDecimal, parseAmounts } from "../../election/money.ts";
import { Rational } from "../../election/rational.ts";
import { Unsettled } from "../doubt.ts";

export interface TypedCost {
  readonly name: string;
  readonly text: string;
  readonly line?: number;
}

export interface Costs {
  /** Undefined for each that cannot be read. */
  readonly amounts: readonly (Rational | undefined)[];
  readonly currency?: string;
  /** About the first that cannot be read. */
  readonly fault?: InputError;
}

/** A heading such as `Cost (k€)` or `Cost (£000)` gives the amounts in these units. */
const UNITS: readonly [RegExp, bigint][] = [
  [
    /\bthousands?\b|\btys\b|\btsd\b|\bk ?\p{Sc}|\p{Sc} ?k\b|\b[kt](eur|usd|gbp|chf|pln|sek|kr)\b|\bt€|\b(tausend|milliers|miles de|migliaia)\b|\(k\)|(?<!\d)000s?\b/iu,
    1000n,
  ],
  [
    /\bmillion(s|en|es)?\b|\b(mn?kr|meur|msek|millones)\b|\bmln\b|\bmio\b|\bm ?\p{Sc}|\p{Sc} ?m\b/iu,
    1000000n,
  ],
];

export function readCosts(
  costs: readonly TypedCost[],
  { decimalMark, heading = "", file }: {
    decimalMark?: DecimalMark;
    heading?: string;
    file?: string;
  },
): Costs {
  const { amounts, currency, fault } = parseAmounts(costs.map(({ text }) => text), decimalMark);
  const unit = new Rational(UNITS.find(([words]) => words.test(heading))?.[1] ?? 1n);
  const read = {
    amounts: amounts.map((amount) => amount?.multiply(unit)),
    currency: currency ?? currencyIn(heading),
  };
  if (!fault) return read;
  const { name, line } = costs[fault.index], text = `the cost of ${quote(name)} ${fault.problem}`;
  if (!fault.readings) return { ...read, fault: new InputError(text, { file, line }) };
  const remedies = fault.readings.map(({ mark, amount }) => ({
    options: { decimalMark: mark },
    effect: `to read it as ${exactDecimal(amount)}`,
  }));
  return { ...read, fault: new Unsettled({ text, file, line, remedies }) };
}
