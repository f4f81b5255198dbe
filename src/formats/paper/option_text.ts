// A cost within an option's own text, as forms show it to voters: `Playground (£12,000)`.

import { amountsIn } from "../../election/money.ts";

/**
 * The option's name and its cost, if the text has just one amount with a currency. An amount within
 * a sentence stays in the name.
 */
export function splitCost(option: string): { name: string; text: string } | undefined {
  const amounts = /\d/.test(option) ? amountsIn(option) : [];
  if (amounts.length !== 1) return undefined;
  const [text] = amounts, at = option.indexOf(text);
  const before = option.slice(0, at), after = option.slice(at + text.length);
  // To take "€50 mil" for €50 would be wrong, and it is a thousand or a million by the language.
  if (
    /^ ?(mil|mill?e|mila|millon\w*|milh\S+|bn|billion|mrd|lakhs?|crores?|万|千)(?![a-z])/i.test(
      after,
    )
  ) return undefined;
  const isBracketed = /[([] ?$/.test(before) && /^ ?[)\]]/.test(after);
  const name = isBracketed
    ? `${before.replace(/ ?[([] ?$/, "")}${after.replace(/^ ?[)\]]/, "")}`
    : after === ""
    ? before.replace(/[-–—:,|=]? ?$/, "")
    : before === ""
    ? after.replace(/^ ?[-–—:,|]?/, "")
    : option;
  return { name: name.trim() || option, text };
}
