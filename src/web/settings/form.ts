// The terms of a count as the form holds them, and each complaint beside the field to mend.

import { BUILT_IN, element, fill, part, tickBox } from "../dom.ts";
import type { Reading, Terms } from "../protocol.ts";
import { counted, grouped } from "../words.ts";
import { type Candidates, candidatesOf } from "./candidates.ts";
import { GroupsEditor } from "./groups.ts";
import { TieOrderEditor } from "./tie_order.ts";

const DEFAULT_RULE = "pav";
/** These head the lists, and are compared unless the user says otherwise. */
const COMMON_RULES = [DEFAULT_RULE, "av", "cc", "seqpav", "seqphragmen", "equal-shares"];

/** The parts of the form that have a line for an error. */
const PLACES = ["count", "ties", "groups", "compare"] as const;
type Place = typeof PLACES[number];

const seats = part("seats", "input"), rule = part("rule", "select");
const ties = part("ties", "select"), lot = part("lot", "input");

export class SettingsForm {
  readonly #groups: GroupsEditor;
  readonly #tieOrder: TieOrderEditor;
  readonly #compared = new Set(COMMON_RULES);
  #candidates: Candidates = new Map();
  /** The seats came with the ballots, so other ballots may replace them. */
  #areSeatsSuggested = false;

  constructor(changed: () => void) {
    const refresh = (): void => {
      this.clearErrors();
      this.#summarise();
      changed();
    };
    this.#groups = new GroupsEditor(refresh);
    this.#tieOrder = new TieOrderEditor(refresh);
    this.#listRules();
    this.#summarise();
    part("settings").oninput = refresh;
    seats.addEventListener("input", () => this.#areSeatsSuggested = false);
    part("settle-tie").onclick = () => {
      part("options", "details").open = true;
      ties.focus();
    };
    ties.onchange = () => {
      part("lot-box").hidden = ties.value !== "lot";
      part("order-box").hidden = ties.value !== "order";
      this.#tieOrder.show();
    };
  }

  get rule(): string {
    return rule.value;
  }

  get title(): string {
    return part("title", "input").value.trim();
  }

  get comparison(): { rules: string[]; allAxioms: boolean } {
    return { rules: [...this.#compared], allAxioms: part("all-axioms", "input").checked };
  }

  /** Changes whenever a setting does that bears on that kind of result. */
  snapshot(kind: "count" | "compare"): string {
    const shared = [seats.value, this.title, this.#tieBreak(), this.#groups.read()];
    return JSON.stringify([shared, kind === "count" ? this.rule : this.comparison]);
  }

  /** `k` fills the seats in, unless the user has. */
  follow({ support }: Reading, k: number | undefined): void {
    this.#candidates = candidatesOf(support);
    this.#groups.show(this.#candidates);
    this.#tieOrder.show(this.#candidates);
    if (k !== undefined && (seats.value === "" || this.#areSeatsSuggested)) {
      [seats.value, this.#areSeatsSuggested] = [`${k}`, true];
    }
  }

  /** Nothing, after a complaint, if the form is not complete. */
  terms(): Terms | undefined {
    const k = seats.valueAsNumber, most = this.#candidates.size, groups = this.#groups.read();
    const { tieOrder, tieLot } = this.#tieBreak();
    if (!Number.isInteger(k) || k < 1 || k > most) {
      const range = `a whole number from 1 to ${grouped(most)}, the number of candidates`;
      this.#complain("count", `Say how many should win: ${range}.`, seats);
    } else if (tieLot === "") {
      this.#complain("ties", "Give the text that the lots are drawn from.", lot);
    } else if (tieOrder?.length === 0) {
      this.#complain("ties", "Add at least one candidate to the order.", part("next-favoured"));
    } else if (typeof groups === "string") {
      this.#complain("groups", groups);
    } else return { k, groups: groups.length > 0 ? groups : undefined, tieOrder, tieLot };
  }

  /** Shows why a count failed, beside the setting that the message speaks of. */
  showCountError(message: string): void {
    const ownWords = message.replace(/"(?:[^"\\]|\\.)*"/g, "");
    if (/\bgroups?\b/i.test(ownWords) && this.#groups.size > 0) this.#complain("groups", message);
    else this.#complain(/\b(tie order|lot)\b/i.test(ownWords) ? "ties" : "count", message);
  }

  showCompareError(message: string): void {
    this.#complain("compare", message);
  }

  clearErrors(): void {
    for (const place of PLACES) fill(part(`${place}-error`));
    for (const field of [seats, lot, part("next-favoured")]) field.ariaInvalid = null;
  }

  #tieBreak(): Pick<Terms, "tieOrder" | "tieLot"> {
    if (ties.value === "lot") return { tieLot: lot.value.trim() };
    return ties.value === "order" ? { tieOrder: this.#tieOrder.ids } : {};
  }

  #complain(place: Place, message: string, field?: HTMLElement): void {
    const line = part(`${place}-error`), folder = line.closest("details");
    if (folder) folder.open = true;
    fill(line, message);
    if (field) field.ariaInvalid = "true";
    field?.focus();
    line.scrollIntoView({ block: "nearest" });
  }

  #listRules(): void {
    const common = COMMON_RULES.map((name) => BUILT_IN.rules.find((each) => each.name === name)!);
    const others = BUILT_IN.rules.filter((each) => !common.includes(each));
    const group = (label: string, rules: typeof others): HTMLElement =>
      element(
        "optgroup",
        { label },
        rules.map(({ name, title }) => element("option", { value: name }, title)),
      );
    fill(rule, group("Common rules", common), group("Other rules", others));
    const compared = this.#compared;
    fill(
      part("compared"),
      [...common, ...others].map(({ name, title }) =>
        tickBox(title, compared.has(name), (isOn) => {
          if (isOn) compared.add(name);
          else compared.delete(name);
        })
      ),
    );
  }

  /** The options are folded away, so their summary says which are in force. */
  #summarise(): void {
    const { title, summary } = BUILT_IN.rules.find(({ name }) => name === rule.value)!;
    const groups = this.#groups.size;
    fill(part("rule-hint"), summary);
    const chosen = [
      title,
      { report: "ties are shown", lot: "ties go by lot", order: "ties go by order" }[ties.value],
      groups > 0 && `limits on ${counted(groups, "group")}`,
    ];
    fill(part("chosen"), chosen.filter(Boolean).join("; "));
  }
}
