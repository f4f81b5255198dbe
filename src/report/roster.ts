// The election as a document speaks of it: the candidates' names, their support, and their part in
// the result. Documents are written from a roster, which holds only what may be published.

import { supportOf } from "../api/support.ts";
import type { Support } from "../api/types.ts";
import type { Election, ElectionSource } from "../election/election.ts";
import { InputError } from "../election/errors.ts";
import { formatAmount } from "../election/money.ts";
import { Rational } from "../election/rational.ts";
import { counted, grouped, quote, shortened } from "../election/words.ts";
import { scaleWeights } from "../structure/scale.ts";
import type { Cell, Colour, Column, Name, Role, Text } from "./document.ts";
import { decimal, shareText } from "./numbers.ts";

/** The most names in a sentence, unless it needs them all. */
export const MOST_NAMED = 12;
/** A sentence cuts a name to this length, so two that agree thus far look the same. */
const LONGEST_IN_SENTENCE = 70;

/** An election without its reader's notes and warnings, which can name a voter. */
export interface PublishedElection extends Omit<Election, "source"> {
  readonly origin?: Pick<ElectionSource, "format" | "title" | "account" | "overvotes">;
}

export interface Member extends Support {
  /** The position in the election. */
  readonly index: number;
  /** What they are ranked by: their supporters' weight, unless the count goes by ballots' points. */
  readonly points: Rational;
  readonly role: Role & { readonly colour: Colour };
}

const COMMITTEE_WORDS = {
  candidate: "candidate",
  winner: "winner",
  committee: "committee",
  elected: "elected",
  seated: "seated",
  seating: "seating",
};

const BUDGET_WORDS: typeof COMMITTEE_WORDS = {
  candidate: "project",
  winner: "funded project",
  committee: "selection",
  elected: "funded",
  seated: "funded",
  seating: "funding",
};

export interface RosterOptions {
  readonly isBudget?: boolean;
  /** Whether the count goes by points, where the ballots give any. */
  readonly byPoints?: boolean;
  readonly roleOf?: (id: string) => Member["role"];
}

export class Roster {
  readonly election: PublishedElection;
  /** In the election's order. */
  readonly members: readonly Member[];
  /** From the best supported down. Among equals, the winners come first. */
  readonly ranked: readonly Member[];
  readonly totalWeight: Rational;
  readonly isWeighted: boolean;
  /** Whether the ranking goes by points that are not simply approvals. */
  readonly hasPoints: boolean;
  /** Whether the count spends money, and so speaks of projects that are funded. */
  readonly isBudget: boolean;
  readonly terms: typeof COMMITTEE_WORDS;
  readonly #byId: ReadonlyMap<string, Member>;
  readonly #ambiguous: ReadonlySet<string>;

  constructor({ source, ...election }: Election, options: RosterOptions = {}) {
    const { isBudget = false, byPoints = false, roleOf } = options;
    const origin = source &&
      {
        format: source.format,
        title: source.title,
        account: source.account,
        overvotes: source.overvotes,
      };
    this.election = { ...election, origin };
    this.members = supportOf(election).map((support, index) => ({
      ...support,
      index,
      points: byPoints && election.candidates[index].points || support.weight,
      role: roleOf?.(support.id) ?? { colour: "plain" },
    }));
    const wins = ({ role }: Member): number => Number(role.colour.startsWith("seated"));
    this.ranked = this.members.toSorted((a, b) => b.points.compare(a.points) || wins(b) - wins(a));
    this.#byId = new Map(this.members.map((member) => [member.id, member]));
    const seen = new Set([""]), looks = this.members.map(lookOf);
    this.#ambiguous = new Set(looks.filter((look) => seen.has(look) || !seen.add(look)));
    this.totalWeight = totalWeightOf(election);
    this.isWeighted = election.table.weights !== undefined;
    this.hasPoints = this.members.some(({ points, weight }) => points.compare(weight) !== 0);
    this.isBudget = isBudget;
    this.terms = isBudget ? BUDGET_WORDS : COMMITTEE_WORDS;
  }

  get(id: string): Member {
    const member = this.#byId.get(id);
    if (member) return member;
    throw new InputError(`the result is of another election: this has no candidate ${quote(id)}`);
  }

  /** These ids, from the most approved down. */
  rank(ids: readonly string[]): string[] {
    const wanted = new Set(ids.map((id) => this.get(id)));
    return this.ranked.filter((member) => wanted.has(member)).map(({ id }) => id);
  }

  name(id: string): Name {
    const { name } = this.get(id);
    return {
      name,
      id: id === name ? undefined : id,
      isAmbiguous: this.#ambiguous.has(lookOf({ id, name })),
    };
  }

