// The rules by name. A new rule is one entry in `NAMED` or `FAMILIES`, and a Thiele rule that is
// entered there has its sequential forms at once.

import { OptionError } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import { REFERENCE_RULES } from "./reference/rules.ts";
import type { EqualSharesRule, OptimalRule, Rule, SequentialRule } from "./rule.ts";
import { harmonic, oddHarmonic, oneOver, ones, PAV_SCORE, terms } from "./sequences.ts";
import { describeEqualShares } from "./settings.ts";

/** A rule without its name. The condition keeps the kinds of rule apart. */
export type Definition<R = Rule> = R extends Rule ? Omit<R, "name"> & UnderBudget : never;

interface UnderBudget {
  /**
   * The summary under a budget, or `true` where settings.ts writes it. Without this the rule is for
   * committees only.
   */
  readonly underBudget?: string | true;
}

/** A Thiele rule, with a clause on how it gives points, for the summaries of its sequential forms. */
export type PlainRule = Definition<OptimalRule> & { readonly points: string };

export const worth = (values: string): string =>
  `a voter's first, second and further approved winners are worth ${values}`;
const ONE_BY_ONE = "Seats are filled one at a time, each by the candidate";
const FUNDED_IN_TURN = "Projects are funded one at a time, each time the one";
const OF_THE_SETS = "Of the sets of projects that fit the budget, the one";

export function thiele(title: string, points: string, sequence: Rule["sequence"]): PlainRule {
  const summary = `The committee with the most points wins, where ${points}.`;
  const underBudget = `${OF_THE_SETS} with the most points wins, where ${points}.`;
  return { title, summary, underBudget, method: "optimal", sequence, points };
}

function equalShares(completion: EqualSharesRule["completion"]): Definition {
  return {
    ...describeEqualShares(completion),
    underBudget: completion !== "increment" || undefined,
    method: "equal-shares",
    completion,
    utility: "cost",
    sequence: harmonic,
    scoreNote: PAV_SCORE,
  };
}

function greedy(title: string, skips: boolean): Definition {
  const summary = "The candidates with the most points win.";
  return {
    title,
    summary,
    underBudget: true,
    method: "greedy",
    skips,
    utility: "cost",
    sequence: ones(),
  };
}

export const NAMED: Readonly<Record<string, Definition | PlainRule>> = {
  pav: thiele("Proportional Approval Voting", worth("1, 1/2, 1/3 and so on"), harmonic),
  cc: {
    ...thiele("Chamberlin–Courant", "each voter with a winner they approve is worth 1", ones(1)),
    summary: "The committee wins that gives the most voters at least one winner they approve.",
  },
  av: {
    ...thiele("Approval Voting", "each approval is worth 1", ones()),
    summary: "The candidates with the most approvals win.",
    utility: "count",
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
    underBudget: `${OF_THE_SETS} wins that gives the most voters one project they approve, ` +
      "with ties going to the one that gives the most voters two, then three, and so on.",
    method: "tiers",
    sequence: ones(),
    opensTier: () => true,
  },
  adams: {
    title: "Adams Approval Voting",
    summary: "The committee wins that gives the most voters a winner they approve, " +
      `with ties going to the most points, where ${worth("1, 1, 1/2, 1/3 and so on")}.`,
    underBudget: `${OF_THE_SETS} wins that gives the most voters a project they approve, ` +
      `with ties going to the most points, where ${worth("1, 1, 1/2, 1/3 and so on")}.`,
    method: "tiers",
    sequence: terms((i) => oneOver(i || 1)),
    opensTier: (i) => i === 1,
  },
  seqcc: {
    title: "Sequential Chamberlin–Courant",
    summary: `${ONE_BY_ONE} who is approved by the most voters who have no winner yet.`,
    underBudget: `${FUNDED_IN_TURN} that fits and, for its cost, is approved by the most voters ` +
      "who have no funded project yet.",
    method: "sequential",
    action: "add",
    sequence: ones(1),
  },
  seqphragmen: {
    title: "Phragmén's Sequential Rule",
    summary: `${ONE_BY_ONE} whose supporters would then carry the least load each, ` +
      "where every seat is a load of 1 on those who approve it.",
    underBudget: `${FUNDED_IN_TURN} whose supporters would then carry the least cost each, ` +
      "until that project does not fit.",
    method: "phragmen",
    sequence: harmonic,
    scoreNote: PAV_SCORE,
  },
  "equal-shares": equalShares("phragmen"),
  "equal-shares-with-av-completion": equalShares("greedy"),
  "equal-shares-with-increment-completion": equalShares("increment"),
  ...REFERENCE_RULES,
  greedy: greedy("Greedy Rule", true),
  "greedy-no-skip": greedy("Greedy Rule without Skipping", false),
  // `ruleFor` replaces this by the rule that the election names.
  official: {
    ...greedy("Official Rule", true),
    summary: "The projects are counted by the rule that the file names.",
  },
};

/** Rules whose name ends in a number, for which the capital stands. */
export const FAMILIES: Readonly<Record<string, (parameter: Rational) => PlainRule>> = {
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

export function sequentialForm(plain: PlainRule, action: SequentialRule["action"]): Definition {
  const { title, points, sequence, dependsOnBallotSize } = plain;
  return {
    title: `${action === "drop" ? "Reverse " : ""}Sequential ${title}`,
    summary: action === "add"
      ? `${ONE_BY_ONE} who adds the most points, where ${points}.`
      : "Starting from all candidates, the one whose loss costs the fewest points is " +
        `dropped until the rest fit the seats, where ${points}.`,
    underBudget: action === "add"
      ? `${FUNDED_IN_TURN} that fits and adds the most points for its cost, where ${points}.`
      : undefined,
    method: "sequential",
    action,
    sequence,
    dependsOnBallotSize,
  };
}
