// The settings of a count as the form holds them, and each error beside the field to correct.

import type { ReadOptions } from "../../../mod.ts";
import { exactDecimal, formatAmount, parseAmount, parseAmounts } from "../../election/money.ts";
import { counted, grouped } from "../../election/words.ts";
import { goesByPoints } from "../../rules/catalogue.ts";
import type { OpenFiles } from "../ballots/open_ballots.ts";
import { byId, type Child, fill, reveal } from "../dom.ts";
import { withControls } from "../messages.ts";
import type { Fault, Purpose, Reading, Terms } from "../protocol.ts";
import { CandidateList } from "./candidate_list.ts";
import { type Candidates, candidatesOf, sameIn } from "./candidates.ts";
import { CostsEditor } from "./costs.ts";
import { amountIn, FieldError, numberIn, type Place, PLACES } from "./fields.ts";
import { GroupsEditor } from "./groups.ts";
import { type Kind, RuleMenu } from "./rules.ts";

interface Listener {
  changed(): void;
  /** The ballots may have to be read again after either of these. */
  kindChanged(): void;
  ruleChanged(): void;
  sheetPasted(sheet: File): void;
}

const seats = byId("seats", "input"), budget = byId("budget", "input");
const title = byId("title", "input"), ties = byId("ties", "select"), lot = byId("lot", "input");

export class SettingsForm {
  readonly rules = new RuleMenu();
  readonly #costs: CostsEditor;
  readonly #groups: GroupsEditor;
  readonly #lists: Record<"order" | "include" | "exclude", CandidateList>;
  #kind: Kind = "committee";
  #candidates: Candidates = new Map();
  /** Tells which ballots the candidates are from. */
  #source: number | undefined;
  #currency: string | undefined;
  /** What the user has set for these ballots. A file's own seats or budget do not replace it. */
  readonly #setByUser = new Set<HTMLInputElement | "kind">();
  /** What was filled in from the open ballots, and goes when they do. */
  readonly #setByFile = new Set<HTMLInputElement | "kind">();

