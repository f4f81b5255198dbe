// The Thiele family by name. A rule is a sequence and a way of using it; a new rule is one entry in
// `NAMED` or `FAMILIES`.

import { asOption, OptionError, quote } from "../election/errors.ts";
import { bitLength, lcm } from "../election/integers.ts";
import { type Numeric, Rational } from "../election/rational.ts";
import { expectRoomFor, parseSequence, type Sequence } from "../election/sequence.ts";
import type { Rule } from "./rule.ts";

/** A voting rule, by name or as a sequence. Give one of the two at most. */
export interface RuleChoice {
  /**
   * `pav` (the default), `cc`, `av`, `slav`, `sav`, `lexcc`, `adams`, `seqpav`, `seqcc`, `seqslav`,
   * `revseqpav`, or `geomB` and `coverageL` with a number for the capital, as in `geom2`.
   */
  readonly rule?: string;
  /** What a voter gains from their first, second, ... winner. Zeros follow it. It may not rise. */
  readonly sequence?: readonly Numeric[];
}

/** A rule without its name. The condition keeps the kinds of rule apart. */
type Definition<R = Rule> = R extends Rule ? Omit<R, "name"> : never;

const CACHED_LENGTH = 1024;

/** The sequence whose term i, from 0, is `term(i)`, with zeros after the first `limit`. */
function terms(term: (i: number) => Rational, limit: number = Infinity): Rule["sequence"] {
  const known = new Map<number, Sequence>();
  return (wanted) => {
    const length = Math.min(wanted, limit);
    let sequence = known.get(length);
    if (!sequence) {
      let denominator = 1n;
      sequence = Array.from({ length }, (_, i) => {
        const value = term(i);
        denominator = lcm(denominator, value.denominator);
        if (i % 64 === 63) expectRoomFor(length, bitLength(denominator));
        return value;
      });
      if (length <= CACHED_LENGTH) known.set(length, sequence);
    }
    return sequence;
  };
}

const oneOver = (n: number): Rational => new Rational(1n, BigInt(n));
const ones = (limit?: number): Rule["sequence"] => terms(() => Rational.ONE, limit);
const harmonic = terms((i) => oneOver(i + 1));
const oddHarmonic = terms((i) => oneOver(2 * i + 1));

const worth = (values: string): string =>
  `a voter's first, second and further approved winners are worth ${values}`;
const HARMONIC = worth("1, 1/2, 1/3 and so on");
const ODD_HARMONIC = worth("1, 1/3, 1/5 and so on");
const MOST_POINTS = "The committee with the most points wins, where";
const ONE_BY_ONE = "Seats are filled one at a time, each by the candidate who";

const NAMED: Readonly<Record<string, Definition>> = {
  pav: {
    title: "Proportional Approval Voting",
    summary: `${MOST_POINTS} ${HARMONIC}.`,
    method: "optimal",
    sequence: harmonic,
  },
  cc: {
    title: "Chamberlin–Courant",
    summary: "The committee wins that gives the most voters at least one winner they approve.",
    method: "optimal",
    sequence: ones(1),
  },
  av: {
    title: "Approval Voting",
    summary: "The candidates with the most approvals win.",
    method: "optimal",
    sequence: ones(),
  },
  slav: {
    title: "Sainte-Laguë Approval Voting",
    summary: `${MOST_POINTS} ${ODD_HARMONIC}.`,
    method: "optimal",
    sequence: oddHarmonic,
  },
  sav: {
    title: "Satisfaction Approval Voting",
    summary: "Each voter's one point is split evenly among the candidates they approve, " +
      "and the candidates with the most points win.",
    method: "optimal",
    sequence: (length, ballotSize) => new Array(length).fill(oneOver(ballotSize)),
    dependsOnBallotSize: true,
  },
  lexcc: {
    title: "Lexicographic Chamberlin–Courant",
    summary: "The committee wins that gives the most voters one winner they approve, " +
      "with ties going to the one that gives the most voters two, then three, and so on.",
    method: "tiers",
    sequence: ones(),
    opensTier: () => true,
  },
  adams: {
    title: "Adams Approval Voting",
    summary: "The committee wins that gives the most voters a winner they approve, " +
      `with ties going to the most points, where ${worth("1, 1, 1/2, 1/3 and so on")}.`,
    method: "tiers",
    sequence: terms((i) => oneOver(i || 1)),
    opensTier: (i) => i === 1,
  },
  seqpav: {
    title: "Sequential Proportional Approval Voting",
    summary: `${ONE_BY_ONE} adds the most points, where ${HARMONIC}.`,
    method: "sequential",
    action: "add",
    sequence: harmonic,
  },
  seqcc: {
    title: "Sequential Chamberlin–Courant",
    summary: `${ONE_BY_ONE} is approved by the most voters who have no winner yet.`,
    method: "sequential",
    action: "add",
    sequence: ones(1),
  },
  seqslav: {
    title: "Sequential Sainte-Laguë Approval Voting",
    summary: `${ONE_BY_ONE} adds the most points, where ${ODD_HARMONIC}.`,
    method: "sequential",
    action: "add",
    sequence: oddHarmonic,
  },
  revseqpav: {
    title: "Reverse Sequential Proportional Approval Voting",
    summary: "Starting from all candidates, the one whose loss costs the fewest points is " +
      `dropped until the rest fit the seats, where ${HARMONIC}.`,
    method: "sequential",
    action: "drop",
    sequence: harmonic,
  },
};

