// Limits on groups: for each, who is in it, and how many of them may or must win, and under a budget
// how much may go to them.

import type { Group } from "../../../mod.ts";
import { button, byId, element, fill, hint, tickBox, userText } from "../dom.ts";
import { type Candidates, nameOf } from "./candidates.ts";
import { amountIn, FieldError, numberIn } from "./fields.ts";

interface Draft {
  readonly members: Set<string>;
  readonly limits: Record<"min" | "max" | "budget", HTMLInputElement>;
}

export class GroupsEditor {
  #drafts: Draft[] = [];
  #candidates: Candidates = new Map();
  #isBudget = false;
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
    byId("add-group").onclick = () => {
      const field = (): HTMLInputElement =>
        element("input", { type: "number", min: "0", inputMode: "numeric" });
      const limits = { min: field(), max: field(), budget: element("input") };
      this.#set([...this.#drafts, { members: new Set(), limits }]);
      byId("groups").lastElementChild!.querySelector("input")!.focus();
    };
  }

  get size(): number {
    return this.#drafts.length;
  }

  /** Throws a `FieldError` if something is missing from one of them. */
  read(): Group[] {
    return this.#drafts.map(({ members, limits }, g) => {
      const name = `group ${g + 1}`, advice = `The limits of ${name} must be whole numbers from 0.`;
      if (members.size === 0) {
        throw new FieldError("groups", `Tick the members of ${name}, or remove it.`);
      }
      const [min, max] = [limits.min, limits.max].map((field) => numberIn(field, "groups", advice));
      const budget = this.#isBudget ? amountIn(limits.budget, "groups") : undefined;
      if ((min ?? max ?? budget) !== undefined) return { members: [...members], min, max, budget };
      const orMoney = this.#isBudget ? ", or how much may go to them" : "";
      throw new FieldError("groups", `Say how many of ${name} may or must win${orMoney}.`);
    });
  }

  carryOver(newId: (id: string) => string): void {
    this.#drafts = this.#drafts
      .map(({ members, limits }) => ({ members: new Set([...members].map(newId)), limits }));
  }

  show(candidates: Candidates = this.#candidates, isBudget: boolean = this.#isBudget): void {
    [this.#candidates, this.#isBudget] = [candidates, isBudget];
    fill(byId("groups"), this.#drafts.map((draft, g) => this.#fieldsOf(draft, g + 1)));
  }

  #fieldsOf(draft: Draft, number: number): HTMLElement {
    const { members, limits } = draft, candidates = this.#candidates;
    const verb = this.#isBudget ? "Fund" : "Elect";
    const absent = [...members].filter((id) => !candidates.has(id));
    const boxes = [...absent, ...candidates.keys()].map((id) =>
      tickBox(
        userText(nameOf(id, candidates)),
        members.has(id),
        (isOn) => isOn ? members.add(id) : members.delete(id),
      )
    );
    const remove = (): void => {
      this.#set(this.#drafts.filter((each) => each !== draft));
      byId("add-group").focus();
    };
    return element(
      "fieldset",
      { className: "group" },
      element("legend", {}, `Group ${number}`),
      boxes.length > 0
        ? element("div", { className: "ticks" }, boxes)
        : hint("The candidates appear here once the ballots are read."),
      element(
        "div",
        { className: "pair" },
        element("label", {}, `${verb} at least`, limits.min),
        element("label", {}, `${verb} at most`, limits.max),
      ),
      this.#isBudget &&
        element("div", { className: "pair" }, element("label", {}, "Spend at most", limits.budget)),
      button(`Remove group ${number}`, remove, { className: "link" }),
    );
  }

  #set(drafts: Draft[]): void {
    this.#drafts = drafts;
    this.show();
    this.#changed();
  }
}
