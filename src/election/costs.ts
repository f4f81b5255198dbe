// The costs and the budget of an election, for a count that needs them. A committee needs neither,
// so a reader keeps what is wrong with them, and the error is raised here.

import type { DeferredFault, Election } from "./election.ts";
import { InputError, quote } from "./errors.ts";
import { message, option } from "./message.ts";
import { areOneCurrency, currencyIn, parseAmounts } from "./money.ts";
import type { Rational } from "./rational.ts";

/** Each candidate's cost. */
export function costsOf({ candidates, faults }: Election): Rational[] {
  const lacking = candidates.find(({ cost }) => !cost);
  if (!lacking) return candidates.map(({ cost }) => cost!);
  if (faults?.costs) throw errorOf(faults.costs);
  throw new InputError(
    message`a budget needs the cost of every project, but ${quote(lacking.name)} has none: pass ${
      option("costs")
    } with a sheet that has a row for each project, with its name and its cost`,
  );
}

/** Whether the input has a budget, even one that cannot be read. */
export function statesBudget({ budget, faults }: Election): boolean {
  return (budget ?? faults?.budget) !== undefined;
}

/** The budget that the input states, if it states one. */
export function statedBudgetOf({ budget, faults }: Election): Rational | undefined {
  if (!budget && faults?.budget) throw errorOf(faults.budget);
  return budget;
}

/**
 * Gives the currency of a typed budget to costs that have none. If they have one, it must agree.
 */
export function withCurrencyOf(election: Election, budget: string | undefined): Election {
  const { currency } = election, typed = budget && parseAmounts([budget]).currency;
  if (!typed) return election;
  if (!currency) return { ...election, currency: typed };
  if (currencyIn(currency) !== currency || areOneCurrency(currency, typed)) return election;
  throw new InputError(`the budget is in ${typed}, but the costs are in ${currency}`);
}

/** The same ballots as an election of `k` seats, without its money. */
export function asCommitteeElection(election: Election, k: number): Election {
  const { voters, source, table, isSynthetic } = election;
  const candidates = election.candidates.map(({ id, name }) => ({ id, name }));
  return { candidates, voters, k, source, table, isSynthetic };
}

export function deferred({ parts, file, line }: InputError, inFile?: string): DeferredFault {
  return { parts, file: file ?? inFile, line };
}

export function errorOf(fault: DeferredFault): InputError {
  return new InputError(fault, fault);
}
