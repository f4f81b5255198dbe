// A control for each reading option that no table shows, and a list of all those in force, each of
// which can be taken back.

import { button, type Child, element } from "../dom.ts";
import type { Reading } from "../protocol.ts";
import { describeOption, OPTION_NAMES, OPTION_WORDS } from "./option_words.ts";
import type { Mending } from "./questions.ts";

export function optionControls({ options, readWith }: Mending, isWorkbook: boolean): Child {
  return OPTION_NAMES.map((name) => {
    const { label, choices } = OPTION_WORDS[name], id = `option-${name}`, value = options[name];
    const set = (chosen: unknown): void => readWith({ ...options, [name]: chosen });
    const field = (control: HTMLElement): HTMLElement =>
      element("div", {}, element("label", { htmlFor: id }, label), control);
    if (name === "sheet") {
      const input = element("input", {
        id,
        value: `${value ?? ""}`,
        placeholder: "Name or number",
      });
      input.onchange = () => set(input.value.trim() || undefined);
      return isWorkbook && field(input);
    }
    if (!choices || name === "encoding" && isWorkbook) return false;
    const isListed = value === undefined || choices.some(([each]) => each === value);
    const all = [[undefined, "Automatic"], ...choices, ...isListed ? [] : [[value, value]]];
    const select = element(
      "select",
      { id },
      all.map(([each, text]) => element("option", { selected: each === value }, `${text}`)),
    );
    select.onchange = () => set(all[select.selectedIndex][0]);
    return field(select);
  });
}

/** A line for each option in force. */
export function answerList({ options, readWith }: Mending, reading: Reading | undefined): Child {
  const lines = [...OPTION_NAMES, "plan" as const].filter((name) => options[name] !== undefined)
    .map((name) => {
      const words = name === "plan"
        ? "The reading that the certificate records"
        : describeOption(name, options, reading);
      const undo = button("Undo", () => readWith({ ...options, [name]: undefined }), {
        className: "link",
        ariaLabel: `Undo: ${words}`,
      });
      return element("li", {}, element("span", {}, words), undo);
    });
  return lines.length > 0 &&
    [element("h3", {}, "Read with these settings"), element("ul", {}, lines)];
}
