// The rules by name. A new rule is one entry in `NAMED` or `FAMILIES`, and a Thiele rule that is
// entered there has its sequential forms at once.

import { asOption, OptionError, quote } from "../election/errors.ts";
import { type Numeric, Rational } from "../election/rational.ts";
import { parseSequence } from "../election/sequence.ts";
import type { EqualSharesRule, OptimalRule, Rule, SequentialRule } from "./rule.ts";
import { harmonic, oddHarmonic, oneOver, ones, terms } from "./sequences.ts";

/** A voting rule, by name or as a sequence. Give one of the two at most. */
export interface RuleChoice {
  /**
   * `pav` (the default), `cc`, `av`, `slav`, `sav`, or `geomB` and `coverageL` with a number for
   * the capital, as in `geom2`; any of those after `seq` or `revseq`, as in `seqpav`; `lexcc`,
   * `adams`, `seqphragmen`, `equal-shares`, `equal-shares-with-av-completion` or
   * `equal-shares-with-increment-completion`.
   */
  readonly rule?: string;
  /** What a voter gains from their first, second, ... winner. Zeros follow it. It may not rise. */
  readonly sequence?: readonly Numeric[];
}

/** A rule without its name. The condition keeps the kinds of rule apart. */
type Definition<R = Rule> = R extends Rule ? Omit<R, "name"> : never;

/** A Thiele rule, with a clause on how it gives points, for the summaries of its sequential forms. */
type PlainRule = Definition<OptimalRule> & { readonly points: string };

const worth = (values: string): string =>
  `a voter's first, second and further approved winners are worth ${values}`;
const ONE_BY_ONE = "Seats are filled one at a time, each by the candidate";
const PAV_SCORE = "This is the committee's PAV score: the rule itself maximises no score.";

function thiele(title: string, points: string, sequence: Rule["sequence"]): PlainRule {
  const summary = `The committee with the most points wins, where ${points}.`;
  return { title, summary, method: "optimal", sequence, points };
}

function equalShares(
  completion: EqualSharesRule["completion"],
  name: string,
  clause: string,
): Definition {
  return {
    title: `Method of Equal Shares with ${name} completion`,
    summary: "The voters share the money for the seats equally, and buy one at a time the " +
      `candidate whose supporters need pay least each; ${clause}.`,
    method: "equal-shares",
    completion,
    sequence: harmonic,
    scoreNote: PAV_SCORE,
  };
}