  constructor(listener: Listener) {
    const refresh = (): void => {
      this.clearErrors();
      this.#summarise();
      listener.changed();
    };
    this.#costs = new CostsEditor({ changed: refresh, sheetPasted: listener.sheetPasted });
    this.#groups = new GroupsEditor(refresh);
    const list = (name: string): CandidateList => new CandidateList(name, refresh);
    this.#lists = { order: list("order"), include: list("include"), exclude: list("exclude") };
    this.#setKind("committee");
    byId("settings").oninput = refresh;
    byId("rule").onchange = listener.ruleChanged;
    byId("options").ontoggle = byId("conditions").ontoggle = () => this.#showLists();
    for (const field of [seats, budget]) field.oninput = () => this.#noteUserSet(field, "kind");
    byId("switch-kind").onclick = () => {
      this.#noteUserSet("kind");
      this.#setKind(this.#kind === "budget" ? "committee" : "budget");
      (this.#kind === "budget" ? budget : seats).focus();
      refresh();
      listener.kindChanged();
    };
    byId("settle-tie").onclick = () => reveal(ties);
    ties.onchange = () => {
      byId("lot-box").hidden = ties.value !== "lot";
      byId("order-box").hidden = ties.value !== "order";
      this.#showLists();
    };
  }

  get kind(): Kind {
    return this.#kind;
  }

  /** Takes back what came with the ballots that are being replaced, or was tried on an example. */
  replaceBallots(before: OpenFiles | undefined, next: OpenFiles): void {
    // What is typed before any ballots are open is meant for the first that come.
    if (!before && !next.example) return;
    const wereExample = before?.example !== undefined;
    if (wereExample) { for (const field of [seats, budget, title]) field.value = ""; }
    if (wereExample || this.#setByFile.has("kind")) this.#setKind("committee");
    for (const field of [seats, budget]) if (this.#setByFile.has(field)) field.value = "";
    this.#setByFile.clear();
    this.#setByUser.clear();
    this.#costs.clear();
  }

  /** Fills in what the ballots state: their candidates, their costs, and their seats or budget. */
  follow(reading: Reading, { example, costs, typedCosts, source }: OpenFiles): void {
    const k = reading.k ?? example?.k, amount = reading.budget ?? example?.budget;
    const suggest = (field: HTMLInputElement, value: string | undefined): void => {
      if (value === undefined || this.#setByUser.has(field)) return;
      field.value = value;
      this.#setByFile.add(field);
    };
    const candidates = candidatesOf(reading.support);
    if (source !== this.#source) {
      const newId = sameIn(this.#candidates, candidates);
      for (const each of [this.#groups, ...Object.values(this.#lists)]) each.carryOver(newId);
    }
    [this.#candidates, this.#currency, this.#source] = [candidates, reading.currency, source];
    suggest(seats, k?.toString());
    suggest(budget, amount && (exactDecimal(parseAmount(amount)) ?? amount));
    title.placeholder = reading.title ?? "";
    const stated = k !== undefined ? "committee" : (amount || costs) && "budget";
    const kind = !this.#setByUser.has("kind") && stated || this.#kind;
    if (kind !== this.#kind) this.#setByFile.add("kind");
    this.#costs.show(reading, typedCosts);
    this.#showLists();
    this.#setKind(kind, reading.hasOfficialRule);
  }

  /** What the reader must know of the count. Rankings need no `top` if every rule goes by points. */
  purpose(job: "count" | "compare", { top }: ReadOptions = {}): Purpose {
    const byPoints = this.rules.namesFor(job).map((rule) => goesByPoints({ rule }));
    return {
      forBudget: this.#kind === "budget" || undefined,
      byPoints: byPoints.includes(true) && (top !== undefined || !byPoints.includes(false)) ||
        undefined,
    };
  }

  /** Changes whenever a setting does that bears on that kind of result. */
  snapshot(job: "count" | "compare"): string {
    const other = job === "count" ? "#comparison" : "[data-count-only]";
    const fields = [...byId("settings").querySelectorAll<HTMLInputElement>("input, select")]
      .filter((field) => !field.closest(`${other}, [hidden], .pair.adding, #costs, #rare-rules`));
    const values = fields.map(({ type, checked, value }) => type === "checkbox" ? checked : value);
    const lists = Object.values(this.#lists).map(({ ids }) => ids);
    return JSON.stringify([values, lists, this.#costs.snapshot]);
  }

  /** Runs `read`. If it finds a field that cannot be used, shows that and returns undefined. */
  attempt<Settings>(read: () => Settings): Settings | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      this.#showError(error.place, error.words, error.field);
    }
  }

  /** Throws a `FieldError` if the form is not complete. */
  terms(): Terms {
    const size = this.#kind === "budget" ? this.#budget() : { k: this.#seats() };
    const costs = this.#kind === "budget" ? this.#costs.read(this.#budgetCurrency()) : undefined;
    const { include, exclude } = this.#lists, groups = this.#groups.read();
    const limit = "The time limit must be a number of seconds from 0.";
    const options = {
      ...size,
      ...this.#tieBreak(),
      ...groups.length > 0 && { groups },
      ...include.ids.length > 0 && { include: include.ids },
      ...exclude.ids.length > 0 && { exclude: exclude.ids },
      threshold: amountIn(byId("threshold", "input"), "conditions"),
      timeLimit: numberIn(byId("time-limit", "input"), "extent", limit),
    };
    return { options, costs, title: title.value.trim() };
  }

  /** Shows why a count failed, beside the setting that the message speaks of. */
  showCountError(fault: Fault): void {
    const ownWords = fault.filter((part) => typeof part === "string").join("")
      .replace(/"(?:[^"\\]|\\.)*"/g, "");
    const isOfGroups = /\bgroups?\b/i.test(ownWords) && this.#groups.size > 0;
    const place = isOfGroups ? "groups" : /\b(tie order|lot)\b/i.test(ownWords) ? "ties" : "count";
    this.#showError(place, withControls(fault));
  }

  showCompareError(fault: Fault): void {
    this.#showError("compare", withControls(fault));
  }

  clearErrors(): void {
    for (const place of PLACES) fill(byId(`${place}-error`));
    for (const field of byId("settings").querySelectorAll("[aria-invalid]")) {
      field.ariaInvalid = null;
    }
  }

  #noteUserSet(...settings: (HTMLInputElement | "kind")[]): void {
    for (const setting of settings) {
      this.#setByUser.add(setting);
      this.#setByFile.delete(setting);
    }
  }

  #setKind(kind: Kind, hasOfficialRule?: boolean): void {
    this.#kind = kind;
    this.#groups.show(this.#candidates, kind === "budget");
    for (const each of document.querySelectorAll<HTMLElement>("[data-kind]")) {
      each.hidden = each.dataset.kind !== kind;
    }
    this.rules.show(kind, hasOfficialRule);
    this.#summarise();
  }

  #showLists(): void {
    for (const list of Object.values(this.#lists)) list.show(this.#candidates);
  }

  #seats(): number {
    const k = seats.valueAsNumber, most = this.#candidates.size;
    if (Number.isInteger(k) && k >= 1 && k <= most) return k;
    const range = `a whole number from 1 to ${grouped(most)}, the number of candidates`;
    throw new FieldError("count", `Say how many should win: ${range}.`, seats);
  }

  #budget(): { budget: string; k?: number } {
    const amount = amountIn(budget, "count");
    if (!amount) throw new FieldError("count", "Say how much there is to spend.", budget);
    const advice = "The most projects must be a whole number from 1.";
    return { budget: amount, k: numberIn(byId("most-winners", "input"), "conditions", advice) };
  }

  #budgetCurrency(): string | undefined {
    return parseAmounts([budget.value]).currency;
  }

  #tieBreak(): Pick<Terms["options"], "tieOrder" | "tieLot"> {
    const tieLot = lot.value.trim(), tieOrder = this.#lists.order.ids;
    if (ties.value === "lot") {
      if (tieLot) return { tieLot };
      throw new FieldError("ties", "Give the text that the lots are drawn from.", lot);
    }
    if (ties.value !== "order") return {};
    if (tieOrder.length > 0) return { tieOrder };
    throw new FieldError("ties", "Add at least one candidate to the order.", byId("order-next"));
  }

  #showError(place: Place, words: Child, field?: HTMLElement): void {
    const line = byId(`${place}-error`);
    fill(line, words);
    reveal(line);
    if (field) {
      field.ariaInvalid = "true";
      reveal(field);
    }
    line.scrollIntoView({ block: "nearest" });
  }

  /** The options are folded away, so their summary says which are in force. */
  #summarise(): void {
    const groups = this.#groups.size, { include, exclude } = this.#lists;
    const valueOf = (id: string): string =>
      byId(id).closest("[hidden]") ? "" : byId(id, "input").value.trim();
    const tieWords = { report: "ties are shown", lot: "ties go by lot", order: "ties go by order" };
    const chosen = [
      this.rules.describe(),
      tieWords[ties.value as keyof typeof tieWords],
      groups > 0 && `limits on ${counted(groups, "group")}`,
      include.ids.length > 0 && `${include.ids.length} winning in advance`,
      exclude.ids.length > 0 && `${exclude.ids.length} barred`,
      valueOf("threshold") && `a threshold of ${valueOf("threshold")}`,
      valueOf("most-winners") && `at most ${valueOf("most-winners")} funded`,
      valueOf("at-least") && `stops at a score of ${valueOf("at-least")}`,
      valueOf("time-limit") && `stops after ${valueOf("time-limit")} s`,
    ];
    fill(byId("chosen"), chosen.filter(Boolean).join("; "));
    fill(byId("budget-hint"), this.#budgetAsRead());
  }

  /** Shown under the field, where a missing or misplaced digit is easy to see. */
  #budgetAsRead(): string {
    try {
      const amount = amountIn(budget, "count");
      return amount
        ? `${formatAmount(amount, this.#currency ?? this.#budgetCurrency())} to spend`
        : "";
    } catch {
      return "";
    }
  }
}
