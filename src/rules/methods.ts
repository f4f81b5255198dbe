// Every way of counting. The type checker holds this table to the kinds of `Rule`.

import { NotApplicableError, OptionError } from "../election/errors.ts";
import { message, option } from "../election/message.ts";
import { once } from "../election/once.ts";
import type { TieQuestions } from "../ties/report.ts";
import type { Contest } from "./contest.ts";
import type { Decision } from "./decision.ts";
import type { ReferenceRule, Rule } from "./rule.ts";

type Elect<R extends Rule> = (contest: Contest<R>) => Promise<Decision>;

interface Method<R extends Rule> {
  /** Whether it searches for the best score, and so takes an algorithm and a score to reach. */
  readonly maximises: boolean;
  /** Whether a score decides at all, so that a committee's losers can be explained by swaps. */
  readonly goesByScore: boolean;
  /** A count loads only its own way of counting. */
  load(): Promise<Elect<R>>;
}

const METHODS: { readonly [R in Rule as R["method"]]: Method<R> } = {
  optimal: {
    maximises: true,
    goesByScore: true,
    load: once(async () => (await import("./optimal/elect.ts")).electOptimal),
  },
  tiers: {
    maximises: true,
    goesByScore: true,
    load: once(async () => (await import("./tiers/elect.ts")).electByTiers),
  },
  sequential: {
    maximises: false,
    goesByScore: true,
    load: once(async () => (await import("./sequential/elect.ts")).electSequential),
  },
  greedy: {
    maximises: false,
    goesByScore: false,
    load: once(async () => (await import("./greedy/elect.ts")).electGreedily),
  },
  phragmen: {
    maximises: false,
    goesByScore: false,
    load: once(async () => (await import("./phragmen/elect.ts")).electByPhragmen),
  },
  "equal-shares": {
    maximises: false,
    goesByScore: false,
    load: once(async () => (await import("./equal_shares/elect.ts")).electByEqualShares),
  },
  reference: {
    maximises: false,
    goesByScore: false,
    load: once(async () => (await import("./reference/elect.ts")).electByReference),
  },
};

export function maximisesScore(rule: Rule): boolean {
  return rule.method === "reference" ? rule.maximises : METHODS[rule.method].maximises;
}

export function goesByScore({ method }: Rule): boolean {
  return METHODS[method].goesByScore;
}

/** Whether the rule says which committees win besides the one that it elects. */
export function definesTies(rule: Rule): boolean {
  if (rule.method === "reference") return !rule.hasUndefinedTies;
  return rule.method !== "equal-shares" || rule.completion !== "increment";
}

/** The options of a count that some rules cannot honour. */
interface Demands extends TieQuestions {
  readonly include?: readonly unknown[];
  readonly groups?: readonly unknown[];
  readonly swaps?: boolean;
  readonly atLeast?: unknown;
  readonly algorithm?: string;
}

/** Throws an `OptionError` for the first option that has no meaning under the rule. */
export function expectHonoured(rule: Rule, options: Demands): void {
  if (rule.method === "reference") return expectHonouredByReference(rule, options);
  const tieQuestion = (["all", "maxCommittees", "winners"] as const).find((name) => options[name]);
  if (definesTies(rule) || !tieQuestion) return;
  throw new OptionError(
    message`${rule.name} has no well-defined ties, since breaking one differently can change the budget, so it cannot take ${
      option(tieQuestion)
    }; the other completions of equal-shares can`,
  );
}

function expectHonouredByReference(rule: ReferenceRule, options: Demands): void {
  const { include, groups, swaps, atLeast, algorithm = "auto" } = options;
  const lacks = (name: "include" | "groups" | "algorithm"): boolean => !rule.takes?.includes(name);
  const tieQuestion = (["all", "maxCommittees", "winners"] as const).find((name) => options[name]);
  const fault = include?.length && lacks("include")
    ? message`does not say how the count goes on from given seats, so it cannot take ${
      option("include")
    }`
    : groups?.length && lacks("groups")
    ? message`cannot limit the seats of groups (${option("groupMax")}, ${option("groupMin")})`
    : algorithm !== "auto" && lacks("algorithm")
    ? message`has one way of being counted, so it cannot take ${option("algorithm", algorithm)}`
    : swaps
    ? message`cannot say what a swap would lose (${option("swaps")}); that needs a Thiele rule`
    : atLeast !== undefined
    ? message`cannot say whether a score can be reached (${
      option("atLeast")
    }); that needs a Thiele rule`
    : tieQuestion && rule.hasUndefinedTies &&
      message`elects one committee and defines no others, so it cannot take ${option(tieQuestion)}`;
  if (fault) throw new OptionError(message`${rule.name} ${fault}`);
}

export async function elect(contest: Contest): Promise<Decision> {
  const { rule, options: { algorithm = "auto" } } = contest;
  if (!maximisesScore(rule) && algorithm !== "auto") {
    throw new NotApplicableError(
      algorithm,
      `it looks for the best score, but ${rule.name} is counted round by round`,
    );
  }
  return await (await METHODS[rule.method].load() as Elect<Rule>)(contest);
}
