// The options that vary a rule: its utility, and the completion of Equal Shares with its step.

import { asOption, OptionError } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { parseAmount } from "../election/money.ts";
import type { Numeric, Rational } from "../election/rational.ts";
import { capitalised, listed, quote } from "../election/words.ts";
import type { Completion, EqualSharesRule, Rule, RuleSettings, Utility } from "./rule.ts";

/** The options that vary a rule. A rule that has no use for one refuses it. */
export interface SettingChoices {
  /**
   * What a funded project is worth to a supporter. It is for `greedy`, `greedy-no-skip` and
   * `equal-shares`, where the default is `cost`, and for `av`, where it is `count`.
   */
  readonly utility?: Utility;
  /**
   * For `equal-shares`. The default is `add1u` under a budget, and otherwise `phragmen`.
   * `gjcr` takes `none`.
   */
  readonly completion?: Completion;
  /**
   * By how much `add1` and `add1u` raise each share. The default is 1. Where a share is below 10,
   * it is the largest power of ten that is at most a tenth of the share.
   */
  readonly step?: Numeric;
  /** Makes `add1` and `add1u` stop raising the shares as soon as no further project fits. */
  readonly untilExhaustive?: boolean;
}

const UTILITIES: readonly Utility[] = ["cost", "count"];

const RAISED = "the shares are raised a step at a time, until the next step would overspend";

/** Each completion's name in a title, and its clause for a committee and for a budget. */
const COMPLETIONS: Readonly<Record<EqualSharesRule["completion"], readonly string[]>> = {
  none: ["no", "any seats left stay empty", "any money left is not spent"],
  add1: ["add1", RAISED, RAISED],
  add1u: [
    "add1u",
    `${RAISED}, and any seats left go to the most approved`,
    `${RAISED}, and the greedy rule spends what is left`,
  ],
  greedy: ["AV", "any seats left go to the most approved", "the greedy rule spends what is left"],
  phragmen: [
    "Phragmén",
    "Phragmén's rule fills any seats left",
    "Phragmén's rule spends what is left",
  ],
  increment: [
    "increment",
    "the money is raised, a seat's worth at a time, until it fills the committee",
  ],
};

const COMPLETION_NAMES = Object.keys(COMPLETIONS).filter((name) => name !== "increment");

export function raisesShares(completion: EqualSharesRule["completion"]): boolean {
  return completion === "add1" || completion === "add1u";
}

export function hasSettings(choice: SettingChoices): boolean {
  const { utility, completion, step, untilExhaustive } = choice;
  return (utility ?? completion ?? step) !== undefined || Boolean(untilExhaustive);
}

/** The title and summary of Equal Shares for a committee. */
export function describeEqualShares(
  completion: EqualSharesRule["completion"],
): Pick<Rule, "title" | "summary"> {
  const [name, clause] = COMPLETIONS[completion];
  return {
    title: `Method of Equal Shares with ${name} completion`,
    summary: "The voters share the money for the seats equally, and buy one at a time the " +
      `candidate whose supporters need pay least each; ${clause}.`,
  };
}

/** Those of the choices that the rule takes, where one set of options serves several rules. */
export function settingsTakenBy(
  rule: Rule,
  choice: SettingChoices,
  underBudget: boolean,
): SettingChoices {
  const completion = completionOf(rule, choice, underBudget);
  const raises = completion !== undefined && raisesShares(completion);
  return {
    utility: rule.utility && rule.name !== "official" ? choice.utility : undefined,
    completion: rule.name === "equal-shares" || rule.method === "reference" && completion
      ? choice.completion
      : undefined,
    step: raises ? choice.step : undefined,
    untilExhaustive: raises ? choice.untilExhaustive : undefined,
  };
}

