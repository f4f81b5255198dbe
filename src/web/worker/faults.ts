// Turns an error into the words that the page shows.

import { describeRule, InputError, listRules } from "../../../mod.ts";
import { capitalised } from "../../election/words.ts";
import type { Fault } from "../protocol.ts";

/** The page knows rules by their titles only. `rule` is named if the error does not name it. */
export function faultOf(error: unknown, rule?: string): Fault {
  if (!(error instanceof InputError)) return [`The page has run into a fault of its own: ${error}`];
  const place = [error.file, error.line && `line ${error.line}`].filter(Boolean).join(", ");
  const [first, ...rest] = typeof error.parts[0] === "string" ? error.parts : ["", ...error.parts];
  const text = first as string, [name] = text.split(" ", 1);
  const isNamed = [...listRules(), ...listRules("budget")].some((each) => each.name === name);
  const opening = isNamed
    ? titleOf(name) + text.slice(name.length)
    : [rule && titleOf(rule), place, text].filter(Boolean).join(": ");
  const last = rest.at(-1) ?? text, isClosed = typeof last === "string" && /[.?!]$/.test(last);
  return [place ? opening : capitalised(opening), ...rest, isClosed ? "" : "."];
}

/** Without its completion, which the error may not be about. */
export function titleOf(rule: string): string {
  const { title } = describeRule({ rule });
  return rule === "equal-shares" ? title.replace(/ with .*/, "") : title;
}
