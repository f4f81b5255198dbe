// The rule `official`: the rule that a Pabulib file names, as one of ours.

import type { Election } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { quote, shortened } from "../election/words.ts";
import type { OfficialRule } from "./rule.ts";

type Meaning = Omit<OfficialRule, "stated" | "threshold">;

const PLAIN_SHARES: Meaning = { rule: "equal-shares", completion: "none" };
const RAISED_SHARES: Meaning = { rule: "equal-shares", completion: "add1" };

/** Pabulib's names for the rules that it defines. */
const MEANINGS: ReadonlyMap<string, Meaning> = new Map([
  ["greedy", { rule: "greedy" }],
  ["greedy-threshold", { rule: "greedy" }],
  ["greedy-exclusive", { rule: "greedy", ignoresExclusions: true }],
  ["greedy-no-skip", { rule: "greedy-no-skip" }],
  ["equalshares", PLAIN_SHARES],
  ["equalshares-comparison", { ...PLAIN_SHARES, comparesWithGreedy: true }],
  ["equalshares/add1", RAISED_SHARES],
  ["equalshares/add1-comparison", { ...RAISED_SHARES, comparesWithGreedy: true }],
]);

const LONGEST_COMMENT = 1000;

/** Throws an `InputError` unless the election names a rule that is defined. */
export function officialRuleOf({ official = {} }: Election): OfficialRule {
  const { rule: stated, comment, threshold } = official;
  const meaning = MEANINGS.get(stated?.trim().toLowerCase() ?? "");
  const choose = message`choose one, such as ${option("rule", "greedy")}`;
  if (!stated || !meaning) {
    const fault = stated
      ? `the election's rule is ${quote(stated)}, which has no definition to count by`
      : "the election does not name its official rule";
    const remark = comment
      ? `. Its comment says: ${JSON.stringify(shortened(comment, LONGEST_COMMENT))}`
      : "";
    throw new InputError(message`${fault}; ${choose}${remark}`);
  }
  if (!threshold && stated.trim().toLowerCase() === "greedy-threshold") {
    throw new InputError(
      message`the election's rule is greedy-threshold, but it states no threshold; ${choose}, with ${
        option("threshold")
      }`,
    );
  }
  return { stated, ...meaning, ...threshold && { threshold } };
}
