// A list of candidates that the user builds up one at a time, such as the order for ties.

import { button, byId, element, fill, userText } from "../dom.ts";
import { type Candidates, nameOf } from "./candidates.ts";

/** Its elements in page.html have the ids `NAME-list`, `NAME-next` and `NAME-add`. */
export class CandidateList {
  #added: readonly string[] = [];
  #candidates: Candidates = new Map();
  readonly #list: HTMLElement;
  readonly #menu: HTMLSelectElement;
  readonly #changed: () => void;

  constructor(name: string, changed: () => void) {
    [this.#list, this.#menu] = [byId(`${name}-list`), byId(`${name}-next`, "select")];
    this.#changed = changed;
    byId(`${name}-add`).onclick = () => {
      this.#set(this.ids);
    };
  }

  /** One who is chosen in the menu counts too, as the user would expect. */
  get ids(): readonly string[] {
    return this.#menu.selectedIndex > 0 ? [...this.#added, this.#menu.value] : this.#added;
  }

  carryOver(newId: (id: string) => string): void {
    [this.#added, this.#menu.selectedIndex] = [this.ids.map(newId), 0];
  }

  /** A hidden list is not drawn, since an election may have very many candidates. */
  show(candidates: Candidates = this.#candidates): void {
    [this.#candidates, this.#added] = [candidates, this.ids];
    fill(this.#menu, element("option", {}, "Choose…"));
    if (this.#list.closest("[hidden], details:not([open])")) return;
    const lines = this.ids.map((id) => {
      const name = nameOf(id, candidates);
      const remove = (): void => {
        this.#set(this.ids.filter((each) => each !== id));
        this.#menu.focus();
      };
      const control = button("Remove", remove, { className: "link", ariaLabel: `Remove ${name}` });
      return element("li", {}, element("div", {}, userText(name), control));
    });
    fill(this.#list, lines);
    const rest = [...candidates].filter(([id]) => !this.ids.includes(id));
    for (const [value, name] of rest) this.#menu.append(element("option", { value }, name));
  }

  #set(ids: readonly string[]): void {
    [this.#added, this.#menu.selectedIndex] = [ids, 0];
    this.show();
    this.#changed();
  }
}
