// The limits of a count that need not fill a number of seats: the money that is left, and what is
// left of each group's seats and money.

import { InputError } from "../../election/errors.ts";
import { message, option } from "../../election/message.ts";
import { costOf } from "../budget.ts";
import type { Model } from "../model.ts";
import type { Funds } from "./funds.ts";
import type { Limits, Obstacle } from "./limits.ts";

/** A sum that the winners among some candidates may not pass. */
export interface Cap {
  readonly obstacle: Obstacle;
  /** Whether it counts the winners. Otherwise it adds up their costs. */
  readonly countsSeats: boolean;
  /** What the candidates who were seated in advance have left of it. */
  readonly room: bigint;
}

export interface Caps {
  /** The groups' caps, and last the budget. */
  readonly all: readonly Cap[];
  /** For each candidate of the reduced problem, the positions in `all` of the caps on them. */
  readonly of: readonly (readonly number[])[];
}

/** Throws an `InputError` if a group has a minimum, or the included candidates pass its limit. */
export function capsOf({ contest, reduction }: Model, { amount, scale }: Funds): Caps {
  const { budget, limits, rule } = contest, seated = new Set(reduction.seated);
  const all: Cap[] = [], of = contest.election.candidates.map((): number[] => []);
  limits.forEach(({ members, min, max, budget: money }, group) => {
    if (min > 0) throw minimumRefused(rule.name, budget !== undefined);
    const included = members.filter((c) => seated.has(c));
    const add = (limit: "max" | "budget", room: bigint): void => {
      if (room < 0n) {
        const what = limit === "max" ? `maximum of ${max}` : `budget of ${money}`;
        throw new InputError(`the included projects already pass a group's ${what}`);
      }
      for (const c of members) of[c].push(all.length);
      all.push({ obstacle: { limit, group }, countsSeats: limit === "max", room });
    };
    // A group without a maximum of its own has k, which the count keeps to in any case.
    if (max < contest.k) add("max", BigInt(max - included.length));
    if (!money) return;
    const { numerator, denominator } = money.subtract(costOf(budget!, included));
    add("budget", numerator < 0n ? -1n : numerator * scale / denominator);
  });
  for (const caps of of) caps.push(all.length);
  all.push({ obstacle: "money", countsSeats: false, room: amount });
  return { all, of: reduction.candidates.map((c) => of[c]) };
}

function minimumRefused(rule: string, underBudget: boolean): InputError {
  const [reason, instead] = underBudget
    ? [
      "funds one project at a time",
      "a rule that looks for the best set can: av, pav, cc, slav, lexcc or adams",
    ]
    : ["may leave seats empty with this completion", "the completions phragmen and greedy can"];
  return new InputError(
    message`${rule} ${reason}, so it cannot promise a group a minimum (${
      option("groupMin")
    }); ${instead}`,
  );
}

export class Allowance implements Limits {
  readonly #caps: Caps;
  readonly #costs: readonly bigint[];
  readonly #room: bigint[];

  constructor(caps: Caps, { costs }: Funds) {
    this.#caps = caps;
    this.#costs = costs;
    this.#room = caps.all.map(({ room }) => room);
  }

  /** Whether there is a cap besides the budget. */
  get limitsGroups(): boolean {
    return this.#room.length > 1;
  }

  kindOf(c: number): string {
    return `${this.#costs[c]} ${this.#caps.of[c]}`;
  }

  step(c: number): void {
    for (const cap of this.#caps.of[c]) this.#room[cap] -= this.#use(cap, c);
  }

  undo(c: number): void {
    for (const cap of this.#caps.of[c]) this.#room[cap] += this.#use(cap, c);
  }

  obstacleTo(c: number): Obstacle | undefined {
    const full = this.#caps.of[c].find((cap) => this.#use(cap, c) > this.#room[cap]);
    return full === undefined ? undefined : this.#caps.all[full].obstacle;
  }

  allows(stepping: readonly number[]): boolean {
    for (const c of stepping) this.step(c);
    const fits = this.#room.every((room) => room >= 0n);
    for (const c of stepping) this.undo(c);
    return fits;
  }

  #use(cap: number, c: number): bigint {
    return this.#caps.all[cap].countsSeats ? 1n : this.#costs[c];
  }
}
