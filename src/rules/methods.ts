// Every way of counting. The type checker holds this table to the kinds of `Rule`.

import { NotApplicableError } from "../election/errors.ts";
import type { Contest } from "./contest.ts";
import type { Decision } from "./decision.ts";
import { electOptimal } from "./optimal/elect.ts";
import type { Rule } from "./rule.ts";
import { electSequential } from "./sequential/elect.ts";
import { electByTiers } from "./tiers/elect.ts";

interface Method<R extends Rule> {
  /** Whether it searches for the best score, and so takes an algorithm and a score to reach. */
  readonly maximises: boolean;
  elect(contest: Contest<R>): Promise<Decision>;
}

const METHODS: { readonly [R in Rule as R["method"]]: Method<R> } = {
  optimal: { maximises: true, elect: electOptimal },
  tiers: { maximises: true, elect: electByTiers },
  sequential: { maximises: false, elect: electSequential },
};

export function maximisesScore({ method }: Rule): boolean {
  return METHODS[method].maximises;
}

export function elect(contest: Contest): Promise<Decision> {
  const { rule, options: { algorithm = "auto" } } = contest;
  const method: Method<Rule> = METHODS[rule.method];
  if (!method.maximises && algorithm !== "auto") {
    throw new NotApplicableError(
      algorithm,
      `it looks for the best score, but ${rule.name} is counted round by round`,
    );
  }
  return method.elect(contest);
}
