// Voters pay for the winners whom they approve, one voter after another, each as much as they can.
// A voter may take over what an earlier one pays, who then pays for another winner instead: an
// augmenting path. What voters can spend in all is a polymatroid, so this greedy order spends the
// most of the first voters' money that any payments do.

import type { Steps } from "./stepwise.ts";

/** Money is counted so that a winner costs `price`, and voter v has `money[v]`. */
export interface Market {
  readonly winnerCount: number;
  /** Each voter's winners, which are numbered from 0. */
  readonly winnersOf: readonly (readonly number[])[];
  readonly price: bigint;
  readonly money: readonly bigint[];
}

const PATHS_PER_STEP = 64;

/** Has these voters pay in turn. `kept` is the money that each voter of the market has left. */
export function* payInOrder(
  { winnersOf, winnerCount, price, money }: Market,
  order: readonly number[],
): Steps<{ payments: Payments; kept: bigint[] }> {
  const payments = new Payments(winnersOf, winnerCount, price), kept = [...money];
  let paths = 0;
  for (const v of order) {
    for (let spent = 1n; spent > 0n && kept[v] > 0n; kept[v] -= spent) {
      if (++paths % PATHS_PER_STEP === 0) yield;
      spent = payments.spend(v, kept[v]);
    }
  }
  return { payments, kept };
}

/** One voter's payment to one winner. */
interface Payment {
  readonly voter: number;
  amount: bigint;
}

export class Payments {
  /** For each winner who can receive no further payment, the voter whose search found that out. */
  readonly closedBy: (number | undefined)[];
  readonly #winnersOf: readonly (readonly number[])[];
  readonly #owed: bigint[];
  /** For winners c and d, the payments to c that could go to d. Spent ones are dropped when met. */
  readonly #movable: Map<number, Payment[]>[];

  /** `winnersOf` lists each voter's winners, which are numbered from 0. */
  constructor(winnersOf: readonly (readonly number[])[], winnerCount: number, price: bigint) {
    this.#winnersOf = winnersOf;
    this.#owed = new Array(winnerCount).fill(price);
    this.closedBy = new Array(winnerCount).fill(undefined);
    this.#movable = Array.from({ length: winnerCount }, () => new Map());
  }

  get isComplete(): boolean {
    return this.#owed.every((owed) => owed === 0n);
  }

  /** Has the voter pay along one path, and returns how much: 0 once nothing can be paid for. */
  spend(voter: number, money: bigint): bigint {
    const owed = this.#owed, path = this.#findPath(voter);
    if (!path) return 0n;
    const end = path.at(-1)!;
    let amount = money < owed[end] ? money : owed[end];
    for (let i = 1; i < path.length; i++) amount = this.#movableUpTo(path[i - 1], path[i], amount);
    for (let i = 1; i < path.length; i++) this.#move(path[i - 1], path[i], amount);
    this.#pay(voter, path[0], amount);
    owed[end] -= amount;
    return amount;
  }

  #movableUpTo(from: number, to: number, most: bigint): bigint {
    const payments = this.#movable[from].get(to)!;
    let sum = 0n;
    for (let i = payments.length - 1; i >= 0 && sum < most; i--) sum += payments[i].amount;
    return sum < most ? sum : most;
  }

  #move(from: number, to: number, amount: bigint): void {
    const payments = this.#movable[from].get(to)!;
    while (amount > 0n) {
      const payment = payments.at(-1)!, part = payment.amount < amount ? payment.amount : amount;
      if (part > 0n) this.#pay(payment.voter, to, part);
      if ((payment.amount -= part) === 0n) payments.pop();
      amount -= part;
    }
  }

  #pay(voter: number, winner: number, amount: bigint): void {
    const payment = { voter, amount }, movable = this.#movable[winner];
    for (const other of this.#winnersOf[voter]) {
      if (other === winner || this.closedBy[other] !== undefined) continue;
      const payments = movable.get(other);
      if (payments) payments.push(payment);
      else movable.set(other, [payment]);
    }
  }

  /** From one of the voter's winners to one who is still owed. If there is none, closes all. */
  #findPath(voter: number): number[] | undefined {
    const owed = this.#owed, { closedBy } = this;
    const own = this.#winnersOf[voter].filter((c) => closedBy[c] === undefined);
    if (own.length === 0) return;
    const neediest = own.reduce((best, c) => owed[c] > owed[best] ? c : best);
    if (owed[neediest] > 0n) return [neediest];

    const cameFrom = new Map(own.map((c) => [c, -1]));
    for (const from of cameFrom.keys()) {
      for (const [to, payments] of this.#movable[from]) {
        while (payments.at(-1)?.amount === 0n) payments.pop();
        if (payments.length === 0 || closedBy[to] !== undefined) this.#movable[from].delete(to);
        else if (!cameFrom.has(to)) {
          cameFrom.set(to, from);
          if (owed[to] === 0n) continue;
          const path = [];
          for (let c = to; c >= 0; c = cameFrom.get(c)!) path.push(c);
          return path.reverse();
        }
      }
    }
    for (const c of cameFrom.keys()) closedBy[c] = voter;
  }
}
