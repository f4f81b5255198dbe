import { InputError, quote } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { type Numeric, Rational } from "./rational.ts";

/** What a voter gains from their first, second, ... winner. Zeros follow the last term. */
export type Sequence = readonly Rational[];

/** Reads a Thiele sequence, without its closing zeros. It may neither rise nor go negative. */
export function parseSequence(terms: readonly Numeric[]): Sequence {
  if (!Array.isArray(terms)) {
    throw new InputError(`a sequence must be a list of numbers, but found ${quote(terms)}`);
  }
  const sequence = Array.from(terms, (term) => Rational.from(term));
  sequence.forEach((term, i) => {
    if (term.numerator < 0n) {
      throw new InputError(
        `a Thiele sequence cannot go negative, but term ${i + 1} is ${term}: ` +
          "a voter never loses by a winner they approve",
      );
    }
    if (i > 0 && term.compare(sequence[i - 1]) > 0) {
      throw new InputError(
        `a Thiele sequence cannot increase, but term ${i + 1} (${term}) is above ` +
          `term ${i} (${sequence[i - 1]}): a further winner is never worth more than the last`,
      );
    }
  });
  return sequence.filter((term) => term.numerator > 0n);
}

/** Refuses a sequence whose terms, as whole numbers of so many bits, would exhaust the memory. */
export function expectRoomFor(length: number, bits: number): void {
  if (length * bits <= 8 * LIMITS.sequenceBytes) return;
  throw new InputError(
    `a voter can have ${length} winners here, and so many exact terms of this rule would pass ` +
      `the limit of ${LIMITS.sequenceBytes / 2 ** 20} MiB; use a sequence that ends sooner`,
  );
}
