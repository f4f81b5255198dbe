// From the name of a rule, and the options that vary it, to the rule.

import type { Election } from "../election/election.ts";
import { asOption, OptionError } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { type Numeric, Rational } from "../election/rational.ts";
import { parseSequence } from "../election/sequence.ts";
import { quote } from "../election/words.ts";
import {
  type Definition,
  FAMILIES,
  NAMED,
  type PlainRule,
  sequentialForm,
  thiele,
  worth,
} from "./definitions.ts";
import { officialRuleOf } from "./official.ts";
import type { OfficialRule, Rule, RuleSettings } from "./rule.ts";
import { hasSettings, type SettingChoices, settingsTakenBy, withSettings } from "./settings.ts";

/** A voting rule, by name or as a sequence. Give one of the two at most. */
export interface RuleChoice extends SettingChoices {
  /**
   * `pav` (the default), `cc`, `av`, `slav`, `sav`, or `geomB` and `coverageL` with a number for
   * the capital, as in `geom2`; any of those after `seq` or `revseq`, as in `seqpav`; `lexcc`,
   * `adams`, `seqphragmen`, `equal-shares`, `equal-shares-with-av-completion` or
   * `equal-shares-with-increment-completion`; `monroe`, `greedy-monroe`, `minimaxav`,
   * `lexminimaxav`, `maximin-support`, `eph` or `gjcr`. Under a budget the default is
   * `equal-shares`, and there are also `greedy`, `greedy-no-skip`, and `official` for the rule that
   * the file names.
   */
  readonly rule?: string;
  /** What a voter gains from their first, second, ... winner. Zeros follow it. It may not rise. */
  readonly sequence?: readonly Numeric[];
}

/** abcvoting's other names for the same rules. */
const SYNONYMS: Readonly<Record<string, string>> = {
  "rule-x": "equal-shares",
  "equal-shares-with-seqphragmen-completion": "equal-shares",
};

const PLAIN_NAMES = [
  ...Object.keys(NAMED).filter((name) => "points" in NAMED[name]),
  ...Object.keys(FAMILIES),
];
const SEQUENTIAL_NAMES = ["seq", "revseq"].flatMap((way) => PLAIN_NAMES.map((name) => way + name));
const OTHER_NAMES = Object.keys(NAMED)
  .filter((name) => !PLAIN_NAMES.includes(name) && !SEQUENTIAL_NAMES.includes(name));
const ALL_NAMES = [...PLAIN_NAMES, ...SEQUENTIAL_NAMES, ...OTHER_NAMES];
const GREEDY_NAMES = OTHER_NAMES.filter((name) => NAMED[name].method === "greedy");

/** The names of the rules for a committee, with a capital where a number goes. */
export const RULE_NAMES: readonly string[] = ALL_NAMES.filter((name) =>
  !GREEDY_NAMES.includes(name)
);

/** Every name, in a phrase. */
export const RULES_IN_BRIEF: string =
  `${PLAIN_NAMES.join(", ")}, where a capital stands for a number, as in geom2; ` +
  `any of those after seq or revseq, as in seqpav; ${OTHER_NAMES.join(", ")}`;

const CACHED_RULES = 64;
const knownRules = new Map<string, NamedRule>();

type NamedRule = Definition & Pick<Rule, "name">;

/** The rule that the options ask for. `official` is only a name here: see `ruleFor`. */
export function ruleOf(choice: RuleChoice, underBudget: boolean = false): Rule {
  const rule = plainRuleOf(choice, underBudget);
  if (!underBudget) return hasSettings(choice) ? withSettings(rule, choice, false) : rule;
  if (!rule.underBudget) {
    const instead = rule.method === "sequential"
      ? message`${option("rule", rule.name.replace("rev", ""))}`
      : message`${option("rule", "equal-shares")} with ${option("completion", "add1")}`;
    const hint = rule.method === "reference"
      ? message`pass ${option("k")} without ${option("budget")}, or choose another rule`
      : message`the nearest is ${instead}`;
    throw new OptionError(
      message`${rule.name} fills seats, and has no definition under a budget; ${hint}`,
    );
  }
  const summary = rule.underBudget === true ? rule.summary : rule.underBudget;
  const scoreNote = rule.scoreNote?.replace("committee's", "funded projects'");
  return withSettings({ ...rule, summary, scoreNote }, choice, true);
}

/** The rule to count an election by. Here `official` becomes the rule that the election names. */
export function ruleFor(election: Election, choice: RuleChoice, underBudget: boolean): Rule {
  const rule = ruleOf(choice, underBudget);
  if (rule.name !== "official") return rule;
  const officialRule = officialRuleOf(election);
  if (underBudget) return standingFor(officialRule);
  throw new OptionError(
    message`the official rule spends a budget, but this count fills seats; pass ${
      option("budget", "file")
    }`,
  );
}

function standingFor(officialRule: OfficialRule): Rule {
  const rule = ruleOf({ rule: officialRule.rule, completion: officialRule.completion }, true);
  return { ...rule, name: "official", settings: { ...rule.settings, officialRule } };
}

