// A field for each project's cost. It shows the costs that were read, and takes typed or pasted ones.

import type { ProjectCost } from "../../../mod.ts";
import {
  type DecimalMark,
  exactDecimal,
  formatAmount,
  isAmount,
  parseAmount,
  parseAmounts,
} from "../../election/money.ts";
import { counted } from "../../election/words.ts";
import { button, byId, element, fill, hint, userText } from "../dom.ts";
import { isolated } from "../names.ts";
import { PASTED_COSTS, type Reading } from "../protocol.ts";
import { candidatesOf } from "./candidates.ts";
import { FieldError } from "./fields.ts";

/** More fields than this would make the page slow, and nobody would type them. */
const MOST_FIELDS = 1000;

interface Project {
  readonly id: string;
  readonly name: string;
  readonly label: string;
  /** The cost that was read, as a fraction. */
  readonly cost: string | null;
}

/** What the user has typed. It belongs to one set of ballots. */
export class TypedCosts {
  readonly byId = new Map<string, string>();
  decimalMark: DecimalMark | undefined;
}

interface Listener {
  changed(): void;
  /** Names were pasted with their costs, which the library reads as it would a file. */
  sheetPasted(sheet: File): void;
}

export class CostsEditor {
  readonly #listener: Listener;
  #projects: readonly Project[] = [];
  #currency: string | undefined;
  #typed = new TypedCosts();

  constructor(listener: Listener) {
    this.#listener = listener;
    byId("costs").ontoggle = () => this.#showFields();
    this.#summarise();
  }

  clear(): void {
    [this.#projects, this.#typed] = [[], new TypedCosts()];
    this.#showFields();
    this.#summarise();
  }

  show({ support, costs, currency }: Reading, typed: TypedCosts): void {
    const labels = candidatesOf(support);
    this.#projects = support
      .map(({ id, name }, c) => ({ id, name, label: labels.get(id)!, cost: costs[c] }));
    [this.#currency, this.#typed] = [currency, typed];
    const lacksCost = this.#projects.some((project) => this.#textOf(project) === "");
    byId("costs", "details").open = lacksCost || this.#typed.byId.size > 0;
    this.#showFields();
    this.#summarise();
  }

  /** Changes whenever a cost is typed. */
  get snapshot(): unknown {
    return [...this.#typed.byId, this.#typed.decimalMark];
  }

  /**
   * Every project's cost, or undefined if those that were read are complete and unchanged. Costs
   * that name no currency take that of the budget.
   */
  read(budgetCurrency: string | undefined): ProjectCost[] | undefined {
    const { amounts, currency = budgetCurrency, fault } = this.#amounts();
    if (fault) {
      const { index, problem, readings = [] } = fault;
      const answers = readings.map(({ mark, amount }) => {
        const choose = (): void => {
          this.#typed.decimalMark = mark;
          this.#changed();
        };
        return button(`It is ${formatAmount(amount, currency)}`, choose, { className: "choice" });
      });
      const words = `The cost of ${isolated(this.#projects[index].label)} ${problem}.`;
      byId("costs", "details").open = true;
      this.#showFields();
      throw new FieldError("costs", [words, answers], byId(`cost-${index}`) ?? undefined);
    }
    if (!this.#projects.some(({ id }) => this.#typed.byId.has(id))) return undefined;
    // A file may give a currency that is not known in typed amounts. It then keeps its own.
    const unit = currency && isAmount(`1 ${currency}`) ? ` ${currency}` : "";
    return this.#projects.map(({ id, name }, c) => ({
      name,
      cost: `${amounts[c]}${unit}`,
      aliases: id === name ? [] : [id],
    }));
  }

  /** A cost that was read is given as `p/q`, so that it says nothing about the decimal mark. */
  #amounts(): ReturnType<typeof parseAmounts> {
    const texts = this.#projects.map(({ id, cost }) =>
      this.#typed.byId.get(id) ??
        (cost === null ? "" : `${cost}${cost.includes("/") ? "" : "/1"}`)
    );
    const read = parseAmounts(texts, this.#typed.decimalMark);
    return { ...read, currency: read.currency ?? this.#currency };
  }

  #textOf({ id, cost }: Project): string {
    return this.#typed.byId.get(id) ??
      (cost === null ? "" : exactDecimal(parseAmount(cost)) ?? cost);
  }

  #showFields(): void {
    const projects = this.#projects, holder = byId("cost-fields");
    if (!byId("costs", "details").open) return fill(holder);
    if (projects.length === 0 || projects.length > MOST_FIELDS) {
      const why = projects.length === 0
        ? "The projects appear here once the ballots are read."
        : "There are too many projects to type their costs here.";
      return fill(holder, hint(why));
    }
    fill(
      holder,
      projects.map((project, c) => {
        const id = `cost-${c}`, value = this.#textOf(project);
        const field = element("input", { id, value, ariaLabel: `Cost of ${project.label}` });
        field.oninput = () => {
          this.#typed.byId.set(project.id, field.value);
          this.#summarise();
        };
        field.onpaste = (event) => this.#paste(event, c);
        return [element("label", { htmlFor: id }, userText(project.label)), field];
      }),
    );
  }

  /** A column of amounts fills the fields from this one down, as it would in a spreadsheet. */
  #paste(event: ClipboardEvent, first: number): void {
    const text = event.clipboardData!.getData("text/plain"),
      lines = text.trimEnd().split(/\r\n?|\n/);
    if (lines.length === 1 && !lines[0].includes("\t")) return;
    event.preventDefault();
    const { amounts, fault } = parseAmounts(lines);
    const isColumn = !lines.some((line) => line.includes("\t")) &&
      (fault?.readings !== undefined || amounts.some(Boolean));
    if (!isColumn) {
      const name = `${PASTED_COSTS}.${text.includes("\t") ? "tsv" : "csv"}`;
      return this.#listener.sheetPasted(new File([text], name));
    }
    const costs = /\d/.test(lines[0]) ? lines : lines.slice(1);
    const room = this.#projects.length - first;
    if (costs.length > room) {
      const words = `You pasted ${counted(costs.length, "cost")}, but there is room for ${room}.`;
      return fill(byId("costs-error"), words);
    }
    costs.forEach((cost, i) => this.#typed.byId.set(this.#projects[first + i].id, cost.trim()));
    this.#changed();
  }

  #changed(): void {
    this.#showFields();
    this.#summarise();
    this.#listener.changed();
  }

  /** The total shows a slip of the finger, or a misread decimal mark, at a glance. */
  #summarise(): void {
    const { amounts, currency } = this.#amounts(), known = amounts.filter((each) => each);
    const projects = counted(amounts.length, "project");
    const summary = amounts.length === 0
      ? ""
      : known.length < amounts.length
      ? `Known for ${known.length} of ${projects}`
      : `${projects}, ${
        formatAmount(known.reduce((sum, each) => sum!.add(each!))!, currency)
      } in all`;
    fill(byId("costs-summary"), summary);
  }
}
