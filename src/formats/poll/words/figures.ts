// Headings above figures that are no votes: costs, totals, weights and other quantities.

import { fold } from "./folding.ts";

/** Words for a cost, the surer ones first. */
export const COST_WORDS = [
  /\b(costs?|price|kosten|preis|couts?|prix|costes?|costos?|precio|custo|preco|prezzo|koszty?|cena|prijs|kostnad|pris|koltseg|naklady)\b|kosten\b|стоимость|费用|費用/,
  /\b(amount|budget|estimated?|requested|funding|value|betrag|montant|importe|presupuesto|importo|valor|orcamento|kwota|wartosc|bedrag|belopp)\b|сумма|金額|金额/,
];

const TALLY_WORDS =
  /%|^(percent\w*|porcentaje|pourcentage|pro[zc]ent|share|rank|place|position|responses?|supporters?|points|score|tally|n)\b|\b(votes|ballots|approvals|supports|count|total|stimmen|voix|votos|voti|głosy|głosow|stemmen)\b/;

/** A heading's words, also where a program wrote it as `budget_amount` or `paperBallots`. */
export function wordsIn(heading: string): string {
  return fold(heading.slice(0, 200).replace(/([a-z])(?=[A-Z])|[_/.-]/g, "$1 "));
}

export function namesCost(heading: string): boolean {
  const words = wordsIn(heading);
  return !/\bid\b|\?$/.test(words) && COST_WORDS.some((pattern) => pattern.test(words));
}

export function namesTally(heading: string): boolean {
  return TALLY_WORDS.test(wordsIn(heading));
}

/** The most approvals that a heading allows: "Vote For 2", or "Choose up to three". */
export function limitIn(heading: string): number | undefined {
  const [, count] =
    /\b(?:number of winners |vote for[ =:]+(?:up to |not? more than )?|(?:choose|pick|select|tick|check|mark) (?:up to|at most|not? more than|a maximum of|max\.?) )([1-9]\d{0,5}|one|two|three|four|five|six)\b/i
      .exec(heading) ?? [];
  if (count === undefined) return undefined;
  return Number(count) ||
    ["one", "two", "three", "four", "five", "six"].indexOf(count.toLowerCase()) + 1;
}

export const WEIGHT_WORDS =
  /weigh|share|stake|power|holding|balance|units|proxies|entitle|gewicht|anteil|poids|tantieme|\bparts?\b/;
export const GRADE_WORDS = /(^|[^a-z])(score|grade|rate|rating|rank)/i;
export const QUANTITY_WORDS =
  /\b(age|alter|edad|year|score|total|sum|points|duration|seconds|progress|zip|postcode)\b|latitude|longitude/;