const NAMED: Readonly<Record<string, Definition | PlainRule>> = {
  pav: thiele("Proportional Approval Voting", worth("1, 1/2, 1/3 and so on"), harmonic),
  cc: {
    ...thiele("Chamberlin–Courant", "each voter with a winner they approve is worth 1", ones(1)),
    summary: "The committee wins that gives the most voters at least one winner they approve.",
  },
  av: {
    ...thiele("Approval Voting", "each approval is worth 1", ones()),
    summary: "The candidates with the most approvals win.",
  },
  slav: thiele("Sainte-Laguë Approval Voting", worth("1, 1/3, 1/5 and so on"), oddHarmonic),
  sav: {
    ...thiele(
      "Satisfaction Approval Voting",
      "each voter's one point is split evenly among the candidates they approve",
      (length, ballotSize) => new Array(length).fill(oneOver(ballotSize)),
    ),
    summary: "Each voter's one point is split evenly among the candidates they approve, " +
      "and the candidates with the most points win.",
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
  seqcc: {
    title: "Sequential Chamberlin–Courant",
    summary: `${ONE_BY_ONE} who is approved by the most voters who have no winner yet.`,
    method: "sequential",
    action: "add",
    sequence: ones(1),
  },
  seqphragmen: {
    title: "Phragmén's Sequential Rule",
    summary: `${ONE_BY_ONE} whose supporters would then carry the least load each, ` +
      "where every seat is a load of 1 on those who approve it.",
    method: "phragmen",
    sequence: harmonic,
    scoreNote: PAV_SCORE,
  },
  "equal-shares": equalShares("phragmen", "Phragmén", "Phragmén's rule fills any seats left"),
  "equal-shares-with-av-completion": equalShares(
    "av",
    "AV",
    "any seats left go to the most approved",
  ),
  "equal-shares-with-increment-completion": equalShares(
    "increment",
    "increment",
    "the money is raised, a seat's worth at a time, until it fills the committee",
  ),
};

/** abcvoting's other names for the same rules. */
const SYNONYMS: Readonly<Record<string, string>> = {
  "rule-x": "equal-shares",
  "equal-shares-with-seqphragmen-completion": "equal-shares",
};

/** Rules whose name ends in a number, for which the capital stands. */
const FAMILIES: Readonly<Record<string, (parameter: Rational) => PlainRule>> = {
  geomB(base) {
    if (base.compare(Rational.ONE) < 0) {
      throw new OptionError(`geomB needs a B of 1 or more, or its sequence rises; found ${base}`);
    }
    const term = (i: number): Rational =>
      new Rational(base.denominator ** BigInt(i), base.numerator ** BigInt(i));
    const points = worth(`1, ${term(1)}, ${term(2)} and so on`);
    return thiele(`${base}-Geometric Rule`, points, terms(term));
  },
  coverageL(limit) {
    if (limit.denominator !== 1n || limit.numerator < 1n) {
      throw new OptionError(`coverageL needs a whole number from 1 for L, but found ${limit}`);
    }
    const points = `each winner a voter approves is worth 1, up to ${limit} a voter`;
    return thiele(`${limit}-Coverage`, points, ones(Number(limit.numerator)));
  },
};

function sequentialForm(plain: PlainRule, action: SequentialRule["action"]): Definition {
  const { title, points, sequence, dependsOnBallotSize } = plain;
  return {
    title: `${action === "drop" ? "Reverse " : ""}Sequential ${title}`,
    summary: action === "add"
      ? `${ONE_BY_ONE} who adds the most points, where ${points}.`
      : "Starting from all candidates, the one whose loss costs the fewest points is " +
        `dropped until the rest fit the seats, where ${points}.`,
    method: "sequential",
    action,
    sequence,
    dependsOnBallotSize,
  };
}

const PLAIN_NAMES = [
  ...Object.keys(NAMED).filter((name) => "points" in NAMED[name]),
  ...Object.keys(FAMILIES),
];
const SEQUENTIAL_NAMES = ["seq", "revseq"].flatMap((way) => PLAIN_NAMES.map((name) => way + name));
const OTHER_NAMES = Object.keys(NAMED)
  .filter((name) => !PLAIN_NAMES.includes(name) && !SEQUENTIAL_NAMES.includes(name));

/** Every rule's name, with a capital where a number goes. */
export const RULE_NAMES: readonly string[] = [...PLAIN_NAMES, ...SEQUENTIAL_NAMES, ...OTHER_NAMES];

/** The same in a phrase. */
export const RULES_IN_BRIEF: string =
  `${PLAIN_NAMES.join(", ")}, where a capital stands for a number, as in geom2; ` +
  `any of those after seq or revseq, as in seqpav; ${OTHER_NAMES.join(", ")}`;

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
  const typed = String(given).trim().toLowerCase();
  const name = Object.hasOwn(SYNONYMS, typed) ? SYNONYMS[typed] : typed;
  const entry = entryFor(name);
  if (entry) return { name, ...entry };
  const [, reverse, rest] = /^(rev)?seq(.+)$/.exec(name) ?? [], base = rest && entryFor(rest);
  if (base && "points" in base) return { name, ...sequentialForm(base, reverse ? "drop" : "add") };
  if (base && base.method === "tiers") {
    throw new OptionError(
      `${rest} ranks committees by several scores, and so has no sequential form`,
    );
  }
  throw new OptionError(`unknown rule ${quote(given)}; expected one of ${RULES_IN_BRIEF}`);
}

function entryFor(name: string): Definition | PlainRule | undefined {
  if (Object.hasOwn(NAMED, name)) return NAMED[name];
  const [, stem, number] = /^([a-z]+)(\d[\d./]*)$/.exec(name) ?? [];
  const family = Object.keys(FAMILIES).find((each) => each.slice(0, -1) === stem);
  return family ? FAMILIES[family](asOption(name, () => Rational.from(number))) : undefined;
}

function customRule(given: readonly Numeric[]): Rule {
  const custom = asOption("sequence", () => parseSequence(given));
  if (given.length === 0) throw new OptionError("a sequence needs at least one term");
  const points = worth(custom.length ? `${custom.join(", ")} and then 0` : "0");
  const rule = thiele("Custom Thiele Rule", points, (length) => custom.slice(0, length));
  return { name: "custom", ...rule, custom };
}

/** The rule that a result, or the options that led to it, name. */
export function ruleOfResult(choice: RuleChoice): Rule {
  return choice.rule === "custom" && choice.sequence
    ? customRule([...choice.sequence, 0])
    : ruleOf(choice);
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
  const { name, title, summary } = ruleOfResult(choice);
  return { name, title, summary };
}

/**
 * Every rule, for a menu. Each `name` is a value for the option `rule`. A family that takes a
 * number, such as `geomB`, is listed once, with 2.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { listRules } from "@thiele/core";
 *
 * const names = listRules().map((rule) => rule.name);
 * assert.equal(names[0], "pav");
 * assert.ok(names.includes("seqgeom2") && names.includes("equal-shares"));
 * ```
 */
export function listRules(): RuleDescription[] {
  return RULE_NAMES.map((name) => describeRule({ rule: name.replace(/[A-Z]$/, "2") }));
}
