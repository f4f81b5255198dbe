// PrefLib's `.dat` files: lines of `ballot: weight, weight, ...`, one weight for each voter. They
// are in another order than the election's lines, so the two are joined by the approved set.

import type { ElectionBuilder } from "../../election/builder.ts";
import { InputError, locate } from "../../election/errors.ts";
import { Rational } from "../../election/rational.ts";
import type { BallotScanner } from "./ballot.ts";
import { counted } from "../reading.ts";

interface Pool {
  readonly line: number;
  readonly weights: Rational[];
  used: number;
}

export class VoterWeights {
  readonly #pools = new Map<string, Pool>();
  readonly #file: string;

  constructor({ text, file }: { text: string; file: string }, scanner: BallotScanner) {
    this.#file = file;
    text.split("\n").forEach((content, i) => {
      try {
        if (!/^\s*(#|$)/.test(content)) this.#readLine(content, i + 1, scanner);
      } catch (error) {
        throw locate(error, { file, line: i + 1 });
      }
    });
  }

  /** Adds the scanner's ballot for `count` voters, each with the next weight given for it. */
  addBallots(builder: ElectionBuilder, scanner: BallotScanner, count: number): void {
    if (count === 0) return;
    const pool = this.#pools.get(scanner.key()), left = pool ? pool.weights.length - pool.used : 0;
    if (!pool || left < count) {
      throw new InputError(
        `this ballot has ${counted(count, "voter")}, but ${
          counted(left, "weight")
        } in ${this.#file}`,
      );
    }
    for (const end = pool.used + count; pool.used < end;) {
      const first = pool.used++, weight = pool.weights[first];
      while (pool.used < end && pool.weights[pool.used].compare(weight) === 0) pool.used++;
      scanner.addTo(builder);
      builder.endBallot(pool.used - first, weight);
    }
  }

  expectAllUsed(): void {
    for (const { line, weights, used } of this.#pools.values()) {
      if (used === weights.length) continue;
      throw new InputError(
        `this ballot has ${counted(weights.length, "weight")}, ` +
          `but ${counted(used, "voter")} in the election`,
        { file: this.#file, line },
      );
    }
  }

  #readLine(content: string, line: number, scanner: BallotScanner): void {
    const colon = content.indexOf(":");
    if (colon < 0) throw new InputError('expected a line such as "{1,2}: 10, 25"');
    scanner.scan(content, 0, colon);
    const key = scanner.key();
    let pool = this.#pools.get(key);
    if (!pool) this.#pools.set(key, pool = { line, weights: [], used: 0 });
    for (const item of content.slice(colon + 1).split(",")) {
      const digits = item.trim();
      if (digits === "") continue;
      const weight = /^\d{1,40}$/.test(digits)
        ? new Rational(BigInt(digits))
        : Rational.from(digits);
      if (weight.numerator < 0n) {
        throw new InputError(`a weight cannot be negative, but found ${weight}`);
      }
      pool.weights.push(weight);
    }
  }
}