  /** One name in full, for an entry of a list. */
  label(id: string): Text {
    return { phrases: [{ names: [this.name(id)], more: 0 }] };
  }

  /** The first `most` of them, and how many more there are. */
  list(ids: readonly string[], most: number = MOST_NAMED): Text {
    if (ids.length === 0) return this.isBudget ? "nothing" : "nobody";
    // "And 1 more" would take as much room as the name.
    const names = ids.slice(0, ids.length > most + 1 ? most : undefined).map((id) => {
      // Where the name is the id, a user may need all of it to name the candidate in an option.
      const whole = this.name(id);
      return whole.id ? { ...whole, name: shortened(whole.name, LONGEST_IN_SENTENCE) } : whole;
    });
    return { phrases: [{ names, more: ids.length - names.length }] };
  }

  /** A weight as a percentage of all. A chart of few voters shows no decimal. */
  share(weight: Rational, places: number = this.election.voters > 100 ? 1 : 0): string {
    return shareText(weight, this.totalWeight, places);
  }

  cost(id: string): Rational {
    const { name, cost } = this.election.candidates[this.get(id).index];
    if (cost) return cost;
    throw new InputError(`the result is of another election: here ${quote(name)} has no cost`);
  }

  costOfAll(ids: readonly string[]): Rational {
    return ids.reduce((sum, id) => sum.add(this.cost(id)), Rational.ZERO);
  }

  /**
   * For a part of a share, which is seldom a whole number of cents. The text beside it must say
   * that amounts are rounded. In a committee count, amounts are in seats.
   */
  roughly(amount: Rational): string {
    if (!this.isBudget) return grouped(decimal(amount));
    const isRound = 100n % amount.denominator === 0n || amount.compare(Rational.ONE) < 0;
    const places = amount.compare(new Rational(100n)) < 0 ? 2 : 0;
    const rounded = isRound ? amount : Rational.from(amount.toFixed(places));
    return this.money(rounded).replace(/^about /, "");
  }

  money(amount: Rational): string {
    return formatAmount(amount, this.election.currency);
  }

  /** "15 voters" and "6 candidates". */
  sizes(): string[] {
    const { voters, candidates } = this.election;
    return [counted(voters, "voter"), counted(candidates.length, this.terms.candidate)];
  }

  supportColumns(ids: readonly string[]): Column[] {
    const rows = ids.map((id) => this.get(id));
    const weight = { title: "Weight", cells: rows.map((row) => grouped(decimal(row.weight))) };
    const costs = (): string[] => ids.map((id) => this.money(this.cost(id)));
    const points = rows.map((row) => grouped(decimal(row.points)));
    return [
      ...this.isBudget ? [{ title: "Cost", cells: costs() }] : [],
      ...this.hasPoints ? [{ title: "Points", unit: "point", cells: points }] : [],
      { title: "Approvals", unit: "approval", cells: rows.map((row) => grouped(row.voters)) },
      ...this.isWeighted ? [{ ...weight, only: "terminal" as const }] : [],
      {
        title: this.isWeighted ? "Share of weight" : "Share",
        cells: rows.map((row) => this.share(row.weight, 1)),
      },
    ];
  }

  /** The last columns of a table. `extras` may add to a name's cell. */
  nameColumns(
    title: string,
    ids: readonly string[],
    extras?: (id: string, row: number) => Omit<Cell, "text">,
  ): Column[] {
    const names = ids.map((id) => this.name(id));
    const cells = names.map((name, row) => ({
      text: { phrases: [name] },
      ...extras?.(ids[row], row),
    }));
    const subject: Column = { title, cells, align: "left", holds: "subject" };
    if (names.every(({ id }) => id === undefined)) return [subject];
    return [{ title: "Id", cells: ids, align: "left", only: "terminal" }, subject];
  }
}

/** As much of a name as is sure to be shown. A sentence does not cut one that is also the id. */
function lookOf({ id, name }: Pick<Support, "id" | "name">): string {
  const length = id === name ? Infinity : LONGEST_IN_SENTENCE - 1;
  return name.trim().replace(/\s+/g, " ").slice(0, length);
}

function totalWeightOf({ table, voters }: Election): Rational {
  if (!table.weights) return Rational.from(voters);
  const { weights, weightUnit } = scaleWeights(table);
  let total = 0n;
  for (const weight of weights) total += BigInt(weight);
  return new Rational(total).multiply(weightUnit);
}

export function except(ids: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others);
  return ids.filter((id) => !known.has(id));
}
