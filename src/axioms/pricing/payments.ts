// Voters pay for the winners whom they approve, one voter after another, each as much as they can.
// A voter may take over what an earlier one pays, who then pays for another winner instead: an
// augmenting path. What voters can spend in all is a polymatroid, so this greedy order spends the
// most of the first voters' money that any payments do.

/** One voter's payment to one winner. */
interface Payment {
  readonly voter: number;
  amount: bigint;
}

/** How a search reached a winner: by a payment to `from` whose voter approves them too. */
interface Link {
  readonly from: number;
  readonly payment: Payment;
}

export class Payments {
  /** For each winner whom no later voter can pay any more for, the voter who found that out. */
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

  /** Returns what the voter keeps. */
  spend(voter: number, money: bigint): bigint {
    const owed = this.#owed;
    while (money > 0n) {
      let neediest = -1;
      for (const c of this.#winnersOf[voter]) {
        if (this.closedBy[c] === undefined && (neediest < 0 || owed[c] > owed[neediest])) {
          neediest = c;
        }
      }
      if (neediest < 0) break;
      const [end, ...path] = owed[neediest] > 0n ? [neediest] : this.#findPath(voter) ?? [];
      if (end === undefined) break;
      let amount = money < owed[end] ? money : owed[end], to = end;
      for (const { payment } of path) if (payment.amount < amount) amount = payment.amount;
      for (const { from, payment } of path) {
        payment.amount -= amount;
        this.#pay(payment.voter, to, amount);
        to = from;
      }
      this.#pay(voter, to, amount);
      owed[end] -= amount;
      money -= amount;
    }
    return money;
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

  /** A winner who is still owed, and the links back to the voter. If there is none, closes all. */
  #findPath(voter: number): [end: number, ...links: Link[]] | undefined {
    const reached = new Map<number, Link | undefined>();
    for (const c of this.#winnersOf[voter]) {
      if (this.closedBy[c] === undefined) reached.set(c, undefined);
    }
    for (const from of reached.keys()) {
      for (const [to, payments] of this.#movable[from]) {
        if (reached.has(to) || this.closedBy[to] !== undefined) continue;
        while (payments.at(-1)?.amount === 0n) payments.pop();
        if (payments.length === 0) continue;
        reached.set(to, { from, payment: payments.at(-1)! });
        if (this.#owed[to] === 0n) continue;
        const links: Link[] = [];
        for (let link = reached.get(to); link; link = reached.get(link.from)) links.push(link);
        return [to, ...links];
      }
    }
    for (const c of reached.keys()) this.closedBy[c] = voter;
  }
}
