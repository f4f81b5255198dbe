// The candidates as a page shows them: their names, their support, and the part each has in the
// result.

import type { Election } from "../../election/election.ts";
import { InputError, quote } from "../../election/errors.ts";
import type { Rational } from "../../election/rational.ts";
import { supportOf } from "../../api/support.ts";
import type { Support } from "../../api/types.ts";
import { totalWeight } from "../text/election.ts";
import { grouped, percent } from "../text/numbers.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { published, type PublishedElection } from "./published.ts";

const LONGEST_NAME = 240;
const MOST_LISTED = 12;

/** In the order of the legend. */
const STYLES = ["seated", "seated-tied", "tied", "other", "plain"] as const;

/** A part in the result. `style` is its colour, and `label` says the same in words. */
export interface Role {
  readonly style: (typeof STYLES)[number];
  readonly label?: string;
}

export interface Member extends Support {
  /** The position in the election. */
  readonly index: number;
  readonly role: Role;
}

export class CandidateDisplay {
  readonly election: PublishedElection;
  /** In the election's order. */
  readonly members: readonly Member[];
  /** From the most approved down. Among equals, those with a seat come first. */
  readonly ranked: readonly Member[];
  readonly totalWeight: Rational;
  readonly weighted: boolean;
  readonly #byId: ReadonlyMap<string, Member>;
  readonly #namesakes: ReadonlySet<string>;

  constructor(election: Election, roleOf: (id: string) => Role) {
    this.election = published(election);
    this.members = supportOf(election)
      .map((support, index) => ({ ...support, index, role: roleOf(support.id) }));
    const seated = ({ role }: Member): number => Number(role.style.startsWith("seated"));
    this.ranked = this.members
      .toSorted((a, b) => b.weight.compare(a.weight) || seated(b) - seated(a));
    this.#byId = new Map(this.members.map((member) => [member.id, member]));
    const seen = new Set<string>(), names = this.members.map(({ name }) => shortened(name));
    this.#namesakes = new Set(names.filter((name) => seen.has(name) || !seen.add(name)));

    this.totalWeight = totalWeight(election);
    this.weighted = election.table.weights !== undefined;
  }

  get(id: string): Member {
    const member = this.#byId.get(id);
    if (member) return member;
    throw new InputError(`the result is of another election: this has no candidate ${quote(id)}`);
  }

  /** These candidates, from the most approved down. */
  rank(ids: readonly string[]): Member[] {
    const wanted = new Set(ids.map((id) => this.get(id)));
    return this.ranked.filter((member) => wanted.has(member));
  }

  /** The name, with the id where the name alone would not tell who is meant. */
  name(id: string): Markup {
    const { name } = this.get(id), shown = shortened(name);
    if (shown && !this.#namesakes.has(shown)) return isolated(name);
    return markup`${isolated(name)} <small>[${isolated(id)}]</small>`;
  }

  /** "A, B and C", or the first of them and how many more there are. */
  list(ids: readonly string[], most: number = MOST_LISTED): Content {
    const shown = ids.length > most + 1 ? ids.slice(0, most) : ids;
    const items: Content[] = shown.map((id) => markup`<b>${this.name(id)}</b>`);
    if (shown !== ids) items.push(`${grouped(ids.length - most)} more`);
    return items.map((item, i) => [i > 0 && (i < items.length - 1 ? ", " : " and "), item]);
  }

  /** A weight as a percentage of all. Rounding never makes it look like nobody or everybody. */
  share(weight: Rational): string {
    const text = percent(weight, this.totalWeight, this.election.voters > 100 ? 1 : 0);
    if (/^0(\.0)?%/.test(text)) return weight.numerator ? `<${text.replace("0%", "1%")}` : "0%";
    if (!text.startsWith("100")) return text;
    return weight.compare(this.totalWeight) === 0 ? "100%" : text === "100%" ? ">99%" : ">99.9%";
  }
}

/** A user's text, cut to a length that suits a page, and with a direction of its own. */
export function isolated(text: string): Markup {
  return markup`<bdi>${shortened(text)}</bdi>`;
}

export function shortened(text: string): string {
  const characters = Array.from(text.trim().slice(0, 4 * LONGEST_NAME).replace(/\s+/g, " "));
  return characters.slice(0, LONGEST_NAME).join("") + (characters.length > LONGEST_NAME ? "…" : "");
}

export function tag({ style, label }: Role): Content {
  return label && markup` <span class="tag ${style}">${label}</span>`;
}

/** What each colour among these candidates means. */
export function legend(members: readonly Member[]): Content {
  const labels = new Map<string, Set<string>>();
  const roles = members.map(({ role }) => role)
    .sort((a, b) => STYLES.indexOf(a.style) - STYLES.indexOf(b.style));
  for (const { style, label = "The others" } of roles) {
    labels.set(style, (labels.get(style) ?? new Set()).add(label));
  }
  return labels.size > 1 &&
    markup`<ul class="legend">${
      Array.from(labels, ([style, words]) =>
        markup`<li>${swatch(style)}${[...words].join(" / ")}</li>`)
    }</ul>`;
}

function swatch(style: string): Markup {
  return markup`<svg class="${style}" viewBox="0 0 1 1" aria-hidden="true"><rect width="1" height="1" rx=".2"/></svg>`;
}

/** `part` over `whole`, for drawing. */
export function fraction(part: Rational, whole: Rational): number {
  return whole.numerator === 0n ? 0 : part.divide(whole).toNumber();
}