/** Rules whose name ends in a number, for which the capital stands. */
const FAMILIES: Readonly<Record<string, (parameter: Rational) => Definition>> = {
  geomB(base) {
    if (base.compare(Rational.ONE) < 0) {
      throw new OptionError(`geomB needs a B of 1 or more, or its sequence rises; found ${base}`);
    }
    const term = (i: number): Rational =>
      new Rational(base.denominator ** BigInt(i), base.numerator ** BigInt(i));
    return {
      title: `${base}-Geometric Rule`,
      summary: `${MOST_POINTS} ${worth(`1, ${term(1)}, ${term(2)} and so on`)}.`,
      method: "optimal",
      sequence: terms(term),
    };
  },
  coverageL(limit) {
    if (limit.denominator !== 1n || limit.numerator < 1n) {
      throw new OptionError(`coverageL needs a whole number from 1 for L, but found ${limit}`);
    }
    return {
      title: `${limit}-Coverage`,
      summary: `${MOST_POINTS} each winner a voter approves is worth 1, up to ${limit} a voter.`,
      method: "optimal",
      sequence: ones(Number(limit.numerator)),
    };
  },
};

/** Every rule's name, with a capital where a number goes. */
export const RULE_NAMES: readonly string[] = [...Object.keys(NAMED), ...Object.keys(FAMILIES)];

const CACHED_RULES = 64;
const knownRules = new Map<string, Rule>();

/** The rule that the options ask for. */
export function ruleOf({ rule: name, sequence }: RuleChoice): Rule {
  if (sequence !== undefined) {
    if (name !== undefined) throw new OptionError("give a rule or a sequence, but not both");
    return customRule(sequence);
  }
  let rule = knownRules.get(name ??= "pav");
  if (!rule) {
    if (knownRules.size === CACHED_RULES) knownRules.clear();
    knownRules.set(name, rule = namedRule(name));
  }
  return rule;
}

function namedRule(given: string): Rule {
  const name = String(given).trim().toLowerCase();
  if (Object.hasOwn(NAMED, name)) return { name, ...NAMED[name] };
  const [, stem, number] = /^([a-z]+)(\d[\d./]*)$/.exec(name) ?? [];
  const family = Object.keys(FAMILIES).find((each) => each.slice(0, -1) === stem);
  if (family) return { name, ...FAMILIES[family](asOption(name, () => Rational.from(number))) };
  throw new OptionError(
    `unknown rule ${quote(given)}; expected one of ${RULE_NAMES.join(", ")}, ` +
      "where a capital stands for a number, as in geom2",
  );
}

function customRule(given: readonly Numeric[]): Rule {
  const custom = asOption("sequence", () => parseSequence(given));
  if (given.length === 0) throw new OptionError("a sequence needs at least one term");
  return {
    name: "custom",
    title: "Custom Thiele Rule",
    summary: `${MOST_POINTS} ${worth(custom.length ? `${custom.join(", ")} and then 0` : "0")}.`,
    method: "optimal",
    sequence: (length) => custom.slice(0, length),
    custom,
  };
}

/** A rule in words. */
export interface RuleDescription {
  /** The name that results give it. */
  readonly name: string;
  /** Its full name. */
  readonly title: string;
  /** How it chooses, in one plain sentence. */
  readonly summary: string;
}

/**
 * Puts a rule into words. It takes the options of `solve` or `check`, or their result.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { describeRule } from "@thiele/core";
 *
 * assert.equal(describeRule({ rule: "av" }).summary, "The candidates with the most approvals win.");
 * ```
 */
export function describeRule(choice: RuleChoice = {}): RuleDescription {
  const { name, title, summary } = choice.rule === "custom" && choice.sequence
    ? customRule([...choice.sequence, 0])
    : ruleOf(choice);
  return { name, title, summary };
}
