// The order of candidates that breaks a tie, built up one at a time.

import { button, element, fill, part, userText } from "../dom.ts";
import { type Candidates, nameOf } from "./candidates.ts";

export class TieOrderEditor {
  ids: readonly string[] = [];
  #candidates: Candidates = new Map();
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
    part("favour").onclick = () => {
      const [next] = part("next-favoured", "select").selectedOptions;
      if (next) this.#set([...this.ids, next.value]);
    };
  }

  show(candidates: Candidates = this.#candidates): void {
    this.#candidates = candidates;
    if (part("order-box").hidden) return;
    const lines = this.ids.map((id) => {
      const name = nameOf(id, candidates);
      const remove = (): void => {
        this.#set(this.ids.filter((each) => each !== id));
        part("next-favoured").focus();
      };
      const control = button("Remove", remove, { className: "link", ariaLabel: `Remove ${name}` });
      return element("li", {}, element("div", {}, userText(name), control));
    });
    fill(part("order"), lines);
    const rest = [...candidates].filter(([id]) => !this.ids.includes(id));
    fill(part("next-favoured"), rest.map(([value, name]) => element("option", { value }, name)));
  }

  #set(ids: readonly string[]): void {
    this.ids = ids;
    this.show();
    this.#changed();
  }
}
