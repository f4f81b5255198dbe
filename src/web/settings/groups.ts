// Limits on groups: for each, who is in it, and how many of them may or must win.

import type { Group } from "../../../mod.ts";
import { button, element, fill, hint, part, tickBox, userText } from "../dom.ts";
import { type Candidates, nameOf } from "./candidates.ts";

interface Draft {
  readonly members: Set<string>;
  readonly limits: Record<"min" | "max", HTMLInputElement>;
}

export class GroupsEditor {
  #drafts: Draft[] = [];
  #candidates: Candidates = new Map();
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
    part("add-group").onclick = () => {
      const field = (): HTMLInputElement =>
        element("input", { type: "number", min: "0", inputMode: "numeric" });
      this.#set([...this.#drafts, { members: new Set(), limits: { min: field(), max: field() } }]);
      part("groups").lastElementChild!.querySelector("input")!.focus();
    };
  }

  get size(): number {
    return this.#drafts.length;
  }

  /** The groups, or what is missing from one of them. */
  read(): Group[] | string {
    const groups: Group[] = [];
    for (const [g, { members, limits }] of this.#drafts.entries()) {
      const [min, max] = [limits.min, limits.max].map(({ value }) => value ? +value : undefined);
      const name = `group ${g + 1}`;
      if (members.size === 0) return `Tick the members of ${name}, or remove it.`;
      if (!limits.min.validity.valid || !limits.max.validity.valid) {
        return `The limits of ${name} must be whole numbers from 0.`;
      }
      if ((min ?? max) === undefined) return `Say how many of ${name} may or must win.`;
      groups.push({ members: [...members], min, max });
    }
    return groups;
  }

  show(candidates: Candidates = this.#candidates): void {
    this.#candidates = candidates;
    fill(part("groups"), this.#drafts.map((draft, g) => this.#fieldsOf(draft, g + 1)));
  }

  #fieldsOf(draft: Draft, number: number): HTMLElement {
    const { members, limits } = draft, candidates = this.#candidates;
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
      part("add-group").focus();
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
        element("label", {}, "Elect at least", limits.min),
        element("label", {}, "Elect at most", limits.max),
      ),
      button(`Remove group ${number}`, remove, { className: "link" }),
    );
  }

  #set(drafts: Draft[]): void {
    this.#drafts = drafts;
    this.show();
    this.#changed();
  }
}