/** The choice without the settings that its rule has no use for, where they serve several rules. */
export function withoutIdleSettings(choice: RuleChoice, underBudget: boolean): RuleChoice {
  return { ...choice, ...settingsTakenBy(plainRuleOf(choice, underBudget), choice, underBudget) };
}

/** Whether the rule reads the candidates' points, so that it can count rankings as they are. */
export function goesByPoints({ rule }: RuleChoice): boolean {
  return GREEDY_NAMES.includes(String(rule).trim().toLowerCase());
}

function plainRuleOf({ rule: name, sequence }: RuleChoice, underBudget: boolean): NamedRule {
  if (sequence !== undefined) {
    if (name !== undefined) throw new OptionError("give a rule or a sequence, but not both");
    return customRule(sequence);
  }
  let rule = knownRules.get(name ??= underBudget ? "equal-shares" : "pav");
  if (!rule) {
    if (knownRules.size === CACHED_RULES) knownRules.clear();
    knownRules.set(name, rule = namedRule(name));
  }
  return rule;
}

function namedRule(given: string): NamedRule {
  const typed = String(given).trim().toLowerCase();
  const name = Object.hasOwn(SYNONYMS, typed) ? SYNONYMS[typed] : typed;
  const entry = entryFor(name);
  if (entry) return { name, ...entry };
  const [, reverse, rest] = /^(rev)?seq(.+)$/.exec(name) ?? [], base = rest && entryFor(rest);
  if (base && "points" in base) return { name, ...sequentialForm(base, reverse ? "drop" : "add") };
  if (base && base.method === "tiers") {
    throw new OptionError(
      `${rest} ranks committees by several scores, and so has no sequential form`,
    );
  }
  throw new OptionError(`unknown rule ${quote(given)}; expected one of ${RULES_IN_BRIEF}`);
}

function entryFor(name: string): Definition | PlainRule | undefined {
  if (Object.hasOwn(NAMED, name)) return NAMED[name];
  const [, stem, number] = /^([a-z]+)(\d[\d./]*)$/.exec(name) ?? [];
  const family = Object.keys(FAMILIES).find((each) => each.slice(0, -1) === stem);
  return family ? FAMILIES[family](asOption(name, () => Rational.from(number))) : undefined;
}

function customRule(given: readonly Numeric[]): NamedRule {
  const custom = asOption("sequence", () => parseSequence(given));
  if (given.length === 0) throw new OptionError("a sequence needs at least one term");
  const points = worth(custom.length ? `${custom.join(", ")} and then 0` : "0");
  const rule = thiele("Custom Thiele Rule", points, (length) => custom.slice(0, length));
  return { name: "custom", ...rule, custom };
}

/** The fields by which a result, or the options that led to it, tell their rule. */
type RuleRecord = RuleChoice & Pick<RuleSettings, "officialRule"> & {
  readonly funding?: unknown;
  readonly budget?: unknown;
  readonly committee?: unknown;
};

/** The rule that a result, or the options that led to it, name. */
export function ruleOfResult(record: RuleRecord): Rule {
  if (record.officialRule) return standingFor(record.officialRule);
  // In a result, `budget` is the money of a committee count, in seats.
  const underBudget = (record.committee ? record.funding : record.budget) !== undefined;
  const choice = record.rule === "custom" && record.sequence
    ? { sequence: [...record.sequence, 0] }
    : record;
  return ruleOf(choice, underBudget);
}

/** A rule in words. */
export interface RuleDescription {
  /** The name that results give it. */
  readonly name: string;
  /** Its full name. */
  readonly title: string;
  /** How it chooses, in plain words. */
  readonly summary: string;
}

/**
 * Puts a rule into words. It takes the options of `solve` or `check`, or their result.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { describeRule } from "@thiele/core";
 *
 * assert.equal(describeRule({ rule: "av" }).summary, "The candidates with the most approvals win.");
 * ```
 */
export function describeRule(
  choice: RuleChoice & { readonly budget?: Numeric } = {},
): RuleDescription {
  const { name, title, summary } = ruleOfResult(choice);
  return { name, title, summary };
}

/**
 * Every rule for a committee, or for a budget, as a menu needs them. Each `name` is a value for the
 * option `rule`. A family that takes a number, such as `geomB`, is listed once, with 2. The default
 * comes first.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { listRules } from "@thiele/core";
 *
 * const names = listRules().map((rule) => rule.name);
 * assert.equal(names[0], "pav");
 * assert.ok(names.includes("seqgeom2") && names.includes("equal-shares"));
 * ```
 */
export function listRules(kind: "committee" | "budget" = "committee"): RuleDescription[] {
  const withNumber = (name: string): string => name.replace(/[A-Z]$/, "2");
  if (kind !== "budget") return RULE_NAMES.map((name) => describeRule({ rule: withNumber(name) }));
  return [...new Set(["equal-shares", ...GREEDY_NAMES, ...ALL_NAMES.map(withNumber)])]
    .filter((rule) => !rule.startsWith("equal-shares-") && namedRule(rule).underBudget)
    .map((rule) => describeRule({ rule, budget: "file" }));
}
