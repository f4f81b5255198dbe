// Shows one of the library's messages. Each option that it mentions becomes a button, which leads to
// the control for that option.

import type { MessagePart, OptionMention, ReadingOption } from "../../mod.ts";
import { asFlag } from "../election/message.ts";
import { asSentence, capitalised } from "../election/words.ts";
import { button, byId, type Child, element, reveal } from "./dom.ts";
import { describeOption, READING_LABELS } from "./option_labels.ts";

/** The options that have no control to themselves: a label, and the id of the control to use. */
const OTHER_CONTROLS: Readonly<Record<string, readonly [label: string, id: string]>> = {
  weights: ["Choose a file", "file"],
  costs: ["Costs", "choose-costs"],
  candidatesFile: ["Options on the ballot", "option-candidates"],
  groupMin: ["A group’s minimum", "add-group"],
  groupMax: ["A group’s maximum", "add-group"],
  groupBudget: ["A group’s budget", "add-group"],
  include: ["Wins in advance", "include-next"],
  exclude: ["Barred in advance", "exclude-next"],
  k: ["Seats", "seats"],
  budget: ["Budget", "budget"],
  rule: ["Rule", "rule"],
  all: ["List all tied outcomes", "all-ties"],
  winners: ["List all tied outcomes", "all-ties"],
  swaps: ["Explain why each loser lost", "why-not"],
};

export function mentions(parts: readonly MessagePart[] | undefined, option: string): boolean {
  return parts?.some((part) => typeof part !== "string" && part.option === option) ?? false;
}

/** The message as a sentence. */
export function sentenceOf(parts: readonly MessagePart[]): Child {
  const [first, ...rest] = parts, last = rest.at(-1);
  if (typeof first === "string" && rest.length === 0) return asSentence(first);
  const opening = typeof first === "string" ? capitalised(first) : first;
  const isClosed = typeof last === "string" && /[.?!]$/.test(last);
  return withControls([opening, ...rest, isClosed ? "" : "."]);
}

export function withControls(parts: readonly MessagePart[]): Child {
  return parts.map((part, i) => {
    if (typeof part !== "string") return controlLink(part);
    // A flag is passed, but a control is used.
    const isBeforeOption = typeof parts[i + 1] === "object";
    return isBeforeOption ? part.replace(/\bpass $/, "use ").replace(/\bPass $/, "Use ") : part;
  });
}

function controlLink(mention: OptionMention): Child {
  const { option, value } = mention, [label, id] = controlOf(mention) ?? [];
  if (!label) return [element("code", {}, asFlag(mention)), " on the command line"];
  const go = (): void => {
    // The options for columns and marks are set in the tables that show the reading.
    const control = document.getElementById(id!) ?? byId("evidence");
    // The control may belong to the other kind of count, and be hidden until the user switches.
    const isHidden = control.closest("[data-kind][hidden]");
    reveal(isHidden ? byId("switch-kind") : control);
  };
  const select = document.querySelector<HTMLSelectElement>(`select#${id}`);
  const shown = [...select?.options ?? []].find((each) => each.value === value)?.text ?? value;
  const hasValue = value !== undefined && value !== "file" && !(option in READING_LABELS);
  return button(hasValue ? `${label}: ${shown}` : label, go, { className: "link inline" });
}

function controlOf({ option, value }: OptionMention): readonly [string, string] | undefined {
  if (Object.hasOwn(READING_LABELS, option)) {
    const name = option as ReadingOption, { label } = READING_LABELS[name];
    const words = value === undefined ? label : describeOption(name, { [name]: value });
    return [words, `option-${name}`];
  }
  const field = document.querySelector<HTMLInputElement>(`#settings [name="${option}"]`);
  return OTHER_CONTROLS[option] ??
    (field ? [field.labels![0].textContent!.trim(), field.id] : undefined);
}