/** The rule as the choices vary it. It throws an `OptionError` for one that the rule cannot take. */
export function withSettings(rule: Rule, choice: SettingChoices, underBudget: boolean): Rule {
  expectOneOf("utility", choice.utility, UTILITIES);
  expectOneOf("completion", choice.completion, COMPLETION_NAMES);
  expectTaken(rule, choice, underBudget);
  const utility = choice.utility ?? rule.utility;
  const completion = completionOf(rule, choice, underBudget);
  const settings: RuleSettings = {
    ...utility && (underBudget || choice.utility) && { utility },
    ...completion && (underBudget || choice.completion) && { completion: completion as Completion },
    ...choice.step !== undefined && { step: stepOf(choice.step) },
    ...choice.untilExhaustive && { untilExhaustive: true },
  };
  const varied = { ...rule, utility, settings };
  if (varied.method === "equal-shares") {
    Object.assign(varied, { completion }, describeEqualShares(completion!));
  } else if (varied.method === "reference" && completion) {
    varied.summary = rule.summary.replace(/; .*/, `; ${varied.withoutCompletion}.`);
  }
  return underBudget ? { ...varied, ...describeUnderBudget(varied) } : varied;
}

function completionOf(
  rule: Rule,
  { completion }: SettingChoices,
  underBudget: boolean,
): EqualSharesRule["completion"] | undefined {
  if (rule.method === "reference" && rule.withoutCompletion && completion === "none") return "none";
  if (rule.method !== "equal-shares") return undefined;
  if (rule.name !== "equal-shares") return rule.completion;
  return completion ?? (underBudget ? "add1u" : "phragmen");
}

function expectOneOf(name: string, value: string | undefined, values: readonly string[]): void {
  if (value === undefined || values.includes(value)) return;
  throw new OptionError(`unknown ${name} ${quote(value)}; expected ${listed(values, 9, "or")}`);
}

function expectTaken(rule: Rule, choice: SettingChoices, underBudget: boolean): void {
  const taken = settingsTakenBy(rule, choice, underBudget);
  const raising = "equal-shares with the completion add1 or add1u";
  const users = {
    utility: "greedy, greedy-no-skip, equal-shares and av",
    completion: "equal-shares, and as none for gjcr",
    step: raising,
    untilExhaustive: raising,
  };
  for (const name of Object.keys(users) as (keyof SettingChoices)[]) {
    if (choice[name] === undefined || choice[name] === false || taken[name] !== undefined) continue;
    const { completion } = taken, chosen = rule.name + (completion ? ` with ${completion}` : "");
    throw new OptionError(
      message`${option(name)} is for ${users[name]}, but the rule is ${chosen}`,
    );
  }
}

function stepOf(given: Numeric): Rational {
  const step = asOption("the step", () => parseAmount(given));
  if (step.numerator > 0n) return step;
  throw new OptionError(`the step must be more than 0, but found ${step}`);
}

/** The words of the rules whose account under a budget depends on their settings. */
function describeUnderBudget(rule: Rule): Partial<Pick<Rule, "title" | "summary">> {
  const byCost = rule.utility === "cost";
  if (rule.method === "equal-shares") {
    const [name, , clause] = COMPLETIONS[rule.completion];
    const ending = rule.settings?.untilExhaustive ? " or no further project fits" : "";
    return {
      title: `Method of Equal Shares with ${name.replace("AV", "greedy")} completion`,
      summary: "Each voter has an equal share of the budget, which pays only for projects that " +
        "they approve. Projects are funded one at a time, each time the one " +
        (byCost
          ? "whose cost its supporters can spread most widely"
          : "whose supporters need pay least each") +
        `. ${capitalised(clause.replace(RAISED, RAISED + ending))}.`,
    };
  }
  if (rule.method === "greedy" && rule.name !== "official") {
    return {
      summary: `Projects are funded in order of their points${byCost ? "" : " for their cost"}, ` +
        (rule.skips ? "passing over any that does not fit." : "until one does not fit."),
    };
  }
  if (rule.method !== "optimal" || !byCost) return {};
  return {
    summary: "Of the sets of projects that fit the budget, the one with the most points wins, " +
      "where each approval is worth the project's cost.",
  };
}
