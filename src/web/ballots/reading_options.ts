// A control for each reading option that no table shows, and a list of all those in force, each of
// which can be taken back.

import { type Child, element, oneTapButton } from "../dom.ts";
import { describeOption, READING_LABELS, READING_OPTIONS } from "../option_labels.ts";
import type { Reading } from "../protocol.ts";
import type { Corrections } from "./questions.ts";

export function optionControls({ options, readWith }: Corrections, isWorkbook: boolean): Child {
  return READING_OPTIONS.map((name) => {
    const { label, choices } = READING_LABELS[name], id = `option-${name}`, value = options[name];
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
export function answerList(
  { options, readWith }: Corrections,
  reading: Reading | undefined,
): Child {
  const lines = [...READING_OPTIONS, "plan" as const, "costs" as const]
    .filter((name) => options[name] !== undefined)
    .map((name) => {
      const words = name === "plan" || name === "costs"
        ? `The ${name === "plan" ? "reading" : "costs"} that the certificate records`
        : describeOption(name, options, reading?.columns);
      const undo = oneTapButton("Undo", () => readWith({ ...options, [name]: undefined }), {
        className: "link",
        ariaLabel: `Undo: ${words}`,
      });
      return element("li", {}, element("span", {}, words), undo);
    });
  return lines.length > 0 &&
    [element("h3", {}, "Read with these settings"), element("ul", {}, lines)];
}
