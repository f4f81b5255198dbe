// The menu of rules, the settings of the chosen one, and the tick boxes of a comparison.

import type { Completion, RuleChoice, SolveOptions, Utility } from "../../../mod.ts";
import { describeRule, listRules, ruleOf, withoutIdleSettings } from "../../rules/catalogue.ts";
import { byId, element, fill, tickBox } from "../dom.ts";
import { amountIn } from "./fields.ts";

export type Kind = "committee" | "budget";

/** These head the menu. The first is the default. */
const COMMON_RULES: Record<Kind, readonly string[]> = {
  committee: ["pav", "av", "cc", "seqpav", "seqphragmen", "equal-shares"],
  budget: ["equal-shares", "greedy", "official", "seqphragmen", "pav"],
};
/** These are compared unless the user says otherwise. */
const COMPARED_RULES: Record<Kind, readonly string[]> = {
  committee: COMMON_RULES.committee,
  budget: ["official", "equal-shares", "greedy", "seqphragmen"],
};

const menu = byId("rule", "select"), rare = byId("rare-rules", "input");
const utility = byId("utility", "select"), completion = byId("completion", "select");
const whyNot = byId("why-not", "input"), allTies = byId("all-ties", "input");

export class RuleMenu {
  #kind: Kind = "committee";
  #hasOfficialRule = false;
  /** Each kind of count remembers its own choices. */
  readonly #chosen: Partial<Record<Kind, string>> = {};
  readonly #explains: Record<Kind, boolean> = { committee: false, budget: true };
  readonly #compared = {
    committee: new Set(COMPARED_RULES.committee),
    budget: new Set(COMPARED_RULES.budget),
  };

  constructor() {
    menu.oninput = () => {
      this.#chosen[this.#kind] = menu.value;
      this.#resetSettings();
    };
    rare.oninput = () => this.show();
    whyNot.oninput = () => this.#explains[this.#kind] = whyNot.checked;
    this.show();
  }

  show(kind: Kind = this.#kind, hasOfficialRule: boolean = this.#hasOfficialRule): void {
    const before = [this.#kind, menu.value].join();
    [this.#kind, this.#hasOfficialRule] = [kind, hasOfficialRule];
    const names = this.#names(), common = COMMON_RULES[kind], compared = this.#compared[kind];
    const group = (label: string, isIn: (name: string) => boolean): HTMLElement | false => {
      // Messages and the manual call a rule by its short name.
      const options = names.filter(isIn)
        .map((value) => element("option", { value }, `${this.#titleOf(value)} (${value})`));
      return options.length > 0 && element("optgroup", { label }, options);
    };
    fill(
      menu,
      group("Common rules", (name) => common.includes(name)),
      group("Other rules", (name) => !common.includes(name) && !isForResearch(name)),
      group("For research", isForResearch),
    );
    menu.value = names.find((name) => name === this.#chosen[kind]) ?? common[0];
    whyNot.checked = this.#explains[kind];
    fill(
      byId("compared"),
      names.map((name) =>
        tickBox(this.#titleOf(name), compared.has(name), (isOn) => {
          if (isOn) compared.add(name);
          else compared.delete(name);
        })
      ),
    );
    if (before !== [kind, menu.value].join()) this.#resetSettings();
  }

  /** Shows the settings that the chosen rule takes, and returns its title. */
  describe(): string {
    const isBudget = this.#kind === "budget", { method } = ruleOf({ rule: menu.value });
    const taken = withoutIdleSettings({ ...this.#settings(), step: 1 }, isBudget);
    const shown = {
      "utility": isBudget && taken.utility,
      "completion": isBudget && taken.completion,
      "step": isBudget && taken.step,
      "at-least": method === "optimal",
      "why-not": method !== "reference",
    };
    for (const [id, isShown] of Object.entries(shown)) {
      byId(id).closest<HTMLElement>(".field, .tick")!.hidden = !isShown;
    }
    const { title, summary } = describeRule({ ...this.#choice(), budget: this.#budget() });
    fill(byId("rule-hint"), summary);
    return title;
  }

  /** The names of the rules that a count or a comparison would use. */
  namesFor(job: "count" | "compare"): string[] {
    if (job === "count") return [menu.value];
    return this.#names().filter((name) => this.#compared[this.#kind].has(name));
  }

  /** The chosen rule with its settings, and what else to ask of it. */
  forCount(): SolveOptions {
    return {
      ...this.#choiceWithStep(),
      whyNot: whyNot.checked && !whyNot.closest("[hidden]"),
      all: allTies.checked,
      winners: allTies.checked,
      atLeast: amountIn(byId("at-least", "input"), "extent"),
    };
  }

  /** The ticked rules. The one that is chosen in the menu keeps its settings. */
  forComparison(): RuleChoice[] {
    return this.namesFor("compare")
      .map((rule) => rule === menu.value ? this.#choiceWithStep() : { rule });
  }

  #names(): string[] {
    const all = listRules(this.#kind).map(({ name }) => name);
    return [...new Set([...COMMON_RULES[this.#kind], ...all])].filter((name) =>
      name === "official" ? this.#hasOfficialRule : rare.checked || !isForResearch(name)
    );
  }

  #budget(): "file" | undefined {
    return this.#kind === "budget" ? "file" : undefined;
  }

  #titleOf(rule: string): string {
    const { title } = describeRule({ rule, budget: this.#budget() });
    // Under a budget the completion has a menu of its own.
    return this.#budget() ? title.replace(/ with \S+ completion$/, "") : title;
  }

  #resetSettings(): void {
    const { settings } = ruleOf({ rule: menu.value }, this.#kind === "budget");
    utility.value = settings?.utility ?? "cost";
    completion.value = settings?.completion ?? "add1u";
  }

  #settings(): RuleChoice {
    return {
      rule: menu.value,
      utility: utility.value as Utility,
      completion: completion.value as Completion,
      untilExhaustive: byId("until-exhaustive", "input").checked || undefined,
    };
  }

  #choice(): RuleChoice {
    return this.#budget() ? withoutIdleSettings(this.#settings(), true) : { rule: menu.value };
  }

  #choiceWithStep(): RuleChoice {
    return { ...this.#choice(), step: amountIn(byId("step", "input"), "rule") };
  }
}

/** The rules that the library has for comparisons. An organiser is unlikely to want one. */
function isForResearch(rule: string): boolean {
  return ruleOf({ rule }).method === "reference";
}
